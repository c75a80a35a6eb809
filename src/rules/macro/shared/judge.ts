/** Judges a call under each `#if` variant, and makes the report with its evidence. */
import type { Define } from '../../../c/define.js';
import { areExclusive, describeBranch, enclosingBranches } from '../../../c/directives.js';
import { spell } from '../../../c/token.js';
import { tokensOf } from '../../../c/tree.js';
import { occurrencesIn } from '../../../c/word-index.js';
import type { MacroCall } from '../../../macros/calls.js';
import { isForCpp } from '../../../macros/cpp.js';
import { isInPlaceOfHeader, isUnconditional } from '../../../macros/events.js';
import { expand } from '../../../macros/expander.js';
import type { Expansion } from '../../../macros/expansion.js';
import { isStandard } from '../../../macros/standard.js';
import { weakest } from '../../confidence.js';
import type { Confidence, Defect, Evidence, Report } from '../../rule.js';
import { quote } from '../../wording.js';

const LONGEST_CODE = 400;

/** What is wrong with a definition. It and the calls that it breaks are one finding. */
export type Flaw = 'parameters' | 'body' | 'statement' | 'reuse' | 'capture' | 'arity' | 'jump';

export interface CallFault extends Partial<Report> {
  message: string;
  /** The macro at fault, if that may be a nested one. */
  culprit?: Define | undefined;
  flaw?: Flaw | undefined;
  /** It says that the call does not compile, which code that is already there refutes. */
  breaksBuild?: boolean;
  /** A change just before or after the call can bring it about. */
  restsOnNeighbours?: boolean;
}

export interface CallReport extends CallFault {
  span: Report['span'];
  confidence: Confidence;
  /** The definitions that the broken expansion chose among variants. */
  choices?: readonly Define[];
  /** If other builds are sound: the definition that breaks the call, and how sure that is. */
  variant?: { define: Define; confidence: Confidence };
}

export type CallTest = (call: MacroCall) => CallReport[];

export interface BrokenBuild<Proof> {
  proof: Proof;
  expansion: Expansion;
  /** The definition that makes the difference, if some variant is sound. */
  variant: Define | undefined;
}

export function judge<Proof>(
  expansions: readonly Expansion[],
  test: (expansion: Expansion) => Proof | undefined,
): BrokenBuild<Proof> | undefined {
  const results = expansions.map((expansion) => ({ expansion, proof: test(expansion) }));
  const broken = results.find(({ proof, expansion }) => proof !== undefined && isC(expansion));
  if (broken?.proof === undefined) return undefined;
  const differences = results
    .filter(({ proof }) => proof === undefined)
    .map(({ expansion: sound }) =>
      broken.expansion.choices.filter((each) =>
        sound.choices.some((other) => other.name === each.name && other !== each),
      ),
    );
  const variant = differences.sort((a, b) => a.length - b.length)[0]?.[0];
  return { proof: broken.proof, expansion: broken.expansion, variant };
}

function isC({ tokens, choices }: Expansion): boolean {
  const used = new Set([...choices, ...tokens.flatMap(({ define }) => define ?? [])]);
  return ![...used].some(isForCpp);
}

/** `proven`, unless the fault says less or some variant is sound. */
export function callReport(
  call: MacroCall,
  { expansion, variant: rival }: BrokenBuild<unknown>,
  fault: CallFault,
): CallReport {
  const called = expansion.choices.find(({ name }) => name === call.name) ?? call.define;
  const culprit = fault.culprit ?? rival ?? called;
  const variant = rival ?? fallbackAmong(call, [culprit, called], expansion);
  const { confidence = 'proven', evidence = shown(call, called, expansion) } = fault;
  return {
    span: call.span,
    ...fault,
    confidence,
    culprit,
    callee: call.name,
    choices: expansion.choices,
    evidence: [...evidence, ...definitionOf(culprit)],
    defect: fault.flaw && defectOf(culprit, fault.flaw, 'call'),
    ...(variant && {
      variant: { define: variant, confidence },
      confidence: weakest(confidence, 'likely'),
      message: `${fault.message} ${whenIs(variant)}`,
    }),
  };
}

/** The report on the first variant in which `test` finds a fault. */
export function judgeCall(
  call: MacroCall,
  test: (expansion: Expansion) => CallFault | undefined,
  expansions = call.expansions(),
): CallReport[] {
  const broken = judge(expansions, test);
  return broken ? [callReport(call, broken, broken.proof)] : [];
}

export function defectOf(define: Define, flaw: Flaw, side: 'definition' | 'call'): Defect {
  // An argument that is evaluated twice is fixed at the call; all else in the macro.
  const home = (flaw === 'reuse') === (side === 'call');
  return { key: `${define.file.path}:${define.start}:${flaw}`, home };
}

/** One in whose place other builds have a function, or a header out of view that may be sound. */
function fallbackAmong(
  { view, span }: MacroCall,
  outer: readonly Define[],
  { tokens }: Expansion,
): Define | undefined {
  const here = view.file.branchAt(span.start);
  const variantsOf = ({ name }: Define): readonly Define[] =>
    view.macros.variants(name, span.start);
  const isOptional = (define: Define): boolean =>
    !isUnconditional(define) &&
    variantsOf(define).length === 1 &&
    !enclosingBranches(here).some((arm) => arm === define.branch) &&
    (isNamedInOtherArm(define) || !!view.globalNamed(define.name));
  const isFallback = (define: Define): boolean =>
    isInPlaceOfHeader(define, here) && variantsOf(define).every(({ file }) => file === define.file);
  const used = new Set([...outer, ...tokens.flatMap(({ define }) => define ?? [])]);
  return outer.find(isFallback) ?? [...used].find(isOptional);
}

function isNamedInOtherArm({ file, name, branch }: Define): boolean {
  return [...occurrencesIn(file, name)].some((at) => areExclusive(file.branchAt(at), branch));
}

function whenIs(variant: Define): string {
  const { branch, file, name } = variant;
  const isConditional = branch && !isUnconditional(variant);
  const where = isConditional ? `under ${describeBranch(branch)}` : `in ${quote(file.path)}`;
  return `That is with ${quote(name)} as defined ${where}.`;
}

/** The whole expansion if it is short enough to read; else its first step. */
function shown(call: MacroCall, called: Define, expansion: Expansion): Evidence[] {
  if (isStandard(called)) return [];
  const firstStep = (): string =>
    spell(expand(tokensOf(call.node), (name) => (name === called.name ? called : undefined)));
  const code = expansion.text.length <= LONGEST_CODE ? expansion.text : firstStep();
  return [code ? codeEvidence('It expands to', code) : { label: 'It expands to nothing' }];
}

export function codeEvidence(label: string, code: string): Evidence {
  return { label, code: code.length > LONGEST_CODE ? `${code.slice(0, LONGEST_CODE)} …` : code };
}

export function definitionOf(define: Define): Evidence[] {
  if (isStandard(define)) return [];
  return [{ label: `${quote(define.name)} is defined`, at: { file: define.file, span: define } }];
}
