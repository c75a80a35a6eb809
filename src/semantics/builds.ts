/** Which builds compile a piece of code. */
import { enclosingBranches, type Branch, type Directive } from '../c/directives.js';
import type { CFile } from '../c/file.js';
import { memo } from '../c/memo.js';
import { parseExpression } from '../c/parser/index.js';
import type { Span } from '../c/span.js';
import type { Expression } from '../c/syntax.js';
import { tokenAt, tokenKey, type Token } from '../c/token.js';
import { askTheSame, operandsOf, testOf, type Test } from './conditions.js';

/** Every build that has one piece has the other, and all of both. */
export function areCompiledTogether(file: CFile, earlier: Span, later: Span): boolean {
  if (file.hasConditionalIn(earlier) || file.hasConditionalIn(later)) return false;
  const [first, second] = [file.branchAt(earlier.start), file.branchAt(later.start)];
  return first === second || testsBefore(first) === testsBefore(second);
}

/** The tests that lead to an arm, so that two `#ifdef X` groups count as one. */
function testsBefore(branch: Branch | undefined): string {
  return enclosingBranches(branch)
    .flatMap((arm) => arm.arms.slice(0, arm.arms.indexOf(arm) + 1))
    .map(({ opener }) => `#${opener.name} ${tokenKey(opener.tokens)}`)
    .join('\n');
}

/** No build is in all of these arms, as with `#ifdef X` here and `#ifndef X` in another file. */
export function areIncompatible(branches: readonly (Branch | undefined)[]): boolean {
  const tests = branches.flatMap(enclosingBranches).flatMap(testsThatHoldIn);
  return tests.some((a) => tests.some((b) => a.denied !== b.denied && askTheSame(a, b)));
}

const testsThatHoldIn = memo((arm: Branch): Test[] =>
  arm.arms.slice(0, arm.arms.indexOf(arm) + 1).flatMap(({ opener }) => {
    const condition = conditionOf(opener);
    if (!condition) return [];
    if (opener === arm.opener) return operandsOf(condition, '&&').map(testOf);
    const failed = operandsOf(condition, '||').map(testOf);
    return failed.map((test) => ({ ...test, denied: !test.denied }));
  }),
);

/** Whether a directive between the pieces may change what the later one means. */
export function isRedefinedBetween(file: CFile, earlier: Span, later: Span): boolean {
  return file
    .directivesIn({ start: earlier.end, end: later.start })
    .some((directive) => !directive.isConditional && directive.start >= earlier.end);
}

/** What an `#if`, `#ifdef` or `#elif` tests. However it is written, `defined(X)` is one name. */
export function conditionOf({ name, tokens }: Directive): Expression | undefined {
  if (!/^(el)?if/.test(name) || tokens.length === 0) return undefined;
  if (!name.endsWith('def')) return parseExpression(withDefinedFolded(tokens));
  const subject = tokenAt(tokens, 0);
  const defined: Token = { ...subject, text: `defined(${subject.text})`, spaced: false };
  const not: Token = { ...subject, kind: 'punctuator', text: '!' };
  return parseExpression(name.endsWith('ndef') ? [not, defined] : [defined]);
}

function withDefinedFolded(tokens: readonly Token[]): Token[] {
  const folded: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokenAt(tokens, index);
    const hasParentheses = tokenAt(tokens, index + 1).text === '(';
    const last = index + (hasParentheses ? 3 : 1);
    if (token.text !== 'defined' || last >= tokens.length) folded.push(token);
    else {
      const subject = tokenAt(tokens, last - Number(hasParentheses));
      folded.push({ ...token, text: `defined(${subject.text})`, end: tokenAt(tokens, last).end });
      index = last;
    }
  }
  return folded;
}
