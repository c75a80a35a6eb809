/** A parameter that the body ignores, while it takes another name from wherever it is called. */
import { distance } from 'fastest-levenshtein';
import { isUpperCase } from '../../../c/keywords.js';
import { localAt } from '../../../c/scope.js';
import { replace } from '../../../c/span.js';
import type { Name } from '../../../c/syntax.js';
import { firstToken, keyOf, withoutParentheses } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import type { Macro, Parameter } from '../../../macros/macro.js';
import type { Report } from '../../rule.js';
import { quote } from '../../wording.js';
import { brokenUses, proofOf, searchSummary } from '../shared/broken-uses.js';
import { aligned } from '../shared/editing.js';
import { freeNames } from '../shared/names.js';

export function ignoredParameter(
  macro: Macro,
  parameter: Parameter,
): Omit<Report, 'span'> | undefined {
  const { define } = macro;
  const { name } = parameter;
  if (define.body.some(({ text }) => text === name) || macro.shape === 'fragment') return undefined;
  const free = freeNames(macro, (other) => !isUpperCase(other) || isLookAlike(name, other));
  const meant = free.length > 0 ? standIn(macro, parameter, free) : undefined;
  if (meant === undefined) return undefined;
  const edits = free
    .filter((use) => use.name === meant)
    .map((use) => replace(firstToken(use), name));
  const common = {
    identity: `unused ${name}`,
    rewrite: { edits: aligned(define, edits), safe: false },
  };
  const broken = brokenUses(macro, ({ call }) => {
    const given = argumentOf(call, parameter);
    if (given === undefined || given === meant || !localAt(call.unit, call.node, meant))
      return undefined;
    const message = `${quote(macro.name)} ignores its parameter ${quote(name)}, so it works on the caller's ${quote(meant)} and not on ${quote(call.arguments[parameter.index] ?? given)}.`;
    return { span: call.span, message };
  });
  if (broken.length > 0) return { ...common, ...proofOf(macro, broken), level: 'error' };
  return {
    ...common,
    message: `${quote(macro.name)} ignores its parameter ${quote(name)} and uses ${quote(meant)}, which it takes from wherever it is called.`,
    exhibits: [searchSummary(macro)],
  };
}

/** The free name that stands for the parameter: it is spelled alike, or callers pass just that. */
function standIn(macro: Macro, parameter: Parameter, free: readonly Name[]): string | undefined {
  const names = [...new Set(free.map(({ name }) => name))];
  const alike = names.filter((other) => isLookAlike(parameter.name, other));
  if (alike.length > 0) return alike.length === 1 ? alike[0] : undefined;
  const passed = names.filter((other) =>
    macro.calls.some(
      (call) => argumentOf(call, parameter) === other && localAt(call.unit, call.node, other),
    ),
  );
  return passed.length === 1 ? passed[0] : undefined;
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
