/** The driver of every check on definitions, and what a definition's uses say about its flaw. */
import type { Define } from '../../../c/define.js';
import { counted } from '../../../c/display.js';
import { memo } from '../../../c/memo.js';
import { tokenAt } from '../../../c/token.js';
import { variantsIn, type MacroCall } from '../../../macros/calls.js';
import { macrosIn, type Macro } from '../../../macros/macro.js';
import type { View } from '../../../macros/view.js';
import { isTestPath } from '../../../semantics/test-code.js';
import { byConfidence } from '../../confidence.js';
import type { Check, Defect, Evidence, Fault, Options, RuleContext } from '../../rule.js';
import { quote } from '../../wording.js';
import { brokenUses, searchSummary, type BrokenUse } from './broken-uses.js';
import { defectOf, type CallReport, type CallTest, type Flaw } from './judge.js';
import { hasPrecedent, isHouseStyle } from './precedent.js';
import { atMost, isUntouched, presumed, presumedOfOld } from './presumption.js';

const MOST_CITED = 3;

export type DefinitionTest = (
  macro: Macro,
  context: RuleContext,
  options: Options,
) => Fault | Fault[] | undefined;

export function definitionCheck(listing: Omit<Check, 'run'>, test: DefinitionTest): Check {
  return {
    ...listing,
    *run(context, options) {
      const faultsOf = (macro: Macro, around: RuleContext): Fault[] =>
        [test(macro, around, options) ?? []].flat();
      const isFlawed = (older: Macro, around: RuleContext): boolean =>
        faultsOf(older, around).length > 0;
      // A caller that tripped a test's macro would fail the test, and ship nothing.
      const isTest = isTestPath(context.view.file.path);
      for (const macro of macrosWithCode(context.view)) {
        for (const fault of faultsOf(macro, context)) {
          const isHazard = (fault.confidence ?? listing.confidence) === 'hazard';
          const isLivedWith =
            isHazard && (isTest || isHouseStyle(context, macro, isFlawed) || hasPrecedent(macro));

          const report = { span: macro.define, identity: macro.name, ...fault };
          yield isLivedWith ? { ...report, confidence: 'unlikely' } : report;
        }
      }
    },
  };
}

/** Most macros are one word or one number, and no check has anything to say of those. */
const macrosWithCode = memo((view: View) => macrosIn(view).filter(({ define }) => hasCode(define)));

function hasCode({ parameters, body }: Define): boolean {
  const { kind } = tokenAt(body, 0);
  return !!parameters || body.length > 1 || kind === 'keyword' || kind === 'punctuator';
}

type BrokenCall = BrokenUse<CallReport>;

/** A flaw is as serious as the worst call that it breaks. With none, it is a hazard. */
export function flawed(macro: Macro, flaw: Flaw, test: CallTest, fault: Fault): Fault | undefined {
  const defect = defectOf(macro.define, flaw, 'definition');
  const isSoundInSomeBuild = (call: MacroCall): boolean =>
    variantsIn(
      call.view,
      call.unit,
      call.span.start,
    )(macro.name).some((rival) => test(call.with(rival)).length === 0);
  // With no change that points to this variant, the call may always be built with a sound one.
  const ofFlaw: CallTest = (call) =>
    onlyOf(defect, test(call)).map((report) =>
      !macro.view.isChange && isSoundInSomeBuild(call) ? atMost('likely', report) : report,
    );
  return weighedByUses(macro, ofFlaw, { ...fault, defect });
}

export function breaksCall(macro: Macro, flaw: Flaw, test: CallTest): boolean {
  const defect = defectOf(macro.define, flaw, 'definition');
  return brokenUses(macro, ({ call }) => onlyOf(defect, test(call))[0]).length > 0;
}

function onlyOf({ key }: Defect, reports: CallReport[]): CallReport[] {
  return reports.filter(({ defect }) => defect?.key === key);
}

/** A typo that no use survives. */
export function breakingEveryUse(macro: Macro, fault: Fault): Fault | undefined {
  const report = { message: fault.message, culprit: macro.define, breaksBuild: true };
  const test: CallTest = ({ unit, span }) =>
    unit.kind === 'macro' ? [] : [{ ...report, span, confidence: 'proven' }];
  return weighedByUses(macro, test, fault);
}

export function weighedByUses(macro: Macro, test: CallTest, fault: Fault): Fault | undefined {
  const { view, define } = macro;
  const suspects = brokenUses(macro, ({ call }) => test(call)[0]);
  const broken = suspects.flatMap(({ use, report: claim }) => {
    const isOld = view.isChange && isUntouched(use.call);
    const report = isOld
      ? presumedOfOld(define, use.call, claim)
      : presumed(view, use.call, claim, test);
    return report ? { use, report } : [];
  });
  if (broken.length > 0) return { ...fault, ...proofOf(macro, broken) };
  // Either its uses show that it was misread, or the file `#undef`s it and all of them are sound.
  if (suspects.length > 0 || macro.isLocal) return undefined;
  const { confidence = 'hazard', evidence = [] } = fault;
  return { ...fault, confidence, evidence: [...evidence, searchSummary(macro)] };
}

/** What a report on the definition says of the calls that it breaks. It leads with the surest. */
export function proofOf(macro: Macro, calls: readonly BrokenCall[]): Fault {
  const broken = calls.toSorted((a, b) => byConfidence(a.report.confidence, b.report.confidence));
  const [{ use, report }] = broken as [BrokenCall];
  const { file } = use.view;
  const line = `line ${file.lineOf(report.span.start)}`;
  const place = file === macro.view.file ? `on ${line}` : `in ${quote(file.path)}, ${line}`;
  const route = use.through.length > 0 ? `, which uses ${quote(macro.name)}` : '';
  const verb = (report.variant ?? report).confidence === 'proven' ? 'breaks' : 'may break';
  const reason = report.message.replace(/^[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase());
  const others =
    broken.length > 1 ? ` It ${verb} ${counted(broken.length - 1, 'other use')} too.` : '';
  const cited = broken.slice(0, MOST_CITED).map((each, index): Evidence => ({
    label: index === 0 ? 'The use' : 'Another',
    at: { file: each.use.view.file, span: each.report.span },
  }));
  const { passedAt } = use;
  const passing = passedAt && { file: passedAt.view.file, span: passedAt.token };
  const ofFirst = (report.evidence ?? []).filter(({ at }) => at?.span !== macro.define);
  return {
    message: `This ${verb} ${quote(use.call.node)} ${place}${route}: ${reason}${others}`,
    confidence: report.confidence,
    evidence: cited.toSpliced(
      1,
      0,
      ...(passing ? [{ label: 'It is passed', at: passing }] : []),
      ...ofFirst,
    ),
  };
}
