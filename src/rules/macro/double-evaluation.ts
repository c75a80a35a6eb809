import { mutationsIn } from '../../c/effects.js';
import { addTo } from '../../c/memo.js';
import type { Expression, Node } from '../../c/syntax.js';
import { firstToken } from '../../c/tree.js';
import type { MacroCall } from '../../macros/calls.js';
import { countEvaluations } from '../../macros/evaluations.js';
import type { Expansion } from '../../macros/expansion.js';
import { isInLoop, isLoopBound } from '../../macros/loops.js';
import { impurityOf } from '../../macros/purity.js';
import { isStandard } from '../../macros/standard.js';
import type { Report } from '../rule.js';
import { quote, times } from '../wording.js';
import { hoist } from './shared/hoist.js';
import { effectsFrom, hasEffect, markOf, mayHaveEffect } from './shared/side-effects.js';
import { callReport, callRule, judge } from './shared/verdict.js';

/** A parameter such as `GET_BYTE` is meant to be evaluated for each item. */
const NAMES_A_SOURCE = /^(get|read|fetch|next)_/i;

export const doubleEvaluation = callRule(
  'double-evaluation',
  'An argument with a side effect that the macro evaluates more than once',
  findRepeatedEffects,
);

export function findRepeatedEffects(call: MacroCall): Report[] {
  return call.arguments.flatMap((argument, index) => {
    if (!mayHaveEffect(call, argument)) return [];
    const profile = call.profile.arguments[index];
    if (!profile || profile.roles.has('statement')) return [];
    // The profile cannot see a macro that an argument names, so an increment is always followed up.
    const mayRepeat = profile.most > 1 || mutationsIn(argument).length > 0;
    if (!mayRepeat) return [];
    if (NAMES_A_SOURCE.test(call.define.parameters?.[index] ?? '')) return [];
    return hasEffect(call, argument) ? reportOn(call, argument, index) : [];
  });
}

function reportOn(call: MacroCall, argument: Expression, index: number): Report[] {
  const verdict = judge(call.expansions(), (expansion) => repeatedEffect(call, expansion, index));
  if (!verdict) return [];
  const { effect, count } = verdict.proof;
  return [
    callReport(call, verdict, {
      level: effect.kind === 'call' ? 'warning' : 'error',
      message: `${quote(call.name)} ${howOften(call, argument, count)}, so ${consequence(call, effect)}.`,
      identity: `${firstToken(effect).start}`,
      flaw: 'reuse',
      rewrite: hoist(call, argument),
    }),
  ];
}

function howOften({ define }: MacroCall, argument: Expression, count: number): string {
  if (isStandard(define)) return `may evaluate ${quote(argument)} more than once`;
  if (count === Infinity) return `evaluates ${quote(argument)} on every turn of its loop`;
  return `evaluates ${quote(argument)} ${count > 2 ? 'up to ' : ''}${times(count)}`;
}

function consequence(call: MacroCall, effect: Node): string {
  if (effect.kind !== 'call') return `${quote(effect)} takes effect each time`;
  return impurityOf(call.view, effect, call.unit) === 'recursive'
    ? 'the work of this recursion multiplies at every level'
    : `${quote(effect.callee)} is called again, with its side effects`;
}

function repeatedEffect(
  call: MacroCall,
  expansion: Expansion,
  index: number,
): { effect: Node; count: number } | undefined {
  const copiesByMark = new Map<number, Node[]>();
  for (const effect of effectsFrom(call, expansion, index))
    addTo(copiesByMark, markOf(effect), effect);
  for (const copies of copiesByMark.values()) {
    const bound = copies.find((copy) => copy.kind !== 'call' && isLoopBound(copy));
    if (bound) return { effect: bound, count: Infinity };
    if (copies.some(isInLoop)) continue;
    const count = countEvaluations(expansion.statements, (node) => copies.includes(node));
    if (copies[0] && count > 1) return { effect: copies[0], count };
  }
  return undefined;
}
