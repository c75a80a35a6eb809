/** The renames that lead from one name to another, and what they make of a third. */
import { memoOfText } from '../c/memo.js';
import { wordsOf, type Word } from '../semantics/words.js';
import { AFFIXES, areOneFamily, AXES, axisOf, familyOf } from './families.js';

/** Lower-case words, joined as in `rx_buf2`. One side is empty when a word was added or dropped. */
export interface Rename {
  from: string;
  to: string;
}

const SHORTEST_STEM = 3;
const PLURAL = /..[^s]s$/;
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
  const add = (from?: Word, to?: Word): void => {
    if (!from || !to || from.text === to.text) return;
    const rename = { from: from.text, to: to.text };
    if (old.length + fresh.length > 2) renames.push(rename);
    const letters = affixOf(rename) ?? withoutStem(rename);
    if (letters) renames.push(letters);
    else if (PLURAL.test(from.text) && PLURAL.test(to.text)) {
      renames.push({ from: from.text.slice(0, -1), to: to.text.slice(0, -1) });
    }
  };
  if (old.length === fresh.length) old.forEach((word, index) => add(word, fresh[index]));
  else for (const end of [0, -1]) add(old.at(end), fresh.at(end));
  return renames;
}

/** The renames that one along the axes brings with it. */
export function impliedBy({ from, to }: Rename): Rename[] {
  const axis = axisOf(from);
  if (!axis?.includes(to)) return [];
  const side = axis.indexOf(from);
  const others = AXES.filter((each) => each !== axis);
  return others.map((each) => ({ from: each[side] as string, to: each[1 - side] as string }));
}

/** The name after the rename, in its own style; nothing unless the old word is in it just once. */
export function renamed(name: string, rename: Rename): string | undefined {
  const whole = placesOf(name, rename.from);
  const places = whole.length > 0 ? whole : placesInWords(name, rename);
  if (places.length !== 1) return undefined;
  const place = places[0] as Word;
  const before = name.slice(0, place.start);
  const after = name.slice(place.end);
  if (rename.to) return before + inStyleOf(name, place, rename.to) + after;
  return before ? before.replace(/_$/, '') + after : after.replace(/^_/, '');
}

/** Whether the words stand in the name, set off from the rest. */
export function hasWords(name: string, words: string): boolean {
  return indexOfWords(wordsIn(name), wordsOf(words)) >= 0;
}

function differingWords(before: string, after: string): { old: Word[]; fresh: Word[] } {
  const old = wordsIn(before);
  const fresh = wordsIn(after);
  const shortest = Math.min(old.length, fresh.length);
  let head = 0;
  while (head < shortest && old[head]?.text === fresh[head]?.text) head++;
  let tail = 0;
  while (head + tail < shortest && old.at(-1 - tail)?.text === fresh.at(-1 - tail)?.text) tail++;
  return { old: old.slice(head, old.length - tail), fresh: fresh.slice(head, fresh.length - tail) };
}

function joined(words: readonly Word[]): string {
  let text = words[0]?.text ?? '';
  for (let index = 1; index < words.length; index++) {
    const previous = words[index - 1] as Word;
    const word = words[index] as Word;
    const isGlued = previous.end === word.start && /\d/.test(previous.text + word.text);
    text += isGlued ? word.text : `_${word.text}`;
  }
  return text;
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
  while (head < shortest && from[head] === to[head]) head++;
  let tail = 0;
  while (tail < shortest && from.at(-1 - tail) === to.at(-1 - tail)) tail++;
  if (Math.max(head, tail) < SHORTEST_STEM || /\d/.test(from)) return undefined;
  if (head > tail) return { from: from.slice(head), to: to.slice(head) };
  return { from: from.slice(0, -tail), to: to.slice(0, -tail) };
}

function placesOf(name: string, text: string): Word[] {
  const words = wordsIn(name);
  const sought = wordsOf(text);
  const places: Word[] = [];
  for (let at = indexOfWords(words, sought); at >= 0; at = indexOfWords(words, sought, at + 1)) {
    const { end } = words[at + sought.length - 1] as Word;
    places.push({ text, start: (words[at] as Word).start, end });
  }
  return places;
}

/** Where some words stand in a row among others; -1 if nowhere. */
export function indexOfWords(words: readonly Word[], sought: readonly Word[], from = 0): number {
  for (let at = from; sought.length > 0 && at + sought.length <= words.length; at++) {
    let matched = 0;
    while (matched < sought.length && sought[matched]?.text === words[at + matched]?.text)
      matched++;
    if (matched === sought.length) return at;
  }
  return -1;
}

/** At the start or the end of a longer word. One letter leads a word by chance too often. */
function placesInWords(name: string, { from, to }: Rename): Word[] {
  if (!/^[a-z]+$/.test(from) || !/^[a-z]+$/.test(to)) return [];
  const mayLead = from.length > 1 || areOneFamily(from, to);
  if (!mayLead && to.length > 1) return [];
  return wordsIn(name).flatMap(({ text, start, end }) => {
    if (familyOf(text)) return [];
    if (mayLead && text.startsWith(from)) return [{ text: from, start, end: start + from.length }];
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
