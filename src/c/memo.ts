const FACTS = Symbol('facts');

/** Most objects get only one or two, so they are kept in a chain. */
interface Fact {
  compute: unknown;
  value: unknown;
  next: Fact | undefined;
}

/** Has the place for facts from the start. To gain it later would change its shape in the engine. */
export class FactHolder {
  [FACTS]: Fact | undefined = undefined;
}

/**
 * Computes a fact about an object once, and forgets it with the object. The fact is kept on the
 * object, out of sight: the collector holds a WeakMap's values through its quick collections, which
 * would move every file's tokens and trees to the old heap.
 */
export function memo<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  return (key) => {
    const first = (key as { [FACTS]?: Fact })[FACTS];
    for (let fact = first; fact; fact = fact.next) {
      if (fact.compute === compute) return fact.value as Value;
    }
    const value = compute(key);
    attach(key, { compute, value, next: undefined });
    return value;
  };
}

function attach(key: { [FACTS]?: Fact }, fact: Fact): void {
  let last = key[FACTS];
  while (last?.next) last = last.next;
  if (last) last.next = fact;
  else if (key instanceof FactHolder) key[FACTS] = fact;
  else Object.defineProperty(key, FACTS, { value: fact });
}

/** The same for a fact about an object and a key, such as a view and a name. */
export function memoByKey<Owner extends object, Key, Value>(
  compute: (owner: Owner, key: Key) => Value,
): (owner: Owner, key: Key) => Value {
  const knownOf = memo<Owner, Map<Key, Value>>(() => new Map());
  return (owner, key) => {
    const known = knownOf(owner);
    if (!known.has(key)) known.set(key, compute(owner, key));
    return known.get(key) as Value;
  };
}

const MOST_TEXTS = 20_000;

/** Computes a fact about a string once. All are forgotten when there are too many. */
export function memoOfText<Value extends object>(
  compute: (text: string) => Value,
): (text: string) => Value {
  const known = new Map<string, Value>();
  return (text) => {
    let value = known.get(text);
    if (!value) {
      if (known.size >= MOST_TEXTS) known.clear();
      known.set(text, (value = compute(text)));
    }
    return value;
  };
}

/** Adds to the list kept under a key. */
export function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
