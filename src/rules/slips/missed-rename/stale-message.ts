/** A message that still names what the original works on. */
import { occurrences } from '../../../c/word-index.js';
import { comesSecond, exampleOf, isCrossed, namesRenamed, type Judge } from './evidence.js';

const LOOKS_LIKE_CODE = /[_\d]|[a-z][A-Z]/;

export const staleMessage: Judge = (suspect) => {
  const { stale, predicted, renamedAt, otherRenames } = suspect;
  if (stale.kind !== 'string' || !stale.text.includes(' ') || otherRenames > 0) return undefined;
  if (!comesSecond(suspect) || isCrossed(suspect)) return undefined;
  const example = renamedAt.find((column) => {
    const [before, after] = exampleOf(suspect, column);
    if (before.kind !== 'identifier') return false;
    // A plain word, unlike `rx_ring`, may be in the sentence by chance.
    if (!LOOKS_LIKE_CODE.test(before.text) && namesRenamed(suspect) < 2) return false;
    return hasWord(stale.text, before.text) && hasWord(predicted, after.text);
  });
  return example === undefined ? undefined : { example };
};

function hasWord(text: string, word: string): boolean {
  return !occurrences(text, word).next().done;
}
