import { callsIn, evaluatedNodes, isMutation, mutationsIn } from '../../c/effects.js';
import { isUpperCase } from '../../c/keywords.js';
import { addTo } from '../../c/memo.js';
import type { Assignment, Call, Expression, Node } from '../../c/syntax.js';
import { tokenAt } from '../../c/token.js';
import { ancestorsOf, calleeName, firstToken, lastToken } from '../../c/tree.js';
import type { MacroCall } from '../../macros/calls.js';
import { graphOf, type Step } from '../../flow/graph.js';
import { alwaysRuns, countEvaluations } from '../../flow/runs.js';
import { reachableFrom } from '../../flow/solver.js';
import { originOf } from '../../macros/expanded-token.js';
import { argumentAt, type Expansion } from '../../macros/expansion.js';
import { isInLoop, isLoopBound } from '../../macros/loops.js';
import { repeaterOf } from '../../macros/repeater.js';
import { isStandard } from '../../macros/standard.js';
import { calledName, libraryEntryOf, neverReturns } from '../../semantics/calls.js';
import type { Change } from '../../semantics/changes.js';
import { effectOf, isLikelyPure } from '../../semantics/effects.js';
import { looksLikeInquiry, suggests } from '../../semantics/names.js';
import { placeKey } from '../../semantics/operations.js';
import type { Confidence, Rule } from '../rule.js';
import { quote, times } from '../wording.js';
import { ofEachArgument } from './shared/call-check.js';
import { hoist } from './shared/hoist.js';
import { callReport, judge, type CallReport } from './shared/judge.js';
import {
  changesBy,
  cited,
  codeOf,
  effectCheck,
  isInBody,
  mayHaveEffect,
} from './shared/side-effects.js';

/** A mutation or a call that an expansion runs more than once. */
interface RepeatedEffect {
  effect: Node;
  count: number;
  /** For a call, what it changes anew each time. Absent if it is only recursive. */
  change?: Change;
  /** It is repeated only to report a failure or to abort, or else only as the macro leaves its caller. */
  onlyOn?: 'failure' | 'exit' | undefined;
}

export const findRepeatedEffects = ofEachArgument((call, argument, index) => {
  if (!mayHaveEffect(call, argument)) return undefined;
  const profiles = call.profile.arguments;
  const profile = profiles[index];
  if (!profile || profile.roles.has('statement')) return undefined;
  // The profile cannot see a macro that an argument names, as in `WITH_0(MAX, i--)`.
  const mayHandOn = profiles.some(({ roles, pasted }) => pasted || roles.has('callee'));
  const isSuspect =
    mutationsIn(argument).length > 0
      ? profile.most > 1 || profile.looped || mayHandOn
      : profile.most > 1 &&
        (callsIn(argument).some((inner) => isRecursive(call, inner)) ||
          changesBy(call, argument).some(addsUp));
  return isSuspect ? reportOn(call, argument, index) : undefined;
});

export const doubleEvaluation: Rule = {
  id: 'double-evaluation',
  family: 'macro-call',
  summary: 'An argument with a side effect that the macro evaluates more than once',
  checks: [
    effectCheck(
      { confidence: 'proven' },
      findRepeatedEffects,
      (name) => isUpperCase(name) && suggests(name, 'commonMacro'),
    ),
  ],
};

function isRecursive({ unit }: MacroCall, node: Node): boolean {
  return node.kind === 'call' && unit.kind === 'function' && calleeName(node) === unit.name;
}

/** Making it twice is not the same as making it once. */
function addsUp({ action, intent, isCertain, calls: [callee = ''] }: Change): boolean {
  if (intent !== 'main' || action === 'store') return false;
  if (isCertain) return true;
  return (action === 'step' || action === 'input') && !looksLikeInquiry(callee);
}

/** What a function's own body changes may be a cache, a ring of buffers or a log, and never show. */
function isProven(change: Change): boolean {
  // What is freed is often what another call has just given afresh.
  return !isInBody(change) && change.action !== 'release' && !change.isInDoubt;
}

function reportOn(call: MacroCall, argument: Expression, index: number): CallReport[] {
  const judgement = judge(call.expansions(), (each) => repeatIn(call, each, index));
  if (!judgement) return [];
  const { effect, count, change } = judgement.proof;
  const hasVariants = call.definitions.length > 1 || judgement.variant !== undefined;
  const report = callReport(call, judgement, {
    confidence: confidenceOf(call.define.parameters?.[index] ?? '', judgement.proof),
    message: `${quote(call.name)} ${howOften(call, argument, count)}, so ${consequence(judgement.proof)}.`,
    identity: `${firstToken(effect).start}`,
    flaw: 'reuse',
    culprit: hasVariants ? undefined : repeaterOf(call.define, index, call.variants),
    rewrite: hoist(call, argument),
  });
  return [cited(report, change)];
}

