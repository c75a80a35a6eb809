/** Puts the files' outcomes together: one finding for a defect, one group for a comment. */
import { addTo } from '../c/memo.js';
import { bySeriousness, groupByLines, leaderOf } from './groups.js';
import type { Candidate, MergedFix, Outcome } from './task.js';
import type { Finding, FindingGroup, ReviewResult, Skipped } from './types.js';

const MAX_CITED_CALLS = 3;

export function resultOf(outcomes: ReadonlyMap<string, Outcome>, left: Skipped[]): ReviewResult {
  const skipped = [...left];
  const reviewed = new Map<string, Outcome & { kind: 'reviewed' }>();
  for (const [path, outcome] of outcomes) {
    if (outcome.kind === 'skipped') skipped.push({ path, reason: outcome.reason });
    if (outcome.kind !== 'reviewed') continue;
    reviewed.set(path, outcome);
    for (const reason of outcome.gaps) skipped.push({ path, reason });
  }

  const candidates = [...reviewed.values()].flatMap((outcome) => outcome.candidates);
  const findings = foldDefects(candidates.sort((a, b) => byPlace(a.finding, b.finding)));
  const groups = [...groupBy(findings, (finding) => finding.path)]
    .flatMap(([path, inFile]) => groupsOf(inFile, reviewed.get(path)?.mergedFixes ?? []))
    .sort((a, b) => bySeriousness(leaderOf(a), leaderOf(b)) || byPlace(leaderOf(a), leaderOf(b)));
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
  };
}

function groupsOf(findings: Finding[], mergedFixes: readonly MergedFix[]): FindingGroup[] {
  const keyOf = (fingerprints: string[]): string => fingerprints.toSorted().join();
  const merged = new Map(mergedFixes.map(({ fingerprints, fix }) => [keyOf(fingerprints), fix]));
  return groupByLines(findings, (finding) => finding).map((members) => {
    const fix =
      merged.get(keyOf(members.map((member) => member.fingerprint))) ??
      members.find((member) => member.fix)?.fix;
    return {
      path: (members[0] as Finding).path,
      line: members.reduce((least, member) => Math.min(least, member.line), Infinity),
      endLine: members.reduce((most, member) => Math.max(most, member.endLine), 0),
      findings: members,
      ...(fix && { fix }),
    };
  });
}

function byPath(a: { path: string }, b: { path: string }): number {
  return Number(a.path > b.path) - Number(a.path < b.path);
}

function byPlace(a: Finding, b: Finding): number {
  return byPath(a, b) || a.line - b.line || a.column - b.column;
}

export function groupBy<Item>(
  items: Iterable<Item>,
  keyOf: (item: Item) => string,
): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}
