/** Words that take one another's place in parallel code. */

/** Code for one of these is most often followed by the same code for the next. */
const FAMILIES = `
  x y z, width height, w h, rx tx, min max, src dst, left right, top bottom, row col, rows cols,
  red green blue, r g b, cb cr, horizontal vertical`
  .split(',')
  .map((list) => list.trim().split(' '));

/** These are also written with nothing to set them off: `dx`, `xpos`, `rxbuf`, `maxlen`. */
export const AFFIXES = 'x y z rx tx min max src dst width height'.split(' ');

const familyByWord = new Map(FAMILIES.flatMap((family) => family.map((word) => [word, family])));

export function familyOf(word: string): readonly string[] | undefined {
  return familyByWord.get(word);
}

export function areOneFamily(a: string, b: string): boolean {
  return familyOf(a)?.includes(b) ?? false;
}
