/** The words of a name. */
import { memoOfText } from '../c/memo.js';

export interface Word {
  /** In lower case. */
  text: string;
  /** Offsets into the name. */
  start: number;
  end: number;
}

const WORD = /[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g;

/** `rxBuf2_LEN` is `rx`, `buf`, `2` and `len`. It serves for the text of strings too. */
export const wordsOf = memoOfText((name): readonly Word[] => {
  const words: Word[] = [];
  for (let match = WORD.exec(name); match; match = WORD.exec(name)) {
    words.push({ text: match[0].toLowerCase(), start: match.index, end: WORD.lastIndex });
  }
  // A list that has grown keeps room for 16 more.
  return words.slice();
});

export function wordTextsOf(name: string): string[] {
  return wordsOf(name).map(({ text }) => text);
}
