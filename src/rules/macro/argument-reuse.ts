import { COMPARISONS } from '../../c/operators.js';
import { isUpperCase } from '../../c/keywords.js';
import type { Expression, Name } from '../../c/syntax.js';
import { ancestorsOf, keyOf, withoutParentheses, withParentheses } from '../../c/tree.js';
import { countEvaluations } from '../../flow/runs.js';
import type { Macro, Parameter } from '../../macros/macro.js';
import { soleExpression } from '../../macros/shape.js';
import type { Fault, Rule, RuleContext } from '../rule.js';
import { listOf, quote, times } from '../wording.js';
import { findRepeatedEffects } from './double-evaluation.js';
import { beforeChange } from './shared/base.js';
import { breaksCall, definitionCheck, flawed } from './shared/definition-check.js';
import { isCode } from './shared/facts.js';
import { isValueParameter } from './shared/parameters.js';

export const argumentReuse: Rule = {
  id: 'argument-reuse',
  family: 'macro-definition',
  summary: 'A value parameter that is evaluated more than once',
  checks: [definitionCheck({ confidence: 'possible' }, reuseIn)],
};

function reuseIn(macro: Macro, context: RuleContext): Fault | undefined {
  const reused = macro.parameters.filter((parameter) => isReused(macro, parameter));
  if (reused.length === 0) return undefined;
  const old = beforeChange(context, macro);
  const isChanged = old?.parameters.length === macro.parameters.length;
  const named = isChanged
    ? reused.filter(({ index }) => evaluations(old, old.parameters[index] as Parameter) === 1)
    : reused;
  const [first] = named;
  const isCondition = macro.body.tokens.some(({ text }) => text === 'defined');
  const isIdiom = isCondition || named.every(isContext) || (!isChanged && isMinOrMax(macro));
  if (!first || (isIdiom && !breaksCall(macro, 'reuse', findRepeatedEffects))) return undefined;

  const count = named.length === 1 ? times(evaluations(macro, first)) : 'more than once';
  const names = listOf(named.map(({ name }) => quote(name)));
  return flawed(macro, 'reuse', findRepeatedEffects, {
    confidence: isChanged || passesForFunction(macro) ? 'unlikely' : 'possible',
    message: `An argument such as \`*p++\` would repeat its side effect, because ${quote(macro.name)} ${isChanged ? 'now ' : ''}evaluates ${names} ${count}.`,
    identity: `${macro.name} ${named.map(({ index }) => index).join()}${isChanged ? ' raised' : ''}`,
  });
}

/** Callers take care with `SWAP16` and `GET_UINTx`, and none with `swap16`. */
function passesForFunction({ name }: Macro): boolean {
  return !isUpperCase(name.replace(/(?<=[A-Z\d])[a-z]{1,2}(?![a-z])/g, ''));
}

/** By the body's own uses, as in `MUL(x, x)`: a nested macro that repeats one has its own finding. */
function evaluations(macro: Macro, { uses, index }: Parameter): number {
  const own = countEvaluations(macro.body.statements, (node) => uses.includes(node as Name));
  const callers = uses.map((use) => ancestorsOf(use).find(({ kind }) => kind === 'call'));
  const inOneCall = callers.filter((call) => call && call === callers.at(-1)).length;
  const count = Math.max(own, inOneCall);
  return count < 2 ? count : Math.min(count, macro.profile.arguments[index]?.most ?? 0);
}

function isReused(macro: Macro, parameter: Parameter): boolean {
  if (parameter.uses.length < 2 || evaluations(macro, parameter) < 2) return false;
  if (!isCode(macro)) return false;
  const { assigned, looped, roles } = macro.profile.arguments[parameter.index] ?? {};
  if (assigned || looped || roles?.has('statement') || roles?.has('callee')) return false;
  return !macro.profile.isLoopHead && !macro.profile.declares && isValueParameter(macro, parameter);
}

/** What the macro works on, as in `(q)->head` or `push(vm, a), run(vm)`. Callers pass a plain name. */
function isContext({ uses }: Parameter): boolean {
  const places = uses.map(withParentheses);
  const isObject = places.some((place) => {
    const { parent } = place;
    if (parent?.kind === 'prefix') return parent.operator === '&';
    return (parent?.kind === 'member' || parent?.kind === 'subscript') && parent.object === place;
  });
  const lists = places.map(({ parent }) => (parent?.kind === 'call' ? parent.arguments : []));
  const leadsEach = lists.every(([first], at) => first === places[at]);
  return isObject || (leadsEach && lists.some(({ length }) => length > 1));
}

/** `(a) < (b) ? (a) : (b)`, which every C programmer knows for what it is. */
function isMinOrMax({ body }: Macro): boolean {
  const value = soleExpression(body.statements);
  const choice = value && withoutParentheses(value);
  if (choice?.kind !== 'conditional') return false;
  const test = withoutParentheses(choice.condition);
  if (test.kind !== 'binary' || !COMPARISONS.has(test.operator)) return false;
  const keysOf = (...pair: (Expression | undefined)[]): string =>
    pair
      .map((each) => each && keyOf(withoutParentheses(each)))
      .sort()
      .join();
  return keysOf(test.left, test.right) === keysOf(choice.then, choice.otherwise);
}