function confidenceOf(parameter: string, repeat: RepeatedEffect): Confidence {
  const { effect, change, onlyOn } = repeat;
  // A parameter such as `GET_BYTE` stands for code that is to fetch each item.
  const isSource = suggests(parameter, 'source');
  if (onlyOn === 'failure' || (isSource && isUpperCase(parameter))) return 'unlikely';
  return !isSource && !onlyOn && (accumulates(effect) || (change && isProven(change)))
    ? 'proven'
    : 'likely';
}

function howOften({ define }: MacroCall, argument: Expression, count: number): string {
  if (isStandard(define)) return `may evaluate ${quote(argument)} more than once`;
  if (count === Infinity) return `evaluates ${quote(argument)} on every turn of its loop`;
  return `evaluates ${quote(argument)} ${count > 2 ? 'up to ' : ''}${times(count)}`;
}

function consequence({ effect, change }: RepeatedEffect): string {
  if (effect.kind !== 'call') return `${quote(effect)} takes effect each time`;
  if (!change) return 'the work of this recursion multiplies at every level';
  const code = codeOf(change);
  return code
    ? `${quote(effect.callee)} is called again and repeats ${code}`
    : `${quote(effect.callee)} is called again, with its side effects`;
}

function repeatIn(
  call: MacroCall,
  expansion: Expansion,
  index: number,
): RepeatedEffect | undefined {
  const argument = call.arguments[index] as Expression;
  const repeats = [...copiesOfEffects(expansion, index)].flatMap((copies): RepeatedEffect[] => {
    const effect = copies[0] as Node;
    if (accumulates(effect) && copies.some(isLoopBound)) return [{ effect, count: Infinity }];
    if (copies.some(isInLoop)) return [];
    const count = countEvaluations(expansion.statements, (node) => copies.includes(node));
    return count > 1 ? [{ effect, count, onlyOn: soleOccasionOf(expansion, copies) }] : [];
  });
  for (const repeat of repeats) {
    const { effect } = repeat;
    if (accumulates(effect)) return repeat;
    if (effect.kind !== 'call') continue;
    const changes = changesBy(call, argument).filter(
      (each) => each.calls[0] === calledName(effect) && addsUp(each),
    );
    const change = changes.find(({ isCertain }) => isCertain) ?? changes[0];
    if (change || isRecursive(call, effect)) return { ...repeat, change };
  }
  // `c = fetch()` and `p = skip(p)` store the same again, unless the call gives another value.
  const mayDiffer = (inner: Call): boolean => !isLikelyPure(effectOf(call, inner));
  return repeats.find(
    ({ effect }) =>
      effect.kind === 'assignment' && (readsItsTarget(effect) || callsIn(argument).some(mayDiffer)),
  );
}

/** `i++`, `n += 2` and `p = p->next` change more each time. `v = table[i]` does not. */
function accumulates(effect: Node): boolean {
  if (effect.kind !== 'assignment') return isMutation(effect);
  if (!/^[|&]?=$/.test(effect.operator)) return true;
  return readsItsTarget(effect) && callsIn(effect.right).length === 0;
}

function readsItsTarget({ left, right }: Assignment): boolean {
  const target = placeKey(left);
  return evaluatedNodes(right).some((node) => placeKey(node as Expression) === target);
}

function soleOccasionOf({ statements }: Expansion, copies: Node[]): RepeatedEffect['onlyOn'] {
  const graph = graphOf(statements, { neverReturns });
  const isReport = (outer: Node): boolean =>
    outer.kind === 'call' &&
    (libraryEntryOf(outer)?.action === 'print' ||
      suggests(calledName(outer), 'diagnostic', 'logging', 'message', 'failure'));
  const working = copies.filter((copy) => alwaysRuns(copy) || !ancestorsOf(copy).some(isReport));
  const runsOnceBefore = (target: Step): boolean => {
    const steps = reachableFrom([target], 'previous');
    const counted = working.filter((copy) => steps.has(graph.startOf(copy) as Step));
    return (
      steps.has(graph.entry) && countEvaluations(statements, (each) => counted.includes(each)) < 2
    );
  };
  if (runsOnceBefore(graph.exit)) return 'failure';
  return runsOnceBefore(graph.end) ? 'exit' : undefined;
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
