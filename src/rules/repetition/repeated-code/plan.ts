/** Gives each repeat that a change adds to the first extraction that takes it. */
import { addTo, memo } from '../../../c/memo.js';
import { overlaps, type Span } from '../../../c/span.js';
import { ancestorsOf } from '../../../c/tree.js';
import { calledName } from '../../../semantics/calls.js';
import { isTranslation } from '../../../semantics/library.js';
import { isSidePath } from '../../../semantics/test-code.js';
import type { Report, RuleContext } from '../../rule.js';
import { holdsSlip } from '../../slips/index.js';
import { isPlainCode, isTestCase, nodeOfToken } from '../shared/copies.js';
import { isUnrolled } from '../shared/unrolled.js';
import type { Extraction, Proposal } from './extraction.js';
import { listsIn } from './lists.js';
import { isList, repeatsIn, type Repeat } from './repeats.js';
import { isLaidOutAsCopies } from './source-text.js';
import { areDistinct, hasOddCopy, isCohesive, stemsOf, wholeStems } from './stems.js';

type Plan = Map<Extraction, Report[]>;

/** Copies that differ in more ways than this are not the same thing done again. */
const MOST_DIFFERENCES = 5;
const CAVEAT = 'It restructures the code, but is not meant to change what it does.';

const plans = memo<RuleContext, { plan?: Plan }>(() => ({}));

export function planOf(context: RuleContext, fewest: number, kinds: readonly Extraction[]): Plan {
  return (plans(context).plan ??= makePlan(context, fewest, kinds));
}

function makePlan(context: RuleContext, fewest: number, kinds: readonly Extraction[]): Plan {
  const plan: Plan = new Map();
  if (context.view.file.language !== 'c') return plan;
  const groups = [...listsIn(context, fewest), ...repeatsIn(context, fewest)].map((readings) =>
    readings.filter((repeat) => hasOwnMeaning(repeat) && (isList(repeat) || isOneThing(repeat))),
  );
  const all = groups.flat();
  const rewritten: Span[] = [];
  const isFree = (repeat: Repeat): boolean => !rewritten.some((span) => overlaps(span, repeat));
  for (const readings of groups) {
    const found = firstProposal(readings.filter(isFree), all, kinds);
    if (!found) continue;
    const { kind, repeat, proposal } = found;
    const repeats = [repeat, ...(proposal.followers ?? [])];
    if (!repeats.every(isFree) || (!isList(repeat) && isUnrolled(repeat, repeat.copies[0])))
      continue;
    if (repeats.some(({ stretch }) => holdsSlip(context, stretch))) continue;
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
    // Rows are rewritten only along with their enum, by the first kind.
    for (const repeat of readings.filter((each) => kind === kinds[0] || !isList(each))) {
      const proposal = kind.propose(repeat, all);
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

/** No macro around it, and no translator's tool, depends on how it is spelled. */
function hasOwnMeaning({ copies: [copy], columns }: Repeat): boolean {
  const isTranslated = columns.some(({ token }) => {
    const call = token.kind === 'string' ? nodeOfToken(copy, token)?.parent : undefined;
    return call?.kind === 'call' && isTranslation(calledName(call));
  });
  const isInExpression = copy.nodes
    .flatMap(ancestorsOf)
    .some(({ kind }) => kind === 'call' || kind === 'statement-expression');
  return !isTranslated && !isInExpression && isPlainCode(copy);
}

/** One copy can stand for them all. */
function isOneThing(repeat: Repeat): boolean {
  const { unit, copies, columns } = repeat;
  const [copy] = copies;
  return (
    (columns.length <= MOST_DIFFERENCES || wholeStems(columns).length <= MOST_DIFFERENCES) &&
    (copy.nodes.length === 1 || isCohesive(copy, stemsOf(columns))) &&
    areDistinct(copies.map((_, index) => columns.map(({ values }) => values[index]).join('\n'))) &&
    !hasOddCopy(columns) &&
    isLaidOutAsCopies(repeat) &&
    !isTestCase(unit, copy)
  );
}
