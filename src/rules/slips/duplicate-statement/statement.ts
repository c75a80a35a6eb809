import { callsIn, evaluatedNodes, isMutation, mutationsIn, targetOf } from '../../../c/effects.js';
import type { Assignment, Expression, Node, Statement } from '../../../c/syntax.js';
import { words } from '../../../c/token.js';
import { descendants, isLoop, sameTokens, textOf } from '../../../c/tree.js';
import { assignmentOf, isDiscarded, lastNameOf, storeOf } from '../../../semantics/access.js';
import { allocates, calledName } from '../../../semantics/calls.js';
import { operandsOf } from '../../../semantics/conditions.js';
import { looksConstant } from '../../../semantics/constants.js';
import { isStreamOperation } from '../../../semantics/cpp.js';
import { isGuardClause } from '../../../semantics/exits.js';
import { mayChange, mayChangeBetween } from '../../../semantics/interference.js';
import { looksLikeQuestion } from '../../../semantics/names.js';
import type { Site } from '../../../semantics/site.js';
import { isTestPath } from '../../../semantics/test-code.js';
import { mayBeRegister, touchesVolatile } from '../../../semantics/types.js';
import { FARTHEST, fewOf, loneRepeats, mapPair, pickRuns } from '../../../siblings/repeats.js';
import { repeatedParts, spanOfRun, runsOf, type RepeatedRun } from '../../../siblings/repeats.js';
import { quote } from '../../wording.js';
import { areSiblings } from '../duplicates/left-out.js';
import { predictedCopy } from '../duplicates/prediction.js';
import { duplicateCheck, inBlocks, isExcused, type Duplicate } from '../duplicates/rule.js';
import { isGetter, isStable } from '../duplicates/stable.js';
import { mayBeSink, overwritesIn } from '../duplicates/stores.js';
import { areCaptionedApart } from '../remarks.js';
import { callOf, fixOfCalls, isNeedlessCall, mayAdvance, type Company } from './calls.js';
import { isRelease } from './release.js';

/** Of those between two copies, how many may be of another kind. */
const MOST_STRANGERS = 4;
const NO_ACTION = words('declaration empty case label');

export const statement = duplicateCheck(
  'statement',
  'A statement, or a group of them, that repeats another and adds nothing',
  inBlocks(repeatsIn),
);

function repeatsIn(site: Site, block: readonly Statement[]): Duplicate[] {
  const repeats = repeatedParts(block, (each) =>
    NO_ACTION.has(each.kind) ? undefined : each,
  ).filter(
    ({ earlier, later }) =>
      later - earlier <= FARTHEST &&
      !block.slice(earlier, later).some(({ kind }) => kind === 'case' || kind === 'label'),
  );
  if (repeats.length === 0) return [];
  const repeated = new Set(repeats.flatMap(({ earlier, later }) => [block[earlier], block[later]]));
  const stores = overwritesIn(site, block).filter(
    ({ stores: { earlier, later } }) =>
      sameTokens(earlier, later) && !mayChangeBetween(site, earlier, later.left, () => true),
  );
  const holdsStore = (run: RepeatedRun): boolean =>
    stores.some(({ later }) => later >= run.later && later < run.later + run.length);
  const others = fewOf(runsOf(loneRepeats(repeats))).filter((stretch) => {
    const company = companyOf(block, stretch);
    // A run with several repeats has them on purpose.
    if (!company || company.siblings.some((sibling) => repeated.has(sibling))) return false;
    return !holdsStore(stretch) && isNeedlessRun(site, block, stretch, company);
  });
  return [...runsOf(stores), ...others].map((stretch) => duplicateOf(site, block, stretch));
}

function duplicateOf(site: Site, block: readonly Statement[], stretch: RepeatedRun): Duplicate {
  const runs = pickRuns(block, stretch);
  const only = stretch.length === 1 ? mapPair(runs, (run) => run[0] as Statement) : undefined;
  // The second of two equal statements was pasted, if it is next to the first or one of a list of calls.
  const between = block.slice(stretch.earlier + 1, stretch.later);
  const isStray = between.some((each) => !only || !areAlike(only.later, each));
  const subject = only ? `${quote(only.later)} is` : `These ${stretch.length} statements are`;
  return {
    ...mapPair(runs, spanOfRun),
    message: `${subject} written twice. Was one of them meant to differ?`,
    isHarmless:
      !!only &&
      (only.later.kind === 'jump' || (isStray && !predictedCopy(site, only.later, block))),
    fix(side) {
      const predicted = only && predictedCopy(site, only[side], block);
      return predicted ?? fixOfCalls(site, runs[side]);
    },
  };
}

function companyOf(
  block: readonly Statement[],
  { earlier, later, length }: RepeatedRun,
): Company | undefined {
  const copy = block.slice(later, later + length);
  const isLike = (other: Statement): boolean => copy.some((each) => areAlike(each, other));
  const isInRun = (other?: Statement): boolean =>
    !!other && (isLike(other) || isGuardClause(other));
  const between = block.slice(earlier + length, later);
  const strangers = between.filter((other) => !isInRun(other));
  if (strangers.length > MOST_STRANGERS) return undefined;
  if (descendants(strangers).some((node) => isLoop(node) || node.kind === 'jump')) return undefined;
  let [from, to] = [earlier, later + length];
  while (earlier - from < FARTHEST && isInRun(block[from - 1])) from--;
  while (to - later < FARTHEST && isInRun(block[to])) to++;
  const around = [...block.slice(from, earlier), ...block.slice(later + length, to)];
  return { between, siblings: [...between, ...around].filter(isLike) };
}

