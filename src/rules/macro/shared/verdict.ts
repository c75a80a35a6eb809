/** Judging a call under each `#if` variant, and showing the evidence. */
import type { Define } from '../../../c/define.js';
import { describeBranch } from '../../../c/directives.js';
import { memo } from '../../../c/memo.js';
import { spell } from '../../../c/token.js';
import { keyOf, tokensOf } from '../../../c/tree.js';
import { macroCallsIn, type MacroCall } from '../../../macros/calls.js';
import { isForCpp } from '../../../macros/cpp.js';
import { expand } from '../../../macros/expander.js';
import type { Expansion } from '../../../macros/expansion.js';
import { isStandard } from '../../../macros/standard.js';
import { isInPlaceOfHeader, isUnconditional } from '../../../macros/events.js';
import { macrosIn, type Macro } from '../../../macros/macro.js';
import { readingsOf, type UnresolvedCall } from '../../../macros/unresolved.js';
import type { View } from '../../../macros/view.js';
import type { Exhibit, Report, Rule, RuleContext } from '../../rule.js';
import { quote } from '../../wording.js';
import type { CallCheck, CallReport } from './broken-uses.js';
import { usesBrokenByChange } from './changed-macros.js';
import { defectOf, type Flaw } from './defects.js';

const LONGEST_EXHIBIT = 400;

export interface Verdict<Proof> {
  proof: Proof;
  expansion: Expansion;
  /** The definition that makes the difference, if some variant is sound. */
  variant: Define | undefined;
}

export function judge<Proof>(
  expansions: readonly Expansion[],
  test: (expansion: Expansion) => Proof | undefined,
): Verdict<Proof> | undefined {
  const results = expansions.map((expansion) => ({ expansion, proof: test(expansion) }));
  const broken = results.find(({ proof, expansion }) => proof !== undefined && isC(expansion));
  if (broken?.proof === undefined) return undefined;
  const sound = results
    .filter(({ proof }) => proof === undefined)
    .map(({ expansion }) => expansion);
  const differences = sound.map(({ choices }) =>
    broken.expansion.choices.filter((each) =>
      choices.some((other) => other.name === each.name && other !== each),
    ),
  );
  const variant = differences.sort((a, b) => a.length - b.length)[0]?.[0];
  return { proof: broken.proof, expansion: broken.expansion, variant };
}

function isC({ tokens, choices }: Expansion): boolean {
  const used = new Set([...choices, ...tokens.flatMap(({ define }) => define ?? [])]);
  return ![...used].some(isForCpp);
}

export interface CallFinding extends Partial<CallReport> {
  message: string;
  /** The macro at fault, if that may be a nested one. */
  culprit?: Define | undefined;
  flaw?: Flaw;
}

export function callReport(
  call: MacroCall,
  { expansion, variant: rival }: Verdict<unknown>,
  { culprit, flaw, ...finding }: CallFinding,
): CallReport {
  const called = expansion.choices.find(({ name }) => name === call.name) ?? call.define;
  const atFault = culprit ?? rival ?? called;
  const variant = rival ?? fallbackAmong(call, [atFault, called]);
  return {
    span: call.span,
    ...finding,
    choices: expansion.choices,
    ...(variant && {
      isOfVariant: finding.level !== 'warning',
      level: 'warning',
      message: `${finding.message} ${whenIs(variant)}`,
    }),
    exhibits: [...(finding.exhibits ?? shown(call, called, expansion)), ...definitionOf(atFault)],
    defect: flaw && defectOf(atFault, flaw, 'call'),
  };
}

/** One that other builds take from a header out of view, where it may well be sound. */
function fallbackAmong(call: MacroCall, defines: readonly Define[]): Define | undefined {
  const { file, macros } = call.view;
  const { start } = call.span;
  return defines.find(
    (define) =>
      isInPlaceOfHeader(define, file.branchAt(start)) &&
      macros.variants(define.name, start).every((seen) => seen.file === define.file),
  );
}

function whenIs(variant: Define): string {
  const { branch, file, name } = variant;
  const isConditional = branch && !isUnconditional(variant);
  const where = isConditional ? `under ${describeBranch(branch)}` : `in ${quote(file.path)}`;
  return `That is with ${quote(name)} as defined ${where}.`;
}

/** The whole expansion if it is short enough to read; else its first step. */
function shown(call: MacroCall, called: Define, expansion: Expansion): Exhibit[] {
  if (isStandard(called)) return [];
  const firstStep = (): string =>
    spell(expand(tokensOf(call.node), (name) => (name === called.name ? called : undefined)));
  const code = expansion.text.length <= LONGEST_EXHIBIT ? expansion.text : firstStep();
  return [code ? codeExhibit('It expands to', code) : { label: 'It expands to nothing' }];
}

export function codeExhibit(label: string, code: string): Exhibit {
  return {
    label,
    code: code.length > LONGEST_EXHIBIT ? `${code.slice(0, LONGEST_EXHIBIT)} …` : code,
  };
}

export function definitionOf(define: Define): Exhibit[] {
  if (isStandard(define)) return [];
  return [{ label: `${quote(define.name)} is defined`, at: { file: define.file, span: define } }];
}

export function allOf(...checks: readonly CallCheck[]): CallCheck {
  return (call) => checks.flatMap((check) => check(call));
}

/** A rule that looks at one macro call at a time. */
export function callRule(
  id: string,
  summary: string,
  check: CallCheck,
  level: Rule['level'] = 'error',
): Rule {
  return {
    id,
    family: 'macro-call',
    summary,
    level,
    *check(context) {
      // An argument of a nested call is an argument of the outer one too.
      const reported = new Set<string>();
      for (const call of touchedCallsFirst(context.view)) {
        for (const report of check(call)) {
          const key = report.identity ?? `${report.span.start}`;
          if (!reported.has(key)) yield placed(call, report);
          reported.add(key);
        }
      }
      yield* usesBrokenByChange(context, check, level);
    },
  };
}

/** Where several calls share a fault, one that the change itself has tells of it. */
const touchedCallsFirst = memo((view: View): readonly MacroCall[] => {
  const calls = macroCallsIn(view);
  const isTouched = ({ span }: MacroCall): boolean => view.touches(span);
  return calls.filter(isTouched).concat(calls.filter((call) => !isTouched(call)));
});

/** An untouched call is reported with the touched neighbour that breaks it, as the same finding. */
function placed({ view, span, node, surroundings }: MacroCall, report: CallReport): Report {
  if (!report.restsOnNeighbours || view.touches(span)) return { ...report, identity: undefined };
  return { ...report, span: surroundings, identity: keyOf(node) };
}

/** The same rule, looking at each definition first. */
export function withDefinitions(
  rule: Rule,
  check: (macro: Macro, context: RuleContext) => Iterable<Report>,
): Rule {
  return {
    ...rule,
    *check(context, options) {
      for (const macro of macrosIn(context.view)) yield* check(macro, context);
      yield* rule.check?.(context, options) ?? [];
    },
  };
}

/** Only a fault that holds under each header that might define the macro. As that proves nothing, it warns. */
export function underEveryReading(view: View, call: UnresolvedCall, check: CallCheck): Report[] {
  const verdicts = readingsOf(view, call).map(check);
  if (verdicts.some((reports) => reports.length === 0)) return [];
  return (verdicts[0] ?? []).map((report) => ({ ...report, level: 'warning' }));
}
