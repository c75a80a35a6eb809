/** Gives each repeat that a change adds to the first extraction that takes it. */
import { addTo, memo } from '../../../c/memo.js';
import { overlaps, type Span } from '../../../c/span.js';
import { isSidePath } from '../../../semantics/test-code.js';
import type { Report, RuleContext } from '../../rule.js';
import { holdsSlip } from '../../slips/index.js';
import type { Extraction, Proposal } from './extraction.js';
import { isFit } from './fitness.js';
import { listsIn } from './lists.js';
import { repeatsIn, type Repeat } from './repeats.js';

type Plan = Map<Extraction, Report[]>;

const CAVEAT = 'It restructures the code, but is not meant to change what it does.';

const plans = memo<RuleContext, { plan?: Plan }>(() => ({}));

export function planOf(context: RuleContext, fewest: number, kinds: readonly Extraction[]): Plan {
  return (plans(context).plan ??= makePlan(context, fewest, kinds));
}

function makePlan(context: RuleContext, fewest: number, kinds: readonly Extraction[]): Plan {
  const plan: Plan = new Map();
  if (context.view.file.language !== 'c') return plan;
  const groups = [...listsIn(context, fewest), ...repeatsIn(context, fewest)];
  const all = groups.flat();
  const rewritten: Span[] = [];
  const isFree = (repeat: Repeat): boolean => !rewritten.some((span) => overlaps(span, repeat));
  for (const readings of groups) {
    const found = firstProposal(readings.filter(isFree), all, kinds);
    if (!found) continue;
    const { kind, repeat, proposal } = found;
    const repeats = [repeat, ...(proposal.followers ?? [])];
    if (repeats.some((each) => !isFree(each) || holdsSlip(context, each.stretch))) continue;
    rewritten.push(...repeats);
    addTo(plan, kind, reportOf(repeat, proposal));
  }
  return plan;
}

function firstProposal(
  readings: readonly Repeat[],
  all: readonly Repeat[],
  kinds: readonly Extraction[],
): { kind: Extraction; repeat: Repeat; proposal: Proposal } | undefined {
  for (const kind of kinds) {
    for (const repeat of readings) {
      const proposal = kind.mayTake(repeat) && isFit(repeat) && kind.propose(repeat, all);
      if (proposal) return { kind, repeat, proposal };
    }
  }
  return undefined;
}

function reportOf({ view: { file }, start, end }: Repeat, proposal: Proposal): Report {
  const { message, edits, scattered, followers = [], isClearGain } = proposal;
  return {
    span: { start, end },
    message,
    confidence: isClearGain && !isSidePath(file.path) ? 'gain' : 'possible',
    evidence: followers.map((span) => ({ label: 'Listed again', at: { file, span } })),
    rewrite: { edits, scattered, safe: false, restructures: true, caveat: CAVEAT },
  };
}
