/** Proves a rewrite that leaves the macro alone, and puts brackets around one call or argument. */
import type { Edit } from '../c/span.js';
import type { View } from '../macros/view.js';
import { excerptIn } from './excerpt.js';
import { Names } from './names.js';
import { Redefinition, tokensAfter } from './redefinition.js';
import { runTrial } from './trial.js';
import { SAME, type Verdict } from './verdict.js';

export function onlyAddsBrackets(edits: readonly Edit[]): boolean {
  return edits.every(({ start, end, text }) => start === end && /^\s*[(){}]\s*$/.test(text));
}

export function judgeBrackets(view: View, edits: readonly Edit[]): Verdict {
  const { file } = view;
  const offset = Math.min(...edits.map(({ start }) => start));
  const unit = file.unitAt(offset);
  if (!unit) return SAME;
  const names = new Names(view, offset, []);
  const excerpt = excerptIn(view, unit, offset, names);
  const edited = tokensAfter(excerpt.tokens, edits);
  return runTrial({ excerpt, edited, names }, new Redefinition(file, []));
}
