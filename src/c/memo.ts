/** Those that are asked about most have the place from the start: to add it later costs more. */
export class FactHolder {
  facts: Map<unknown, unknown> | undefined = undefined;
}

/**
 * Computes a fact about an object once, and keeps it on the object. A WeakMap's values outlive the
 * quick collections, which moves each file's tokens and trees to the old heap and doubles the memory.
 */
export function memo<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  return (key) => {
    const facts = (key as Partial<FactHolder>).facts ?? makeRoomOn(key);
    let value = facts.get(compute);
    if (value === undefined && !facts.has(compute)) facts.set(compute, (value = compute(key)));
    return value as Value;
  };
}

/** On a plain object they are not enumerable, so that a copy of it starts with none. */
function makeRoomOn(key: object): Map<unknown, unknown> {
  const value = new Map<unknown, unknown>();
  if (key instanceof FactHolder) key.facts = value;
  else Object.defineProperty(key, 'facts', { value });
  return value;
}

/** The same for a fact about an object and a key, such as a view and a name. */
export function memoByKey<Owner extends object, Key, Value>(
  compute: (owner: Owner, key: Key) => Value,
): (owner: Owner, key: Key) => Value {
  const knownOf = memo<Owner, Map<Key, Value>>(() => new Map());
  return (owner, key) => {
    const known = knownOf(owner);
    let value = known.get(key);
    if (value === undefined && !known.has(key)) known.set(key, (value = compute(owner, key)));
    return value as Value;
  };
}

/** Adds to the list kept under a key. */
export function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}
