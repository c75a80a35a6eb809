/** Whether one piece of code may change what another reads. Unsure means yes. */
import { callsIn, evaluatedNodes, isMutation, mutationsIn, targetOf } from '../c/effects.js';
import { isUpperCase } from '../c/keywords.js';
import { addTo, memo } from '../c/memo.js';
import type { Call, Expression, Node } from '../c/syntax.js';
import { isInside, keyOf, sameTokens, textOf, tokensOf, withoutParentheses } from '../c/tree.js';
import type { Unit } from '../c/unit.js';
import type { View } from '../macros/view.js';
import {
  isCallee,
  isDiscarded,
  isLocal,
  isPrivate,
  lastNameOf,
  rootOf,
  withoutCasts,
} from './access.js';
import { effectOf, isLikelyPure, isRepeatable } from './effects.js';
import { calledName, guessFromName, looksLikeAction, looksReleasing } from './guesses.js';
import type { Site } from './site.js';
import { touchesVolatile } from './types.js';

/** Whether running `code` may change the value of `expression`. */
export function mayChange(site: Site, code: Node, expression: Node): boolean {
  const { view, unit } = site;
  const read = new Set(tokensOf(expression).map(({ text }) => text));
  const isOutOfReach = readsOnlyPrivates(unit, expression);
  return evaluatedNodes(code).some((node) => {
    if (node.kind === 'declarator') return read.has(node.name?.text ?? '');
    if (isMutation(node)) {
      const target = withoutParentheses(targetOf(node));
      if (read.has(lastNameOf(target))) return true;
      if (isOutOfReach) return false;
      const mayAlias = target.kind !== 'member' && !isPrivate(unit, target);
      return mayAlias || callsIn(expression).length > 0;
    }
    if (node.kind === 'call' && isOutOfReach && !mayBeMacro(view, node)) return false;
    if (node.kind === 'call' && isDiscarded(node)) return effectOf(site, node).purity !== 'pure';
    const mayAct = node.kind === 'name' ? !isCallee(node) : /^(call|opaque|asm)$/.test(node.kind);
    return node.kind === 'macro-loop' || (mayAct && !isLikelyPure(effectOf(site, node)));
  });
}

/**
 * Whether, after `code`, the argument of a call that releases it may stand for a new thing. Calls
 * are trusted to leave alone what a local leads to, unless they are handed it or its owner.
 */
export function mayRenew({ unit }: Site, code: Node, argument: Expression): boolean {
  const thing = placeGiven(argument);
  const root = rootOf(thing);
  const names = tokensOf(thing).map(({ text }) => text);
  // The members of a union renew one another.
  const leadsToIt = (place: Expression): boolean =>
    names.includes(lastNameOf(place)) || textOf(place).startsWith(`${textOf(root)}.`);
  return evaluatedNodes(code).some((node) => {
    if (sameTokens(node, thing) || /^(macro-loop|opaque|asm)$/.test(node.kind)) return true;
    if (isMutation(node)) return leadsToIt(targetOf(node));
    if (node.kind !== 'call' || looksReleasing(calledName(node))) return false;
    return !isLocal(unit, root) || node.arguments.map(placeGiven).some(leadsToIt);
  });
}

function placeGiven(argument: Expression): Expression {
  const value = withoutCasts(argument);
  return value.kind === 'prefix' && value.operator === '&' ? value.operand : value;
}

/** It reads something and then changes it, so that running it again gives another result. */
export function feedsOnItself(run: readonly Node[]): boolean {
  const nodes = run.flatMap(evaluatedNodes);
  const places = nodes.filter((node) => node.kind === 'name' || node.kind === 'member');
  const mutations = nodes.filter(isMutation);
  const firstStores = new Map(
    mutations.toReversed().map((each) => [lastNameOf(targetOf(each)), each]),
  );
  return [...firstStores].some(([name, store]) => {
    if (!/^[|&]?=$/.test(store.operator)) return true;
    const isEarlyRead = (place: Node): boolean =>
      place.from < store.to && !isInside(place, targetOf(store));
    return places.some((place) => lastNameOf(place) === name && isEarlyRead(place));
  });
}

/**
 * Whether the later of two equal members of a chain is sure to have the value of the earlier.
 * `areArms`: they choose among branches, so a matcher that moves on does so only once it has won.
 */
export function keepsItsValue(
  site: Site,
  chain: readonly Expression[],
  { earlier, later }: { earlier: number; later: number },
  areArms = false,
): boolean {
  const copy = chain[later] as Expression;
  const question = commonQuestion(chain);
  const onlyAsks = (member: Expression): boolean => {
    if (!callsIn(member).some((call) => calledName(call) === question)) return false;
    if (mutationsIn(member).length > 0 || touchesVolatile(site, member)) return false;
    if (areArms && !looksLikeAction(question ?? '')) return true;
    const effect = effectOf(site, member);
    // It may well hand back what it found, through a pointer.
    const isHarmless = effect.purity !== 'impure' || effect.change?.action === 'store';
    return isHarmless && /^(asks|unknown)$/.test(guessFromName(question ?? ''));
  };
  const keepsIt = (member: Expression): boolean =>
    onlyAsks(member) || !mayChange(site, member, copy);
  return (
    (onlyAsks(copy) || isRepeatable(site, copy)) && chain.slice(earlier + 1, later).every(keepsIt)
  );
}

/** A function that a chain gives this many different arguments is asked, not run. */
const FEWEST_QUESTIONS = 3;

const commonQuestion = memo((chain: readonly Expression[]): string | undefined => {
  const calls = new Map<string, string[]>();
  for (const call of chain.flatMap(callsIn)) addTo(calls, calledName(call), keyOf(call));
  for (const [name, keys] of calls) {
    if (new Set(keys).size >= Math.max(FEWEST_QUESTIONS, keys.length - 1)) return name;
  }
  return undefined;
});

/** It reads only constants and locals that nothing points to. */
function readsOnlyPrivates(unit: Unit, expression: Node): boolean {
  const nodes = evaluatedNodes(expression);
  const isIndirect = (node: Node): boolean =>
    node.kind === 'prefix' ? node.operator === '*' : /^(member|subscript|call)$/.test(node.kind);
  const variables = nodes.filter((node) => node.kind === 'name' && !isUpperCase(node.name));
  return (
    variables.length > 0 &&
    !nodes.some(isIndirect) &&
    variables.every((node) => isPrivate(unit, node))
  );
}

/** A macro can reach the caller's locals. */
export function mayBeMacro(view: View, call: Call): boolean {
  const name = calledName(call);
  return isUpperCase(name) || view.macros.isDefined(name);
}
