/** A statement where a value is needed, and a call that lacks the `;` that it needs. */
import { isMutation } from '../../../c/effects.js';
import { isUpperCase, STATEMENT_KEYWORDS } from '../../../c/keywords.js';
import type { Node } from '../../../c/syntax.js';
import { tokenAt } from '../../../c/token.js';
import {
  ancestorsOf,
  calleeName,
  endsWithSemicolon,
  firstToken,
  withoutParentheses,
} from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import type { ExpandedToken } from '../../../macros/expanded-token.js';
import type { Expansion } from '../../../macros/expansion.js';
import { operatorChainOf } from '../../../macros/roles.js';
import { restsOnUnknown } from '../../../macros/shape.js';
import { libraryFunction } from '../../../semantics/library.js';
import { quote } from '../../wording.js';
import type { CallReport } from '../shared/broken-uses.js';
import { callReport, judge } from '../shared/verdict.js';

export function findStatementAsValue(call: MacroCall): CallReport[] {
  const place = placeOf(call);
  if (!place || call.profile.isValue || !isPlainCode(call)) return [];
  const verdict = judge(call.expansions(), (each) => offendingToken(each, place));
  if (!verdict) return [];
  const { text, define } = verdict.proof;
  const message =
    text === ';'
      ? `The \`;\` in ${quote(define?.name ?? call.name)} lands inside this expression, so this does not compile.`
      : `${quote(call.name)} is a statement and has no value, so this does not compile.`;
  return [callReport(call, verdict, { message, culprit: define, flaw: 'statement' })];
}

/** A stub that expands to nothing, as a whole condition or as all that is assigned. */
export function findNothingAsValue(call: MacroCall): CallReport[] {
  const { node, unit } = call;
  const { parent } = node;
  const isNeeded =
    (parent?.kind === 'if' && parent.condition === node) ||
    (parent?.kind === 'prefix' && parent.operator === '!') ||
    (parent?.kind === 'assignment' && parent.right === node) ||
    (parent?.kind === 'declarator' && parent.initializer === node);
  if (!isNeeded || node.kind !== 'call' || unit.kind !== 'function') return [];
  // An `#if` around the call is how its author keeps it from the stub.
  if (call.profile.isValue || call.view.file.branchAt(call.span.start)) return [];
  const isNothing = ({ tokens }: Expansion): true | undefined => tokens.length === 0 || undefined;
  const verdict = isPlainCode(call) && judge(call.expansions(), isNothing);
  if (!verdict) return [];
  const message = `${quote(call.name)} expands to nothing where a value is needed, so this does not compile.`;
  return [callReport(call, verdict, { message, level: 'warning' })];
}

/** In brackets even a last `;` is too much. After an operator only a statement's start is. */
type Place = 'brackets' | 'operand';

function placeOf({ node }: MacroCall): Place | undefined {
  const chain = operatorChainOf(node);
  const { parent } = chain;
  switch (parent?.kind) {
    case 'parenthesised':
    case 'subscript':
    case 'call':
      return 'brackets';
    case 'if':
    case 'while':
    case 'do':
    case 'switch':
      // A macro may stand for the keyword and its parentheses too.
      return chain.from > parent.from ? 'brackets' : undefined;
    case 'jump':
    case 'declarator':
      return 'operand';
    case 'expression':
      return chain.from < node.from && firstToken(node).indent < 0 ? 'operand' : undefined;
    default:
      return undefined;
  }
}

/** Nothing around it is, or may be, a macro, which can do anything with its arguments. */
function isPlainCode(call: MacroCall): boolean {
  const { view, unit, node } = call;
  const isFunction = (name = ''): boolean =>
    !view.macros.mayDefine(name) && (!!libraryFunction(name) || !!view.globalNamed(name));
  const isPlain = (outer: Node): boolean =>
    outer.kind !== 'opaque' && (outer.kind !== 'call' || isFunction(calleeName(outer)));
  const ancestors = ancestorsOf(node);
  // A body that is only `(…)` may be a list of arguments for another macro.
  const isArgumentList =
    unit.kind === 'macro' && node.parent?.kind === 'parenthesised' && node.parent.from === 0;
  return !isArgumentList && ancestors.every(isPlain);
}

function offendingToken({ tokens }: Expansion, place: Place): ExpandedToken | undefined {
  const [first] = tokens;
  if (first && STATEMENT_KEYWORDS.has(first.text)) return first;
  if (place === 'operand') return undefined;
  let open = 0;
  for (const token of tokens) {
    if (token.text === '(' || token.text === '{') open++;
    if (token.text === ')' || token.text === '}') open--;
    if (open < 0) return undefined;
    if (token.text === ';' && open === 0) return token;
  }
  return undefined;
}

export function findMissingSemicolon(call: MacroCall): CallReport[] {
  const { node, unit, view } = call;
  const statement = node.parent;
  if (unit.kind !== 'function' || statement?.kind !== 'expression') return [];
  if (endsWithSemicolon(statement) || !isPlainCode(call)) return [];
  const next = tokenAt(node.tokens, node.to);
  if (next.indent < 0 && next.text !== '}') return [];
  const mayBeMacro =
    next.kind === 'identifier' && isUpperCase(next.text) && next.text !== call.name;
  if (
    mayBeMacro ||
    next.text === '{' ||
    view.file.directivesIn({ start: call.span.start, end: next.start }).length > 0
  )
    return [];
  const verdict = judge(call.expansions(), (each) => needsSemicolon(each) || undefined);
  if (!verdict) return [];
  const message = `Neither ${quote(call.name)} nor this call of it ends in a \`;\`, so this does not compile.`;
  return [callReport(call, verdict, { message })];
}

function needsSemicolon({ statements, nodes }: Expansion): boolean {
  const last = statements.at(-1);
  if (!last || endsWithSemicolon(last) || restsOnUnknown(nodes)) return false;
  if (last.kind === 'do') return last.tokens.at(-1)?.text === ')';
  if (last.kind !== 'expression') return last.kind === 'jump';
  const action = withoutParentheses(last.expression);
  const name = action.kind === 'call' ? calleeName(action) : undefined;
  const isPlainCall = name !== undefined && !isUpperCase(name) && !/each|^_/i.test(name);
  return isMutation(action) || isPlainCall;
}
