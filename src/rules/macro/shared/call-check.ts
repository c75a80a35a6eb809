/** The driver of every check on calls: it judges the changed calls, and the uses of changed macros. */
import type { Define } from '../../../c/define.js';
import { Precedence } from '../../../c/operators.js';
import type { Expression } from '../../../c/syntax.js';
import { keyOf } from '../../../c/tree.js';
import { macroCallsIn, variantsIn, type MacroCall } from '../../../macros/calls.js';
import { definesOf } from '../../../macros/events.js';
import { macrosIn, type Macro } from '../../../macros/macro.js';
import { signatureOf } from '../../../macros/table.js';
import type { View } from '../../../macros/view.js';
import { readingsOf, type UnresolvedCall } from '../../../project/index.js';
import type { Check, Report, RuleContext } from '../../rule.js';
import { earlierDefinitionOf } from './base.js';
import { brokenUses, type CalledUse } from './broken-uses.js';
import { definitionCheck, proofOf, type DefinitionTest } from './definition-check.js';
import type { CallReport, CallTest } from './judge.js';
import { atMost, presumed, presumedOfOld } from './presumption.js';

/**
 * `confidence` is only what the check is listed with: each report has its own. `atDefinition`
 * finds the same defect before any call shows it.
 */
export function callCheck(
  listing: Omit<Check, 'run'>,
  test: CallTest,
  atDefinition?: DefinitionTest,
): Check {
  return {
    ...listing,
    *run(context, options) {
      if (atDefinition) yield* definitionCheck(listing, atDefinition).run(context, options);
      yield* brokenCalls(context.view, test);
      if (context.view.isChange) yield* brokenByChange(context, test);
    },
  };
}

function* brokenCalls(view: View, test: CallTest): Generator<Report> {
  const found: { call: MacroCall; report: CallReport }[] = [];
  for (const call of macroCallsIn(view)) {
    for (const report of test(call)) found.push({ call, report });
  }
  // Where several calls share a fault, one that the change itself has tells of it.
  found.sort((a, b) => Number(view.touches(b.call.span)) - Number(view.touches(a.call.span)));
  // An argument of a nested call is an argument of the outer one too.
  const seen = new Set<string>();
  for (const { call, report } of found) {
    if (seen.has(placeOf(report))) continue;
    seen.add(placeOf(report));
    const kept = presumed(view, call, report, test);
    if (kept) yield placed(call, kept);
  }
}

/** A test gives an identity to tell of one fault once. It is no part of the fingerprint. */
function placeOf({ span, identity }: Report): string {
  return identity ?? `${span.start}`;
}

/** An untouched call is reported with the touched neighbour that breaks it, as the same finding. */
function placed({ view, span, node, surroundings }: MacroCall, report: CallReport): Report {
  if (!report.restsOnNeighbours || view.touches(span)) return { ...report, identity: undefined };
  return { ...report, span: surroundings, identity: keyOf(node) };
}

/** A report on each changed definition that breaks a use which passed the test before. */
function* brokenByChange(context: RuleContext, test: CallTest): Generator<Report> {
  for (const macro of macrosIn(context.view)) {
    const { define, name } = macro;
    const earlier = earlierVariantsOf(context, macro);
    const isUnchanged = earlier.some((old) => signatureOf(old) === signatureOf(define));
    if (isUnchanged || (isConstant(macro) && earlier.every((old) => !old.parameters))) continue;
    const broken = brokenUses(macro, (use) => newFault(define, earlier, use, test));
    const [first] = broken;
    if (!first) continue;
    const key = first.report.defect?.key ?? `${define.file.path}:${define.start}`;
    yield {
      ...proofOf(macro, broken),
      span: define,
      identity: `${name} breaks a use`,
      defect: { key, home: true, isStandIn: true },
    };
  }
}

/** The definition that this one takes the place of; or, if that is not plain, all that had the name. */
function earlierVariantsOf(context: RuleContext, macro: Macro): Define[] {
  const same = earlierDefinitionOf(context, macro);
  if (same) return [same];
  return context.base ? definesOf(context.base, macro.name) : [];
}

/** Most changed macros are, and they spare the review a search of the repository. */
function isConstant({ define, profile }: Macro): boolean {
  if (define.parameters) return false;
  if (define.body.length === 0) return true;
  const isPointerOperation = /^[*&]$/.test(define.body[0]?.text ?? '');
  return profile.isValue && profile.precedence >= Precedence.unary && !isPointerOperation;
}

function newFault(
  define: Define,
  earlier: readonly Define[],
  { view, unit, token, call, through }: CalledUse,
  test: CallTest,
): CallReport | undefined {
  // It is reported where it stands.
  if (view.touches(call.span)) return undefined;
  const seen = variantsIn(view, unit, token.start)(define.name);
  const others = seen.includes(define) ? seen.filter((each) => each !== define) : [];
  const isUnderThis = ({ choices = [] }: CallReport): boolean =>
    !choices.some((each) => others.includes(each));
  const faults = test(call.with(define, ...others)).filter(isUnderThis);
  if (faults.length === 0) return undefined;
  const before = earlier.length > 0 ? test(call.with(...earlier, ...others)).map(placeOf) : [];
  const isOwn = ({ defect, culprit }: CallReport): boolean =>
    earlier.length > 0 || (defect ? culprit === define : through.length === 0);
  const fault = faults.find((each) => isOwn(each) && !before.includes(placeOf(each)));
  return fault && presumedOfOld(define, call, fault);
}

/** A fault that holds under each header that might define the macro, though none is known to. */
export function underEveryReading(call: UnresolvedCall, test: CallTest): Report[] {
  const readings = readingsOf(call).map(test);
  if (readings.some((reports) => reports.length === 0)) return [];
  return (readings[0] ?? []).map((each) => ({ ...atMost('likely', each), identity: undefined }));
}

/** The test of a call that tests each of its arguments. Nearly all pass, and cost no list. */
export function ofEachArgument(
  test: (call: MacroCall, argument: Expression, index: number) => CallReport[] | undefined,
): CallTest {
  return (call) => {
    let reports: CallReport[] = [];
    call.arguments.forEach((argument, index) => {
      const found = test(call, argument, index);
      if (found) reports = reports.concat(found);
    });
    return reports;
  };
}
