/** One variable is assigned, and the failure test that follows is still of another. */
import { isMutation, targetOf } from '../../../c/effects.js';
import { isUpperCase } from '../../../c/keywords.js';
import { addTo, memo } from '../../../c/memo.js';
import { localAt } from '../../../c/scope.js';
import { firstIndexWhere, spanning, type Span } from '../../../c/span.js';
import type { Call, Expression, If, Node, Statement } from '../../../c/syntax.js';
import {
  ancestorsOf,
  calleeName,
  descendants,
  isInside,
  isLoop,
  keyOf,
  sameTokens,
  spanOf,
  textOf,
  withoutParentheses,
} from '../../../c/tree.js';
import type { Unit } from '../../../c/unit.js';
import type { View } from '../../../macros/view.js';
import { quote } from '../../wording.js';
import type { Slip } from './slip.js';
import { nearAncestorsOf } from './uses.js';
import { claimOf, type Claim } from './claims.js';

/** A statement that keeps the result of a call. */
interface Store {
  statement: Statement;
  /** As it is written. */
  target: string;
  call: Call;
}

/** A store, and the `if` just after it. */
interface Check {
  store: Store;
  guard: If;
  claim: Claim;
}

const ALLOCATOR = /alloc(_array|_node)?$|(str|mem)n?dup$/i;

export function testedOther(view: View, unit: Unit): Slip[] {
  const slips: Slip[] = [];
  const sound = new Map<string, Check>();
  for (const check of checksIn(unit)) {
    const { store, guard, claim } = check;
    const subject = textOf(claim.subject);
    if (subject === store.target) sound.set(subject, check);
    if (subject === store.target) continue;
    const evidence =
      passedBefore(unit, check, sound.get(subject)) ?? ruledOut(unit, check) ?? reliedOn(check);
    if (!evidence || !isPlain(store.target) || isTestedSoon(store.target, guard)) continue;
    const stale = spanOf(claim.subject);
    if (view.file.hasConditionalIn(spanning(spanOf(store.statement), stale))) continue;
    if (view.file.areExclusive(evidence.sibling.start, stale.start)) continue;
    const reason = `${quote(store.target)} has just been assigned, but this tests ${quote(subject)}, ${evidence.reason}.`;
    slips.push({
      stale,
      predicted: store.target,
      siblings: [{ label: 'The code that shows it', file: view.file, span: evidence.sibling }],
      reason,
      compiles: true,
    });
  }
  return slips;
}

interface Evidence {
  sibling: Span;
  reason: string;
}

/** The subject went through the same test when it was assigned, and has not changed since. */
function passedBefore(
  unit: Unit,
  { store, guard, claim }: Check,
  earlier?: Check,
): Evidence | undefined {
  if (earlier?.claim.says !== claim.says || !leaves(earlier.guard.then)) return undefined;
  // Another function might set a member or a global on the side; the same one would not.
  const isSameCall = sameTokens(earlier.store.call.callee, store.call.callee);
  if (!isSameCall && !isOwnVariable(unit, claim.subject) && !isAllocation(store)) return undefined;
  if (!isInside(guard, earlier.guard.parent ?? guard)) return undefined;
  if (mayChange(unit, claim.subject, earlier.guard, guard)) return undefined;
  const sibling = spanning(spanOf(earlier.store.statement), spanOf(earlier.guard.condition));
  return { sibling, reason: 'which has already passed the same test' };
}

/** The test is for null, inside an `if` that has ruled that out. */
function ruledOut(unit: Unit, { guard, claim }: Check): Evidence | undefined {
  const { subject, says } = claim;
  if (says !== 'null' || !leaves(guard.then) || !isOwnVariable(unit, subject)) return undefined;
  const outer = nearAncestorsOf(guard).find((node): node is If => node.kind === 'if');
  const known = outer && isInside(guard, outer.then) ? claimOf(outer.condition) : undefined;
  if (!outer || known?.says !== 'set' || !sameTokens(known.subject, subject)) return undefined;
  if (mayChange(unit, subject, outer.condition, guard)) return undefined;
  return { sibling: spanOf(outer.condition), reason: 'which cannot be null here' };
}

