/** Which resources a function still holds, and would have released, where a jump leaves it. */
import { memo } from '../c/memo.js';
import { firstIndexWhere } from '../c/span.js';
import type { Node } from '../c/syntax.js';
import { ancestorsOf } from '../c/tree.js';
import type { Graph, Step } from '../flow/graph.js';
import { solve } from '../flow/solver.js';
import { alwaysExits } from './exits.js';
import type { ExpandedFunction } from './expanded.js';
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
const MOST_EARLIER_EXITS = 8;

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

  /** `start` is the first step of the macro's call that holds the jump. */
  leaksAt(jump: Step, start: Step): Leak[] {
    const { graph } = this;
    const choices = ancestorsOf(jump.node).filter(({ kind }) => kind === 'if' || kind === 'switch');
    const arm = [jump.node, ...ancestorsOf(jump.node)].find(({ parent }) => parent?.kind === 'if');
    const armStart = arm && graph.startOf(arm);
    const isConditional = !!armStart && armStart.index > start.index;
    // A resource that one path has released may be held only under a flag.
    const open = this.held(jump) & ~this.released(jump);
    const left = open & ~this.handedOnAhead(isConditional ? armStart : start);
    if (left === 0n) return [];
    const skipped = choices.reduce(
      (set, choice) => set | this.releasedAhead(graph.startOf(choice) ?? start),
      0n,
    );
    return this.resources.flatMap((resource, index): Leak[] => {
      const bit = bitOf(index);
      if (!(left & bit)) return [];
      const { kind, acquisitions, releases } = resource;
      const isAfter = (step: Step): boolean => step.index > jump.index;
      const acquisition =
        acquisitions[firstIndexWhere(acquisitions, ({ step }) => isAfter(step)) - 1];
      const release = releases[firstIndexWhere(releases, isAfter)] ?? releases.at(-1);
      const isOurs = kind === 'lock' || !(this.handedOn(jump) & bit);
      const isCertain = isOurs && !(this.lacking(jump) & bit);
      const isReleasedEarlier = this.isReleasedBefore(start, bit);
      const isEvident = !!acquisition && acquisition.basis !== 'none';
      const leaks =
        skipped & bit
          ? isEvident || isReleasedEarlier
          : (isCertain && !!acquisition?.isNew) ||
            (kind === 'lock' && isConditional && isReleasedEarlier);
      return leaks ? [{ resource, acquisition, release, isCertain, isReleasedEarlier }] : [];
    });
  }

  private isReleasedBefore(start: Step, bit: bigint): boolean {
    const skipsCall = (arm: Node): boolean => {
      const jump = this.graph.stepsOf(arm).findLast(({ node }) => node.kind === 'jump');
      return (jump?.next[0]?.index ?? 0) > start.index;
    };
    const to = firstIndexWhere(this.exits, (arm) => arm.to > start.node.from);
    const exit = this.exits
      .slice(Math.max(to - MOST_EARLIER_EXITS, 0), to)
      .filter(skipsCall)
      .flatMap((arm) => this.graph.startOf(arm) ?? [])
      .findLast((step) => this.held(step) & bit);
    return !!exit && !!(this.releasedAhead(exit) & bit);
  }
}
