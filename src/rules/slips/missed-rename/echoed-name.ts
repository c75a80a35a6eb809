/** In the original, long names echo one another. In the copy all changed but one. */
import { isUpperCase } from '../../../c/keywords.js';
import {
  comesSecond,
  exampleOf,
  hasAliases,
  isCallee,
  isCrossed,
  votesOn,
  type Judge,
} from './evidence.js';
import { isUsedBeside, useAt } from './uses.js';
import { isNumeric, sharedWords, wordsOf } from './words.js';

/** An echo is one renamed name that shares many words with the stale one, or many that share a few. */
const MANY = 3;
const A_FEW = 2;

export const echoedName: Judge = (suspect, view) => {
  const { stale, exact, otherRenames, renamedAt, predicted, rename } = suspect;
  if (stale.kind !== 'identifier' || exact || otherRenames > 0 || !rename.to) return undefined;
  if (!comesSecond(suspect) || isCallee(suspect)) return undefined;
  // One limit may well be the start of both a least and a greatest value.
  if (/^(min|max)$/.test(rename.from) && isUpperCase(stale.text)) return undefined;
  // Sizes and versions (224 and 256) borrow from one another more than numbered units do.
  if (isNumeric(rename) && Math.abs(Number(rename.to) - Number(rename.from)) > 1) return undefined;
  const shared = (column: number): number => {
    const { text } = exampleOf(suspect, column)[0];
    const countsTheSame =
      !isNumeric(rename) || wordBefore(text, rename.from) === wordBefore(stale.text, rename.from);
    return countsTheSame ? sharedWords(text, stale.text) : 0;
  };
  const example = renamedAt.find((column) => shared(column) >= MANY);
  const isFamily = renamedAt.filter((column) => shared(column) >= A_FEW).length >= MANY;
  if (example === undefined && !isFamily) return undefined;
  if (isCrossed(suspect) || hasAliases(suspect) || votesOn(suspect).differ > 0) return undefined;
  const use = useAt(view, stale);
  if (!use || isUsedBeside(use, predicted)) return undefined;
  return { example, standsAlone: isFamily && isNumeric(rename) };
};

/** What a number counts: `timer` in `TIMER_1_IRQ`. */
function wordBefore(name: string, number: string): string | undefined {
  const words = wordsOf(name);
  return words[words.findIndex(({ text }) => text === number) - 1]?.text;
}
