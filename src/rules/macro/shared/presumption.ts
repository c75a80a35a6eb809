/**
 * The code that is there is presumed to build and to be meant. Where it contradicts a report, the
 * report gives way, whatever the idiom that was misread.
 */
import type { Define } from '../../../c/define.js';
import { enclosingBranches, type Branch } from '../../../c/directives.js';
import { memoByKey } from '../../../c/memo.js';
import type { Node } from '../../../c/syntax.js';
import { tokenAt } from '../../../c/token.js';
import { ancestorsOf, calleeName, firstToken } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import { isUnconditional } from '../../../macros/events.js';
import { isStandard } from '../../../macros/standard.js';
import type { View } from '../../../macros/view.js';
import { usesOf, viewOf } from '../../../project/index.js';
import { weakest, type Confidence } from '../../confidence.js';
import { isKnownFunction } from './facts.js';
import type { CallReport, CallTest } from './judge.js';

const FEWEST_OTHERS_FOR_CONVENTION = 2;
/** The nearest calls show a convention as well as all would. */
const MOST_CALLS_ASKED = 30;

/** A report on a call under review, once the macro's other calls have been put to the same test. */
export function presumed(
  review: View,
  call: MacroCall,
  report: CallReport,
  test: CallTest,
): CallReport | undefined {
  if (report.breaksBuild) {
    if (!isInPlainCode(call) || isRefuted(review, call, report, test)) return undefined;
    // Nothing shows that the line is new, or its author has written it again and again.
    if (!review.isChange || isConvention(review, call, test)) return atMost('likely', report);
    // The builds that compile the line may have a function of that name instead.
    if (!reaches(report.culprit ?? call.define, call)) return atMost('likely', report);
  }
  if (report.confidence !== 'proven') return report;
  if (review.isChange && isConvention(review, call, test, isUntouched))
    return atMost('unlikely', report);
  return isInUnusedMacro(call) ? atMost('likely', report) : report;
}

/** A call that was sound until `changed` changed. If all are broken now, it is the change. */
export function presumedOfOld(
  changed: Define,
  call: MacroCall,
  report: CallReport,
): CallReport | undefined {
  if (report.breaksBuild && !isInPlainCode(call)) return undefined;
  if (isInUnusedMacro(call) || (report.breaksBuild && !mustMeet(changed, call))) {
    return atMost('likely', report);
  }
  // A build that has the changed variant has this call too.
  const { variant } = report;
  const isReached = variant?.define === changed && mustMeet(changed, call);
  return isReached ? { ...report, confidence: variant.confidence } : report;
}

export function atMost(limit: Confidence, report: CallReport): CallReport {
  return { ...report, confidence: weakest(report.confidence, limit) };
}

/** Other lines that are taken to compile draw the same claim, or no build need ever meet this one. */
function isRefuted(review: View, call: MacroCall, report: CallReport, test: CallTest): boolean {
  const alike = (): MacroCall[] => otherCalls(review, call).filter((other) => draws(other, test));
  if (review.isChange) return alike().some(isUntouched);
  const define = report.variant?.define ?? report.culprit ?? call.define;
  if (!mustMeet(define, call)) return true;
  // A variant that few build, such as a stub, may well have rotted.
  const isOfEveryBuild = !report.variant && isAlwaysDefined(define, call);
  return (isOfEveryBuild && alike().some(isInEveryBuild)) || isConvention(review, call, test);
}

/** Every other call that counts draws the same report, as those of `REPEAT(n++)` would. */
function isConvention(
  review: View,
  call: MacroCall,
  test: CallTest,
  counts: (other: MacroCall) => boolean = () => true,
): boolean {
  const others = otherCalls(review, call).filter(counts);
  return (
    others.length >= FEWEST_OTHERS_FOR_CONVENTION && others.every((other) => draws(other, test))
  );
}

const draws = memoByKey((call: MacroCall, test: CallTest) => test(call).length > 0);

function otherCalls(review: View, { define, view, span }: MacroCall): MacroCall[] {
  if (isStandard(define)) return [];
  const home = define.file === review.file ? review : viewOf(review, define.file);
  const isOther = (other: MacroCall): boolean =>
    other.view.file.path !== view.file.path || other.span.start !== span.start;
  return usesOf({ view: home, define })
    .atLeast.flatMap(({ call, certain }) => (call && certain && isOther(call) ? call : []))
    .slice(0, MOST_CALLS_ASKED);
}

export function isUntouched({ view, span }: MacroCall): boolean {
  return !view.touches(span);
}

function isInUnusedMacro({ view, unit: { define } }: MacroCall): boolean {
  return !!define && usesOf({ view, define }).atLeast.length === 0;
}

/** Every build that has the one has the other. Any other two conditions may be meant never to meet. */
function mustMeet(define: Define, call: MacroCall): boolean {
  return isInEveryBuild(call) || reaches(define, call);
}

/** Every build that has the call has the definition. */
function reaches(define: Define, call: MacroCall): boolean {
  return isAlwaysDefined(define, call) || armsAround(call).some((arm) => arm === define.branch);
}

function isInEveryBuild({ view: { file }, span }: MacroCall): boolean {
  return isUnconditional({ file, branch: file.branchAt(span.start) });
}

/** No `#if` stands around it, nor around an `#include` on the way, other than include guards. */
function isAlwaysDefined(define: Define, call: MacroCall): boolean {
  const isGuard = ({ opener, parent, arms }: Branch): boolean =>
    opener.name === 'ifndef' && !parent && arms.length === 1;
  const isTaken = (arm: Branch): boolean => isGuard(arm) || armsAround(call).includes(arm);
  return isUnconditional(define) && call.view.macros.branchesOver(define).every(isTaken);
}

function armsAround({ view, span }: MacroCall): Branch[] {
  return enclosingBranches(view.file.branchAt(span.start));
}

/** All around it was read, and none of that may be a macro, which can do anything with arguments. */
function isInPlainCode({ view, unit, node }: MacroCall): boolean {
  const isPlain = (outer: Node): boolean =>
    outer.kind !== 'opaque' && (outer.kind !== 'call' || isKnownFunction(view, calleeName(outer)));
  // A body that is only `(…)` may be a list of arguments for another macro.
  const isArgumentList =
    unit.kind === 'macro' && node.parent?.kind === 'parenthesised' && node.parent.from === 0;
  // Only prose, or another macro, puts a bare word beside a call on its line.
  const [before, after] = [tokenAt(node.tokens, node.from - 1), tokenAt(node.tokens, node.to)];
  const isAmongWords =
    (before.kind === 'identifier' && firstToken(node).indent < 0) ||
    (after.kind === 'identifier' && after.indent < 0);
  return !isArgumentList && !isAmongWords && ancestorsOf(node).every(isPlain);
}
