/** Stores that a later store undoes before anything could read them. */
import { callsIn } from '../../../c/effects.js';
import { memoByKey } from '../../../c/memo.js';
import type { Assignment, Call, Statement } from '../../../c/syntax.js';
import {
  descendants,
  firstToken,
  sameTokens,
  spanOf,
  tokensOf,
  withoutParentheses,
} from '../../../c/tree.js';
import {
  assignmentOf,
  isLocal,
  lastNameOf,
  rootOf,
  storeOf,
  withoutCasts,
} from '../../../semantics/access.js';
import { allocates, calledName } from '../../../semantics/calls.js';
import { mayBeOverloaded } from '../../../semantics/cpp.js';
import { isLiveBetween } from '../../../semantics/interference.js';
import { looksLikeQuestion, suggests } from '../../../semantics/names.js';
import type { Site } from '../../../semantics/site.js';
import { mayBeRegister } from '../../../semantics/types.js';
import { FARTHEST, fewOf, loneRepeats, mapPair, pick } from '../../../siblings/repeats.js';
import { repeatedParts, type Twins } from '../../../siblings/repeats.js';
import { isExcused } from './rule.js';
import { isGetter, isStable } from './stable.js';

export interface Overwrite extends Twins<number> {
  stores: Twins<Assignment>;
}

/** In a run of assignments. The two may be equal, or differ in their values. */
export const overwritesIn = memoByKey((site: Site, block: readonly Statement[]): Overwrite[] => {
  const repeats = repeatedParts(block, (statement) => storeOf(statement)?.left);
  const inRuns = repeats.filter(
    ({ earlier, later }) =>
      later - earlier <= FARTHEST && block.slice(earlier, later).every(assignmentOf),
  );
  return fewOf(loneRepeats(inRuns))
    .map((indexes) => ({
      ...indexes,
      stores: mapPair(pick(block, indexes), storeOf) as Twins<Assignment>,
    }))
    .filter((overwrite) => isLost(site, block, overwrite));
});

function isLost(
  site: Site,
  block: readonly Statement[],
  { earlier: from, later: to, stores }: Overwrite,
): boolean {
  const { earlier, later } = stores;
  const target = later.left;
  const name = lastNameOf(target);
  const run = block.slice(from, to + 1).flatMap((each) => assignmentOf(each) ?? []);
  // Most are `x = f(x)`, which needs no flow graph.
  const values = descendants(run.slice(1).map(({ right }) => right));
  if (values.some((node) => sameTokens(node, target))) return false;
  if (suggests(name, 'discarded') || callsIn(target).length > 0 || mayBeForEffect(site, earlier))
    return false;
  if (isExcused(site.view.file, mapPair(stores, spanOf)) || mayBeSink(site, later)) return false;
  const trusts = (call: Call): boolean => isBystander(call, run) || isGetter(site, call);
  return (
    !isLiveBetween(site, earlier, later, trusts) &&
    !mayBeRegister(site, target) &&
    isStable(site, target)
  );
}

/** In C++, `out = a; out = b;` and `*it = a;` may write through an iterator. A member seldom is one. */
export function mayBeSink(site: Site, store: Assignment): boolean {
  const target = withoutParentheses(store.left);
  return (target.kind === 'prefix' || isLocal(site.unit, target)) && mayBeOverloaded(site, store);
}

/** The call does not look at what the first and the last of the run store to. */
function isBystander(call: Call, run: readonly Assignment[]): boolean {
  const [first, last] = [run[0], run.at(-1)] as [Assignment, Assignment];
  const name = calledName(call);
  // In `p->a = find(p, "a"); p->a = find(p, "b");` the function is asked for two things.
  const isAskedAnew = (other: Call): boolean =>
    calledName(other) === name &&
    call.arguments.some(
      (each, at) =>
        firstToken(each).kind === 'string' && !sameTokens(each, other.arguments[at] ?? each),
    );
  // What `ops->is_ready(p)` reaches may look at anything.
  const onlyAsks = call.callee.kind === 'name' && looksLikeQuestion(name);
  if (onlyAsks || callsIn(first.right).some(isAskedAnew)) return true;
  // While a struct is filled in, only a function that is handed it looks at it.
  const isFilling = run.every(
    ({ left }) => left.kind === 'member' && sameTokens(rootOf(left), rootOf(last.left)),
  );
  const path = tokensOf(last.left).map(({ text }) => text);
  return isFilling && !call.arguments.some((each) => path.includes(lastNameOf(each)));
}

/** A call that is made for its effect often fills a variable, or clears what it was given. */
function mayBeForEffect(site: Site, { left, right }: Assignment): boolean {
  const value = withoutCasts(right);
  const isGiven = value.kind === 'call' && value.arguments.some((each) => sameTokens(each, left));
  const isScratch = isGiven || withoutParentheses(left).kind === 'name';
  const readsDevice = value.kind === 'member' && mayBeRegister(site, value);
  return isScratch && !allocates(value) && (readsDevice || !isStable(site, value));
}
