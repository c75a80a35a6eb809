/** Which resources a function still holds, and would have released, where a jump leaves it. */
import { isLoopJump } from '../c/flow.js';
import { memo } from '../c/memo.js';
import { firstIndexWhere } from '../c/span.js';
import type { Node } from '../c/syntax.js';
import { ancestorsOf, descendants, isInside } from '../c/tree.js';
import type { Graph, Step } from '../flow/graph.js';
import { solve } from '../flow/solver.js';
import { alwaysExits } from './exits.js';
import { macroOf, type ExpandedFunction } from './expanded.js';
import { placeKey } from './operations.js';
import { bitOf, transfersOf, type Transfer } from './ownership.js';
import { resourcesOf, type Acquisition, type Resource } from './resources.js';

export interface Leak {
  resource: Resource;
  /** Absent if it is held from the function's start. */
  acquisition: Acquisition | undefined;
  /** One that another path runs. Absent if the function nowhere releases it. */
  release: Step | undefined;
  /** Every path to the jump holds it, and has handed it to nothing that could release it. */
  isCertain: boolean;
  /** The last exit before the jump that had it to release did so. */
  isReleasedEarlier: boolean;
}

/** By each step's index, a set of resources. */
type Sets = (step: Step) => bigint;

/** A few are enough to find one on whose path the resource is held. */
const NEAREST_EXITS = 8;

export const leakFinderOf = memo((expanded: ExpandedFunction): LeakFinder | undefined => {
  const resources = expanded.graph ? resourcesOf(expanded, expanded.graph.steps) : [];
  return expanded.graph && resources.length > 0
    ? new LeakFinder(expanded, expanded.graph, resources)
    : undefined;
});

class LeakFinder {
  /** On some path to the step: */
  private readonly held: Sets;
  private readonly lacking: Sets;
  private readonly released: Sets;
  private readonly handedOn: Sets;
  /** On some path from the step: */
  private readonly releasedAhead: Sets;
  private readonly handedOnAhead: Sets;
  /** The arms of `if`s that leave, by their ends. */
  private readonly exits: Node[];

  constructor(
    site: ExpandedFunction,
    private readonly graph: Graph,
    private readonly resources: readonly Resource[],
  ) {
    this.exits = site.unit
      .nodesOf('if')
      .flatMap(({ then, otherwise }) => (otherwise ? [then, otherwise] : [then]))
      .filter(alwaysExits)
      .sort((a, b) => a.to - b.to);
    const transfers = transfersOf(site, graph.steps, resources);
    type Change = (transfer: Transfer, set: bigint, step: Step) => bigint;
    const flow = (direction: 'next' | 'previous', start: bigint, change: Change): Sets => {
      const transfer = (step: Step, set: bigint): bigint =>
        change(transfers[step.index] as Transfer, set, step);
      const sets = solve(graph, { direction, start, transfer, join: (a, b) => a | b });
      // Both kinds of set are asked for as control comes to the step.
      return (step) => {
        const set = sets[step.index] ?? 0n;
        return direction === 'next' ? set : transfer(step, set);
      };
    };
    this.releasedAhead = flow('previous', 0n, (t, set) => (set & ~t.replaces) | t.releases);
    this.handedOnAhead = flow(
      'previous',
      0n,
      (t, set) => (set & ~t.replaces) | t.handsOn | t.releases,
    );
    const exitStarts = new Set(this.exits.map((arm) => graph.startOf(arm)));
    // The outcome of `if (lock(m))` that means failure releases nothing, or else is the one that leaves.
    const failed = (outcome: Step): bigint => {
      const other = graph.steps[outcome.index + (outcome.kind === 'true' ? 1 : -1)] as Step;
      const leaves = exitStarts.has(outcome.next[0]) && !exitStarts.has(other.next[0]);
      return ~this.releasedAhead(outcome) | (leaves ? this.releasedAhead(other) : 0n);
    };
    const lost = (t: Transfer, step: Step): bigint =>
      t.releases | t.replaces | t.disowns | (t.tests && t.tests & failed(step));
    const given = resources.reduce(
      (set, { acquisitions }, index) => (acquisitions.length > 0 ? set : set | bitOf(index)),
      0n,
    );
    this.held = flow('next', given, (t, set, step) => (set & ~lost(t, step)) | t.acquires);
    this.lacking = flow('next', ~given, (t, set, step) => (set | lost(t, step)) & ~t.acquires);
    this.released = flow('next', 0n, (t, set) => (set | t.releases) & ~t.acquires);
    this.handedOn = flow('next', 0n, (t, set) => (set & ~t.acquires) | t.handsOn);
  }

  holdsAt(step: Step): boolean {
    return (this.held(step) & ~this.released(step)) !== 0n;
  }

