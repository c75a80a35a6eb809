/** The variable that the copy should use is there, and nothing reads it. */
import { quote } from '../../wording.js';
import { isCrossed, type Judge } from './evidence.js';
import { passesOver, useAt } from './uses.js';

export const idleVariable: Judge = (suspect, view) => {
  const { stale, predicted, kind } = suspect;
  // Stubs and callbacks leave their parameters unread on purpose.
  if (kind === 'definitions') return undefined;
  const use = useAt(view, stale);
  if (!use || !passesOver(use, predicted) || isCrossed(suspect)) return undefined;
  return { evidence: `Nothing reads ${quote(predicted)}.` };
};
