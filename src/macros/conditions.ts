/** What an `#if` arm says of the builds that take it. */
import { enclosingBranches, type Branch, type Directive } from '../c/directives.js';
import type { CFile } from '../c/file.js';
import { memo, memoByKey } from '../c/memo.js';
import { parseExpression } from '../c/parser/index.js';
import type { Expression } from '../c/syntax.js';
import { tokenAt, type Token } from '../c/token.js';
import { keyOf, withoutParentheses } from '../c/tree.js';
import { eventsOf } from './events.js';

/** That a test, such as `defined(X)` or `X > 2`, holds or fails; or that a build takes an arm. */
type Condition = readonly [test: string | readonly Branch[], outcome: boolean | Branch];

/** A consistent set of conditions. */
export class Conditions {
  private readonly outcomes = new Map<Condition[0], Condition[1]>();

  allows(file: CFile, branch: Branch | undefined): boolean {
    if (!branch || this.outcomes.size === 0) return true;
    return conditionsOf(file, branch).every((it) => (this.outcomes.get(it[0]) ?? it[1]) === it[1]);
  }

  /** It has been assumed, or is outside every `#if`. */
  takes(file: CFile, branch: Branch | undefined): boolean {
    return !branch || (this.outcomes.get(branch.arms) === branch && this.allows(file, branch));
  }

  /** The macros that are taken to be defined, or not to be. */
  switches(areDefined: boolean): string[] {
    return [...this.outcomes].flatMap(([test, outcome]) => {
      const name = typeof test === 'string' && /^defined\((\w+)\)$/.exec(test)?.[1];
      return name && outcome === areDefined ? name : [];
    });
  }

  assume(file: CFile, branch: Branch | undefined): this {
    for (const [test, outcome] of branch ? conditionsOf(file, branch) : []) {
      if (!this.outcomes.has(test)) this.outcomes.set(test, outcome);
    }
    return this;
  }
}

const conditionsOf = memoByKey((file: CFile, branch: Branch): Condition[] =>
  enclosingBranches(branch).flatMap((arm): Condition[] => {
    const passed = arm.arms.slice(0, arm.arms.indexOf(arm) + 1);
    const tests = passed.flatMap(({ opener }) => {
      const condition = conditionOf(opener);
      return condition ? testsIn(condition, opener === arm.opener) : [];
    });
    // After `#ifndef X` and `#define X`, the test no longer comes out as it did.
    const lasts = ([test]: [string, boolean]): boolean =>
      (test.match(/\w+/g) ?? []).every((name) => eventsOf(file, name).length === 0);
    return [[arm.arms, arm], ...tests.filter(lasts)];
  }),
);

/** What must be so for the expression to come out this way. */
function testsIn(expression: Expression, outcome: boolean): [string, boolean][] {
  const inner = withoutParentheses(expression);
  if (inner.kind === 'prefix' && inner.operator === '!') return testsIn(inner.operand, !outcome);
  if (inner.kind === 'binary' && inner.operator === (outcome ? '&&' : '||')) {
    return [...testsIn(inner.left, outcome), ...testsIn(inner.right, outcome)];
  }
  const tests: [string, boolean][] = [[keyOf(inner), outcome]];
  const isMacro = inner.kind === 'name' && !inner.name.startsWith('defined(');
  return isMacro && outcome ? [...tests, [`defined(${inner.name})`, true]] : tests;
}

/** What an `#if`, `#ifdef` or `#elif` tests. However it is written, `defined(X)` is one name. */
export const conditionOf = memo(({ name, tokens }: Directive): Expression | undefined => {
  if (!/^(el)?if/.test(name) || tokens.length === 0) return undefined;
  if (!name.endsWith('def')) return parseExpression(withDefinedFolded(tokens));
  const subject = tokenAt(tokens, 0);
  const defined: Token = { ...subject, text: `defined(${subject.text})`, spaced: false };
  const not: Token = { ...subject, kind: 'punctuator', text: '!' };
  return parseExpression(name.endsWith('ndef') ? [not, defined] : [defined]);
});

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
