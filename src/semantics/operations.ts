/** What a step of a flow graph does to variables and members, which are known by their keys. */
import type { Expression } from '../c/syntax.js';
import { tokensOf } from '../c/tree.js';
import type { Step } from '../flow/graph.js';
import { isDiscarded, rootOf, withoutCasts } from './access.js';
import { calledName } from './calls.js';

/** A call, or a lone name that is a macro for one. */
export interface Operation {
  step: Step;
  name: string;
  /** A method with no arguments is given its object. */
  given: readonly Expression[];
}

export function operationAt(step: Step): Operation | undefined {
  const { kind, node } = step;
  if (kind !== 'run') return undefined;
  if (node.kind === 'name' && isDiscarded(node)) return { step, name: node.name, given: [] };
  if (node.kind !== 'call') return undefined;
  const { callee } = node;
  const isMethod = node.arguments.length === 0 && callee.kind === 'member';
  return { step, name: calledName(node), given: isMethod ? [callee.object] : node.arguments };
}

/** The place that the step sets. A declarator may have no value. */
export function storeAt({ kind, node }: Step): { place: string; value?: Expression } | undefined {
  if (kind !== 'run') return undefined;
  if (node.kind === 'declarator') return { place: node.name?.text ?? '', value: node.initializer };
  const isPlain = node.kind === 'assignment' && node.operator === '=';
  return isPlain ? { place: placeKey(node.left), value: node.right } : undefined;
}

export function isAddress(expression: Expression): boolean {
  const inner = withoutCasts(expression);
  return inner.kind === 'prefix' && inner.operator === '&';
}

/** The `x` of `&x`, `(char *)x` or `(x)`. */
export function placeIn(expression: Expression): Expression {
  const inner = withoutCasts(expression);
  return inner.kind === 'prefix' && inner.operator === '&' ? withoutCasts(inner.operand) : inner;
}

/** Equal for one place, whatever parentheses macros have put in. */
export function placeKey(expression: Expression | undefined): string {
  const tokens = expression ? tokensOf(placeIn(expression)) : [];
  return tokens.map(({ text }) => (text === '(' || text === ')' ? '' : text)).join('');
}

/** The variable that the place starts from; empty if there is none. */
export function rootName(expression: Expression | undefined): string {
  const root = expression && rootOf(placeIn(expression));
  return root?.kind === 'name' ? root.name : '';
}
