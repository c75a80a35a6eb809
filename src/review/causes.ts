/** One cause is one finding, with its count and its first few places. */
import { counted } from '../c/display.js';
import { addTo } from '../c/memo.js';
import { byConfidence } from '../rules/confidence.js';
import type { Candidate } from './analysis/candidates.js';
import { byPlace, bySeriousness } from './groups.js';
import type { Citation, Finding } from './types.js';

const MAX_CITED = 3;

/** In the order of their places. */
export function oneForEachCause(candidates: readonly Candidate[]): Finding[] {
  const byCause = new Map<unknown, Candidate[]>();
  for (const one of candidates.toSorted((a, b) => byPlace(a.finding, b.finding))) {
    addTo(byCause, one.defect?.key ?? one, one);
  }
  return [...byCause.values()].flatMap(fold).sort(byPlace);
}

/** The reports where the fix belongs speak for the others. Failing those, the strongest does. */
function fold(members: readonly Candidate[]): Finding[] {
  const homes = members.filter(({ defect }) => defect?.home);
  const others = members
    .filter(({ defect }) => !defect?.home)
    .map(({ finding }) => finding)
    .sort((a, b) => bySeriousness(a, b) || byConfidence(a.confidence, b.confidence));
  if (homes.length > 0) return homes.map((home) => speakingFor(others, raisedTo(others[0], home)));

  const [strongest, ...rest] = others as [Finding, ...Finding[]];
  if (rest.length === 0) return [strongest];
  const message = `${strongest.message} The same goes for ${counted(rest.length, 'other place')}.`;
  return [speakingFor(rest, { ...strongest, message })];
}

/** A hazard in a definition is as serious as the worst call that it breaks. */
function raisedTo(worst: Finding | undefined, { finding, levelIsFixed }: Candidate): Finding {
  if (!worst || levelIsFixed) return finding;
  const order = bySeriousness(worst, finding) || byConfidence(worst.confidence, finding.confidence);
  const { confidence, level, merit } = order < 0 ? worst : finding;
  return { ...finding, confidence, level, merit };
}

function speakingFor(others: readonly Finding[], finding: Finding): Finding {
  if (others.length === 0) return finding;
  const isCited = ({ path, line, endLine }: Finding): boolean =>
    finding.evidence.some(
      ({ location: at }) => at?.path === path && at.line <= endLine && line <= at.endLine,
    );
  const citations = others.slice(0, MAX_CITED).filter((other) => !isCited(other));
  return {
    ...finding,
    evidence: [...finding.evidence, ...citations.map(citationOf)],
    folded: others.map(({ fingerprint }) => fingerprint),
  };
}

function citationOf({ message, path, line, endLine }: Finding): Citation {
  return { label: message.replace(/\.$/, ''), location: { path, line, endLine } };
}
