/** A macro that gets more or fewer arguments than it takes. */
import { loneBrackets } from '../../../c/brackets.js';
import type { Define } from '../../../c/define.js';
import { enclosingBranches, type Branch } from '../../../c/directives.js';
import { counted } from '../../../c/display.js';
import type { Expression, Node } from '../../../c/syntax.js';
import type { Token } from '../../../c/token.js';
import { descendants, tokensOf } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import { isForCpp } from '../../../macros/cpp.js';
import { definesOf, isUnconditional, standsInForFunction } from '../../../macros/events.js';
import { splitArguments, splitAtCommas, type Misfit } from '../../../macros/expander.js';
import { Expansion } from '../../../macros/expansion.js';
import { isStandard } from '../../../macros/standard.js';
import { MOST_RIVALS } from '../../../macros/users.js';
import { quote } from '../../wording.js';
import type { CallReport } from '../shared/broken-uses.js';
import { allOf, callReport, judge } from '../shared/verdict.js';

export const findMisfits = allOf(writtenMisfit, forwardedMisfit, misfitAround);

function misfitAround(call: MacroCall): CallReport[] {
  const outer = call.node.parent?.kind === 'call' ? call.sibling(call.node.parent) : undefined;
  return outer && outer.node !== call.node ? forwardedMisfit(outer) : [];
}

function writtenMisfit(call: MacroCall): CallReport[] {
  const { node, definitions, view, unit, argumentCount: count } = call;
  if (count === undefined || definitions.every((each) => plainlyTakes(each, count))) return [];
  const list = tokensOf(node).slice(1);
  const misfits = definitions.filter((each) => each.parameters && !splitArguments(list, each));
  const define = misfits.find((each) => !isForCpp(each) && mayBeInForce(each, call));
  if (!define || (unit.kind !== 'macro' && view.file.hasConditionalIn(call.span))) return [];
  const parts = splitAtCommas(list);
  const isSplitInBraces = parts.some((part) => loneBrackets(part).length > 0);
  const isStub = standsInForFunction(define);
  if (!isSplitInBraces && (isStandard(define) || (!isStub && mayBeFunction(call)))) return [];
  if (unit.define && isOpenInBody(unit.define, define, list)) return [];
  if (!isSplitInBraces && fitsOneOutOfView(call, list)) return [];
  const message = isSplitInBraces
    ? `Braces do not protect a comma from the preprocessor, so ${mismatch(define, list)}.`
    : `${mismatch(define, list)}, so this does not compile.`;
  const variant = isStub || misfits.length < definitions.length ? define : undefined;
  const isChosen = !!variant && choosesVariant(call);
  // No one puts a call under an `#if` so that it reaches only a stub.
  const fitting = definitions.filter((each) => !misfits.includes(each));
  if (isChosen && (isStub || isIdle(define) || !fitting.every(isIdle))) return [];
  const level = isChosen ? ({ level: 'warning' } as const) : {};
  const verdict = { proof: define, expansion: new Expansion([], [define]), variant };
  return [callReport(call, verdict, { message, exhibits: [], flaw: 'arity', ...level })];
}

function plainlyTakes({ parameters, variadic }: Define, count: number): boolean {
  return !parameters || count === parameters.length || (variadic && count > parameters.length);
}

function isIdle(define: Define): boolean {
  return (
    !!define.parameters && define.body.every(({ text }) => /^(do|while|void|0|[(){};])$/.test(text))
  );
}

/** What a macro's body says does not settle how many arguments the inner macro gets. */
function isOpenInBody(outer: Define, inner: Define, list: readonly Token[]): boolean {
  const rest = outer.variadic ? outer.parameters?.at(-1) : undefined;
  if (list.some(({ text }) => text === rest || text === '__VA_OPT__')) return true;
  // A lone parameter may bring commas.
  if (list.length === 3 && list.some((token) => outer.parameterIndex(token) >= 0))
    return (inner.parameters?.length ?? 0) > 1;
  // Reached through the inner macro, the name is not expanded again.
  return inner.body.some(({ text }) => text === outer.name);
}

