/** A group of `#define`s was pasted. One still uses the old group's constant, and none the new one. */
import { occurrencesIn } from '../../../c/word-index.js';
import { quote } from '../../wording.js';
import { comesSecond, exampleOf, type Judge } from './evidence.js';
import { extentOf, tokenOf } from './runs.js';
import { sharedWords } from './words.js';

const FEWEST_SHARED_WORDS = 2;

export const idleConstant: Judge = (suspect, view) => {
  const { kind, original, copy, stale, predicted } = suspect;
  if (kind !== 'definitions' || tokenOf(copy, 1).text !== 'define' || !comesSecond(suspect))
    return undefined;
  if (sharedWords(exampleOf(suspect)[0].text, stale.text) < FEWEST_SHARED_WORDS) return undefined;
  const { file } = view;
  const between = file.directivesIn({ start: extentOf(original).end, end: extentOf(copy).start });
  if (!between.some(({ name, subject }) => name === 'define' && subject === predicted))
    return undefined;
  const [, use] = occurrencesIn(file, predicted);
  return use === undefined ? { evidence: `Nothing here uses ${quote(predicted)}.` } : undefined;
};
