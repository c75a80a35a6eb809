/** Conditions that say one thing about one variable, whichever way they are spelled. */
import { isUpperCase } from '../../../c/keywords.js';
import type { Expression } from '../../../c/syntax.js';
import { calleeName, keyOf } from '../../../c/tree.js';
import { testOf } from '../../../semantics/conditions.js';
import { looksConstant } from '../../../semantics/constants.js';
import { suggests } from '../../../semantics/names.js';

export interface Claim {
  subject: Expression;
  /** `null`, `set`, `< 0`, `IS_ERR` and so on. */
  says: string;
}

export function claimOf(condition: Expression): Claim | undefined {
  const { subject, equals, denied } = testOf(condition);
  if (equals) return comparison(subject, denied ? '!=' : '==', equals);
  if (isPlace(subject)) return { subject, says: denied ? 'null' : 'set' };
  if (denied) return undefined;
  if (subject.kind === 'binary' && /^[<>]=?$/.test(subject.operator)) {
    return comparison(subject.left, subject.operator, subject.right);
  }
  if (subject.kind !== 'call') return undefined;
  const [only, second] = subject.arguments;
  const name = calleeName(subject) ?? '';
  if (!only || second) return undefined;
  if (suggests(name, 'branchHint')) return claimOf(only);
  return isUpperCase(name) && isPlace(only) ? { subject: only, says: name } : undefined;
}

function comparison(subject: Expression, operator: string, value: Expression): Claim | undefined {
  if (!isPlace(subject) || !looksConstant(value)) return undefined;
  return { subject, says: `${operator} ${keyOf(value)}` };
}

function isPlace(node: Expression): boolean {
  if (node.kind === 'prefix') return node.operator === '*';
  if (node.kind === 'name') return !looksConstant(node);
  return node.kind === 'member' || node.kind === 'subscript';
}
