/** Statements that control does not run past. */
import type { If, Statement } from '../c/syntax.js';
import { withoutCasts } from './access.js';
import { neverReturns } from './calls.js';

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
  return call?.kind === 'call' && neverReturns(call);
}
