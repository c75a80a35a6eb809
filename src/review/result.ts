/** Puts the files' outcomes together: one finding for a cause, one group for a comment. */
import { groupBy } from '../c/memo.js';
import { oneForEachCause } from './causes.js';
import { byPath, byRank, groupByLines, groupOf } from './groups.js';
import type { Outcome } from './task.js';
import type { Finding, FindingGroup, ReviewResult, Skipped } from './types.js';

type ReviewedOutcome = Outcome & { kind: 'reviewed' };

export function resultOf(outcomes: ReadonlyMap<string, Outcome>, left: Skipped[]): ReviewResult {
  const skipped = [...left];
  const reviewed = new Map<string, ReviewedOutcome>();
  for (const [path, outcome] of outcomes) {
    if (outcome.kind === 'skipped') {
      const onPurpose = 'onPurpose' in outcome && outcome.onPurpose === true;
      skipped.push({ path, reason: outcome.reason, ...(onPurpose && { onPurpose }) });
    }
    if (outcome.kind !== 'reviewed') continue;
    reviewed.set(path, outcome);
    for (const reason of outcome.gaps) skipped.push({ path, reason });
  }

  const candidates = [...reviewed.values()].flatMap((outcome) => outcome.candidates);
  const findings = oneForEachCause(candidates);
  const groups = [...groupBy(findings, (finding) => finding.path)]
    .flatMap(([path, inFile]) => groupsOf(inFile, reviewed.get(path)))
    .sort(byRank);
  return { findings, groups, skipped: skipped.sort(byPath), reviewed: [...reviewed.keys()].sort() };
}

function groupsOf(findings: Finding[], outcome: ReviewedOutcome | undefined): FindingGroup[] {
  const { candidates = [], mergedFixes = [] } = outcome ?? {};
  const excerpts = new Map(candidates.map((one) => [one.finding.fingerprint, one.excerpt]));
  const mergedByFirst = new Map(mergedFixes.map((merged) => [merged.fingerprints[0], merged]));
  return groupByLines(findings, (finding) => finding).map((members) => {
    const prints = members.map(({ fingerprint }) => fingerprint);
    const merged = prints
      .map((print) => mergedByFirst.get(print))
      .find((one) => one?.fingerprints.every((print) => prints.includes(print)));
    const resolves = members.filter(({ fingerprint }) =>
      merged?.fingerprints.includes(fingerprint),
    );
    return {
      ...groupOf(members),
      ...(merged && { fix: merged.fix, resolves }),
      excerpt: prints.map((print) => excerpts.get(print)).find(Boolean),
    };
  });
}
