/** Puts the files' outcomes together: one finding for a defect, one group for a comment. */
import { addTo } from '../c/memo.js';
import { byPath, byPlace, byRank, bySeriousness, groupByLines, groupOf } from './groups.js';
import type { Candidate, Outcome } from './task.js';
import type { Finding, FindingGroup, ReviewResult, Skipped } from './types.js';

const MAX_CITED_CALLS = 3;

type Reviewed = Outcome & { kind: 'reviewed' };

export function resultOf(outcomes: ReadonlyMap<string, Outcome>, left: Skipped[]): ReviewResult {
  const skipped = [...left];
  const reviewed = new Map<string, Reviewed>();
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
  const findings = foldDefects(candidates.sort((a, b) => byPlace(a.finding, b.finding)));
  const groups = [...groupBy(findings, (finding) => finding.path)]
    .flatMap(([path, inFile]) => groupsOf(inFile, reviewed.get(path)))
    .sort(byRank);
  return { findings, groups, skipped: skipped.sort(byPath), reviewed: [...reviewed.keys()].sort() };
}

/** Where the report at a defect's home survives, the other reports become its evidence. */
function foldDefects(candidates: readonly Candidate[]): Finding[] {
  const keyOf = (candidate: Candidate): string => candidate.defect?.key ?? '';
  const homes = new Set(candidates.filter(({ defect }) => defect?.home).map(keyOf));
  const isFolded = ({ defect }: Candidate): boolean =>
    !!defect && !defect.home && homes.has(defect.key);
  const folded = groupBy(candidates.filter(isFolded), keyOf);
  return candidates
    .filter((candidate) => !isFolded(candidate))
    .map((candidate) => withEvidenceOf(folded.get(keyOf(candidate)) ?? [], candidate));
}

function withEvidenceOf(folded: Candidate[], { finding, levelIsFixed }: Candidate): Finding {
  const others = folded.map((other) => other.finding).sort(bySeriousness);
  const [worst] = others;
  if (!worst) return finding;

  const isCited = ({ path, line, endLine }: Finding): boolean =>
    finding.evidence.some(
      ({ location: at }) => at?.path === path && at.line <= endLine && line <= at.endLine,
    );
  const citations = others
    .slice(0, MAX_CITED_CALLS)
    .filter((other) => !isCited(other))
    .map(({ message, path, line, endLine }) => ({
      label: message.replace(/\.$/, ''),
      location: { path, line, endLine },
    }));
  const isRaised = !levelIsFixed && bySeriousness(worst, finding) < 0;
  return {
    ...finding,
    level: isRaised ? worst.level : finding.level,
    evidence: [...finding.evidence, ...citations],
    folded: others.map(({ fingerprint }) => fingerprint),
    merit: worst.merit === 'bug' && !levelIsFixed ? 'bug' : finding.merit,
  };
}

function groupsOf(findings: Finding[], outcome: Reviewed | undefined): FindingGroup[] {
  const { candidates = [], mergedFixes = [] } = outcome ?? {};
  const excerpts = new Map(candidates.map((one) => [one.finding.fingerprint, one.excerpt]));
  const mergedByFirst = new Map(mergedFixes.map((merged) => [merged.fingerprints[0], merged]));
  return groupByLines(findings, (finding) => finding).map((members) => {
    const prints = members.map(({ fingerprint }) => fingerprint);
    const merged = prints
      .map((print) => mergedByFirst.get(print))
      .find((one) => one?.fingerprints.every((print) => prints.includes(print)));
    const mends = members.filter(({ fingerprint }) => merged?.fingerprints.includes(fingerprint));
    return {
      ...groupOf(members),
      ...(merged && { fix: merged.fix, mends }),
      excerpt: prints.map((print) => excerpts.get(print)).find(Boolean),
    };
  });
}

export function groupBy<Item>(
  items: Iterable<Item>,
  keyOf: (item: Item) => string,
): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}
