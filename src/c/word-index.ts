/** Where words stand in a file, comments included, without making tokens. */
import type { Directive } from './directives.js';
import type { CFile } from './file.js';
import { memo } from './memo.js';

/** An index costs about as much as this many searches of the text. */
const SEARCHES_BEFORE_INDEXING = 64;

const IS_WORD_CHARACTER = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/\w/.test(String.fromCharCode(code))),
);

/** The offsets at which a word stands in a text. */
export function* occurrences(text: string, word: string): Generator<number> {
  if (!word) return;
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length)) {
    if (!isInWord(text, at - 1) && !isInWord(text, at + word.length)) yield at;
  }
}

interface Searches {
  answers: Map<string, readonly number[]>;
  index?: WordIndex;
}

const searchesOf = memo<CFile, Searches>(() => ({ answers: new Map() }));

/** The same for a whole file, at a cost that does not grow with it if it is searched often. */
export function occurrencesIn(file: CFile, word: string): readonly number[] {
  const searches = searchesOf(file);
  const { answers } = searches;
  const key = keyOf(word);
  if (key === undefined) return [...occurrences(file.text, word)];
  if (answers.size === SEARCHES_BEFORE_INDEXING) {
    answers.clear();
    searches.index = new WordIndex(file.text);
  }
  if (searches.index) return searches.index.find(word, key);
  let found = answers.get(word);
  if (!found) answers.set(word, (found = [...occurrences(file.text, word)]));
  return found;
}

export function mentions(file: CFile, word: string): boolean {
  return occurrencesIn(file, word).length > 0;
}

/** The directives in which the word stands, once for each time that it does. */
export function directivesMentioning(file: CFile, word: string): Directive[] {
  return occurrencesIn(file, word).flatMap((start) => file.directivesIn({ start, end: start + 1 }));
}

let latest: { word: string; key: number | undefined } = { word: '', key: undefined };

/** Undefined for what the index does not take for one word. One word is sought in many headers. */
function keyOf(word: string): number | undefined {
  if (word !== latest.word) {
    let key = 0;
    for (let at = 0; at < word.length; at++) key = mixed(key, word.charCodeAt(at));
    latest = { word, key: /^\w+$/.test(word) ? key : undefined };
  }
  return latest.key;
}

const NOWHERE: readonly number[] = [];

/** A hash table in typed arrays, which the collector need not look into. */
class WordIndex {
  /** For each bucket its last entry; entries count from 1. */
  private readonly lastIn: Int32Array;
  /** For each entry, its offset and then the entry before it in its bucket. */
  private readonly entries: Int32Array;

  constructor(private readonly text: string) {
    const lastIn = new Int32Array(2 ** Math.ceil(Math.log2(text.length / 32 + 2)));
    const entries = new Int32Array(text.length + 4);
    let count = 0;
    for (let at = 0; at < text.length; at++) {
      const start = at;
      let key = 0;
      while (isInWord(text, at)) key = mixed(key, text.charCodeAt(at++));
      if (at === start) continue;
      const bucket = key & (lastIn.length - 1);
      entries[2 * ++count] = start;
      entries[2 * count + 1] = lastIn[bucket] ?? 0;
      lastIn[bucket] = count;
    }
    this.lastIn = lastIn;
    this.entries = entries.slice(0, 2 * count + 2);
  }

  find(word: string, key: number): readonly number[] {
    const { text, entries, lastIn } = this;
    let found: number[] | undefined;
    for (let entry = lastIn[key & (lastIn.length - 1)]; entry; entry = entries[2 * entry + 1]) {
      const at = entries[2 * entry] ?? 0;
      if (text.startsWith(word, at) && !isInWord(text, at + word.length)) (found ??= []).push(at);
    }
    return found?.reverse() ?? NOWHERE;
  }
}

function isInWord(text: string, offset: number): boolean {
  const code = offset >= 0 && offset < text.length ? text.charCodeAt(offset) : 0;
  return code < 128 && IS_WORD_CHARACTER[code] === 1;
}

function mixed(key: number, code: number): number {
  return (Math.imul(key, 33) + code) & 0x3fffffff;
}
