/** Names as lists of words, and the renames that lead from one name to another. */
import { partsOf } from '../../../c/name-parts.js';

/** Lower-case words, joined as in `rx_buf2`. One side is empty when a word was added or dropped. */
export interface Rename {
  from: string;
  to: string;
}

interface Word {
  text: string;
  start: number;
  end: number;
}

/** Words that take one another's place in parallel code. */
const FAMILIES = [
  'x y z',
  'width height',
  'w h',
  'rx tx',
  'min max',
  'src dst',
  'left right',
  'top bottom',
  'row col',
  'rows cols',
  'red green blue',
  'r g b',
  'cb cr',
  'horizontal vertical',
].map((family) => family.split(' '));

/** These are also written with nothing to set them off: `dx`, `xpos`, `rxbuf`, `maxlen`. */
const AFFIXES = ['x', 'y', 'z', 'rx', 'tx', 'min', 'max', 'src', 'dst', 'width', 'height'];

const LONGEST_STEM = 6;

export function familyOf(word: string): readonly string[] | undefined {
  return FAMILIES.find((family) => family.includes(word));
}

export function isKnownPair({ from, to }: Rename): boolean {
  return familyOf(from)?.includes(to) ?? false;
}

/** Each axis goes by several names, and code that moves from `x` to `y` moves from `w` to `h`. */
const AXES = [
  ['x', 'y'],
  ['w', 'h'],
  ['width', 'height'],
] as const;

/** The renames that one along the axes brings with it. */
export function impliedBy({ from, to }: Rename): Rename[] {
  const axis = AXES.find(([a, b]) => (a === from && b === to) || (a === to && b === from));
  if (!axis) return [];
  const others = AXES.filter((each) => each !== axis);
  return others.map(([a, b]) => (axis[0] === from ? { from: a, to: b } : { from: b, to: a }));
}

export function isNumeric({ from, to }: Rename): boolean {
  return /^\d+$/.test(from) && /^\d+$/.test(to);
}

export function reversed({ from, to }: Rename): Rename {
  return { from: to, to: from };
}

const MOST_REMEMBERED = 20_000;
const remembered = new Map<string, readonly Word[]>();

/** `rxBuf2_len` is `rx`, `buf`, `2` and `len`. It serves for the text of strings too. */
export function wordsOf(name: string): readonly Word[] {
  const known = remembered.get(name);
  if (known) return known;
  let end = 0;
  const words = partsOf(name).map((part): Word => {
    const start = name.indexOf(part, end);
    end = start + part.length;
    return { text: part.toLowerCase(), start, end };
  });
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  remembered.set(name, words);
  return words;
}

/** Names split differently in different styles (`CSEQ`, `CSeq`), so long words may match anywhere. */
export function sharedWords(name: string, other: string): number {
  const own = wordsOf(other).map(({ text }) => text);
  const isShared = (word: string): boolean =>
    own.includes(word) || (word.length > 3 && own.join('').includes(word));
  return new Set(
    wordsOf(name)
      .map(({ text }) => text)
      .filter(isShared),
  ).size;
}

/** What stands in `after` where it differs from `before`, without the words that they share. */
export function renameBetween(before: string, after: string): Rename {
  const old = wordsOf(before);
  const fresh = wordsOf(after);
  const shortest = Math.min(old.length, fresh.length);
  let head = 0;
  while (head < shortest && old[head]?.text === fresh[head]?.text) head++;
  let tail = 0;
  while (head + tail < shortest && old.at(-1 - tail)?.text === fresh.at(-1 - tail)?.text) tail++;
  return withoutSharedStem({
    from: joined(old.slice(head, old.length - tail)),
    to: joined(fresh.slice(head, fresh.length - tail)),
  });
}

/** Of each name, a lower-case stretch that lies within the words that `renameBetween` gives. */
export function differingLetters(a: string, b: string): [string, string] {
  const shortest = Math.min(a.length, b.length);
  let head = 0;
  while (head < shortest && a[head] === b[head]) head++;
  let tail = 0;
  while (head + tail < shortest && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  const stretch = (name: string): string =>
    /[a-z]+|\d+/.exec(name.slice(head, name.length - tail).toLowerCase())?.[0] ?? '';
  return [stretch(a), stretch(b)];
}

function joined(words: readonly Word[]): string {
  let text = '';
  words.forEach((word, index) => {
    const previous = words[index - 1];
    const isGlued = previous?.end === word.start && /\d/.test(previous.text + word.text);
    text += !previous || isGlued ? word.text : `_${word.text}`;
  });
  return text;
}

/** From `dx` to `dy` is from `x` to `y`. */
function withoutSharedStem(rename: Rename): Rename {
  for (const from of AFFIXES) {
    const leads = rename.from.startsWith(from);
    if (!leads && !rename.from.endsWith(from)) continue;
    const stem = leads ? rename.from.slice(from.length) : rename.from.slice(0, -from.length);
    const to = familyOf(from)?.find((word) => rename.to === (leads ? word + stem : stem + word));
    if (to) return { from, to };
  }
  return rename;
}

/** The name after the rename, in its own style; nothing unless the old word is in it just once. */
export function renamed(name: string, rename: Rename): string | undefined {
  const [place, another] = placesOf(name, rename);
  if (!place || another) return undefined;
  const before = name.slice(0, place.start);
  const after = name.slice(place.end);
  if (rename.to) return before + inStyleOf(name, place, rename.to) + after;
  return before ? before.replace(/_$/, '') + after : after.replace(/^_/, '');
}

/** Whether the name has the rename's old word in it. */
export function carries(name: string, rename: Rename): boolean {
  return placesOf(name, rename).length > 0;
}

function placesOf(name: string, rename: Rename): Word[] {
  const { from } = rename;
  if (!from) return [];
  const words = wordsOf(name);
  const length = wordsOf(from).length;
  const places: Word[] = [];
  for (let index = 0; index + length <= words.length; index++) {
    const { text, start } = words[index] as Word;
    if (length === 1 ? text !== from : joined(words.slice(index, index + length)) !== from)
      continue;
    places.push({ text: from, start, end: (words[index + length - 1] as Word).end });
  }
  if (places.length > 0 || !AFFIXES.includes(from) || !isKnownPair(rename)) return places;
  return words.flatMap(({ text, start, end }) => {
    if (text.length > from.length + LONGEST_STEM || familyOf(text)) return [];
    if (text.startsWith(from)) return [{ text: from, start, end: start + from.length }];
    return text.endsWith(from) ? [{ text: from, start: end - from.length, end }] : [];
  });
}

function inStyleOf(name: string, { start, end }: Word, words: string): string {
  const old = name.slice(start, end);
  const model = /[a-z]/i.test(old) ? old : name;
  const isLoneCapital = /^[A-Z]$/.test(old) && /[a-z]/.test(name);
  if (!/[a-z]/.test(model) && !isLoneCapital) return words.toUpperCase();
  if (!/^[A-Z]/.test(old)) return words;
  return words.replace(/(?:^|_)(.)/g, (_, initial: string) => initial.toUpperCase());
}
