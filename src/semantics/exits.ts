/** Statements that control does not run past. */
import { memo } from '../c/memo.js';
import type { Block, Expression, If, Node, Statement } from '../c/syntax.js';
import { ancestorsOf, calleeName, isInside, textOf } from '../c/tree.js';
import type { Unit } from '../c/unit.js';
import { withoutCasts } from './access.js';
import { testOf } from './conditions.js';
import { libraryFunction } from './library.js';

/** Projects' own names for `abort`. */
const FATAL = /^(die|die_errno|panic|fatal|BUG)$/;

/** The statements of a body, with or without braces. */
export function statementsOf(body: Statement): readonly Statement[] {
  return body.kind === 'block' ? body.statements : [body];
}

/** Every path through it ends in a jump or in a call that does not return. */
export function alwaysExits(statement: Statement): boolean {
  const last = statementsOf(statement).at(-1);
  switch (last?.kind) {
    case 'jump':
      return true;
    case 'block':
      return alwaysExits(last);
    case 'if':
      return !!last.otherwise && alwaysExits(last.then) && alwaysExits(last.otherwise);
    default:
      return last !== undefined && aborts(last);
  }
}

/** An `if` with no `else` that leaves when its condition holds. */
export function isGuardClause(statement: Statement): statement is If & { otherwise: undefined } {
  return statement.kind === 'if' && !statement.otherwise && alwaysExits(statement.then);
}

function aborts(statement: Statement): boolean {
  const call = statement.kind === 'expression' ? withoutCasts(statement.expression) : undefined;
  const name = (call?.kind === 'call' && calleeName(call)) || '';
  return libraryFunction(name)?.action === 'exit' || FATAL.test(name);
}

/** It stands in a branch that ends the program. */
export function isOnWayToAbort(node: Node): boolean {
  return [node, ...ancestorsOf(node)].some((arm) => {
    const { parent } = arm;
    if (parent?.kind !== 'if' || arm === parent.condition) return false;
    return statementsOf(arm as Statement).some(aborts);
  });
}

/** The conditions that decide whether the node runs: of `if`s around it, and of guard clauses before it. */
export function conditionsOver(node: Node): Expression[] {
  return ancestorsOf(node).flatMap((outer) => {
    if (outer.kind === 'if' || outer.kind === 'conditional') {
      return isInside(node, outer.condition) ? [] : [outer.condition];
    }
    if (outer.kind !== 'block') return [];
    return guardClausesIn(outer).flatMap(({ to, condition }) =>
      to <= node.from ? [condition] : [],
    );
  });
}

const guardClausesIn = memo(({ statements }: Block): If[] => statements.filter(isGuardClause));

/** The places, among a function's parameters, of those that decide whether it returns early. */
export const decidingParameters = memo((unit: Unit): number[] => {
  const [definition] = unit.statements;
  if (definition?.kind !== 'function') return [];
  const guards = unit.nodesOf('if').filter(isGuardClause);
  const tested = guards.map(({ condition }) => textOf(testOf(condition).subject));
  return definition.parameters.flatMap(({ declarators: [first] }, index) =>
    first?.pointers === 0 && tested.includes(first.name?.text ?? '') ? index : [],
  );
});

/** What has run of a statement once control is past it: of a guard clause, only the condition. */
export function runningPartOf(statement: Statement): Node {
  return isGuardClause(statement) ? statement.condition : statement;
}
