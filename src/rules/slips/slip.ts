/** What the rules about two copies of one thing have in common. */
import { enclosingBranches, type Branch } from '../../c/directives.js';
import type { CFile } from '../../c/file.js';
import { spanning, type Edit, type Span } from '../../c/span.js';
import { tokenKey } from '../../c/token.js';
import type { Report, RuleContext } from '../rule.js';

const LONGEST_EXHIBIT = 8;

export interface Pair<Copy> {
  earlier: Copy;
  later: Copy;
}

export type Side = keyof Pair<unknown>;

export function mapPair<From, To>(pair: Pair<From>, change: (copy: From) => To): Pair<To> {
  return { earlier: change(pair.earlier), later: change(pair.later) };
}

export interface Slip extends Pair<Span> {
  message: string;
  /** The edits that mend the copy on that side, if any are evident. */
  mend(faulty: Side): Edit[] | undefined;
}

/** Blames the later copy, unless the change touches only the earlier. */
export function reportOf(context: RuleContext, slip: Slip): Report {
  const { file } = context.view;
  const faulty =
    context.touches(slip.earlier) && !context.touches(slip.later) ? 'earlier' : 'later';
  const sibling = faulty === 'later' ? slip.earlier : slip.later;
  const label = faulty === 'later' ? 'The earlier one' : 'The later one';
  const isOneLine = file.lineOf(slip.earlier.start) === file.lineOf(slip.later.end);
  const edits = slip.mend(faulty);
  return {
    span: slip[faulty],
    message: slip.message,
    identity: tokenKey([...file.tokensIn(slip.earlier), ...file.tokensIn(slip.later)]),
    exhibits: isOneLine
      ? []
      : [{ label, at: { file, span: sibling }, code: linesOf(file, sibling) }],
    ...(edits && { rewrite: { edits, safe: false } }),
  };
}

export function linesOf(file: CFile, span: Span): string {
  const first = file.lineOf(span.start);
  const last = Math.min(file.lineOf(span.end), first + LONGEST_EXHIBIT - 1);
  return file.slice(spanning(file.lineSpan(first), file.lineSpan(last)));
}

/** Every build that has one copy has the other, and their tokens mean the same in it. */
export function areCompiledTogether(file: CFile, earlier: Span, later: Span): boolean {
  if (file.hasConditionalIn(earlier) || file.hasConditionalIn(later)) return false;
  const [first, second] = [file.branchAt(earlier.start), file.branchAt(later.start)];
  return first === second || conditionOf(first) === conditionOf(second);
}

/** The tests that lead to an arm, so that two `#ifdef X` groups count as one. */
function conditionOf(branch: Branch | undefined): string {
  return enclosingBranches(branch)
    .flatMap((arm) => arm.arms.slice(0, arm.arms.indexOf(arm) + 1))
    .map(({ opener }) => `#${opener.name} ${tokenKey(opener.tokens)}`)
    .join('\n');
}

/** Whether a directive between the copies may change what the later one means. */
export function isRedefinedBetween(file: CFile, earlier: Span, later: Span): boolean {
  return file
    .directivesIn({ start: earlier.end, end: later.start })
    .some((directive) => !directive.isConditional && directive.start >= earlier.end);
}
