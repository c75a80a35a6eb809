/** Small questions that several checks ask. */
import { mutationsIn, targetKeyOf } from '../../../c/effects.js';
import type { Node } from '../../../c/syntax.js';
import type { Token } from '../../../c/token.js';
import { ancestorsOf, endsWithSemicolon, isInside } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import type { Macro } from '../../../macros/macro.js';
import { operatorChainOf } from '../../../macros/roles.js';
import type { View } from '../../../macros/view.js';
import { callsOf } from '../../../project/index.js';
import { isStreamOperation } from '../../../semantics/cpp.js';
import { libraryFunction } from '../../../semantics/library.js';
import { isCpp, type Site } from '../../../semantics/site.js';

const FEWEST_TO_SETTLE = 2;

/** Its body is an expression or statements. tree-sitter must confirm that, so ask it last. */
export function isCode({ shape }: Macro): boolean {
  return shape === 'expression' || shape === 'statements';
}

/** The macro has the calls that it was written for, and they show how it is meant to be used. */
export function isSettled(macro: Macro): boolean {
  return callsOf(macro).atLeast.length >= FEWEST_TO_SETTLE;
}

/** The variables that the `for` loops around the node step. */
export function countersAround(node: Node): string[] {
  return ancestorsOf(node)
    .flatMap((outer) => (outer.kind === 'for' && isInside(node, outer.body) && outer.step) || [])
    .flatMap(mutationsIn)
    .map(targetKeyOf);
}

/** Any other name may be a macro that is not in view, and do anything. */
export function isKnownFunction(view: View, name = ''): boolean {
  return !view.macros.mayDefine(name) && (!!libraryFunction(name) || !!view.globalNamed(name));
}

/** The call starts a chain of output, as in `FAIL() << why`, or adds text to one. */
export function isPartOfOutput(call: MacroCall): boolean {
  const { node, define } = call;
  const isFirst = node.parent?.from === node.from;
  // `1 << 3` and `(x) << 3` are shifts; `std::endl << unlock` is more of the stream.
  const isShift = /^[\d(]/.test(define.body[0]?.text ?? '');
  const isChain = define.body.some(({ text }) => text === '<<');
  return (isFirst || (isChain && !isShift)) && isStreamOutput(call, node.parent);
}

/** In C++, `out << text`, which a caller goes on with, and not a shift such as `((v) << n)`. */
export function isStreamOutput(site: Site, node: Node | undefined): boolean {
  if (node?.kind !== 'binary' || node.operator !== '<<' || !isCpp(site)) return false;
  const { parent } = operatorChainOf(node);
  const isStatement =
    parent?.kind === 'expression' &&
    endsWithSemicolon(parent) &&
    node.parent?.kind !== 'assignment';
  const isEnclosed = node.parent?.kind === 'parenthesised' && node.left.kind !== 'binary';
  return isStatement || (!isEnclosed && isStreamOperation(site, node));
}

/** In C++, `Decomposer() <= a == b`: the object's own operator is there to take the argument apart. */
export function takesArgumentApart(site: Site, node: Node | undefined): boolean {
  if (node?.kind !== 'binary' || !/^([<>]=?|<<|>>|->\*)$/.test(node.operator) || !isCpp(site))
    return false;
  const { left } = node;
  const named = left.kind === 'call' ? left.callee : left;
  const maker = named.kind === 'name' ? named.name : '';
  const isBraced = left.kind === 'cast' && left.operand.kind === 'list';
  return isBraced || (maker.includes('::') && !maker.startsWith('std::'));
}

/** It reads as a call, but the compiler takes it out before it parses. */
export function isPragma({ text }: Token): boolean {
  return text === '_Pragma' || text === '__pragma';
}