/** The allocation has already relied on the very pointer that is then tested for null. */
function reliedOn({ store, claim }: Check): Evidence | undefined {
  if (claim.says !== 'null' || !isAllocation(store)) return undefined;
  const { target, call, statement } = store;
  const pointer = textOf(claim.subject);
  const isStoredThrough =
    target === `*${pointer}` ||
    target.startsWith(`${pointer}->`) ||
    target.startsWith(`${pointer}[`);
  const isCopied =
    /^strn?dup$/.test(calleeName(call) ?? '') &&
    call.arguments.some((each) => textOf(each) === pointer);
  if (!isStoredThrough && !isCopied) return undefined;
  return { sibling: spanOf(statement), reason: 'which the assignment has already used' };
}

/** Naming it a second time does nothing twice. */
function isPlain(target: string): boolean {
  return !/\+\+|--|\w\(/.test(target);
}

function isAllocation({ call }: Store): boolean {
  return ALLOCATOR.test(calleeName(call) ?? '');
}

function isOwnVariable(unit: Unit, subject: Expression): boolean {
  return subject.kind === 'name' && localAt(unit, subject, subject.name) !== undefined;
}

function checksIn(unit: Unit): Check[] {
  const checks: Check[] = [];
  for (const statements of [unit.statements, ...unit.nodesOf('block').map((b) => b.statements)]) {
    statements.forEach((guard, index) => {
      const previous = statements[index - 1];
      if (guard.kind !== 'if' || !previous) return;
      const store = storeOf(previous);
      const claim = store && claimOf(guard.condition);
      if (store && claim) checks.push({ store, guard, claim });
    });
  }
  return checks.sort((a, b) => a.guard.from - b.guard.from);
}

function storeOf(statement: Statement): Store | undefined {
  if (statement.kind === 'declaration') {
    const { name, initializer } = statement.declarators.at(-1) ?? {};
    const call = initializer && callOf(initializer);
    return name && call && { statement, target: name.text, call };
  }
  if (statement.kind !== 'expression') return undefined;
  const { expression } = statement;
  if (expression.kind !== 'assignment' || expression.operator !== '=') return undefined;
  const call = callOf(expression.right);
  return call && { statement, target: textOf(expression.left), call };
}

function callOf(value: Expression): Call | undefined {
  const inner = withoutParentheses(value);
  if (inner.kind === 'cast') return callOf(inner.operand);
  return inner.kind === 'call' ? inner : undefined;
}

function leaves(body: Statement): boolean {
  const last = body.kind === 'block' ? body.statements.at(-1) : body;
  if (last?.kind !== 'expression') return last?.kind === 'jump';
  const { expression } = last;
  return expression.kind === 'call' && /^(_?exit|abort|errx?|die)$/.test(textOf(expression.callee));
}

/** The assigned variable gets a test of its own, just after the guard. */
function isTestedSoon(target: string, guard: If): boolean {
  const siblings = guard.parent?.kind === 'block' ? guard.parent.statements : [];
  const next = siblings[firstIndexWhere(siblings, ({ from }) => from > guard.from)];
  return next?.kind === 'if' && descendants([next.condition]).some((n) => textOf(n) === target);
}

/** Token indexes of what may change a variable (by its name) or be jumped to (under `:`). */
const disturbancesIn = memo((unit: Unit): ReadonlyMap<string, number[]> => {
  const places = new Map<string, number[]>();
  for (const node of unit.nodes) {
    if (node.kind === 'label' || node.kind === 'case') addTo(places, ':', node.from);
    else if (isMutation(node)) addTo(places, keyOf(targetOf(node)), node.from);
    else if (node.kind === 'declarator' && node.name) addTo(places, node.name.text, node.from);
    else if (node.kind === 'prefix' && node.operator === '&') {
      addTo(places, keyOf(node.operand), node.from);
    } else if (node.kind === 'call' && isMacroLike(node)) {
      for (const argument of node.arguments) addTo(places, keyOf(argument), node.from);
    }
  }
  return places;
});

function isMacroLike(call: Call): boolean {
  return call.parent?.kind === 'macro-loop' || isUpperCase(calleeName(call) ?? 'f');
}

/** Whether the subject could have another value at `later` than it had just after `earlier`. */
function mayChange(unit: Unit, subject: Expression, earlier: Node, later: If): boolean {
  const loop = ancestorsOf(later).findLast((node) => isLoop(node) && node.from >= earlier.to);
  const end = loop?.to ?? later.from;
  return [':', ...descendants([subject]).map(keyOf)].some((key) => {
    const places = disturbancesIn(unit).get(key) ?? [];
    return (places[firstIndexWhere(places, (at) => at >= earlier.to)] ?? end) < end;
  });
}
