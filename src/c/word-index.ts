/** Where words stand in a file, comments included, without making tokens. */
import type { Directive } from './directives.js';
import type { CFile } from './file.js';
import { memo } from './memo.js';
import { hashOfWord, withCharacter, WordTable } from './word-table.js';

/** An index costs about as much as this many searches of the text. */
const SEARCHES_BEFORE_INDEXING = 24;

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
  index?: WordTable;
}

const searchesOf = memo<CFile, Searches>(() => ({ answers: new Map() }));

/** The same for a whole file, at a cost that does not grow with it if it is searched often. */
export function occurrencesIn(file: CFile, word: string): readonly number[] {
  const searches = searchesOf(file);
  const { answers } = searches;
  const hash = hashIfWord(word);
  if (hash === undefined) return [...occurrences(file.text, word)];
  if (answers.size === SEARCHES_BEFORE_INDEXING) {
    answers.clear();
    searches.index = indexOfWords(file.text);
  }
  if (searches.index) return lookUp(searches.index, file.text, word, hash);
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

let latest: { word: string; hash: number | undefined } = { word: '', hash: undefined };

/** Undefined for what the index does not take for one word. One word is sought in many headers. */
function hashIfWord(word: string): number | undefined {
  if (word !== latest.word) {
    latest = { word, hash: /^\w+$/.test(word) ? hashOfWord(word) : undefined };
  }
  return latest.hash;
}

const NOWHERE: readonly number[] = [];

function indexOfWords(text: string): WordTable {
  const table = new WordTable(Math.ceil(text.length / 2), text.length / 32);
  addWords(table, text);
  table.trim();
  return table;
}

function addWords(table: WordTable, text: string): void {
  for (let at = 0; at < text.length; at++) {
    const start = at;
    let hash = 0;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code >= 128 || IS_WORD_CHARACTER[code] === 0) break;
      hash = withCharacter(hash, code);
    }
    if (at > start) table.add(hash, start);
  }
}

function lookUp(index: WordTable, text: string, word: string, hash: number): readonly number[] {
  if (!index.mayHave(hash)) return NOWHERE;
  const standsAt = (at: number): boolean =>
    text.startsWith(word, at) && !isInWord(text, at + word.length);
  return index.find(hash, standsAt) ?? NOWHERE;
}

function isInWord(text: string, offset: number): boolean {
  const code = offset >= 0 && offset < text.length ? text.charCodeAt(offset) : 0;
  return code < 128 && IS_WORD_CHARACTER[code] === 1;
}
