/** A parameter that the body ignores, while it takes another name from wherever it is called. */
import { distance } from 'fastest-levenshtein';
import { isUpperCase } from '../../../c/keywords.js';
import { localAt } from '../../../c/scope.js';
import { replace } from '../../../c/span.js';
import type { Expression, Name } from '../../../c/syntax.js';
import {
  descendants,
  firstToken,
  keyOf,
  withoutParentheses,
  withParentheses,
} from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import type { Macro, Parameter } from '../../../macros/macro.js';
import { roleOf } from '../../../macros/roles.js';
import { bindingAt } from '../../../semantics/bindings.js';
import { areSameType, typeOf, typeOfVariable } from '../../../semantics/types.js';
import type { Fault, Rewrite } from '../../rule.js';
import { quote } from '../../wording.js';
import { brokenUses, proofOf, searchSummary } from '../shared/broken-uses.js';
import { aligned } from '../shared/editing.js';
import { freeNames } from '../shared/names.js';

const FEWEST_FOR_CONVENTION = 2;
/** A longer name may well be a global from a header that is not in view. */
const LONGEST_PLACEHOLDER = 4;

export function ignoredParameter(macro: Macro, parameter: Parameter): Fault | undefined {
  const { name } = parameter;
  if (macro.define.body.some(({ text }) => text === name)) return halfIgnored(macro, parameter);
  const free = freeNames(macro, (other) => !isUpperCase(other) || isLookAlike(name, other)).filter(
    (use) => !isConvention(macro, use.name),
  );
  if (free.length === 0 || macro.shape === 'fragment') return undefined;
  const meant = standIn(macro, parameter, free);
  if (meant === undefined) return suspectedStandIn(macro, parameter, free);

  const uses = free.filter((use) => use.name === meant);
  const common = { identity: `unused ${name}`, rewrite: withParameter(macro, parameter, uses) };
  const broken = brokenUses(macro, ({ call }) => {
    const given = call.arguments[parameter.index];
    if (!given || argumentOf(call, parameter) === meant || !isMeaningful(call, given))
      return undefined;
    if (!localAt(call.unit, call.node, meant)) return undefined;
    const message = `${quote(macro.name)} ignores its parameter ${quote(name)}, so it works on the caller's ${quote(meant)} and not on ${quote(given)}.`;
    return { span: call.span, message };
  });
  if (broken.length > 0) return { ...common, ...proofOf(macro, broken), level: 'error' };
  return { ...common, ...takenFromCallers(macro, parameter, meant) };
}

/** Other macros of the file, which ignore no parameter, take that name from their callers too. */
function isConvention({ define }: Macro, name: string): boolean {
  const takers = define.file.defines.filter(({ parameters = [], body }) => {
    const has = (word: string): boolean => body.some(({ text }) => text === word);
    return has(name) && !parameters.includes(name) && parameters.every(has);
  });
  return takers.length >= FEWEST_FOR_CONVENTION;
}

/** Nothing shows that they are meant to be one, but the body takes just one name from its callers. */
function suspectedStandIn(
  macro: Macro,
  parameter: Parameter,
  free: readonly Name[],
): Fault | undefined {
  const name = free[0]?.name;
  if (name === undefined || free.some((use) => use.name !== name)) return undefined;
  const isPlausible = (call: MacroCall): boolean => {
    const variable = localAt(call.unit, call.node, name);
    const argument = call.arguments[parameter.index];
    if (!variable || !argument || argument.kind === 'literal') return false;
    const given = typeOf(call, argument);
    return isMeaningful(call, argument) && (!given || areSameType(given, typeOfVariable(variable)));
  };
  // With no call, nothing shows that callers are meant to have such a variable.
  const isOnlyOneIgnored = macro.parameters.filter(({ uses }) => uses.length === 0).length === 1;
  const isUnused =
    isOnlyOneIgnored && name.length <= LONGEST_PLACEHOLDER && macro.uses.length === 0;
  if (!isUnused && !macro.calls.some(isPlausible)) return undefined;
  return {
    identity: `unused ${parameter.name}`,
    ...takenFromCallers(macro, parameter, name),
    isRemote: true,
  };
}

function takenFromCallers(macro: Macro, { name }: Parameter, taken: string): Fault {
  return {
    message: `${quote(macro.name)} ignores its parameter ${quote(name)} and uses ${quote(taken)}, which it takes from wherever it is called.`,
    exhibits: [searchSummary(macro)],
  };
}

