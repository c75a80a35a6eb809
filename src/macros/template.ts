/** A macro's body as the steps that a call takes: its parameters, `#`, `##` and `__VA_OPT__` are found once. */
import { matchBrackets } from '../c/brackets.js';
import type { Define } from '../c/define.js';
import { memo } from '../c/memo.js';
import { tokenAt } from '../c/token.js';
import { NO_ID, placed, type ExpandedToken } from './expanded-token.js';

/** How a step joins the one before it: by `##`, or by GNU's `, ## __VA_ARGS__`. */
export type Joint = 'none' | 'paste' | 'comma';

/** Its token is ready to stand in any expansion in which no call is under study. */
export type TemplateStep = { token: ExpandedToken; joint: Joint } & (
  | { kind: 'token' }
  /** An operand of `#` or `##` is raw: its own macros are not expanded. */
  | { kind: 'parameter'; index: number; isRaw: boolean }
  | { kind: 'string'; operand: TemplateStep }
  | { kind: 'optional'; steps: readonly TemplateStep[] }
);

export const templateOf = memo((define: Define): readonly TemplateStep[] =>
  stepsBetween(define, 0, define.body.length),
);

function stepsBetween(define: Define, from: number, to: number): TemplateStep[] {
  const { body } = define;
  const steps: TemplateStep[] = [];
  let joint: Joint = 'none';
  for (let at = from; at < to;) {
    if (tokenAt(body, at).text === '##' && at > from && at + 1 < to) {
      at++;
      joint = isCommaBeforeRest(define, at) ? 'comma' : 'paste';
    } else {
      const { step, next } = readStep(define, at, joint);
      steps.push(step);
      joint = 'none';
      at = next;
    }
  }
  return steps;
}

function readStep(define: Define, at: number, joint: Joint): { step: TemplateStep; next: number } {
  const { body } = define;
  const written = tokenAt(body, at);
  const token = placed(written, NO_ID, { define, argument: -1, inCall: false }, written.spaced);
  if (token.text === '#' && isOperand(define, at + 1)) {
    const { step: operand, next } = readStep(define, at + 1, 'paste');
    return { step: { kind: 'string', token, joint, operand }, next };
  }
  if (isOptional(define, at)) {
    const close = matchBrackets(body)[at + 1] ?? -1;
    const end = close < 0 ? body.length : close;
    const steps = stepsBetween(define, at + 2, end);
    return { step: { kind: 'optional', token, joint, steps }, next: end + 1 };
  }
  const index = define.parameterIndex(token);
  if (index < 0) return { step: { kind: 'token', token, joint }, next: at + 1 };
  const isRaw = joint !== 'none' || tokenAt(body, at + 1).text === '##';
  return { step: { kind: 'parameter', token, joint, index, isRaw }, next: at + 1 };
}

function isOperand(define: Define, at: number): boolean {
  return define.parameterIndex(tokenAt(define.body, at)) >= 0 || isOptional(define, at);
}

function isOptional({ variadic, body }: Define, at: number): boolean {
  return variadic && tokenAt(body, at).text === '__VA_OPT__' && tokenAt(body, at + 1).text === '(';
}

/** With the parameter at `at`. */
function isCommaBeforeRest(define: Define, at: number): boolean {
  const last = (define.parameters?.length ?? 0) - 1;
  const isRest = define.variadic && define.parameterIndex(tokenAt(define.body, at)) === last;
  return isRest && tokenAt(define.body, at - 2).text === ',';
}
