/** One variable is assigned, and the failure test that follows is still of another. */
import { isUpperCase } from '../../../c/keywords.js';
import { localAt } from '../../../c/scope.js';
import { spanning, type Span } from '../../../c/span.js';
import type { Call, If, Node, Statement } from '../../../c/syntax.js';
import {
  ancestorsOf,
  descendants,
  isInside,
  isLoop,
  sameTokens,
  spanOf,
  textOf,
} from '../../../c/tree.js';
import type { Unit } from '../../../c/unit.js';
import { accessOf, isLocal, storeOf, withoutCasts } from '../../../semantics/access.js';
import { allocates, calledName } from '../../../semantics/calls.js';
import { alwaysExits } from '../../../semantics/exits.js';
import { suggests } from '../../../semantics/names.js';
import type { Site } from '../../../semantics/site.js';
import { quote } from '../../wording.js';
import { blocksOf } from '../duplicates/rule.js';
import type { Slip } from '../slip.js';
import { claimOf, type Claim } from './claims.js';
import { usesBeside } from './uses.js';

/** A statement that keeps the result of a call, and the `if` just after it. */
interface Tested extends Claim {
  store: Statement;
  /** As it is written. */
  target: string;
  call: Call;
  guard: If;
  after: Statement | undefined;
}

interface Ground {
  span: Span;
  reason: string;
}

/** A target with these cannot be named a second time. */
const EFFECTS = /\+\+|--|\w\(/;

export function testedOther(site: Site): Slip[] {
  const { view, unit } = site;
  const { file } = view;
  const sound = new Map<string, Tested>();
  return checksIn(site).flatMap((check) => {
    const { store, target, subject, after } = check;
    const tested = textOf(subject);
    if (tested === target) sound.set(tested, check);
    if (tested === target || EFFECTS.test(target)) return [];
    const evidence =
      passedBefore(unit, check, sound.get(tested)) ?? ruledOut(unit, check) ?? reliedOn(check);
    if (!evidence || (after?.kind === 'if' && mentions(after.condition, target))) return [];
    const stale = spanOf(subject);
    if (file.hasConditionalIn(spanning(spanOf(store), stale))) return [];
    if (file.areExclusive(evidence.span.start, stale.start)) return [];
    const reason = `${quote(target)} has just been assigned, but this tests ${quote(tested)}, ${evidence.reason}.`;
    const siblings = [{ label: 'The code that shows it', file, span: evidence.span }];
    return { stale, predicted: target, siblings, reason, confidence: 'likely', compiles: true };
  });
}

/** The subject went through the same test when it was assigned, and has not changed since. */
function passedBefore(unit: Unit, check: Tested, earlier?: Tested): Ground | undefined {
  const { subject, says, guard, call } = check;
  if (earlier?.says !== says || !alwaysExits(earlier.guard.then)) return undefined;
  // Another function might set a member or a global on the side; the same one would not.
  const isLeftAlone = isLocal(unit, subject) || suggests(calledName(call), 'heap');
  const isSure = isLeftAlone && isInside(guard, earlier.guard.parent ?? guard);
  if (!isSure && !sameTokens(earlier.call.callee, call.callee)) return undefined;
  if (mayChange(unit, check, earlier.guard.to)) return undefined;
  const span = spanning(spanOf(earlier.store), spanOf(earlier.guard.condition));
  return {
    span,
    reason: isSure ? 'which has already passed the same test' : 'as an earlier copy does',
  };
}

/** The test is for null, inside an `if` that has ruled that out. */
function ruledOut(unit: Unit, check: Tested): Ground | undefined {
  const { subject, says, guard } = check;
  if (says !== 'null' || !alwaysExits(guard.then) || !isLocal(unit, subject)) return undefined;
  const outer = ancestorsOf(guard).find((node): node is If => node.kind === 'if');
  const known = outer && isInside(guard, outer.then) ? claimOf(outer.condition) : undefined;
  if (!outer || known?.says !== 'set' || !sameTokens(known.subject, subject)) return undefined;
  if (mayChange(unit, check, outer.condition.to)) return undefined;
  return { span: spanOf(outer.condition), reason: 'which cannot be null here' };
}

/** The allocation has already relied on the very pointer that is then tested for null. */
function reliedOn({ subject, says, store, target, call }: Tested): Ground | undefined {
  if (says !== 'null' || !allocates(call)) return undefined;
  const pointer = textOf(subject);
  const isStoredThrough =
    target === `*${pointer}` || ['->', '['].some((step) => target.startsWith(pointer + step));
  const isCopied =
    ['strdup', 'strndup'].includes(calledName(call)) &&
    call.arguments.some((each) => sameTokens(each, subject));
  if (!isStoredThrough && !isCopied) return undefined;
  return { span: spanOf(store), reason: 'which the assignment has already used' };
}

function checksIn(site: Site): Tested[] {
  const checks: Tested[] = [];
  for (const statements of blocksOf(site)) {
    for (let index = 1; index < statements.length; index++) {
      const guard = statements[index] as Statement;
      if (guard.kind !== 'if') continue;
      const store = statements[index - 1] as Statement;
      const kept = resultKeptBy(store);
      const claim = kept && claimOf(guard.condition);
      if (claim) checks.push({ store, guard, after: statements[index + 1], ...kept, ...claim });
    }
  }
  return checks.sort((a, b) => a.guard.from - b.guard.from);
}

function resultKeptBy(statement: Statement): Pick<Tested, 'target' | 'call'> | undefined {
  const declarator = statement.kind === 'declaration' ? statement.declarators.at(-1) : undefined;
  const assignment = storeOf(statement);
  const value = declarator?.initializer ?? assignment?.right;
  const call = value && withoutCasts(value);
  if (call?.kind !== 'call') return undefined;
  return { target: assignment ? textOf(assignment.left) : (declarator?.name?.text ?? ''), call };
}

function mentions(code: Node, target: string): boolean {
  return descendants([code]).some((node) => node.kind !== 'block' && textOf(node) === target);
}

/** Whether the subject could have another value at its test than it had at the token `from`. */
function mayChange(unit: Unit, { subject, guard }: Tested, from: number): boolean {
  const loop = ancestorsOf(guard).findLast((node) => isLoop(node) && node.from >= from);
  const isBetween = (node: Node): boolean =>
    from <= node.from && node.from < (loop?.to ?? guard.from);
  const changes = descendants([subject]).flatMap((node): Node[] => {
    if (node.kind === 'member')
      return usesBeside({ unit, node }, node.member.text).filter(mayBeSet);
    if (node.kind !== 'name') return [];
    const declared = localAt(unit, node, node.name)?.declarator ?? [];
    return [declared, usesBeside({ unit, node }, node.name).filter(mayBeSet)].flat();
  });
  return [changes, unit.nodesOf('label'), unit.nodesOf('case')].some((all) => all.some(isBetween));
}

/** Itself, an element of it or what it points to. A macro may set its argument. */
function mayBeSet(use: Node): boolean {
  const { parent } = use;
  if (parent?.kind === 'call')
    return parent.parent?.kind === 'macro-loop' || isUpperCase(calledName(parent));
  const isOwner = parent?.kind === 'subscript' || parent?.kind === 'prefix';
  return accessOf(use) !== 'read' || (isOwner && accessOf(parent) !== 'read');
}
