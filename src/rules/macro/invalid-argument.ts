import { mutationsIn, targetOf } from '../../c/effects.js';
import { STATEMENT_KEYWORDS } from '../../c/keywords.js';
import type { Expression } from '../../c/syntax.js';
import { tokenAt } from '../../c/token.js';
import { ancestorsOf, keyOf, withoutParentheses } from '../../c/tree.js';
import type { MacroCall } from '../../macros/calls.js';
import { argumentAt, type Expansion } from '../../macros/expansion.js';
import { isAssigned } from '../../macros/roles.js';
import type { Report, Rule } from '../rule.js';
import { quote } from '../wording.js';
import { findMisfits } from './faults/argument-count.js';
import { findBrokenList } from './faults/broken-lists.js';
import { findFreedCursor, freedSystemCursors } from './faults/freed-cursor.js';
import { findUsedUpCount } from './faults/loop-variables.js';
import { findDirective, splitLibraryArguments } from './faults/unportable.js';
import { allOf, callReport, callRule, judge } from './shared/verdict.js';

/** Says what is wrong with one argument under one variant. */
type Test = (expansion: Expansion) => string | undefined;

const atMacroCalls = callRule(
  'invalid-argument',
  'An argument that cannot work in the place where the macro puts it',
  allOf(
    findMisfits,
    findUsedUpCount,
    findBrokenList,
    findFreedCursor,
    findDirective,
    findMisplaced,
  ),
);

export const invalidArgument: Rule = {
  ...atMacroCalls,
  *check(context, options) {
    yield* atMacroCalls.check?.(context, options) ?? [];
    yield* splitLibraryArguments(context.view);
    yield* freedSystemCursors(context.view);
  },
};

function findMisplaced(call: MacroCall): Report[] {
  return call.arguments.flatMap((argument, index) => {
    const test = testFor(call, argument, index);
    const verdict = test && judge(call.expansions(), test);
    return verdict ? [callReport(call, verdict, { message: verdict.proof })] : [];
  });
}

function testFor(call: MacroCall, argument: Expression, index: number): Test | undefined {
  switch (argument.kind) {
    case 'name':
      return call.profile.arguments[index]?.pasted && isLoopCounter(argument)
        ? (expansion) => pastedByName(call, argument.name, expansion)
        : undefined;
    case 'literal':
      return call.profile.arguments[index]?.assigned
        ? (expansion) => assignedLiteral(call, argument, index, expansion)
        : undefined;
    case 'opaque':
      return STATEMENT_KEYWORDS.has(tokenAt(argument.tokens, argument.from).text)
        ? (expansion) => parenthesisedStatement(call, argument, index, expansion)
        : undefined;
    default:
      return undefined;
  }
}

function isLoopCounter(name: Expression): boolean {
  return ancestorsOf(name).some(
    (outer) =>
      outer.kind === 'for' &&
      outer.step !== undefined &&
      mutationsIn(outer.step).some(
        (step) =>
          step.kind !== 'assignment' && keyOf(withoutParentheses(targetOf(step))) === keyOf(name),
      ),
  );
}

function pastedByName(
  call: MacroCall,
  counter: string,
  { nodes, tokens }: Expansion,
): string | undefined {
  const declared = new Set(
    nodes.flatMap((node) => (node.kind === 'declarator' ? [node.name?.text] : [])),
  );
  const pasted = tokens.find(
    ({ madeBy, text }) =>
      madeBy === '##' && text.includes(counter) && !declared.has(text) && !call.view.mentions(text),
  );
  // The names with a number there must exist, or the series may be in a header that is not in view.
  const at = pasted?.text.lastIndexOf(counter) ?? -1;
  const numbered = (digit: string): string =>
    pasted ? pasted.text.slice(0, at) + digit + pasted.text.slice(at + counter.length) : '';
  if (!pasted || !['0', '1'].some((digit) => call.view.mentions(numbered(digit)))) return undefined;
  return `${quote(call.name)} pastes the name ${quote(counter)}, not its value, which makes ${quote(pasted.text)} on every turn of the loop.`;
}

function assignedLiteral(
  call: MacroCall,
  literal: Expression,
  index: number,
  { nodes }: Expansion,
): string | undefined {
  const isTarget = nodes.some(
    (node) => node.kind === 'literal' && argumentAt(node) === index && isAssigned(node),
  );
  return isTarget
    ? `${quote(call.name)} assigns to this argument, and ${quote(literal)} is not a variable, so this does not compile.`
    : undefined;
}

function parenthesisedStatement(
  call: MacroCall,
  statement: Expression,
  index: number,
  expansion: Expansion,
): string | undefined {
  const { tokens } = expansion;
  const isEnclosed = expansion
    .copiesOf(index)
    .some(
      ({ from, to }) =>
        tokenAt(tokens, from - 1).text === '(' &&
        tokenAt(tokens, to).text === ')' &&
        tokenAt(tokens, from - 2).kind !== 'identifier',
    );
  return isEnclosed
    ? `${quote(call.name)} puts this argument in parentheses, where the statement ${quote(statement)} does not compile.`
    : undefined;
}
