/** From a definition to the places that use it. */
import type { Directive } from '../c/directives.js';
import type { MacroCall } from '../macros/calls.js';
import type { Macro } from '../macros/macro.js';
import type { Use, UseSearch } from '../macros/uses.js';
import { Answer, type Gap } from './answer.js';

const CUT_SHORT: Gap = { kind: 'budget', reason: 'too many files have the name' };

function answerOf({ view }: Macro, { uses, unsearched }: UseSearch): Answer<Use> {
  return new Answer(uses, [...view.repository.gaps, ...(unsearched > 0 ? [CUT_SHORT] : [])]);
}

/** Every place in the repository that names the macro, and may mean this definition. */
export function usesOf(macro: Macro): Answer<Use> {
  return answerOf(macro, macro.search);
}

/** The uses of those macros that hand it their arguments, or whose ends it may be. */
export function indirectUsesOf(macro: Macro): Answer<Use> {
  return answerOf(macro, macro.indirectSearch);
}

export function callsOf(macro: Macro): Answer<MacroCall> {
  return usesOf(macro).flatMap((use) => use.call ?? []);
}

/** The `#if` lines that expand it. */
export function conditionsOf(macro: Macro): Answer<Directive> {
  return new Answer(macro.conditions, usesOf(macro).gaps);
}
