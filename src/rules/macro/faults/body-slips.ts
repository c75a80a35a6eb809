/** Code in a body that does not compile, or does not do what it looks like. */
import { isMutation } from '../../../c/effects.js';
import { isWrapper } from '../../../c/flow.js';
import { valueOf } from '../../../c/integers.js';
import { isUpperCase } from '../../../c/keywords.js';
import { variablesOf, type Variable } from '../../../c/scope.js';
import { insert, parenthesise, replace } from '../../../c/span.js';
import type { Binary, Expression, Node } from '../../../c/syntax.js';
import { tokenAt } from '../../../c/token.js';
import {
  ancestorsOf,
  calleeName,
  endsWithSemicolon,
  firstToken,
  isLoop,
  isTruthValue,
  lastToken,
  spanOf,
  textOf,
  withoutParentheses,
} from '../../../c/tree.js';
import { originOf } from '../../../macros/expanded-token.js';
import type { Expansion } from '../../../macros/expansion.js';
import type { Macro } from '../../../macros/macro.js';
import { accessOf, isDiscarded, usesOf } from '../../../semantics/access.js';
import { looksConstant } from '../../../semantics/constants.js';
import { libraryFunction } from '../../../semantics/library.js';
import type { Fault } from '../../rule.js';
import { quote } from '../../wording.js';
import { aligned } from '../shared/editing.js';

/** An offset of this many elements or more, written in hex, is a byte offset. */
const SMALLEST_BYTE_OFFSET = 0x100n;

/** `a & MASK == value` compares first. */
export function comparesBeforeMask(macro: Macro): Fault | undefined {
  const { body, define, name } = macro;
  const isComparison = (node: Expression): node is Binary =>
    node.kind === 'binary' && /^[=!]=$/.test(node.operator);
  const masking = body.nodesOf('binary').find(({ operator, left, right }) => {
    const isMasked = operator === '&' && isComparison(right) && !isTruthValue(left);
    return isMasked && /^(\d|[A-Z_]+\b|~)/.test(textOf(right.left));
  });
  if (!masking || !isComparison(masking.right) || macro.shape === 'fragment') return undefined;
  const masked = { start: spanOf(masking).start, end: spanOf(masking.right.left).end };
  return {
    identity: 'mask',
    message: `${quote(name)} computes ${quote(masking.right)} first, and applies the \`&\` to its result.`,
    rewrite: { edits: aligned(define, parenthesise(masked)), safe: false },
  };
}

/** `(struct regs *)BASE + 0x2000` counts in structs. */
export function castsBeforeOffset({ body, define, name }: Macro): Fault | undefined {
  for (const { operator, left, right } of body.nodesOf('binary')) {
    if (operator !== '+' || left.kind !== 'cast' || !/^0x/i.test(textOf(right))) continue;
    if (!/\bstruct \w+ ?\*$/.test(textOf(left.type))) continue;
    if (!isUpperCase(textOf(left.operand)) || (valueOf(right) ?? 0n) < SMALLEST_BYTE_OFFSET)
      continue;
    const sum = { start: spanOf(left.operand).start, end: spanOf(right).end };
    return {
      identity: 'offset',
      message: `${quote(name)} casts before it adds, so ${quote(right)} counts whole structs and not bytes.`,
      rewrite: { edits: aligned(define, parenthesise(sum)), safe: false },
    };
  }
  return undefined;
}

/** `a == b;` as a statement of a wrapper. */
export function idleComparison({ body, define, name }: Macro): Fault | undefined {
  const idle = body
    .nodesOf('binary')
    .find(
      (node) =>
        node.operator === '==' &&
        node.parent?.kind === 'expression' &&
        isDiscarded(node) &&
        endsWithSemicolon(node.parent) &&
        ancestorsOf(node).some(isWrapper),
    );
  if (!idle) return undefined;
  const operator = tokenAt(idle.tokens, idle.left.to);
  return {
    identity: 'comparison',
    message: `In ${quote(name)}, ${quote(idle)} compares, and nothing uses the result. Was \`=\` meant?`,
    rewrite: { edits: aligned(define, [replace(operator, '=')]), safe: false },
  };
}

/** The last statement of a wrapper has no `;`, and no macro brings one. */
export function missingSemicolon(macro: Macro): Fault | undefined {
  const { body, define, name } = macro;
  const open = body
    .nodesOf('do')
    .map((loop) => (loop.body.kind === 'block' ? loop.body.statements.at(-1) : undefined))
    .find((last) => last?.kind === 'expression' && !endsWithSemicolon(last));
  if (!open || define.parameterIndex(firstToken(open)) >= 0) return undefined;
  const expansions = macro.expansions();
  const isOpenIn = ({ nodes }: Expansion): boolean =>
    nodes.some((node) => lacksSemicolon(macro, node));
  if (expansions.length === 0 || !expansions.every(isOpenIn)) return undefined;
  return {
    identity: 'semicolon',
    message: `${quote(name)} has no \`;\` after ${quote(open)}, so no use of it compiles.`,
    rewrite: { edits: aligned(define, [insert(spanOf(open).end, ';')]), safe: false },
  };
}

function lacksSemicolon({ view, define }: Macro, node: Node): boolean {
  const closer = tokenAt(node.tokens, node.to);
  if (closer.text !== '}' || originOf(closer).define !== define) return false;
  if (lastToken(node).text === ';' || node.parent?.parent?.kind !== 'do') return false;
  if (node.kind === 'do') return true;
  if (node.kind !== 'expression') return false;
  const action = withoutParentheses(node.expression);
  if (action.kind === 'cast') return textOf(action.type) === 'void';
  const callee = action.kind === 'call' ? calleeName(action) : undefined;
  if (callee === undefined) return isMutation(action) && lastToken(action).kind !== 'identifier';
  return !!libraryFunction(callee) || !!view.globalNamed(callee);
}

/** The body copies an argument, and its last act on the copy is to assign to it. */
export function assignsToCopy(macro: Macro): Fault | undefined {
  const { body, define, name } = macro;
  if (body.nodesOf('assignment').length === 0) return undefined;
  for (const [local, [variable, other]] of variablesOf(body)) {
    const parameter = variable && !other ? copiedParameter(macro, variable) : undefined;
    const last = parameter && usesOf(body, local).at(-1);
    if (!last || accessOf(last) !== 'write') continue;
    const isRepeated = ancestorsOf(last).some((outer) => isLoop(outer) && !isWrapper(outer));
    const store = ancestorsOf(last).find((outer) => outer.kind === 'assignment');
    // A constant wipes the copy.
    if (isRepeated || !store || !isDiscarded(store) || looksConstant(store.right)) continue;
    // A later argument or a nested macro may read it.
    const isLastMention = ({ tokens }: Expansion): boolean =>
      tokens.findLast(({ text }) => text === local)?.start === firstToken(last).start;
    const isHandedOn = body.tokens.slice(store.to).some((each) => define.parameterIndex(each) >= 0);
    if (isHandedOn || !macro.expansions().every(isLastMention)) continue;
    return {
      identity: `copy ${local}`,
      message: `${quote(name)} assigns to ${quote(local)}, its own copy of ${quote(parameter)}, and nothing reads that: the caller's value stays as it was.`,
    };
  }
  return undefined;
}

function copiedParameter({ define }: Macro, { declarator, scope }: Variable): string | undefined {
  const value = declarator.initializer && withoutParentheses(declarator.initializer);
  const isParameter = value?.kind === 'name' && define.parameters?.includes(value.name);
  return scope && isParameter ? value.name : undefined;
}
