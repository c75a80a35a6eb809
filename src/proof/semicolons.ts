/** Callers that have counted on a macro to end their statement. */
import { matchBrackets } from '../c/brackets.js';
import type { Define } from '../c/define.js';
import { areExclusive } from '../c/directives.js';
import { memo } from '../c/memo.js';
import { type Edit, firstIndexWhere, insert } from '../c/span.js';
import { tokenAt } from '../c/token.js';
import type { Unit } from '../c/unit.js';
import { definesOf } from '../macros/events.js';
import type { Use } from '../macros/uses.js';
import type { View } from '../macros/view.js';
import { reachOf } from '../project/index.js';

const partnersIn = memo((unit: Unit) => matchBrackets(unit.tokens));

interface UnendedCall extends Use {
  /** The index of its last token. */
  last: number;
}

/** A `;` for each call that has none. Empty if one cannot be given it, or is in another file. */
export function missingSemicolons(view: View, define: Define): Edit[] {
  // What follows a bare `return` or `else` belongs to it.
  if (define.body.at(-1)?.kind === 'keyword') return [];
  const calls = unendedCalls(view, define);
  const takesOne = (call: UnendedCall): boolean =>
    call.view.file.path === view.file.path &&
    [...call.through, define].every((macro) => suitsVariants(call, macro));
  if (!calls.every(takesOne)) return [];
  const ends = new Set(calls.map(({ unit, last }) => tokenAt(unit.tokens, last).end));
  return [...ends].sort((a, b) => a - b).map((end) => insert(end, ';'));
}

/** Another `#if` variant may still end itself, and a second `;` would part it from an `else`. */
function suitsVariants({ unit, last }: UnendedCall, { file, name, branch }: Define): boolean {
  const goesOn = /^(else|while)$/.test(tokenAt(unit.tokens, last + 1).text);
  return !goesOn || !definesOf(file, name).some((other) => areExclusive(other.branch, branch));
}

/** It reads tokens: such code seldom parses. */
function unendedCalls(view: View, define: Define): UnendedCall[] {
  const calls = reachOf(view, define).uses.atLeast.flatMap((use) => {
    const last = lastIndexOf(use, use.through[0] ?? define);
    return last < 0
      ? []
      : { ...use, last, endsItsMacro: !!use.unit.define && last === use.unit.tokens.length - 1 };
  });
  const endingInIt = new Set(
    calls.filter((call) => call.endsItsMacro).map(({ unit }) => unit.define),
  );
  return calls
    .filter(({ unit, last, endsItsMacro }) => !endsItsMacro && lacksSemicolon(unit, last))
    .filter(({ through }) => through.every((macro) => endingInIt.has(macro)));
}

/** Of the call's last token, or -1 if the macro is not called there. */
function lastIndexOf({ unit, token }: Use, { name, parameters }: Define): number {
  const index = firstIndexWhere(unit.tokens, ({ start }) => start >= token.start);
  if (token.text !== name) return -1;
  if (!parameters) return index;
  return tokenAt(unit.tokens, index + 1).text === '(' ? (partnersIn(unit)[index + 1] ?? -1) : -1;
}

/** In `x = M(a) + 1` none was ever wanted. */
function lacksSemicolon({ tokens }: Unit, last: number): boolean {
  const { kind, text, indent } = tokenAt(tokens, last + 1);
  return text !== ';' && (kind !== 'punctuator' || text === '}' || indent >= 0);
}
