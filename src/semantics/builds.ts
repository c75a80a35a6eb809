/** Which builds compile a piece of code. */
import { enclosingBranches, type Branch } from '../c/directives.js';
import type { CFile } from '../c/file.js';
import type { Span } from '../c/span.js';
import { tokenKey } from '../c/token.js';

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

/** Whether a directive between the pieces may change what the later one means. */
export function isRedefinedBetween(file: CFile, earlier: Span, later: Span): boolean {
  return file
    .directivesIn({ start: earlier.end, end: later.start })
    .some((directive) => !directive.isConditional && directive.start >= earlier.end);
}
