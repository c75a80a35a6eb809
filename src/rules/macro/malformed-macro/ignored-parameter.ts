/** In place of a parameter, the body has a name that it takes from wherever it is called. */
import { distance } from 'fastest-levenshtein';
import { isUpperCase } from '../../../c/keywords.js';
import { localAt } from '../../../c/scope.js';
import { replace } from '../../../c/span.js';
import type { Name } from '../../../c/syntax.js';
import { descendants, firstToken, keyOf, withoutParentheses } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import type { Macro, Parameter } from '../../../macros/macro.js';
import { roleOf } from '../../../macros/roles.js';
import { callsOf } from '../../../project/index.js';
import { bindingAt } from '../../../semantics/bindings.js';
import type { Fault, Rewrite } from '../../rule.js';
import { quote } from '../../wording.js';
import { definitionCheck, weighedByUses } from '../shared/definition-check.js';
import { aligned } from '../shared/editing.js';
import type { CallTest } from '../shared/judge.js';
import { freeNames } from '../shared/names.js';

export const ignoredParameter = definitionCheck(
  {
    name: 'ignored-parameter',
    summary: "A caller's name where a parameter was meant",
    confidence: 'hazard',
  },
  (macro) => macro.parameters.flatMap((parameter) => ignored(macro, parameter) ?? []),
);

export function ignored(macro: Macro, parameter: Parameter): Fault | undefined {
  const { name, index } = parameter;
  if (macro.define.body.some(({ text }) => text === name)) return undefined;
  const free = freeNames(macro, (other) => !isUpperCase(other) || areAlike(name, other)).filter(
    (use) => !isTakenByOthers(macro, use.name),
  );
  if (free.length === 0 || macro.shape === 'fragment') return undefined;
  const names = [...new Set(free.map((use) => use.name))];
  // Any two letters are alike, which says nothing among several parameters.
  const isTelling = name.length > 1 || macro.parameters.length === 1;
  const alike = names.filter((other) => isTelling && areAlike(name, other));
  const isPassed = (other: string): boolean =>
    callsOf(macro).atLeast.some((call) => argumentOf(call, index) === other);
  const [meant, rival] = alike.length > 0 ? alike : names.filter(isPassed);
  if (meant === undefined || rival) return undefined;

  const subject = `${quote(macro.name)} ignores its parameter ${quote(name)}`;
  const passesAnother: CallTest = (call) => {
    const given = call.arguments[index];
    if (!given || argumentOf(call, index) === meant || !compiles(call, index)) return [];
    if (!localAt(call.unit, call.node, meant)) return [];
    const message = `${subject}, so it works on the caller's ${quote(meant)} and not on ${quote(given)}.`;
    return [{ span: call.span, message, confidence: 'likely' }];
  };
  const uses = free.filter((use) => use.name === meant);
  return weighedByUses(macro, passesAnother, {
    identity: `unused ${name}`,
    message: `${subject} and uses ${quote(meant)}, which it takes from wherever it is called.`,
    rewrite: withParameter(macro, parameter, uses),
  });
}

/** Other macros of the file, which ignore no parameter, take that name from their callers too. */
function isTakenByOthers({ define }: Macro, name: string): boolean {
  const takers = define.file.defines.filter(({ parameters = [], body }) => {
    const has = (word: string): boolean => body.some(({ text }) => text === word);
    return has(name) && !parameters.includes(name) && parameters.every(has);
  });
  return takers.length > 1;
}

function withParameter(
  macro: Macro,
  { name, index }: Parameter,
  uses: Name[],
): Rewrite | undefined {
  const isSound = (call: MacroCall): boolean => call.unit.kind === 'macro' || compiles(call, index);
  if (!callsOf(macro).atLeast.every(isSound)) return undefined;
  const edits = uses.map((use) =>
    replace(firstToken(use), roleOf(use) === 'operand' ? `(${name})` : name),
  );
  return { edits: aligned(macro.define, edits), safe: false };
}

/** An argument that was never compiled may name something that is not there. */
function compiles(call: MacroCall, index: number): boolean {
  return descendants(call.arguments.slice(index, index + 1)).every(
    (node) => node.kind !== 'name' || bindingAt(call, node, node.name).kind !== 'unknown',
  );
}

function argumentOf(call: MacroCall, index: number): string | undefined {
  const argument = call.arguments[index];
  return argument && keyOf(withoutParentheses(argument));
}

/** `config` and `confg`, `addr1` and `ip6addr1`, or `x` and `n`. */
function areAlike(parameter: string, other: string): boolean {
  const [short = '', long = ''] = [parameter, other]
    .map((name) => name.replaceAll('_', '').toLowerCase())
    .sort((a, b) => a.length - b.length);
  if (isUpperCase(other) && !isUpperCase(parameter) && other.length > 1) return false;
  if (short === long || (short.length === 1 && long.length === 1)) return true;
  const isAbbreviation =
    (long.startsWith(short) || long.endsWith(short)) && long.length - short.length <= 3;
  return (
    short.length >= 3 && (isAbbreviation || distance(short, long) <= (short.length > 4 ? 2 : 1))
  );
}
