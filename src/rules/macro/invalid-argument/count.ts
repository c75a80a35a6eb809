import { loneBrackets } from '../../../c/brackets.js';
import type { Define } from '../../../c/define.js';
import { counted } from '../../../c/display.js';
import type { Token } from '../../../c/token.js';
import type { MacroCall } from '../../../macros/calls.js';
import { isForCpp } from '../../../macros/cpp.js';
import { standsInForFunction } from '../../../macros/events.js';
import { splitArguments, splitAtCommas } from '../../../macros/expander.js';
import { Expansion } from '../../../macros/expansion.js';
import { isStandard } from '../../../macros/standard.js';
import { definitionsOf, isHeaderPath } from '../../../project/index.js';
import { quote } from '../../wording.js';
import { callCheck } from '../shared/call-check.js';
import { callReport, type CallReport } from '../shared/judge.js';

export const count = callCheck(
  { name: 'count', summary: 'Too many or too few arguments', confidence: 'proven' },
  findMiscount,
);

function findMiscount(call: MacroCall): CallReport[] {
  const { node, definitions, view, unit, argumentCount } = call;
  const plainlyFits = ({ parameters }: Define): boolean =>
    !parameters || parameters.length === argumentCount;
  if (node.kind !== 'call' || definitions.every(plainlyFits)) return [];
  const list = node.tokens.slice(node.callee.to, node.to);
  const misfits = definitions.filter((each) => each.parameters && !splitArguments(list, each));
  const define = misfits.find((each) => !isForCpp(each));
  if (!define || (unit.kind !== 'macro' && view.file.hasConditionalIn(call.span))) return [];
  if (unit.define && isOpenInBody(unit.define, define, list)) return [];
  const isSplitInBraces = splitAtCommas(list).some((part) => loneBrackets(part).length > 0);
  if (!isSplitInBraces && (isStandard(define) || mayMeanAnother(call, define, list))) return [];

  const hasSoundVariant = standsInForFunction(define) || misfits.length < definitions.length;
  const variant = hasSoundVariant ? define : undefined;
  const broken = { proof: define, expansion: new Expansion([], [define]), variant };
  const message = isSplitInBraces
    ? `Braces do not protect a comma from the preprocessor, so ${mismatch(define, list)}.`
    : `${mismatch(define, list)}, so this does not compile.`;
  // Where another variant fits, it is this one that is wrong.
  const flaw = variant && 'arity';
  return [callReport(call, broken, { message, evidence: [], flaw, breaksBuild: true })];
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

/** The call's own build may find a function of that name, or another header's macro, that fits. */
function mayMeanAnother(call: MacroCall, misfit: Define, list: readonly Token[]): boolean {
  const { view, name, definitions } = call;
  const isAlone = definitions.length === 1 && !standsInForFunction(misfit);
  if (isAlone && view.globalNamed(name)) return true;
  const isRival = ({ file }: Define): boolean => file.path !== misfit.file.path;
  const rivals = definitionsOf(view, name, isHeaderPath).filter(isRival).allInReach;
  return !rivals || rivals.some((rival) => rival.parameters && splitArguments(list, rival));
}

function mismatch({ name, parameters = [], variadic }: Define, list: readonly Token[]): string {
  const given = list.length === 2 ? 0 : splitAtCommas(list).length;
  const taken = variadic ? `at least ${parameters.length - 1}` : `${parameters.length}`;
  return `${quote(name)} gets ${counted(given, 'argument')} here and takes ${taken}`;
}