/** In one place the body has the name that most callers pass, and in another the parameter. */
function halfIgnored(macro: Macro, parameter: Parameter): Fault | undefined {
  const { name } = parameter;
  if (parameter.uses.length === 0 || isUpperCase(name)) return undefined;
  const isLikeParameter = (use: Name): boolean =>
    use.name.startsWith(name) ||
    name.startsWith(`${use.name}_`) ||
    (isPointedThrough(use) && parameter.uses.some(isPointedThrough));
  const uses = freeNames(macro, (other, use) => !isUpperCase(other) && isLikeParameter(use));
  const meant = uses[0]?.name;
  if (meant === undefined || uses.some((use) => use.name !== meant)) return undefined;
  if (macro.shape === 'fragment') return undefined;
  const { calls } = macro;
  const passing = calls.filter((call) => argumentOf(call, parameter) === meant);
  if (passing.length * 2 <= calls.length) return undefined;
  return {
    identity: `unused ${name}`,
    message: `${quote(macro.name)} uses both its parameter ${quote(name)} and the caller's ${quote(meant)}, so it works only for an argument spelled ${quote(meant)}.`,
    rewrite: withParameter(macro, parameter, uses),
  };
}

function isPointedThrough(use: Name): boolean {
  const { parent } = withParentheses(use);
  return parent?.kind === 'member' && parent.operator === '->';
}

/** An argument that was never compiled may name something that is not there. */
function withParameter(
  macro: Macro,
  { name, index }: Parameter,
  uses: readonly Name[],
): Rewrite | undefined {
  const compiles = (call: MacroCall): boolean => {
    const given = call.arguments[index];
    return call.unit.kind === 'macro' || (given !== undefined && isMeaningful(call, given));
  };
  if (!macro.calls.every(compiles)) return undefined;
  const edits = uses.map((use) =>
    replace(firstToken(use), roleOf(use) === 'operand' ? `(${name})` : name),
  );
  return { edits: aligned(macro.define, edits), safe: false };
}

function isMeaningful(call: MacroCall, argument: Expression): boolean {
  return descendants([argument]).every(
    (node) => node.kind !== 'name' || bindingAt(call, node, node.name).kind !== 'unknown',
  );
}

/** The free name that stands for the parameter: it is spelled alike, or callers pass just that. */
function standIn(macro: Macro, parameter: Parameter, free: readonly Name[]): string | undefined {
  const names = [...new Set(free.map(({ name }) => name))];
  const alike = names.filter((other) => isLookAlike(parameter.name, other));
  if (alike.length > 0) return alike.length === 1 ? alike[0] : undefined;
  const passed = names.filter((other) =>
    macro.calls.some((call) => couldBeGiven(call, parameter, other)),
  );
  return passed.length === 1 ? passed[0] : undefined;
}

/** The caller's variable of that name is the argument, or is a pointer of the argument's own type. */
function couldBeGiven(call: MacroCall, parameter: Parameter, name: string): boolean {
  const variable = localAt(call.unit, call.node, name);
  const argument = call.arguments[parameter.index];
  if (!variable || !argument) return false;
  if (argumentOf(call, parameter) === name) return true;
  const [given, taken] = [typeOf(call, argument), typeOfVariable(variable)];
  const isDistinctive = taken.pointers > 0 && !/\b(char|void)\b/.test(taken.base);
  return isDistinctive && given !== undefined && areSameType(given, taken);
}

function argumentOf(call: MacroCall, { index }: Parameter): string | undefined {
  const argument = call.arguments[index];
  return argument && keyOf(withoutParentheses(argument));
}

function isLookAlike(parameter: string, other: string): boolean {
  const [short = '', long = ''] = [parameter, other]
    .map((name) => name.replaceAll('_', '').toLowerCase())
    .sort((a, b) => a.length - b.length);
  if (isUpperCase(other) && !isUpperCase(parameter) && other.length > 1) return false;
  if (short === long || long.length === 1) return true;
  const isAbbreviation =
    (long.startsWith(short) || long.endsWith(short)) && long.length - short.length <= 3;
  return (
    short.length >= 3 && (isAbbreviation || distance(short, long) <= (short.length > 4 ? 2 : 1))
  );
}
