const FACTS = Symbol('facts');
const UNDEFINED = Symbol('computed as undefined');

let slots = 0;

/**
 * Computes a fact about an object once, and forgets it with the object. The fact is kept on the
 * object, out of sight: the collector holds a WeakMap's values through its quick collections, which
 * would move every file's tokens and trees to the old heap.
 */
export function memo<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const slot = slots++;
  return (key) => {
    const facts = (key as { [FACTS]?: unknown[] })[FACTS] ?? attachFacts(key);
    const found = facts[slot];
    if (found !== undefined) return (found === UNDEFINED ? undefined : found) as Value;
    const value = compute(key);
    facts[slot] = value === undefined ? UNDEFINED : value;
    return value;
  };
}

function attachFacts(key: object): unknown[] {
  const value = new Array<unknown>(slots);
  Object.defineProperty(key, FACTS, { value });
  return value;
}

/** Adds to the list kept under a key. */
export function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
