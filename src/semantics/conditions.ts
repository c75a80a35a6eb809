/** Conditions and operands, with the differences that do not matter taken out. */
import type { Binary, Expression } from '../c/syntax.js';
import { firstToken, sameTokens, withoutParentheses } from '../c/tree.js';
import { hashOf } from './equality.js';

/** `!p`, `p == NULL` and `0 == (p)` are all the denial of `p`; `a != b` is that of `a == b`. */
export interface Test {
  written: Expression;
  subject: Expression;
  /** What the subject is equal to; absent if it is tested for truth. */
  equals?: Expression;
  denied: boolean;
}

export function testOf(written: Expression): Test {
  let denied = false;
  let subject = withoutParentheses(written);
  for (;;) {
    if (subject.kind === 'prefix' && subject.operator === '!') {
      denied = !denied;
      subject = withoutParentheses(subject.operand);
    } else if (subject.kind === 'binary' && /^[!=]=$/.test(subject.operator)) {
      const [left, right] = [withoutParentheses(subject.left), withoutParentheses(subject.right)];
      if (!isZero(left) && !isZero(right)) {
        return {
          written,
          subject: left,
          equals: right,
          denied: denied !== (subject.operator === '!='),
        };
      }
      denied = denied !== (subject.operator === '==');
      subject = isZero(right) ? left : right;
    } else {
      return { written, subject, denied };
    }
  }
}

/** An operand whose value matters, not only its truth. */
export function valueAsTest(written: Expression): Test {
  return { written, subject: withoutParentheses(written), denied: false };
}

function isZero(expression: Expression): boolean {
  return expression.to - expression.from === 1 && /^(0|NULL)$/.test(firstToken(expression).text);
}

export function hashOfTest({ subject, equals }: Test): number {
  return hashOf(subject) ^ (equals ? hashOf(equals) : 0);
}

/** They are the same test, or one denies the other. */
export function askTheSame(a: Test, b: Test): boolean {
  if (!a.equals || !b.equals) return a.equals === b.equals && sameTokens(a.subject, b.subject);
  return (
    (sameTokens(a.subject, b.subject) && sameTokens(a.equals, b.equals)) ||
    (sameTokens(a.subject, b.equals) && sameTokens(a.equals, b.subject))
  );
}

export function areSameTest(a: Test, b: Test): boolean {
  return a.denied === b.denied && askTheSame(a, b);
}

/** The operands that one operator joins, in order. A group in parentheses is one operand. */
export function operandsOf(chain: Expression, operator: string): Expression[] {
  const operands: Expression[] = [];
  let rest = withoutParentheses(chain);
  for (; rest.kind === 'binary' && rest.operator === operator; rest = rest.left) {
    operands.push(rest.right);
  }
  return [...operands, rest].reverse();
}

export function isWholeChain({ parent, operator }: Binary): boolean {
  return parent?.kind !== 'binary' || parent.operator !== operator;
}
