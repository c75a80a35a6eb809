/** What may be changed or read on the paths between two places in a function. Unsure means yes. */
import { evaluatedNodes, isMutation, targetOf } from '../c/effects.js';
import { valueOf } from '../c/integers.js';
import { isUpperCase } from '../c/keywords.js';
import type { Call, Expression, Member, Node } from '../c/syntax.js';
import { words } from '../c/token.js';
import { sameTokens, spanOf, withoutParentheses, withParentheses } from '../c/tree.js';
import type { Step } from '../flow/graph.js';
import { reachableFrom } from '../flow/solver.js';
import type { View } from '../macros/view.js';
import { accessOf, isCallee, isDiscarded, isPrivate, lastNameOf } from './access.js';
import { variableOf } from './bindings.js';
import { calledName } from './calls.js';
import { looksConstant } from './constants.js';
import { changedByReference } from './cpp.js';
import { effectOf, isLikelyPure } from './effects.js';
import { expandedFunctionOf, writtenGraphOf } from './expanded.js';
import { libraryFunction } from './library.js';
import { looksLikeAction } from './names.js';
import type { Site } from './site.js';

/** What runs from one place to another, and what runs at the second, with macros expanded. */
export interface Interval extends Site {
  between: Node[];
  goal: Node[];
}

/** Tells the calls that leave alone what is asked about. */
export type Trust = (call: Call) => boolean;

const UNREAD = words('opaque asm macro-loop');

/** Undefined unless every path to `to` comes from `from`; or, going `next`, every path from it goes there. */
export function intervalOf(
  site: Site,
  from: Node,
  to: Node,
  direction: 'previous' | 'next' = 'previous',
): Interval | undefined {
  const expanded = expandedFunctionOf(site, { at: spanOf(to).start });
  let { unit } = expanded;
  let ends: (readonly Step[])[] = [from, to].map((node) => expanded.stepsIn(spanOf(node)));
  // A macro around them may drop its argument in this build, or repeat it.
  if (ends.some((steps) => steps.length === 0) || isOutOfOrder(ends)) {
    unit = site.unit;
    ends = [from, to].map((node) => writtenGraphOf(unit)?.stepsOf(node) ?? []);
  }
  const [first = [], second = []] = ends;
  const [start, goal] = direction === 'next' ? [first.at(-1), second] : [second[0], first];
  const [low = 0, high = 0] = [first[0]?.index, second.at(-1)?.index];
  const stops = new Set(goal);
  // Another build may jump to a label.
  const strays = ({ index, node }: Step): boolean =>
    index < low || (direction === 'next' ? index > high : node.kind === 'label');
  const reached = start
    ? [...reachableFrom([start], direction, (s) => stops.has(s) || strays(s))]
    : [];
  if (!reached.some((step) => stops.has(step)) || reached.some(strays)) return undefined;
  const between = reached.filter((step) => !stops.has(step));
  return { view: site.view, unit, between: nodesRunIn(between), goal: nodesRunIn(second) };
}

function isOutOfOrder([first, second]: (readonly Step[])[]): boolean {
  return (first?.at(-1)?.index ?? 0) >= (second?.[0]?.index ?? 0);
}

function nodesRunIn(steps: readonly Step[]): Node[] {
  return steps.flatMap(({ kind, node }) => (kind === 'run' ? node : []));
}

/** Whether the expression `to` may have another value than it had just after `from`. */
export function mayChangeBetween(site: Site, from: Node, to: Node, trusts?: Trust): boolean {
  const interval = intervalOf(site, from, to);
  return !interval || mayChange(interval, interval.between, interval.goal, trusts);
}

/** Whether running some nodes may change what others read. Each list holds its nodes' parts too. */
export function mayChange(
  site: Site,
  code: readonly Node[],
  reader: readonly Node[],
  trusts?: Trust,
): boolean {
  const places = reader.filter(isWholePlace);
  const callsOut = reader.some((node) => node.kind === 'call');
  const isReached = (target: Expression): boolean =>
    (callsOut && !isPrivate(site.unit, withoutParentheses(target))) ||
    places.some((place) => mayRedirect(target, place) || mayOverlap(site, target, place));
  const calls: Call[] = [];
  for (const node of code) {
    if (UNREAD.has(node.kind) || (isMutation(node) && isReached(targetOf(node)))) return true;
    if (
      node.kind === 'declarator' &&
      places.some((each) => each.kind === 'name' && each.name === node.name?.text)
    ) {
      return true;
    }
    if (node.kind === 'call' && trusts?.(node)) continue;
    if (changedByReference(site, node).some(isReached) || isUnseenMacro(site, node)) return true;
    if (node.kind === 'call') calls.push(node);
  }
  const isOutOfReach = (place: Expression): boolean =>
    isPrivate(site.unit, place) || (place.kind === 'name' && looksConstant(place));
  return (callsOut || !places.every(isOutOfReach)) && calls.some((call) => mayAct(site, call));
}