function areAlike(a: Statement, b: Statement): boolean {
  const [one, other] = [callOf(a), callOf(b)];
  if (one) return !!other && areSiblings(one, other);
  if (a.kind === 'if') return b.kind === 'if' && a.to - a.from === b.to - b.from;
  const [update, peer] = [updateOf(a), updateOf(b)];
  return !!update && update.operator === peer?.operator && sameTokens(update.left, peer.left);
}

/** `flags |= …` or `total += …`. */
function updateOf(statement: Statement): Assignment | undefined {
  const assignment = assignmentOf(statement);
  return ['|=', '&=', '+='].includes(assignment?.operator ?? '') ? assignment : undefined;
}

function isNeedlessRun(
  site: Site,
  block: readonly Statement[],
  stretch: RepeatedRun,
  company: Company,
): boolean {
  const { file } = site.view;
  const { earlier, later } = pickRuns(block, stretch);
  const spans = mapPair({ earlier, later }, spanOfRun);
  if (isExcused(file, spans) || areCaptionedApart(file, spans.earlier, spans.later)) return false;
  // A test may check what a second call gives.
  const calls = later.flatMap((copy) => callOf(copy) ?? []);
  if (isTestPath(file.path) && !calls.every(isDiscarded)) return false;
  if (later.length > 1 && company.between.length > 0) return false;
  const arePlainCalls = calls.length === later.length && calls.every(isDiscarded);
  if (later.length === 1 || arePlainCalls) {
    return later.every((copy, index) =>
      isNeedless(site, earlier[index] as Statement, copy, company),
    );
  }
  // Guards that only test are a repeated condition.
  return (calls.length > 0 || !later.every(isGuardClause)) && settles(site, later);
}

function isNeedless(site: Site, original: Statement, copy: Statement, company: Company): boolean {
  const { between, siblings } = company;
  const isInRun = between.every((other) => siblings.includes(other));
  if (copy.kind === 'jump') return between.length === 0;
  const [first, call] = [callOf(original), callOf(copy)];
  if (first && call && (copy.kind !== 'if' || !isStable(site, call))) {
    return isNeedlessCall(site, { earlier: first, later: call }, company);
  }
  if (copy.kind === 'expression' && isStreamOperation(site, copy.expression)) {
    return between.length === 0 && showsLabelledValue(site, copy.expression);
  }
  if (copy.kind === 'if' && original.kind === 'if') {
    if (
      !isInRun ||
      isGuardClause(copy) ||
      callsIn(copy).some(isRelease) ||
      feedsOnItself(site, [copy])
    )
      return false;
    // Among guards that each do their own thing once, even one that writes or sends is a repeat.
    if (siblings.length < 2 && !settles(site, [copy])) return false;
    return (
      !mayChangeBetween(site, original.condition, copy.condition, () => true) &&
      isStable(site, copy.condition)
    );
  }
  const [before, assignment] = [original, copy].map((each) => updateOf(each) ?? storeOf(each));
  if (!before || !assignment || mayBeSink(site, assignment)) return false;
  const { left, operator, right } = assignment;
  // Sizes and constants are added as often as they occur, and an error code is set before each test.
  const isOdd =
    operator === '='
      ? !looksConstant(right) || left.kind !== 'name'
      : isInRun && (operator !== '+=' || (right.kind === 'member' && siblings.length > 1));
  return (
    isOdd &&
    mutationsIn(assignment).length === 1 &&
    callsIn(right).every((each) => looksLikeQuestion(calledName(each)) || isGetter(site, each)) &&
    !mayChangeBetween(site, before.right, right) &&
    (operator !== '=' || !mayChangeBetween(site, original, left)) &&
    !mayBeRegister(site, left) &&
    !(right.kind === 'member' && mayBeRegister(site, right)) &&
    [left, right].every((side) => isStable(site, side))
  );
}

/** `out << "size " << size`, as against a ruler, a blank line or a closing tag. */
function showsLabelledValue(site: Site, chain: Expression): boolean {
  const parts = operandsOf(chain, '<<').slice(1);
  const label = parts.findIndex(
    (part) => part.kind === 'literal' && /^"[^\\<]*[a-z]/i.test(textOf(part)),
  );
  const value = parts[label + 1];
  return (
    label >= 0 && !!value && value.kind !== 'literal' && parts.every((each) => isStable(site, each))
  );
}

/** Run a second time, it would do what it did the first. */
function settles(site: Site, run: readonly Statement[]): boolean {
  const targets = run.flatMap(mutationsIn).map(targetOf);
  const isOutput = (node: Node): boolean => node.kind === 'asm' || isStreamOperation(site, node);
  return (
    !feedsOnItself(site, run) &&
    !targets.some((target) => !lastNameOf(target) || mayBeRegister(site, target)) &&
    !run.some((each) => touchesVolatile(site, each) || evaluatedNodes(each).some(isOutput)) &&
    !run
      .flatMap(callsIn)
      .some((call) => !allocates(call) && mayAdvance(site, call, ['step', 'input', 'output']))
  );
}

/** It reads something and then changes it, so that running it again gives another result. */
function feedsOnItself(site: Site, run: readonly Statement[]): boolean {
  const nodes = run.flatMap(evaluatedNodes);
  const stores = nodes.filter(isMutation);
  return stores.some((store) => {
    if (!['=', '|=', '&='].includes(store.operator)) return true;
    const isRead = (node: Node): boolean =>
      node.from < store.to &&
      (node.kind === 'call'
        ? !isDiscarded(node) && !allocates(node)
        : !stores.some((each) => targetOf(each) === node));
    const isFirst = stores.find((each) => sameTokens(targetOf(each), targetOf(store))) === store;
    return isFirst && mayChange(site, [store], nodes.filter(isRead));
  });
}
