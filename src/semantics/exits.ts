/** Statements that control does not run past. */
import type { If, Statement } from '../c/syntax.js';
import { calleeName } from '../c/tree.js';
import { withoutCasts } from './access.js';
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
    case 'expression': {
      const call = withoutCasts(last.expression);
      const name = (call.kind === 'call' && calleeName(call)) || '';
      return libraryFunction(name)?.action === 'exit' || FATAL.test(name);
    }
    default:
      return false;
  }
}

/** An `if` with no `else` that leaves when its condition holds. */
export function isGuardClause(statement: Statement): statement is If {
  return statement.kind === 'if' && !statement.otherwise && alwaysExits(statement.then);
}
