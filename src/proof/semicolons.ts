/** Callers that have counted on a macro to end their statement. */
import { matchBrackets } from '../c/brackets.js';
import type { Define } from '../c/define.js';
import { memo } from '../c/memo.js';
import { firstIndexWhere, insert, type Edit } from '../c/span.js';
import { tokenAt } from '../c/token.js';
import type { Unit } from '../c/unit.js';
import type { Use } from '../macros/uses.js';
import type { View } from '../macros/view.js';
import { reachOf } from './reach.js';

const partnersIn = memo((unit: Unit) => matchBrackets(unit.tokens));

/** A `;` for each call in the view's file that has none. It reads tokens: such code seldom parses. */
export function missingSemicolons(view: View, define: Define): Edit[] {
  // What follows a bare `return` or `else` belongs to it.
  if (define.body.at(-1)?.kind === 'keyword') return [];
  const uses = reachOf(view, define).uses.filter((use) => use.view.file === view.file);
  const calls = uses.flatMap((use) => {
    const last = lastIndexOf(use, use.through[0] ?? define);
    return last < 0
      ? []
      : { ...use, last, endsItsMacro: !!use.unit.define && last === use.unit.tokens.length - 1 };
  });
  const endingInIt = new Set(
    calls.filter((call) => call.endsItsMacro).map(({ unit }) => unit.define),
  );
  const ends = calls
    .filter(({ unit, last, endsItsMacro }) => !endsItsMacro && lacksSemicolon(unit, last))
    .filter(({ through }) => through.every((macro) => endingInIt.has(macro)))
    .map(({ unit, last }) => tokenAt(unit.tokens, last).end);
  return [...new Set(ends)].map((end) => insert(end, ';'));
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
