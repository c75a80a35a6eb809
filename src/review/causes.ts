/** One cause is one finding, with its count and its first few places. */
import { counted } from '../c/display.js';
import { groupBy } from '../c/memo.js';
import { byConfidence } from '../rules/confidence.js';
import type { Candidate } from './analysis/candidates.js';
import { byPlace, bySeriousness, fingerprintsOf } from './groups.js';
import type { Citation, Finding } from './types.js';

const MAX_CITED = 3;

/** Up to this many faulty calls of one macro are each a slip. More are a trap in the macro. */
const MAX_SEPARATE_CALLS = 3;

/** In the order of their places. */
export function oneForEachCause(candidates: readonly Candidate[]): Finding[] {
  const inOrder = candidates.toSorted((a, b) => byPlace(a.finding, b.finding));
  const byDefect = groupBy(inOrder, (one) => one.defect?.key ?? one);
  const findings = [...byDefect.values()].flatMap(foldDefect);
  const byCall = groupBy(findings, (one) =>
    one.callee ? [one.check, one.callee, one.confidence].join() : one,
  );
  return [...byCall.values()]
    .flatMap((calls) => (calls.length > MAX_SEPARATE_CALLS ? strongestOf(calls) : calls))
    .map(withCount)
    .sort(byPlace);
}

function withCount(finding: Finding): Finding {
  const { message, alike = [] } = finding;
  const others = counted(alike.length, 'other place');
  return alike.length > 0
    ? { ...finding, message: `${message} The same goes for ${others}.` }
    : finding;
}

/** The reports where the fix belongs speak for the others. Failing those, the strongest does. */
function foldDefect(members: readonly Candidate[]): Finding[] {
  const homes = members.filter(({ defect }) => defect?.home);
  const others = members.filter(({ defect }) => !defect?.home).map(({ finding }) => finding);
  if (homes.length === 0) return [strongestOf(others)];
  others.sort(byStrength);
  if (!homes.some(({ finding }) => finding.callee)) {
    return homes.map((home) => speakingFor(others, raisedTo(others[0], home)));
  }
  // Each call is as serious as its own argument: `EQ(put(f))` proves nothing of `EQ(tell(f))`.
  const calls = homes.map(({ finding }) => finding);
  const stronger = others.filter((other) => calls.every((call) => byStrength(other, call) < 0));
  const weaker = others.filter((other) => !stronger.includes(other));
  const [strongest, ...rest] = calls.sort(byStrength) as [Finding, ...Finding[]];
  return [...stronger, speakingFor(weaker, strongest), ...rest];
}

function strongestOf(findings: readonly Finding[]): Finding {
  const [strongest, ...alike] = findings.toSorted(byStrength) as [Finding, ...Finding[]];
  if (alike.length === 0) return strongest;
  const all = [...(strongest.alike ?? []), ...alike.flatMap(withAlike)];
  return speakingFor(alike, { ...strongest, alike: all });
}

function withAlike({ alike = [], ...finding }: Finding): Finding[] {
  return [finding, ...alike];
}

function byStrength(a: Finding, b: Finding): number {
  return bySeriousness(a, b) || byConfidence(a.confidence, b.confidence);
}

/** A hazard in a definition is as serious as the worst call that it breaks. */
function raisedTo(worst: Finding | undefined, { finding, levelIsFixed }: Candidate): Finding {
  if (!worst || levelIsFixed) return finding;
  const { confidence, level, merit } = byStrength(worst, finding) < 0 ? worst : finding;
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
    folded: [...new Set([...(finding.folded ?? []), ...others.flatMap(fingerprintsOf)])],
  };
}

function citationOf({ message, path, line, endLine }: Finding): Citation {
  return { label: message.replace(/\.$/, ''), location: { path, line, endLine } };
}
