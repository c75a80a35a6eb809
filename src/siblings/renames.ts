/** The renames that lead from one name to another, and what they make of a third. */
import { memoOfText } from '../c/memo.js';
import type { Span } from '../c/span.js';
import { wordsOf, type Word } from '../semantics/words.js';
import { AFFIXES, areOneFamily, AXES, axisOf, familyOf } from './families.js';

/** Lower-case words, joined as in `rx_buf2`. One side is empty when a word was added or dropped. */
export interface Rename {
  from: string;
  to: string;
}

const NO_RENAMES: readonly Rename[] = [];
const SHORTEST_STEM = 3;
const LETTERS = /^[a-z]+$/;
const PLURAL = /..[^s]s$/;
const NINE = '9'.charCodeAt(0);
const MOST_WORDS = 4;
const ESCAPE_OR_FORMAT = /\\.|%[-+ #\d.*]*[hlzjt]*[a-zA-Z]/g;
const AT_AN_AFFIX = new RegExp(`^(?:${AFFIXES.join('|')})|(?:${AFFIXES.join('|')})$`);

/** The `n` of `\n` and the `x` of `%x` are no words. */
export function wordsIn(text: string): readonly Word[] {
  return text[text.length - 1] === '"' ? wordsInString(text) : wordsOf(text);
}

const wordsInString = memoOfText((text) =>
  wordsOf(text.replace(ESCAPE_OR_FORMAT, (it) => ' '.repeat(it.length))),
);

/** What stands in `after` where it differs from `before`, without the words that they share. */
export function renameBetween(before: string, after: string): Rename {
  const { old, fresh } = differingWords(before, after);
  const rename = { from: joined(old), to: joined(fresh) };
  return affixOf(rename) ?? rename;
}

/** Each way to read the difference: as a whole, word by word, and by letters within a word. */
export function renamesBetween(before: string, after: string): Rename[] {
  const { old, fresh } = differingWords(before, after);
  if (old.length > MOST_WORDS || fresh.length > MOST_WORDS) return [];
  if (old.length === 0) return [{ from: joined(wordsIn(before)), to: joined(wordsIn(after)) }];
  const renames = [{ from: joined(old), to: joined(fresh) }];
  const isWhole = old.length + fresh.length <= 2;
  if (old.length === fresh.length) {
    for (let at = 0; at < old.length; at++) addByWord(renames, old[at], fresh[at], isWhole);
  } else if (fresh.length > 0) {
    addByWord(renames, old[0], fresh[0], isWhole);
    addByWord(renames, old[old.length - 1], fresh[fresh.length - 1], isWhole);
  }
  return renames;
}

/** If the two words are the whole difference, the list has their rename already. */
function addByWord(
  renames: Rename[],
  old: Word | undefined,
  fresh: Word | undefined,
  isWhole: boolean,
): void {
  if (!old || !fresh || old.text === fresh.text) return;
  const rename = { from: old.text, to: fresh.text };
  if (!isWhole) renames.push(rename);
  const letters = affixOf(rename) ?? withoutStem(rename) ?? inSingular(rename);
  if (letters) renames.push(letters);
}

/** The renames that one along the axes brings with it. */
export function impliedBy({ from, to }: Rename): readonly Rename[] {
  const axis = axisOf(from);
  if (!axis?.includes(to)) return NO_RENAMES;
  const side = axis.indexOf(from);
  const others = AXES.filter((each) => each !== axis);
  return others.map((each) => ({ from: each[side] as string, to: each[1 - side] as string }));
}

/** The name after the rename, in its own style; nothing unless the old word is in it just once. */
export function renamed(name: string, rename: Rename): string | undefined {
  const words = wordsIn(name);
  const first = indexOfWords(words, rename.from);
  const place = first < 0 ? onlyPlaceInWords(words, rename) : onlyPlace(words, rename.from, first);
  if (!place) return undefined;
  const before = name.slice(0, place.start);
  const after = name.slice(place.end);
  if (rename.to) return before + inStyleOf(name, place, rename.to) + after;
  return before ? before.replace(/_$/, '') + after : after.replace(/^_/, '');
}

/** Whether the words of one side of a rename stand in the name, set off from the rest. */
export function hasWords(name: string, words: string): boolean {
  return indexOfWords(wordsIn(name), words) >= 0;
}

function differingWords(before: string, after: string): { old: Word[]; fresh: Word[] } {
  const old = wordsIn(before);
  const fresh = wordsIn(after);
  const shortest = Math.min(old.length, fresh.length);
  let head = 0;
  while (head < shortest && (old[head] as Word).text === (fresh[head] as Word).text) head++;
  let oldEnd = old.length;
  let freshEnd = fresh.length;
  for (; oldEnd > head && freshEnd > head; oldEnd--, freshEnd--) {
    if ((old[oldEnd - 1] as Word).text !== (fresh[freshEnd - 1] as Word).text) break;
  }
  return { old: old.slice(head, oldEnd), fresh: fresh.slice(head, freshEnd) };
}

function joined(words: readonly Word[]): string {
  if (words.length === 0) return '';
  let { text } = words[0] as Word;
  for (let index = 1; index < words.length; index++) {
    const previous = words[index - 1] as Word;
    const word = words[index] as Word;
    const isGlued = previous.end === word.start && (isDigit(previous.text) || isDigit(word.text));
    text += isGlued ? word.text : '_' + word.text;
  }
  return text;
}

/** Of the characters of words, only digits come before letters. */
function isDigit(text: string, at = 0): boolean {
  return text.charCodeAt(at) <= NINE;
}

/** From `dx` to `dy` is from `x` to `y`. */
function affixOf(rename: Rename): Rename | undefined {
  if (!AT_AN_AFFIX.test(rename.from)) return undefined;
  for (const from of AFFIXES) {
    const leads = rename.from.startsWith(from);
    if (from === rename.from || (!leads && !rename.from.endsWith(from))) continue;
    const stem = leads ? rename.from.slice(from.length) : rename.from.slice(0, -from.length);
    const to = familyOf(from)?.find((word) => rename.to === (leads ? word + stem : stem + word));
    if (to) return { from, to };
  }
  return undefined;
}

/** From `inbuf` to `outbuf` is from `in` to `out`, and from `gpioa` to `gpiob` from `a` to `b`. */
function withoutStem({ from, to }: Rename): Rename | undefined {
  const shortest = Math.min(from.length, to.length) - 1;
  let head = 0;
  while (head < shortest && from.charCodeAt(head) === to.charCodeAt(head)) head++;
  let tail = 0;
  while (
    tail < shortest &&
    from.charCodeAt(from.length - 1 - tail) === to.charCodeAt(to.length - 1 - tail)
  )
    tail++;
  if (Math.max(head, tail) < SHORTEST_STEM || isDigit(from)) return undefined;
  if (head > tail) return { from: from.slice(head), to: to.slice(head) };
  return { from: from.slice(0, -tail), to: to.slice(0, -tail) };
}

function inSingular({ from, to }: Rename): Rename | undefined {
  if (!PLURAL.test(from) || !PLURAL.test(to)) return undefined;
  return { from: from.slice(0, -1), to: to.slice(0, -1) };
}

/** The span of the sought words that start at `first`, unless they come again. */
function onlyPlace(words: readonly Word[], sought: string, first: number): Span | undefined {
  if (indexOfWords(words, sought, first + 1) >= 0) return undefined;
  const last = words[lastOfWords(words, sought, first)] as Word;
  return { start: (words[first] as Word).start, end: last.end };
}

/** Where the words of one side of a rename stand in a row among others; -1 if nowhere. */
function indexOfWords(words: readonly Word[], sought: string, from = 0): number {
  if (sought === '') return -1;
  const initial = sought.charCodeAt(0);
  for (let at = from; at < words.length; at++) {
    const mayStart = (words[at] as Word).text.charCodeAt(0) === initial;
    if (mayStart && lastOfWords(words, sought, at) >= 0) return at;
  }
  return -1;
}

/** Where they end if they start at `first`; -1 if they do not. */
function lastOfWords(words: readonly Word[], sought: string, first: number): number {
  for (let at = first, offset = 0; at < words.length; at++) {
    const { text } = words[at] as Word;
    if (!sought.startsWith(text, offset)) return -1;
    offset += text.length;
    if (offset === sought.length) return at;
    if (sought[offset] === '_') offset++;
    else if (isDigit(sought, offset) === isDigit(text)) return -1;
  }
  return -1;
}

/** At the start or the end of a longer word. One letter leads a word by chance too often. */
function onlyPlaceInWords(words: readonly Word[], { from, to }: Rename): Span | undefined {
  let place: Span | undefined;
  for (const { text, start, end } of words) {
    if (text.length < from.length || !text.includes(from)) continue;
    if (!LETTERS.test(from) || !LETTERS.test(to)) return undefined;
    const mayLead = from.length > 1 || areOneFamily(from, to);
    if (!mayLead && to.length > 1) return undefined;
    const leads = mayLead && text.startsWith(from);
    if ((!leads && !text.endsWith(from)) || familyOf(text)) continue;
    if (place) return undefined;
    place = leads ? { start, end: start + from.length } : { start: end - from.length, end };
  }
  return place;
}

function inStyleOf(name: string, { start, end }: Span, words: string): string {
  const old = name.slice(start, end);
  const model = /[a-z]/i.test(old) ? old : name;
  const isLoneCapital = /^[A-Z]$/.test(old) && /[a-z]/.test(name);
  if (!/[a-z]/.test(model) && !isLoneCapital) return words.toUpperCase();
  if (!/^[A-Z]/.test(old)) return words;
  return words.replace(/(?:^|_)(.)/g, (_, initial: string) => initial.toUpperCase());
}