/** Whether what one assignment stores may be read, or its target moved, before a second stores there. */
export function isLiveBetween(site: Site, store: Node, overwrite: Node, trusts: Trust): boolean {
  const interval = intervalOf(site, store, overwrite, 'next');
  const last = interval?.goal.at(-1);
  if (!interval || last?.kind !== 'assignment') return true;
  const target = withoutParentheses(last.left);
  const { between, goal, unit } = interval;
  const way = evaluatedNodes(target).slice(1);
  return [...between, ...goal.slice(0, -1)].some((node) => {
    if (node.kind === 'call')
      return isPrivate(unit, target) ? mayBeMacro(site.view, node) : !trusts(node);
    if (isMutation(node))
      return way.some((part) => sameTokens(part, withoutParentheses(targetOf(node))));
    if (!isWholePlace(node)) return UNREAD.has(node.kind);
    // `u.QuadPart` reads `u.HighPart` if the type of `u`, which is out of view, is a union.
    const isFellow =
      node.kind === 'member' && target.kind === 'member' && sameTokens(node.object, target.object);
    if (isFellow && accessOf(node) !== 'write' && !variableOf(interval, node)) return true;
    // `q->x` may be `p->x`, but not in `p->x = q->x`.
    const isRead =
      accessOf(node) !== 'write' && mayOverlap(interval, node, target, !goal.includes(node));
    return isRead || mayRedirect(target, node);
  });
}

/** A variable, member, element or target of a pointer that is no part of a larger one. */
function isWholePlace(node: Node): node is Expression {
  const isPlace =
    /^(name|member|subscript)$/.test(node.kind) ||
    (node.kind === 'prefix' && node.operator === '*');
  const outer = withParentheses(node);
  const { parent } = outer;
  const isOwner =
    (parent?.kind === 'member' || parent?.kind === 'subscript') && parent.object === outer;
  return isPlace && !isCallee(node) && (!isOwner || isCallee(parent));
}

/** `a->b[i]` is `a`, `a->b` and `a->b[i]`. */
export function pathOf(place: Expression): Expression[] {
  const inner = withoutParentheses(place);
  const hasOwner = inner.kind === 'member' || inner.kind === 'subscript';
  return hasOwner ? [...pathOf(inner.object), inner] : [inner];
}

/** A store to `target` changes a pointer or a struct through which `place` is reached. */
function mayRedirect(target: Expression, place: Expression): boolean {
  const inner = withoutParentheses(target);
  const isSame = (part: Expression): boolean =>
    part.kind === 'member' && inner.kind === 'member'
      ? part.member.text === inner.member.text
      : sameTokens(part, inner);
  return pathOf(place).slice(0, -1).some(isSame);
}

/** They may share bytes. */
function mayOverlap(site: Site, a: Expression, b: Expression, mayAlias = true): boolean {
  const [ours, theirs] = [pathOf(a), pathOf(b)];
  const fork = ours.findIndex((part, index) => !theirs[index] || !sameTokens(part, theirs[index]));
  const at = fork < 0 ? ours.length : fork;
  const [one, other] = [ours[at], theirs[at]];
  const leaves = (path: Expression[], from: number): boolean =>
    path.slice(from).some((part) => {
      if (part.kind === 'subscript') return isPrivate(site.unit, part.object);
      return part.kind === 'member' && part.operator === '->';
    });
  // One holds the other, unless a pointer leads out of it.
  if (!one || !other) return !leaves(one ? ours : theirs, at);
  if (at > 0 && !leaves(ours, at + 1) && !leaves(theirs, at + 1)) {
    if (one.kind === 'member' && other.kind === 'member')
      return mayBeInUnion(site, one, ours.length + theirs.length > 2 * at + 2);
    if (one.kind !== 'subscript' || other.kind !== 'subscript') return true;
    const [first, second] = [valueOf(one.index), valueOf(other.index)];
    if (first !== undefined && second !== undefined) return first === second;
    if (looksConstant(one.index) && looksConstant(other.index)) return false;
  }
  const ends = [a, b].map(withoutParentheses);
  if (ends.some((end) => isPrivate(site.unit, end))) return false;
  // `q->x` may be `p->x`, and `*q` anything.
  return (
    (mayAlias && lastNameOf(a) === lastNameOf(b)) ||
    ends.some(
      (end) =>
        end.kind === 'prefix' || (end.kind === 'subscript' && isPrivate(site.unit, end.object)),
    )
  );
}

/** Out of view, `r.word` and `r.bits.busy` look like a union, and `p->x` and `p->y` do not. */
function mayBeInUnion(site: Site, member: Member, isNested: boolean): boolean {
  const isUnion = (node?: Node): boolean =>
    node?.kind === 'declaration' && node.specifiers.some(({ text }) => text === 'union');
  const owner = variableOf(site, member)?.scope;
  if (owner?.kind !== 'declaration')
    return isNested || isUnion(variableOf(site, member.object)?.declaration);
  return isUnion(owner) || (owner.declarators.length === 0 && isUnion(owner.parent));
}

/** A statement such as `NEXT();` or `NEXT;`, whose definition was not found, can reach the locals. */
function isUnseenMacro({ view }: Site, node: Node): boolean {
  if (node.kind === 'name') return isDiscarded(node);
  return node.kind === 'call' && isDiscarded(node) && mayBeMacro(view, node);
}

export function mayBeMacro(view: View, call: Call): boolean {
  const name = calledName(call);
  return isUpperCase(name) || view.macros.isDefined(name);
}

/** The body of a function is read only if nothing else tells. */
function mayAct(site: Site, call: Call): boolean {
  const known = libraryFunction(calledName(call));
  if (known) return !!known.action && known.action !== 'print' && known.action !== 'exit';
  return (
    isDiscarded(call) || looksLikeAction(calledName(call)) || !isLikelyPure(effectOf(site, call))
  );
}
