/**
 * Comments that were made under other rules than today's, or with more of the repository in view.
 * Today's review may give their findings other fingerprints, or none though nothing was fixed. So it
 * is asked what it makes of the very commit on which they were made.
 */
import { overlap } from '../review/comments/placement.js';
import { fingerprintsOf } from '../review/groups.js';
import type { Finding } from '../review/types.js';
import type { Analysis } from './analysis.js';
import { RateLimitError } from './errors.js';
import { RULES_EDITION } from './marker.js';
import { findingsOf, type PostedComment } from './posted.js';
import { OutdatedError } from './pull-request.js';

/** Analyses the pull request as it stood at an earlier head. */
export type AnalyseAt = (commit: string) => Promise<Analysis>;

/** Gives each such comment today's fingerprints too, or else marks it `unconfirmed`. */
export async function inTodaysTerms(
  posted: readonly PostedComment[],
  head: string,
  analysis: Analysis,
  analyseAt: AnalyseAt,
): Promise<PostedComment[]> {
  const found = new Set(analysis.findings.flatMap(fingerprintsOf));
  const findingsAt = new Map([[head, analysis.findings]]);
  const updated: PostedComment[] = [];
  for (const comment of posted) {
    const { state, edition, searched, fingerprints, origin } = comment;
    const isComparable = edition === RULES_EDITION && (analysis.searched || !searched);
    if (isComparable || state === 'fixed' || fingerprints.every((print) => found.has(print))) {
      updated.push(comment);
      continue;
    }
    const then = findingsAt.get(origin.commit) ?? (await findingsOrNone(analyseAt(origin.commit)));
    findingsAt.set(origin.commit, then);
    const todays = successorsOf(comment, then).flatMap(fingerprintsOf);
    const unconfirmed = todays.length < fingerprints.length;
    updated.push({ ...comment, fingerprints: [...fingerprints, ...todays], unconfirmed });
  }
  return updated;
}

/** The same findings, and those that the same rules make on the same lines. */
function successorsOf(comment: PostedComment, findings: Finding[]): Finding[] {
  const same = findingsOf(comment, findings);
  const rules = comment.checks.map((id) => id.split('/')[0]);
  const isAlike = (one: Finding): boolean =>
    one.path === comment.path && overlap(one, comment.origin) && rules.includes(one.rule);
  return findings.filter((one) => same.includes(one) || isAlike(one));
}

/** An old commit that cannot be read must not hold up the review of the new one. */
async function findingsOrNone(analysis: Promise<Analysis>): Promise<Finding[]> {
  try {
    return (await analysis).findings;
  } catch (error) {
    if (error instanceof RateLimitError || error instanceof OutdatedError) throw error;
    return [];
  }
}
