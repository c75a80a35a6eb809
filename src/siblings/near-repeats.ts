/** The statements of a block that repeat all or part of one shortly before, with the nearest such. */
import type { If, Node, Statement } from '../c/syntax.js';
import { sameTokens } from '../c/tree.js';
import { storeOf } from '../semantics/access.js';
import { askTheSame, testOf, type Test } from '../semantics/conditions.js';
import type { Pair } from './repeats.js';

/** How many statements apart two copies may stand. */
export const FARTHEST = 60;

/** Equal statements, other than declarations, with no label from the one to the other. */
export function repeatedActions(statements: readonly Statement[]): Pair<number>[] {
  const pairs = nearRepeats(statements, sizeOfAction, sameTokens);
  return pairs.filter(({ earlier, later }) => !statements.slice(earlier, later).some(isLabel));
}

function isLabel({ kind }: Statement): boolean {
  return kind === 'case' || kind === 'label';
}

function sizeOfAction({ kind, from, to }: Statement): number {
  return kind === 'declaration' || kind === 'empty' ? 0 : to - from;
}

/** Plain assignments to one target. */
export function repeatedTargets(statements: readonly Statement[]): Pair<number>[] {
  return nearRepeats(statements, sizeOfTarget, haveOneTarget);
}

function sizeOfTarget(statement: Statement): number {
  return sizeOf(storeOf(statement)?.left);
}

function haveOneTarget(a: Statement, b: Statement): boolean {
  return sameTokens(storeOf(a)?.left as Node, storeOf(b)?.left as Node);
}

/** `if`s with one condition, and none with the opposite between them. */
export function repeatedTests(statements: readonly Statement[]): Pair<number>[] {
  const pairs = nearRepeats(statements, sizeOfTest, (a, b) => askTheSame(testIn(a), testIn(b)));
  const isDenial = (index: number): boolean => testIn(statements[index] as Statement).denied;
  return pairs.filter(({ earlier, later }) => isDenial(earlier) === isDenial(later));
}

function sizeOfTest(statement: Statement): number {
  if (statement.kind !== 'if') return 0;
  const { subject, equals } = testIn(statement);
  return sizeOf(subject) + sizeOf(equals);
}

function testIn(guard: Statement): Test {
  return testOf((guard as If).condition);
}

function sizeOf(node: Node | undefined): number {
  return node ? node.to - node.from : 0;
}

/** Only parts of one size are compared, which is cheaper than a hash. Size 0 repeats nothing. */
function nearRepeats(
  statements: readonly Statement[],
  sizeOfPart: (statement: Statement) => number,
  areEqual: (a: Statement, b: Statement) => boolean,
): Pair<number>[] {
  const pairs: Pair<number>[] = [];
  const sizes = statements.map(sizeOfPart);
  for (let later = 1; later < sizes.length; later++) {
    const size = sizes[later];
    if (size === 0) continue;
    for (let earlier = later - 1; earlier >= 0 && later - earlier <= FARTHEST; earlier--) {
      if (sizes[earlier] !== size) continue;
      if (!areEqual(statements[earlier] as Statement, statements[later] as Statement)) continue;
      pairs.push({ earlier, later });
      break;
    }
  }
  return pairs;
}
