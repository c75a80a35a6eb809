/** The side effects in a call's arguments, and the evidence for them. */
import { evaluatedNodes } from '../../../c/effects.js';
import { memo } from '../../../c/memo.js';
import { ASSIGNMENTS } from '../../../c/operators.js';
import type { Expression, Node } from '../../../c/syntax.js';
import { spell, tokenAt, type Token } from '../../../c/token.js';
import { firstToken } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import { changesOf, type Change } from '../../../semantics/changes.js';
import type { Exhibit } from '../../rule.js';
import { listOf, quote } from '../../wording.js';

const DEEPEST_ALIAS = 3;

/** A quick test by tokens alone, which most arguments fail. */
export function mayHaveEffect(call: MacroCall, { tokens, from, to }: Expression): boolean {
  // Nothing runs at file scope: what looks like an effect there is code for a generated function.
  if (call.unit.kind === 'declaration') return false;
  const mayAct = (token: Token, next: Token, depth: number): boolean => {
    const { kind, text } = token;
    if (kind !== 'identifier') return text === '++' || text === '--' || ASSIGNMENTS.has(text);
    if (next.text === '(') return true;
    if (depth >= DEEPEST_ALIAS) return false;
    return call.view.macros
      .variants(text, call.span.start)
      .some(({ body }) => body.some((each, at) => mayAct(each, tokenAt(body, at + 1), depth + 1)));
  };
  for (let index = from; index < to; index++) {
    if (mayAct(tokenAt(tokens, index), tokenAt(tokens, index + 1), 0)) return true;
  }
  return false;
}

const knownChanges = memo<MacroCall, Map<Expression, Change[]>>(() => new Map());

/** What the argument is seen to change, other than in passing. It may search the repository. */
export function changesBy(call: MacroCall, argument: Expression): Change[] {
  const known = knownChanges(call);
  const changes =
    known.get(argument) ??
    changesOf(call, argument).changes.filter(
      ({ purpose, storage, action }) =>
        purpose !== 'incidental' &&
        storage.kind !== 'unknown' &&
        action !== 'sample' &&
        action !== 'exit',
    );
  known.set(argument, changes);
  return changes;
}

/** The call or macro in the argument, as it is written, that leads to the change. */
export function sourceOf({ origin }: Change, argument: Expression): Node {
  const startsThere = (node: Node): boolean =>
    (node.kind === 'call' || node.kind === 'name') && firstToken(node).start === origin.start;
  return evaluatedNodes(argument).find(startsThere) ?? argument;
}

/** Whether a function's body makes the change, rather than the argument or the C library. */
export function isInBody({ at, origin }: Change): boolean {
  return at.span !== origin;
}

/** Such as "`t->turns++`". */
export function codeOf({ at }: Change): string {
  return quote(spell(at.file.tokensIn(at.span)));
}

/** The line with the effect, if it is in some function's body. */
export function citationOf(change: Change): Exhibit[] {
  if (!isInBody(change)) return [];
  const [callee = '', ...others] = change.calls.map(quote);
  const route = others.length > 0 ? `, through ${listOf(others)},` : '';
  const { file, span } = change.at;
  const code = file.slice(file.lineSpan(file.lineOf(span.start))).trim();
  return [{ label: `${callee}${route} has its effect`, at: change.at, code }];
}
