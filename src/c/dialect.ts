/** Which forms beyond C89 a file already uses. A rewrite may use only those. */
import type { CFile } from './file.js';
import { TYPEOF_KEYWORDS } from './keywords.js';
import { memo } from './memo.js';
import { occurrencesIn } from './word-index.js';
import { overlapping } from './span.js';

export interface Dialect {
  /** The file's spelling of `typeof`. */
  typeOf: string | undefined;
  /** The file's spelling of `inline`. */
  inline: string | undefined;
  statementExpressions: boolean;
  /** `for (int i = …`. */
  loopDeclarations: boolean;
}

export const dialectOf = memo((file: CFile): Dialect => {
  const isCode = (start: number): boolean =>
    overlapping(file.comments, { start, end: start + 1 }).length === 0;
  const usesWord = (word: string): boolean => occurrencesIn(file, word).some(isCode);
  const uses = (pattern: RegExp): boolean =>
    [...file.text.matchAll(pattern)].some(({ index }) => isCode(index));
  return {
    typeOf: [...TYPEOF_KEYWORDS].find(usesWord),
    inline: ['inline', '__inline__', '__inline'].find(usesWord),
    statementExpressions: uses(/\(\{[\s\\]/g),
    loopDeclarations: uses(/\bfor ?\( ?\w+ [\w *]{1,60}=/g),
  };
});
