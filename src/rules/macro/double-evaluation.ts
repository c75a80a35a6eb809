import { callsIn, isMutation, mutationsIn } from '../../c/effects.js';
import { addTo } from '../../c/memo.js';
import type { Expression, Node } from '../../c/syntax.js';
import { tokenAt } from '../../c/token.js';
import { ancestorsOf, calleeName, firstToken, lastToken } from '../../c/tree.js';
import type { MacroCall } from '../../macros/calls.js';
import { countEvaluations } from '../../macros/evaluations.js';
import { originOf } from '../../macros/expanded-token.js';
import { argumentAt, type Expansion } from '../../macros/expansion.js';
import { isInLoop, isLoopBound } from '../../macros/loops.js';
import { repeaterOf } from '../../macros/repeater.js';
import { isStandard } from '../../macros/standard.js';
import type { Change } from '../../semantics/changes.js';
import { guessFromName, looksLikeInquiry } from '../../semantics/guesses.js';
import type { Report } from '../rule.js';
import { quote, times } from '../wording.js';
import { findUnsequenced, findUpdateOfChanged } from './faults/unsequenced.js';
import { hoist } from './shared/hoist.js';
import {
  changesBy,
  citationOf,
  codeOf,
  effectRule,
  mayHaveEffect,
  possibleExpansions,
} from './shared/side-effects.js';
import { allOf, callReport, judge } from './shared/verdict.js';

/** A parameter such as `GET_BYTE` is meant to be evaluated for each item. */
const NAMES_A_SOURCE = /^(get|read|fetch|next)_/i;

const COMMON_MACRO = /(^|_)(MIN|MAX|ABS|CLAMP)$/;

export const doubleEvaluation = effectRule(
  {
    id: 'double-evaluation',
    summary: 'An argument with a side effect that the macro evaluates more than once',
    level: 'error',
  },
  allOf(findRepeatedEffects, findUnsequenced, findUpdateOfChanged),
  (name) => COMMON_MACRO.test(name),
);

/** A mutation or a call that an expansion runs more than once. */
interface Repeat {
  effect: Node;
  count: number;
  /** For a call, what it changes anew each time. Absent if it is only recursive. */
  change?: Change;
}

export function findRepeatedEffects(call: MacroCall): Report[] {
  return call.arguments.flatMap((argument, index) => {
    if (!mayHaveEffect(call, argument)) return [];
    const profile = call.profile.arguments[index];
    if (!profile || profile.roles.has('statement')) return [];
    if (NAMES_A_SOURCE.test(call.define.parameters?.[index] ?? '')) return [];
    // The profile cannot see a macro that an argument names, so an increment is always followed up.
    const isSuspect =
      mutationsIn(argument).length > 0 ||
      (profile.most > 1 &&
        (callsIn(argument).some((inner) => isRecursive(call, inner)) ||
          changesBy(call, argument).some(addsUp)));
    return isSuspect ? reportOn(call, argument, index) : [];
  });
}

function isRecursive({ unit }: MacroCall, node: Node): boolean {
  return node.kind === 'call' && unit.kind === 'function' && calleeName(node) === unit.name;
}

/** Making it twice is not the same as making it once. */
function addsUp({ action, purpose, isCertain, calls: [callee = ''] }: Change): boolean {
  if (purpose !== 'main' || action === 'store') return false;
  if (isCertain) return true;
  return (action === 'step' || action === 'input') && !looksLikeInquiry(callee);
}

/** A reader steps on whenever there is something left to read. */
function isProved({ action, isCertain, mayBeSwitchedOff, calls: [callee = ''] }: Change): boolean {
  // What a function frees is often what it was given afresh by another.
  if (action === 'release') return false;
  return !mayBeSwitchedOff && (isCertain || guessFromName(callee) === 'advances');
}

function reportOn(call: MacroCall, argument: Expression, index: number): Report[] {
  const verdict = judge(possibleExpansions(call), (each) => repeatIn(call, each, index));
  if (!verdict) return [];
  const { effect, count, change } = verdict.proof;
  const hasVariants = call.definitions.length > 1 || verdict.variant !== undefined;
  const report = callReport(call, verdict, {
    level: isMutation(effect) || (change && isProved(change)) ? 'error' : 'warning',
    message: `${quote(call.name)} ${howOften(call, argument, count)}, so ${consequence(verdict.proof)}.`,
    identity: `${firstToken(effect).start}`,
    flaw: 'reuse',
    culprit: hasVariants ? undefined : repeaterOf(call.define, index, call.variants),
    rewrite: hoist(call, argument),
  });
  return [
    { ...report, exhibits: [...(change ? citationOf(change) : []), ...(report.exhibits ?? [])] },
  ];
}

function howOften({ define }: MacroCall, argument: Expression, count: number): string {
  if (isStandard(define)) return `may evaluate ${quote(argument)} more than once`;
  if (count === Infinity) return `evaluates ${quote(argument)} on every turn of its loop`;
  return `evaluates ${quote(argument)} ${count > 2 ? 'up to ' : ''}${times(count)}`;
}

function consequence({ effect, change }: Repeat): string {
  if (effect.kind !== 'call') return `${quote(effect)} takes effect each time`;
  if (!change) return 'the work of this recursion multiplies at every level';
  const code = codeOf(change);
  return code
    ? `${quote(effect.callee)} is called again and repeats ${code}`
    : `${quote(effect.callee)} is called again, with its side effects`;
}

function repeatIn(call: MacroCall, expansion: Expansion, index: number): Repeat | undefined {
  for (const copies of copiesOfEffects(expansion, index)) {
    const effect = copies[0] as Node;
    if (isMutation(effect) && copies.some(isLoopBound)) return { effect, count: Infinity };
    if (copies.some(isInLoop)) continue;
    const count = countEvaluations(expansion.statements, (node) => copies.includes(node));
    if (count < 2) continue;
    if (effect.kind !== 'call') return { effect, count };
    const changes = changesBy(call, call.arguments[index] as Expression).filter(
      (each) => each.calls[0] === calleeName(effect) && addsUp(each),
    );
    const change = changes.find(({ isCertain }) => isCertain) ?? changes[0];
    if (change || isRecursive(call, effect)) return { effect, count, change };
  }
  return undefined;
}

/** For each mutation, and then each call, that came in through the argument: all its copies. */
function copiesOfEffects(expansion: Expansion, argument: number): Iterable<Node[]> {
  const calls = expansion.nodes.filter(
    (node) => node.kind === 'call' && originOf(lastToken(node)).argument === argument,
  );
  const copies = new Map<number, Node[]>();
  for (const node of [...expansion.nodes.filter(isMutation), ...calls]) {
    const mark = originOf(tokenAt(node.tokens, markIndex(node)));
    // What a macro in the argument does inside its own block is its own business.
    const isOwnBlock = (outer: Node): boolean =>
      outer.kind === 'block' && argumentAt(outer) === argument;
    if (mark.argument === argument && !ancestorsOf(node).some(isOwnBlock))
      addTo(copies, mark.id, node);
  }
  return copies.values();
}

/** The token that makes an effect what it is: its operator, or the name that it calls. */
function markIndex(effect: Node): number {
  if (effect.kind === 'assignment') return effect.left.to;
  return effect.kind === 'postfix' ? effect.to - 1 : effect.from;
}
