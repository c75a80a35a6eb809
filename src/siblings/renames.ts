/** The renames that lead from one name to another, and what they make of a third. */
import type { Span } from '../c/span.js';
import { cutIntoWords, type Word } from '../semantics/words.js';
import { AFFIXES, areOneFamily, familyOf } from './families.js';

/** Lower-case words, joined as in `rx_buf2`. One side is empty when a word was added or dropped. */
export interface Rename {
  from: string;
  to: string;
}

const NO_RENAMES: readonly Rename[] = [];
const SHORTEST_STEM = 3;
const LETTERS = /^[a-z]+$/;
const NINE = '9'.charCodeAt(0);
const MOST_WORDS = 4;
const ESCAPE_OR_FORMAT = /\\.|%[-+ #\d.*]*[hlzjt]*[a-zA-Z]/g;
const AT_AN_AFFIX = new RegExp(`^(?:${AFFIXES.join('|')})|(?:${AFFIXES.join('|')})$`);

/** The `n` of `\n` and the `x` of `%x` are no words. */
export function wordsIn(text: string): readonly Word[] {
  const hasEscapes = text.endsWith('"') && /[\\%]/.test(text);
  return cutIntoWords(
    hasEscapes ? text.replace(ESCAPE_OR_FORMAT, (it) => ' '.repeat(it.length)) : text,
  );
}

/** The words of a name, and the `x` of `xpos` and `dx`. */
export function stemsIn(text: string): string[] {
  const words = wordsIn(text).map((word) => word.text);
  const glued = words.filter((word) => AT_AN_AFFIX.test(word) && !familyOf(word));
  const isAffix = (affix: string): boolean =>
    glued.some((word) => word.startsWith(affix) || word.endsWith(affix));
  return glued.length > 0 ? [...words, ...AFFIXES.filter(isAffix)] : words;
}

export function renameBetween(before: string, after: string): Rename {
  return renameOfWords(wordsIn(before), wordsIn(after));
}

/** What stands in `after` where it differs from `before`, without the words that they share. */
export function renameOfWords(before: readonly Word[], after: readonly Word[]): Rename {
  const { head, tail } = sharedEnds(before, after);
  const from = joined(before, head, before.length - tail);
  const to = joined(after, head, after.length - tail);
  return (haveAnEndAlike(from, to) && affixOf(from, to)) || { from, to };
}

/** Each way to read the difference: as a whole, word by word, and by letters within a word. */
export function renamesBetween(before: readonly Word[], after: readonly Word[]): readonly Rename[] {
  const { head, tail } = sharedEnds(before, after);
  const old = before.length - head - tail;
  const fresh = after.length - head - tail;
  if (old > MOST_WORDS || fresh > MOST_WORDS) return NO_RENAMES;
  if (old === 0)
    return [{ from: joined(before, 0, before.length), to: joined(after, 0, after.length) }];
  const renames = [
    { from: joined(before, head, head + old), to: joined(after, head, head + fresh) },
  ];
  // Of unlike numbers of words, only the first and the last are compared.
  const pairs = old === fresh ? old : Math.min(2 * fresh, 2);
  for (let pair = 0; pair < pairs; pair++) {
    const isLast = pair === pairs - 1;
    const from = (before[head + (isLast ? old - 1 : pair)] as Word).text;
    const to = (after[head + (isLast ? fresh - 1 : pair)] as Word).text;
    if (from === to) continue;
    if (old + fresh > 2) renames.push({ from, to });
    if (!haveAnEndAlike(from, to)) continue;
    const letters = affixOf(from, to) ?? withoutStem(from, to);
    if (letters) renames.push(letters);
  }
  return renames;
}

/** The name after the rename, in its own style; nothing unless the old word is in it just once. */
export function renamed(name: string, rename: Rename, words = wordsIn(name)): string | undefined {
  const first = indexOfWords(words, rename.from);
  const place = first < 0 ? onlyPlaceInWords(words, rename) : onlyPlace(words, rename.from, first);
  if (!place) return undefined;
  const before = name.slice(0, place.start);
  const after = name.slice(place.end);
  if (rename.to) return before + inStyleOf(name, place, rename) + after;
  return before ? before.replace(/_$/, '') + after : after.replace(/^_/, '');
}

/** Whether one side of a rename stands among the words of a name. */
export function hasWords(words: readonly Word[], sought: string): boolean {
  return indexOfWords(words, sought) >= 0;
}

/** How many words two names share at the start, and how many of the others at the end. */
function sharedEnds(a: readonly Word[], b: readonly Word[]): { head: number; tail: number } {
  const most = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < most && a[head]?.text === b[head]?.text) head++;
  while (head + tail < most && a[a.length - 1 - tail]?.text === b[b.length - 1 - tail]?.text)
    tail++;
  return { head, tail };
}

function joined(words: readonly Word[], from: number, to: number): string {
  if (from === to) return '';
  let { text } = words[from] as Word;
  for (let index = from + 1; index < to; index++) {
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

/** A rename by letters leaves at least the first or the last letter as it is. */
function haveAnEndAlike(a: string, b: string): boolean {
  return a !== '' && (a[0] === b[0] || a[a.length - 1] === b[b.length - 1]);
}

/** From `dx` to `dy` is from `x` to `y`. */
function affixOf(old: string, fresh: string): Rename | undefined {
  if (!AT_AN_AFFIX.test(old)) return undefined;
  for (const from of AFFIXES) {
    const leads = old.startsWith(from);
    if (from === old || (!leads && !old.endsWith(from))) continue;
    const stem = leads ? old.slice(from.length) : old.slice(0, -from.length);
    const to = familyOf(from)?.find((word) => fresh === (leads ? word + stem : stem + word));
    if (to) return { from, to };
  }
  return undefined;
}

/** From `inbuf` to `outbuf` is from `in` to `out`, and from `gpioa` to `gpiob` from `a` to `b`. */
function withoutStem(from: string, to: string): Rename | undefined {
  const shortest = Math.min(from.length, to.length) - 1;
  let [head, tail] = [0, 0];
  while (head < shortest && from[head] === to[head]) head++;
  while (tail < shortest && from[from.length - 1 - tail] === to[to.length - 1 - tail]) tail++;
  if (Math.max(head, tail) < SHORTEST_STEM || isDigit(from)) return undefined;
  if (head > tail) return { from: from.slice(head), to: to.slice(head) };
  return { from: from.slice(0, -tail), to: to.slice(0, -tail) };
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
  for (let at = 0; at < words.length; at++) {
    const { text, start, end } = words[at] as Word;
    if (text.length <= from.length || !haveAnEndAlike(text, from)) continue;
    if (!text.startsWith(from) && !text.endsWith(from)) continue;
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

function inStyleOf(name: string, { start, end }: Span, { from, to: words }: Rename): string {
  const old = name.slice(start, end);
  if (old === from && !isDigit(old)) return words;
  const model = /[a-z]/i.test(old) ? old : name;
  const isLoneCapital = /^[A-Z]$/.test(old) && /[a-z]/.test(name);
  if (!/[a-z]/.test(model) && !isLoneCapital) return words.toUpperCase();
  if (!/^[A-Z]/.test(old)) return words;
  return words.replace(/(?:^|_)(.)/g, (_, initial: string) => initial.toUpperCase());
}
