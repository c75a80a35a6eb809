/** Callers that have counted on a macro to end their statement. */
import type { Define } from '../c/define.js';
import { insert, type Edit } from '../c/span.js';
import { tokenAt } from '../c/token.js';
import { spanOf } from '../c/tree.js';
import type { Use } from '../macros/uses.js';
import type { View } from '../macros/view.js';
import { reachOf } from './reach.js';

/** A `;` for each call in the view's file that has none. */
export function missingSemicolons(view: View, define: Define): Edit[] {
  const { uses } = reachOf(view, define);
  const endingInIt = new Set(uses.filter(endsItsMacro).map(({ unit }) => unit.define));
  const ends = uses
    .filter((use) => use.view.file === view.file && lacksSemicolon(use))
    .filter(({ through }) => through.every((macro) => endingInIt.has(macro)))
    .flatMap(({ call }) => (call ? spanOf(call.node).end : []));
  return [...new Set(ends)].map((end) => insert(end, ';'));
}

function endsItsMacro({ call, unit }: Use): boolean {
  return !!unit.define && !!call && call.node.to === call.node.tokens.length;
}

/** In `x = M(a) + 1` none was ever wanted. */
function lacksSemicolon(use: Use): boolean {
  if (!use.call || endsItsMacro(use)) return false;
  const { kind, text, indent } = tokenAt(use.call.node.tokens, use.call.node.to);
  return text !== ';' && (kind !== 'punctuator' || text === '}' || indent >= 0);
}
