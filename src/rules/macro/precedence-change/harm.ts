/** Whether a regrouping changes the value. */
import { valueOf } from '../../../c/integers.js';
import { isUpperCase } from '../../../c/keywords.js';
import { parseExpression } from '../../../c/parser/index.js';
import type { Binary, Cast, Expression, Member, Node, Subscript } from '../../../c/syntax.js';
import type { Token } from '../../../c/token.js';
import { descendants, textOf, tokensOf, withoutParentheses } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import { argumentAt, type Expansion, type Range } from '../../../macros/expansion.js';
import { changesValue, regroupingOf, withGroupingShown } from '../../../macros/grouping.js';
import type { Regrouping } from '../../../macros/grouping.js';
import { operatorChainOf } from '../../../macros/roles.js';
import { variableAt } from '../../../semantics/bindings.js';
import { constantValueOf } from '../../../semantics/constants.js';
import {
  categoryOf,
  elementOf,
  leastSizeOf,
  typeOf,
  typeOfVariable,
} from '../../../semantics/types.js';
import type { Type } from '../../../semantics/types.js';
import { codeEvidence, type CallFault } from '../shared/judge.js';

export const ZEROS = ['NULL', 'nullptr', 'false', 'FALSE', "'\\0'"];

export interface Harm {
  part: Range;
  /** The operation that reaches into the part. */
  intruder: Node;
  fault: Pick<CallFault, 'evidence' | 'confidence' | 'breaksBuild'>;
}

export function firstHarm(call: MacroCall, expansion: Expansion, parts: Range[]): Harm | undefined {
  for (const part of parts) {
    const regrouping = regroupingOf(expansion, part);
    if (!regrouping || !isHarmful(call, regrouping)) continue;
    const { intruder, actual } = regrouping;
    const evidence = [codeEvidence('Expanded, it groups as', withGroupingShown(actual))];
    const confidence = mayDoNoHarm(call, intruder) ? 'likely' : 'proven';
    // `p + 1` before `[i]` indexes the 1.
    const breaksBuild = isPostfix(intruder) && intruder.parent?.kind === 'binary';
    return { part, intruder, fault: { evidence, confidence, breaksBuild } };
  }
  return undefined;
}

/**
 * `n * a / b` may be meant to keep the fraction, the size in `n + 1 * sizeof(*p)` may be 1, and an unseen `A` in
 * `A | B & 0xff` may fit the mask.
 */
function mayDoNoHarm(call: MacroCall, intruder: Node): boolean {
  if (quotientOver(intruder)) return true;
  if (intruder.kind !== 'binary') return false;
  const isUnseenConstant = (node: Node): boolean =>
    node.kind === 'name' && isUpperCase(node.name) && !variableAt(call, call.node, node.name);
  const isArithmetic = /^([-+*/%]|<<|>>)$/.test(intruder.operator);
  if (!isArithmetic && descendants([operatorChainOf(intruder)]).some(isUnseenConstant)) return true;
  const size = [intruder.left, intruder.right]
    .map(withoutParentheses)
    .find((each) => each.kind === 'unevaluated');
  const type = size?.operand && measuredType(call, withoutParentheses(size.operand));
  return !!size && (!type || (leastSizeOf(call.view, type) ?? 1) === 1);
}

/** Of a type's name, or of `*p` where `p` is an argument of the call. */
function measuredType(call: MacroCall, operand: Expression): Type | undefined {
  if (operand.kind === 'type') return { base: textOf(operand), pointers: 0, dimensions: 0 };
  if (operand.kind !== 'prefix' || operand.operator !== '*') return undefined;
  const pointer = call.arguments[argumentAt(withoutParentheses(operand.operand))];
  return pointer && elementOf(typeOf(call, pointer));
}

export function isUnfinished(node: Node): boolean {
  const parts = descendants([node], ({ kind }) => kind !== 'call');
  return node.parent?.kind === 'opaque' || parts.some(({ kind }) => kind === 'opaque');
}

