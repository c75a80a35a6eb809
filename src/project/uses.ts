/** From a definition to the places that use it. */
import type { Define } from '../c/define.js';
import type { Directive } from '../c/directives.js';
import type { CFile } from '../c/file.js';
import { memo, memoByKey } from '../c/memo.js';
import { contains } from '../c/span.js';
import { tokensOf } from '../c/tree.js';
import { directivesMentioning } from '../c/word-index.js';
import { isEnclosed, type MacroCall } from '../macros/calls.js';
import type { Use } from '../macros/uses.js';
import type { View } from '../macros/view.js';
import { Answer, type Gap } from './answer.js';
import { type Mentions, searchesFrom } from './search.js';

/** A definition with the view of its file. A `Macro` is one. */
export interface DefinedMacro {
  view: View;
  define: Define;
}

/** What the searches for a view's macros could not see. It decides whether the review was complete. */
export const searchGapsOf = memo<View, { gap: Gap; define: Define }[]>(() => []);

function noted(view: View, define: Define, answer: Answer<Use>): Answer<Use> {
  for (const gap of answer.gaps) searchGapsOf(view).push({ gap, define });
  return answer;
}

/** A use that passed a limit when it was expanded was found, but not checked. */
export function noteUnexpanded({ view, define }: DefinedMacro, use: Use): void {
  const { file, skips } = use.view;
  const skip = skips.find(({ span }) => contains(span, use.token));
  if (!skip || use.view.file === view.file) return;
  searchGapsOf(view).push({
    gap: { kind: 'language', path: file.path, reason: skip.reason },
    define,
  });
}

/** The direct search is the start of every other. */
export const mentionsOf = memoByKey((view: View, define: Define): Mentions => {
  const searches = searchesFrom(view);
  return searches.direct(view, define, searches.budget.open(true));
});

const direct = memoByKey((view: View, define: Define) =>
  noted(view, define, mentionsOf(view, define).answer),
);

const indirect = memoByKey((view: View, define: Define) => {
  const { atLeast, gaps } = direct(view, define);
  const searches = searchesFrom(view);
  const { answer } = searches.indirect(define, atLeast, searches.budget.open(true), isExposed);
  return noted(view, define, answer.withGaps(gaps));
});

/** Every place in the repository that names the macro, and may mean this definition. */
export function usesOf({ view, define }: DefinedMacro): Answer<Use> {
  return direct(view, define);
}

/** The uses of those macros that hand it their arguments, or whose ends it may be. */
export function indirectUsesOf({ view, define }: DefinedMacro): Answer<Use> {
  return indirect(view, define);
}

export function callsOf(macro: DefinedMacro): Answer<MacroCall> {
  return usesOf(macro).flatMap((use) => use.call ?? []);
}

/** The `#if` lines that expand it. */
export function conditionsOf({ view, define }: DefinedMacro): Answer<Directive> {
  const { views } = mentionsOf(view, define);
  const conditions = views.flatMap(({ file }) => conditionsUsing(file, define));
  return new Answer(conditions, direct(view, define).gaps);
}

/** `defined NAME` does not expand it. */
function conditionsUsing(file: CFile, { name }: Define): Directive[] {
  const expands = ({ tokens }: Directive): boolean =>
    tokens.some(({ text }, index) => {
      const operator = tokens[index - (tokens[index - 1]?.text === '(' ? 2 : 1)];
      return text === name && operator?.text !== 'defined';
    });
  const mentioning = [...new Set(directivesMentioning(file, name))];
  return mentioning.filter((each) => /^(el)?if$/.test(each.name) && expands(each));
}

/** Whether a use in another macro's body can be told apart by the callers of that macro. */
function isExposed({ unit: { define, tokens }, token, call }: Use): boolean {
  if (!define || !call) return false;
  const isForwarded = tokensOf(call.node).some((each) => define.parameterIndex(each) >= 0);
  const isAtAnEnd = token.start === tokens[0]?.start || call.node.to === tokens.length;
  return isForwarded || (isAtAnEnd && !isEnclosed(call.define));
}
