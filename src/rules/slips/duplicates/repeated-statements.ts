/** A statement, or a group of them, that repeats another and adds nothing. */
import { callsIn, mutationsIn, targetOf } from '../../../c/effects.js';
import type { Assignment, Call, Statement } from '../../../c/syntax.js';
import { descendants, isLoop, sameTokens } from '../../../c/tree.js';
import { assignmentOf, isDiscarded, lastNameOf, storeOf } from '../../../semantics/access.js';
import { looksConstant } from '../../../semantics/constants.js';
import { isRepeatable } from '../../../semantics/effects.js';
import { isGuardClause, runningPartOf } from '../../../semantics/exits.js';
import { allocates, looksLikeTestPath } from '../../../semantics/guesses.js';
import { feedsOnItself, mayChange } from '../../../semantics/interference.js';
import type { Site } from '../../../semantics/site.js';
import { mayBeRegister, touchesVolatile } from '../../../semantics/types.js';
import { FARTHEST, repeatedActions } from '../../../siblings/near-repeats.js';
import {
  fewOf,
  loneRepeats,
  mapPair,
  pickRuns,
  spanOfRun,
  stretchesOf,
  type Stretch,
} from '../../../siblings/repeats.js';
import { areCaptionedApart } from '../remarks.js';
import { callOf, isNeedlessCall, isSecondRelease, mayAdvance } from './repeated-calls.js';
import { isExcused } from './rule.js';

/** Of those between two copies, how many may be of another kind. */
const MOST_STRANGERS = 4;

/** The statements between two copies, and all those in their run that are like them. */
export interface Company {
  between: Statement[];
  siblings: Statement[];
}

export function repeatedStatements(site: Site, statements: readonly Statement[]): Stretch[] {
  const repeats = repeatedActions(statements);
  if (repeats.length === 0) return [];
  const { file } = site.view;
  const repeated = new Set(
    repeats.flatMap(({ earlier, later }) => [statements[earlier], statements[later]]),
  );
  return fewOf(stretchesOf(loneRepeats(repeats))).filter((stretch) => {
    const copies = pickRuns(statements, stretch);
    const spans = mapPair(copies, spanOfRun);
    if (isExcused(file, spans)) return false;
    // A test may check what a second call gives.
    const calls = copies.later.flatMap((copy) => callOf(copy) ?? []);
    if (looksLikeTestPath(file.path) && !calls.every(isDiscarded)) return false;
    const [first] = copies.later as [Statement];
    const between = statements.slice(stretch.earlier + 1, stretch.later);
    const isCaptioned = areCaptionedApart(file, spans.earlier, spans.later);
    if (isSecondRelease(site, first, between)) return between.length > 0 || !isCaptioned;
    const company = !isCaptioned && companyOf(statements, stretch);
    if (!company || company.siblings.some((sibling) => repeated.has(sibling))) return false;
    if (stretch.length === 1) return isNeedless(site, first, company);
    return company.between.length === 0 && isNeedlessGroup(site, copies.later, company);
  });
}

function companyOf(
  statements: readonly Statement[],
  { earlier, later, length }: Stretch,
): Company | undefined {
  const copy = statements.slice(later, later + length);
  const isLike = (other: Statement): boolean =>
    copy.some((statement) => areAlike(statement, other));
  const isInRun = (other: Statement | undefined): boolean =>
    !!other && (isLike(other) || isGuardClause(other));
  const between = statements.slice(earlier + length, later);
  const strangers = between.filter((other) => !isInRun(other));
  const jumps = descendants(strangers).some((node) => isLoop(node) || /label|jump/.test(node.kind));
  if (strangers.length > MOST_STRANGERS || jumps) return undefined;
  let [from, to] = [earlier, later + length];
  while (earlier - from < FARTHEST && isInRun(statements[from - 1])) from--;
  while (to - later < FARTHEST && isInRun(statements[to])) to++;
  const around = [...statements.slice(from, earlier), ...statements.slice(later + length, to)];
  return { between, siblings: [...between, ...around].filter(isLike) };
}

function areAlike(a: Statement, b: Statement): boolean {
  const [one, other] = [callOf(a), callOf(b)];
  if (one) return !!other && sameTokens(one.callee, other.callee);
  if (a.kind === 'if') return b.kind === 'if' && a.to - a.from === b.to - b.from;
  const [update, peer] = [updateOf(a), updateOf(b)];
  return !!update && update.operator === peer?.operator && sameTokens(update.left, peer.left);
}

/** `flags |= …` or `total += …`. */
function updateOf(statement: Statement): Assignment | undefined {
  const assignment = assignmentOf(statement);
  return /^[|&+]=$/.test(assignment?.operator ?? '') ? assignment : undefined;
}

function isNeedless(site: Site, copy: Statement, company: Company): boolean {
  const { between, siblings } = company;
  const isInRun = between.every((other) => siblings.includes(other));
  if (copy.kind === 'jump') return between.length === 0;
  const call = callOf(copy);
  // A guard that only tests is a repeated condition.
  if (call && (copy.kind !== 'if' || !isRepeatable(site, call)))
    return isNeedlessCall(site, call, company);
  if (copy.kind === 'if') {
    if (!isInRun || isGuardClause(copy)) return false;
    const changes = [copy, ...between].flatMap(mutationsIn);
    if (changes.some((each) => mayChange(site, each, copy.condition))) return false;
    // Among guards that each do their own thing once, even one that writes or sends is a repeat.
    const addsNothing = siblings.length > 1 ? !feedsOnItself([copy]) : settles(site, [copy]);
    return addsNothing && isRepeatable(site, copy.condition);
  }
  const assignment = updateOf(copy) ?? storeOf(copy);
  if (!assignment) return false;
  const { left, operator, right } = assignment;
  const inputs = operator === '=' ? assignment : right;
  // Sizes and constants are added as often as they occur, and an error code is set before each test.
  const isOdd =
    operator === '='
      ? !looksConstant(right) || left.kind !== 'name'
      : isInRun && (operator !== '+=' || (right.kind === 'member' && siblings.length > 1));
  return (
    isOdd &&
    !mayChange(site, assignment, right) &&
    !between.some((code) => mayChange(site, runningPartOf(code), inputs)) &&
    !mayBeRegister(site, left) &&
    [left, right].every((side) => isRepeatable(site, side))
  );
}

function isNeedlessGroup(site: Site, group: Statement[], company: Company): boolean {
  if (group.every(isGuardClause) && !group.some(callOf)) return false;
  if (group.every((each) => each.kind === 'expression' && callOf(each) === each.expression)) {
    return group.every((each) => isNeedless(site, each, company));
  }
  return settles(site, group);
}

/** Run a second time, it would do what it did the first. */
function settles(site: Site, run: Statement[]): boolean {
  const advances = (call: Call): boolean =>
    !allocates(call) && mayAdvance(site, call, /^(step|input|output)$/);
  const targets = run.flatMap(mutationsIn).map(targetOf);
  return (
    !feedsOnItself(run) &&
    !targets.some((target) => !lastNameOf(target) || mayBeRegister(site, target)) &&
    !run.some((statement) => touchesVolatile(site, statement) || statement.kind === 'asm') &&
    !run.flatMap(callsIn).some(advances)
  );
}
