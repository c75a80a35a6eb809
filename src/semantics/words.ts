/** The words of a name. */

export interface Word {
  /** In lower case. */
  text: string;
  /** Offsets into the name. */
  start: number;
  end: number;
}

const WORD = /[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g;
const MOST_REMEMBERED = 20_000;
const remembered = new Map<string, readonly Word[]>();

/** `rxBuf2_LEN` is `rx`, `buf`, `2` and `len`. It serves for the text of strings too. */
export function wordsOf(name: string): readonly Word[] {
  const known = remembered.get(name);
  if (known) return known;
  const words: Word[] = [];
  for (let match = WORD.exec(name); match; match = WORD.exec(name)) {
    words.push({ text: match[0].toLowerCase(), start: match.index, end: WORD.lastIndex });
  }
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  remembered.set(name, words);
  return words;
}

export function wordTextsOf(name: string): string[] {
  return wordsOf(name).map(({ text }) => text);
}
