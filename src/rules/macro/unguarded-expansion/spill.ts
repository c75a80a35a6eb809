import { isMutation } from '../../../c/effects.js';
import { guardOf, openIf, tailOf } from '../../../c/flow.js';
import { looksLikeLoopName } from '../../../c/keywords.js';
import type { Node, Statement } from '../../../c/syntax.js';
import { tokenAt } from '../../../c/token.js';
import {
  ancestorsOf,
  descendants,
  firstToken,
  isEmpty,
  lastToken,
  spanOf,
  textOf,
} from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import { originOf } from '../../../macros/expanded-token.js';
import type { Expansion } from '../../../macros/expansion.js';
import { realStatements, restsOnUnknown } from '../../../macros/shape.js';
import { quote } from '../../wording.js';
import { bracesAround } from '../shared/braces.js';
import { isPragma } from '../shared/facts.js';
import { judgeCall, type CallFault, type CallReport } from '../shared/judge.js';
import { findCutShort, statementAround } from './cut-short.js';

export function findSpill(call: MacroCall): CallReport[] {
  const { unit, view } = call;
  const statement = statementAround(call);
  const guard = statement && realGuardOf(call, statement);
  if (!guard || !call.profile.isLooseStatement || findCutShort(call).length > 0) return [];
  const isInMacro = unit.kind === 'macro';
  if (!isInMacro && view.file.hasConditionalIn(spanOf(guard))) return [];
  const rewrite = isInMacro
    ? undefined
    : { edits: bracesAround(view.file, statement), safe: false };
  const test = (expansion: Expansion): CallFault | undefined => {
    const fault = spilled(call, expansion, statement, guard);
    return fault && { ...fault, rewrite, flaw: 'statement', restsOnNeighbours: true };
  };
  return judgeCall(call, test, call.expansions(statement));
}

/** Two macro calls with no `;` between them read as a loop and its body. */
function realGuardOf(call: MacroCall, statement: Node): Statement | undefined {
  const guard = guardOf(statement);
  if (guard?.kind !== 'macro-loop') return guard;
  const head = call.sibling(guard.head);
  const isLoop = head ? head.profile.isLoopHead : looksLikeLoopName(firstToken(guard).text);
  return isLoop ? guard : undefined;
}

function spilled(
  { name }: MacroCall,
  { statements, nodes }: Expansion,
  statement: Node,
  guard: Statement,
): CallFault | undefined {
  const [first, ...rest] = statements;
  const isOdd = (each: Node): boolean => each.kind === 'stray' || isPragma(firstToken(each));
  if (!first || statements.some(isOdd) || restsOnUnknown(nodes)) return undefined;
  // `M(x)` and then `(*p)++;` read as one call, but the second statement is the caller's own.
  if (rest.some((each) => each.kind !== 'empty' && !originOf(firstToken(each)).inCall))
    return undefined;
  const escaped = realStatements(rest).find(doesSomething);
  if (escaped) {
    const owner = guard.kind === 'if' ? (guard.then === statement ? '`if`' : '`else`') : 'loop';
    const outcome = guard.kind === 'if' ? 'runs either way' : 'runs once, after the loop';
    const message = `Only the first statement of ${quote(name)} belongs to this ${owner}: ${quote(textOf(escaped).replace(/ ?;$/, ''))} ${outcome}.`;
    // In `TRACE(x); put(x)` the `;` that parts them is the outer macro's, whatever `TRACE` ends in.
    return { message, culprit: originOf(tokenAt(escaped.tokens, escaped.from - 1)).define };
  }
  // In `else CHECK(a); else CHECK(b);` no `if` of the caller's is left, so the macro's is meant.
  const takesElse = (outer: Node): boolean =>
    outer.kind === 'if' && outer.then.to === statement.to && !!outer.otherwise;
  if (!ancestorsOf(statement).some(takesElse)) return undefined;
  if (rest.length > 0) {
    const message = `${quote(name)} and the \`;\` after it are two statements, so the \`else\` has no \`if\` and this does not compile.`;
    return { message, culprit: originOf(lastToken(first)).define, breaksBuild: true };
  }
  // With no `;` after the call, its author knows that it is an `if`, and continues it.
  const open = lastToken(statement).text === ';' && openIf(first);
  if (!open || isEmpty(tailOf(open).at(-1) ?? open)) return undefined;
  return {
    message: `The \`else\` after this call pairs with the \`if\` inside ${quote(name)}, so it runs when ${quote(open.condition)} is false.`,
    culprit: originOf(firstToken(open)).define,
  };
}

/** What is left of a switched-off trace, such as `do { } while (0)`, may spill without harm. */
function doesSomething(statement: Statement): boolean {
  const acts = ['call', 'assignment', 'postfix', 'jump', 'asm', 'declaration'];
  return descendants([statement]).some((node) => acts.includes(node.kind) || isMutation(node));
}
