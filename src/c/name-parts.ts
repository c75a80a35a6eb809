const PART = /[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g;

/** The words and numbers of a name: `rxQueue2_LEN` has `rx`, `Queue`, `2` and `LEN`. */
export function partsOf(name: string): string[] {
  return name.match(PART) ?? [];
}
