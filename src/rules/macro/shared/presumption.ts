/**
 * The code that is there is presumed to build and to be meant. Where it contradicts a report, the
 * report gives way, whatever the idiom that was misread.
 */
import { memoByKey } from '../../../c/memo.js';
import type { Node } from '../../../c/syntax.js';
import { ancestorsOf, calleeName } from '../../../c/tree.js';
import { macroCallsIn, type MacroCall } from '../../../macros/calls.js';
import { isUnconditional } from '../../../macros/events.js';
import { Macro, macrosIn } from '../../../macros/macro.js';
import { isStandard } from '../../../macros/standard.js';
import type { View } from '../../../macros/view.js';
import type { Define } from '../../../c/define.js';
import { usesOf, viewOf } from '../../../project/index.js';
import { libraryFunction } from '../../../semantics/library.js';
import { weakest } from '../../confidence.js';
import type { CallReport, CallTest } from './judge.js';

const FEWEST_FOR_CONVENTION = 3;
/** The nearest calls show a convention as well as all would. */
const MOST_CALLS_ASKED = 30;

/** The report as it stands once the macro's other calls are heard. `review` is the file under review. */
export function presumed(
  review: View,
  call: MacroCall,
  report: CallReport,
  test: CallTest,
): CallReport | undefined {
  const lowered = { ...report, confidence: weakest(report.confidence, 'likely') };
  if (report.breaksBuild) {
    if (!isInPlainCode(call) || isRefuted(review, call, report, test)) return undefined;
    // With no base, nothing shows that the line is new.
    if (!review.isChange) return lowered;
  }
  if (report.confidence !== 'proven') return report;
  return isInUnusedMacro(call) || isConvention(review, call, test) ? lowered : report;
}

/** A call that was sound until `changed` changed. If all are broken now, it is the change. */
export function presumedOfOld(
  changed: Define,
  call: MacroCall,
  report: CallReport,
): CallReport | undefined {
  if (report.breaksBuild && !isInPlainCode(call)) return undefined;
  // The build that has the changed variant has this call too.
  const isReached = report.variant?.define === changed && isInEveryBuild(call);
  const { confidence } = (isReached && report.variant) || report;
  const isSure = !isInUnusedMacro(call) && (isUnconditional(changed) || isInEveryBuild(call));
  return { ...report, confidence: isSure ? confidence : weakest(confidence, 'likely') };
}

function isRefuted(review: View, call: MacroCall, report: CallReport, test: CallTest): boolean {
  const alike = otherCalls(review, call).filter((other) => test(other).length > 0);
  if (review.isChange) {
    return alike.some(({ view, span }) => !view.touches(span)) || isConvention(review, call, test);
  }
  const isOfSomeBuilds = !isUnconditional(report.culprit ?? call.define) || !!report.variant;
  // Two conditions in code that builds are taken never to meet.
  if (isOfSomeBuilds) return !isInEveryBuild(call);
  return [call, ...alike].filter(isInEveryBuild).length > 1 || isConvention(review, call, test);
}

function isInEveryBuild({ view: { file }, span }: MacroCall): boolean {
  return isUnconditional({ file, branch: file.branchAt(span.start) });
}

/** Every call draws the same report, as those of `REPEAT(n++)` would. */
function isConvention(review: View, call: MacroCall, test: CallTest): boolean {
  const isSound = (other: MacroCall): boolean => test(other).length === 0;
  // One sound call in the file spares the search.
  const near = macroCallsIn(call.view).filter(({ define }) => define === call.define);
  if (near.slice(0, MOST_CALLS_ASKED).some(isSound)) return false;
  const others = otherCalls(review, call);
  return others.length >= FEWEST_FOR_CONVENTION && !others.some(isSound);
}

function otherCalls(review: View, call: MacroCall): MacroCall[] {
  const isIt = ({ view, span }: MacroCall): boolean =>
    view.file.path === call.view.file.path && span.start === call.span.start;
  const macro = macroOf(review, call.define);
  return (macro ? usesOf(macro).atLeast : [])
    .flatMap((use) => (use.certain && use.call && !isIt(use.call) ? use.call : []))
    .slice(0, MOST_CALLS_ASKED);
}

function isInUnusedMacro({ view, unit }: MacroCall): boolean {
  const outer = unit.define && macroOf(view, unit.define);
  return !!outer && usesOf(outer).atLeast.length === 0;
}

const macroOf = memoByKey((view: View, define: Define): Macro | undefined => {
  const { file, start } = define;
  const known = macrosIn(view).find((macro) => macro.define === define);
  const unit = known || isStandard(define) ? undefined : file.unitAt(start);
  return unit ? new Macro(file === view.file ? view : viewOf(view, file), unit, define) : known;
});

/** All around it was read, and none of that may be a macro, which can do anything with arguments. */
function isInPlainCode({ view, unit, node }: MacroCall): boolean {
  const isFunction = (name = ''): boolean =>
    !view.macros.mayDefine(name) && (!!libraryFunction(name) || !!view.globalNamed(name));
  const isPlain = (outer: Node): boolean =>
    outer.kind !== 'opaque' && (outer.kind !== 'call' || isFunction(calleeName(outer)));
  // A body that is only `(…)` may be a list of arguments for another macro.
  const isArgumentList =
    unit.kind === 'macro' && node.parent?.kind === 'parenthesised' && node.parent.from === 0;
  return !isArgumentList && ancestorsOf(node).every(isPlain);
}
