/** Computes a fact about an object once, and forgets it with the object. */
export function memo<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined && !known.has(key)) known.set(key, (value = compute(key)));
    return value as Value;
  };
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
