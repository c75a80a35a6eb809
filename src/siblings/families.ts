/** Words that take one another's place in parallel code. */

function lists(text: string): string[][] {
  return text.split(',').map((list) => list.trim().split(' '));
}

/** Code for one of these is most often followed by the same code for the next. */
const FAMILIES = lists(`
  x y z, width height, w h, rx tx, min max, src dst, left right, top bottom, row col, rows cols,
  red green blue, r g b, cb cr, horizontal vertical`);

/** Each axis goes by several names, and code that moves from `x` to `y` moves from `w` to `h`. */
export const AXES = lists('x y, w h, width height');

/** These are also written with nothing to set them off: `dx`, `xpos`, `rxbuf`, `maxlen`. */
export const AFFIXES = 'x y z rx tx min max src dst width height'.split(' ');

const familyByWord = new Map(FAMILIES.flatMap((family) => family.map((word) => [word, family])));
const axisByWord = new Map(AXES.flatMap((axis) => axis.map((word) => [word, axis])));

export function familyOf(word: string): readonly string[] | undefined {
  return familyByWord.get(word);
}

export function axisOf(word: string): readonly string[] | undefined {
  return axisByWord.get(word);
}

export function areOneFamily(a: string, b: string): boolean {
  return familyOf(a)?.includes(b) ?? false;
}
