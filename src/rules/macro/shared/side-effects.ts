/** The side effects in a call's arguments, and the evidence for them. */
import { evaluatedNodes } from '../../../c/effects.js';
import { memoByKey } from '../../../c/memo.js';
import { ASSIGNMENTS } from '../../../c/operators.js';
import type { Expression, Node } from '../../../c/syntax.js';
import { spell, tokenAt, type Token } from '../../../c/token.js';
import { firstToken } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import type { View } from '../../../macros/view.js';
import { unresolvedCallsIn } from '../../../project/index.js';
import { changesOf, type Change } from '../../../semantics/changes.js';
import type { Site } from '../../../semantics/site.js';
import type { Check } from '../../rule.js';
import { listOf, quote } from '../../wording.js';
import { callCheck, underEveryReading } from './call-check.js';
import type { CallReport, CallTest } from './judge.js';

const DEEPEST_ALIAS = 3;

/**
 * A check on effects in arguments. It also judges a call whose macro the includes do not settle.
 * `isWorthASearch` names the macros that are looked for beyond the file's headers.
 */
export function effectCheck(
  listing: Omit<Check, 'run'>,
  test: CallTest,
  isWorthASearch: (name: string) => boolean,
): Check {
  const atCalls = callCheck(listing, test);
  return {
    ...listing,
    *run(context, options) {
      yield* atCalls.run(context, options);
      const { view } = context;
      const mayBeMacro = (name: string): boolean =>
        view.macros.mayDefine(name) || isWorthASearch(name);
      for (const call of unresolvedCallsIn(view, mayBeMacro)) {
        const hasEffect = call.node.arguments.some((each) => mayHaveEffect(call, each));
        if (hasEffect) yield* underEveryReading(call, test);
      }
    },
  };
}

/** A quick test by tokens alone, which most arguments fail. */
export function mayHaveEffect({ view, unit }: Site, { tokens, from, to }: Expression): boolean {
  // Nothing runs at file scope: what looks like an effect there is code for a generated function.
  if (unit.kind === 'declaration') return false;
  const { start } = tokenAt(tokens, from);
  for (let index = from; index < to; index++) {
    if (mayAct(view, start, tokens, index, 0)) return true;
  }
  return false;
}

/** The token is an operator with an effect, a callee, or a macro that has one of these at `offset`. */
function mayAct(
  view: View,
  offset: number,
  tokens: readonly Token[],
  index: number,
  depth: number,
): boolean {
  const { kind, text } = tokenAt(tokens, index);
  // `read<T>(`
  if (text === '>') return tokenAt(tokens, index + 1).text === '(' && view.file.language === 'c++';
  if (kind === 'keyword') return text === 'new';
  if (kind !== 'identifier') return text === '++' || text === '--' || ASSIGNMENTS.has(text);
  if (tokenAt(tokens, index + 1).text === '(') return true;
  if (depth >= DEEPEST_ALIAS || !view.macros.mayDefine(text)) return false;
  return view.macros
    .variants(text, offset)
    .some(({ body }) => body.some((_, at) => mayAct(view, offset, body, at, depth + 1)));
}

/** What the argument is seen to change, other than in passing. It may search the repository. */
export const changesBy = memoByKey((call: MacroCall, argument: Expression): Change[] =>
  changesOf(call, argument).changes.filter(
    ({ intent, storage, action }) =>
      intent !== 'incidental' &&
      storage.kind !== 'unknown' &&
      action !== 'sample' &&
      action !== 'exit',
  ),
);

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

/** Such as "`t->turns++`". Nothing unless it is written out in some function's body. */
export function codeOf(change: Change): string | undefined {
  const { file, span } = change.at;
  const isWritten = isInBody(change) && file.unitAt(span.start)?.kind === 'function';
  return isWritten ? quote(spell(file.tokensIn(span))) : undefined;
}

/** The report, led by the line with the effect if that is in some function's body. */
export function cited(report: CallReport, change: Change | undefined): CallReport {
  if (!change || !isInBody(change)) return report;
  const [callee = '', ...others] = change.calls.map(quote);
  const route = others.length > 0 ? `, through ${listOf(others)},` : '';
  const { file, span } = change.at;
  const code = file.slice(file.lineSpan(file.lineOf(span.start))).trim();
  const line = { label: `${callee}${route} has its effect`, at: change.at, code };
  return { ...report, evidence: [line, ...(report.evidence ?? [])] };
}