function isHarmful(call: MacroCall, regrouping: Regrouping): boolean {
  const { intruder } = regrouping;
  const { kind, parent } = intruder;
  if (kind === 'cast') return castsTooEarly(call, intruder);
  // `MASK & table` and `base + table` before `[i]`, and `&s` before `.m`, have no other meaning.
  if (isPostfix(intruder) && parent?.kind === 'binary') {
    const { object } = intruder;
    const variable = object.kind === 'name' && variableAt(call, call.node, object.name);
    const isNumber = variable && categoryOf(call.view, typeOfVariable(variable)) === 'integer';
    return /^[-+]$/.test(parent.operator) && (object.kind === 'literal' || !!isNumber);
  }
  if (kind !== 'binary' && parent?.kind === 'prefix' && parent.operator === '&') return false;
  if (isFloatingProduct(intruder) || !changesValue(regrouping)) return false;
  const [actual, intended] = [
    withValues(call, regrouping.actual),
    withValues(call, regrouping.intended),
  ];
  return changesValue({ actual, intended, intruder });
}

function isPostfix(node: Node): node is Member | Subscript {
  return node.kind === 'subscript' || node.kind === 'member';
}

/** With the value of each enumerator and character in its place, as each macro's is already. */
function withValues(call: MacroCall, expression: Expression): Expression {
  const valueOfToken = (token: Token): bigint | undefined => {
    const { kind, text } = token;
    if (ZEROS.includes(text)) return 0n;
    // Any character but NUL will do for an escape.
    if (text.startsWith("'")) return BigInt(text.charCodeAt(1));
    const variable = kind === 'identifier' ? variableAt(call, call.node, text) : undefined;
    return variable?.role === 'enumerator'
      ? constantValueOf(call, parseExpression([token]))
      : undefined;
  };
  const tokens = tokensOf(expression).map((token): Token => {
    const value = valueOfToken(token) ?? -1n;
    return value < 0n ? token : { ...token, kind: 'number', text: `${value}` };
  });
  return parseExpression(tokens, call.view.typeNames);
}

/** `x * 0.5 * y` and `x * 1.0 / 3` lose nothing, unlike their integer twins. */
function isFloatingProduct(node: Node): boolean {
  const isFactor = !!quotientOver(node) || (isProduct(node) && isProduct(node.parent));
  return (
    isFactor && tokensOf(node).some(({ kind, text }) => kind === 'number' && text.includes('.'))
  );
}

/** The division whose operand this product is. */
function quotientOver(node: Node): Binary | undefined {
  const { parent } = node;
  const isQuotient = parent?.kind === 'binary' && parent.operator === '/';
  return isQuotient && isProduct(node) ? parent : undefined;
}

function isProduct(node: Node | undefined): boolean {
  return node?.kind === 'binary' && node.operator === '*';
}

/** `(T *)p + n` steps in `T`s and not in what `p` points to, and `(uint8_t)n >> 8` is always 0. */
function castsTooEarly(call: MacroCall, cast: Cast): boolean {
  const { view } = call;
  const { parent, operand } = cast;
  const variable = operand.kind === 'name' && variableAt(call, call.node, operand.name);
  const target = typeOf(call, cast);
  if (!variable || !target || parent?.kind !== 'binary' || parent.left !== cast) return false;
  const source = typeOfVariable(variable);
  if (valueOf(parent.right) === 0n) return false;
  if (target.pointers === 0) {
    const [from = 0, to = Infinity] = [leastSizeOf(view, source), leastSizeOf(view, target)];
    const areIntegers = [source, target].every((type) => categoryOf(view, type) === 'integer');
    return ['>>', '/'].includes(parent.operator) && areIntegers && to < from;
  }
  const stepOf = (type: Type): number | undefined => {
    const element = elementOf(type);
    if (element) return leastSizeOf(view, element);
    return categoryOf(view, type) === 'integer' ? 1 : undefined;
  };
  const steps = [stepOf(source), stepOf(target)];
  const isRescaled = !steps.includes(undefined) && (steps[0] === 1) !== (steps[1] === 1);
  return ['+', '-'].includes(parent.operator) && isRescaled;
}