  /** `start` is the first step of the macro's call that holds the jump. */
  leaksAt(jump: Step, start: Step): Leak[] {
    const { graph } = this;
    const outers = [jump.node, ...ancestorsOf(jump.node)];
    const arm = outers.find(({ parent }) => parent?.kind === 'if');
    const armStart = arm && graph.startOf(arm);
    const isConditional = !!armStart && armStart.index > start.index;
    // A `break` that every call takes is how the caller's `case` or loop is meant to end.
    const isLocalJump = jump.node.kind === 'jump' && isLoopJump(jump.node);
    if (isLocalJump && !isConditional) return [];
    // A resource that one path has released may be held only under a flag.
    const open = this.held(jump) & ~this.released(jump);
    const left = open & ~this.handedOnAhead(isConditional ? armStart : start);
    if (left === 0n) return [];
    // What the other path releases: the one past the call, or past the `if` that the call stands in.
    const forks = isConditional
      ? []
      : outers.filter(({ kind }) => kind === 'if' || kind === 'switch');
    const skipped = forks.reduce(
      (set, fork) => set | this.releasedAhead(graph.startOf(fork) ?? start),
      this.releasedAhead(start),
    );
    return indexesIn(left).flatMap((index): Leak[] => {
      const [resource, bit] = [this.resources[index] as Resource, bitOf(index)];
      const { kind, acquisitions, releases } = resource;
      const isAfter = (step: Step): boolean => step.index > jump.index;
      const acquisition =
        acquisitions[firstIndexWhere(acquisitions, ({ step }) => isAfter(step)) - 1];
      const release = releases[firstIndexWhere(releases, isAfter)] ?? releases.at(-1);
      if (this.lacking(jump) & bit && acquisition && areCorrelated(acquisition.step, jump))
        return [];
      const isOurs = kind === 'lock' || !(this.handedOn(jump) & bit);
      const isCertain = isOurs && !(this.lacking(jump) & bit);
      const [earlier, later] = this.exitsAround(start, jump, bit);
      const isReleasedEarlier = !!earlier && !!(this.releasedAhead(earlier) & bit);
      const isReleasedAround = isReleasedEarlier && (!later || !!(this.releasedAhead(later) & bit));
      const isWritten = !!release && !macroOf(release.node);
      const isOwned =
        (acquisition?.basis ?? 'none') !== 'none' ||
        (isReleasedAround && isWritten && !isLocalJump);
      const isLost = isCertain && !!acquisition?.isNew;
      const isKeptOnSuccess = kind === 'lock' && isConditional && isReleasedEarlier;
      const leaks = skipped & bit ? isOwned : isLost || isKeptOnSuccess;
      return leaks ? [{ resource, acquisition, release, isCertain, isReleasedEarlier }] : [];
    });
  }

  /** The first steps of the nearest arms, before the call and after it, that leave while the resource is held. */
  private exitsAround(start: Step, jump: Step, bit: bigint): (Step | undefined)[] {
    const { exits, graph } = this;
    const skipsCall = (arm: Node): boolean => {
      const last = graph.stepsOf(arm).findLast(({ node }) => node.kind === 'jump');
      return (last?.next[0]?.index ?? 0) > start.index;
    };
    const before = firstIndexWhere(exits, (arm) => arm.to > start.node.from);
    const after = firstIndexWhere(exits, (arm) => arm.to > jump.node.to);
    const earlier = exits.slice(Math.max(before - NEAREST_EXITS, 0), before).reverse();
    const later = exits
      .slice(after, after + NEAREST_EXITS)
      .filter((arm) => !macroOf(arm) && arm.from > jump.node.from);
    return [earlier.filter(skipsCall), later].map((arms) =>
      arms.flatMap((arm) => graph.startOf(arm) ?? []).find((step) => this.held(step) & bit),
    );
  }
}

/** After `if (safe) lock(m);`, a jump under `if (!safe)` may well never hold the lock. */
function areCorrelated(acquisition: Step, jump: Step): boolean {
  const subjectsOf = (condition: Node): string[] =>
    descendants([condition]).flatMap((node) =>
      (node.kind === 'name' || node.kind === 'member') && node.parent?.kind !== 'member'
        ? placeKey(node)
        : [],
    );
  const deciding = ancestorsOf(acquisition.node).flatMap((outer) =>
    outer.kind === 'if' && !isInside(jump.node, outer) ? subjectsOf(outer.condition) : [],
  );
  return ancestorsOf(jump.node).some(
    (outer) =>
      outer.kind === 'if' &&
      !macroOf(outer) &&
      !isInside(acquisition.node, outer) &&
      subjectsOf(outer.condition).some((each) => deciding.includes(each)),
  );
}

function indexesIn(set: bigint): number[] {
  const digits = set.toString(2);
  return Array.from(digits.matchAll(/1/g), ({ index }) => digits.length - 1 - index).reverse();
}