/** The call was written for another header's macro, which its build may find instead. */
function fitsOneOutOfView({ view, name }: MacroCall, list: readonly Token[]): boolean {
  const inView = new Set(view.files.map(({ path }) => path));
  const paths = view.repository.pathsDeclaring(name).filter((path) => !inView.has(path));
  return view.repository
    .filesAt(paths.slice(0, MOST_RIVALS))
    .filter((file) => file.isHeader)
    .flatMap((file) => definesOf(file, name))
    .some((rival) => rival.parameters && splitArguments(list, rival));
}

/** An `#if` around the call, or around the macro that holds it, is how callers choose among variants. */
function choosesVariant({ view: { file }, unit, span }: MacroCall): boolean {
  if (unit.define) return !isUnconditional(unit.define);
  return file.branchAt(span.start) !== file.branchAt(unit.start);
}

/** Other builds have a function of that name, and the call may be meant for them alone. */
function mayBeFunction({ view, name, definitions }: MacroCall): boolean {
  return definitions.length === 1 && view.globalNamed(name) !== undefined;
}

/** Where one setting decides on both the definition and the call, they may never meet. */
function mayBeInForce(define: Define, { view, span }: MacroCall): boolean {
  const here = enclosingBranches(view.file.branchAt(span.start));
  const needed = view.macros.branchesOver(define).filter((arm) => !here.includes(arm));
  const deciding = needed.flatMap(settingsTestedBy);
  return !here.flatMap(settingsTestedBy).some((name) => deciding.includes(name));
}

function settingsTestedBy({ arms }: Branch): string[] {
  return arms
    .flatMap(({ opener }) => opener.tokens)
    .filter(({ kind, text }) => kind === 'identifier' && text !== 'defined')
    .map(({ text }) => text);
}

/** An argument's commas come out when it is expanded and handed to another macro. */
function forwardedMisfit(call: MacroCall): CallReport[] {
  const mayHaveCommas = call.arguments.some((each) => {
    const inner = each.kind === 'name' || each.kind === 'call' ? call.sibling(each) : undefined;
    return inner
      ? inner.profile.hasBareComma
      : call.define.variadic && hasBracedComma(tokensOf(each));
  });
  const forwardsAll = call.define.variadic && call.unit.kind !== 'macro';
  const isPlain = mayHaveCommas || (forwardsAll && call.profile.hasMisfit);
  if (!isPlain && !call.arguments.some((each) => hasCommaInPart(call, each))) return [];
  const verdict = judge(call.expansions(), ({ misfits }) => misfits.find(isForwardedExcess));
  if (!verdict) return [];
  const { define, name, list } = verdict.proof;
  const message = `${quote(name.define?.name ?? call.name)} hands its arguments on once they are expanded, and then their commas count: ${mismatch(define, list)}, so this does not compile.`;
  const level = isPlain ? {} : ({ level: 'warning' } as const);
  return [callReport(call, verdict, { message, culprit: name.define, flaw: 'arity', ...level })];
}

/** As in `(struct point)ORIGIN` and `p = ORIGIN`. Parentheses would protect it. */
function hasCommaInPart(call: MacroCall, argument: Expression): boolean {
  const isOpen = ({ kind }: Node): boolean => kind !== 'call' && kind !== 'parenthesised';
  if (argument.to - argument.from < 2 || !isOpen(argument)) return false;
  return descendants([argument], isOpen).some(
    (part) => part !== argument && !!call.sibling(part)?.profile.hasBareComma,
  );
}

function hasBracedComma(tokens: readonly Token[]): boolean {
  return tokens.some(({ text }) => text === '{') && tokens.some(({ text }) => text === ',');
}

/** Too few could be the work of a macro that is not in view. */
function isForwardedExcess({ define, name, list }: Misfit): boolean {
  // The commas between the arguments that a `...` took belong to the call, but to none of them.
  const isExposed = list.some(
    ({ text, argument, define }) => text === ',' && (argument >= 0 || !define),
  );
  const isExcess = splitAtCommas(list).length > (define.parameters?.length ?? 0);
  return name.define !== undefined && isExposed && isExcess && !isStandard(define);
}

function mismatch({ name, parameters = [], variadic }: Define, list: readonly Token[]): string {
  const given = list.length === 2 ? 0 : splitAtCommas(list).length;
  const taken = variadic ? `at least ${parameters.length - 1}` : `${parameters.length}`;
  return `${quote(name)} gets ${counted(given, 'argument')} here and takes ${taken}`;
}
