/** Questions about the paths through a graph. */
import type { Graph, Step } from './graph.js';

/** A dataflow problem. States are compared with `===`: numbers, or sets as the bits of a bigint. */
export interface Problem<State> {
  direction: 'next' | 'previous';
  /** The state at the entry; or, going backwards, at the exit. */
  start: State;
  transfer(step: Step, state: State): State;
  join(a: State, b: State): State;
}

/** By each step's index, the state that flows into it. Undefined where nothing does. */
export function solve<State extends bigint | number | boolean>(
  { steps, entry, exit }: Graph,
  problem: Problem<State>,
): (State | undefined)[] {
  const states = new Array<State | undefined>(steps.length).fill(undefined);
  const isPending = new Uint8Array(steps.length);
  const [first, stride] = problem.direction === 'next' ? [entry.index, 1] : [exit.index, -1];
  states[first] = problem.start;
  isPending[first] = 1;
  // A sweep in order settles all but what a loop or a `goto` carries back.
  while (isPending.includes(1)) {
    for (let index = first; index >= 0 && index < steps.length; index += stride) {
      if (!isPending[index]) continue;
      isPending[index] = 0;
      const step = steps[index] as Step;
      const state = problem.transfer(step, states[index] as State);
      for (const { index: at } of step[problem.direction]) {
        const known = states[at];
        states[at] = known === undefined ? state : problem.join(known, state);
        if (states[at] !== known) isPending[at] = 1;
      }
    }
  }
  return states;
}

/** The steps that follow from these, nearest first. A path goes no further than a step that `stops`. */
export function reachableFrom(
  starts: readonly Step[],
  direction: 'next' | 'previous' = 'next',
  stops?: (step: Step) => boolean,
): Set<Step> {
  const reached = new Set(starts.flatMap((step) => step[direction]));
  for (const step of reached) {
    if (!stops?.(step)) for (const other of step[direction]) reached.add(other);
  }
  return reached;
}

/** The steps on every path from the entry to the target. None if there is no path. */
export function dominatorsOf({ entry }: Graph, target: Step): Set<Step> {
  const onward = new Map<Step, Step | undefined>([[target, undefined]]);
  for (const step of onward.keys()) {
    for (const other of step.previous) if (!onward.has(other)) onward.set(other, step);
  }
  const path = new Map<Step, number>();
  for (let step = onward.has(entry) ? entry : undefined; step; step = onward.get(step)) {
    path.set(step, path.size);
  }
  // A step of one path is on every path, unless a detour from before it comes back after it.
  const dominators = new Set<Step>();
  const seen = new Set<Step>();
  let furthest = 0;
  for (const [step, position] of path) {
    if (furthest <= position) dominators.add(step);
    const detours = [step];
    for (const { next } of detours) {
      for (const other of next) {
        furthest = Math.max(furthest, path.get(other) ?? 0);
        if (!path.has(other) && !seen.has(other)) detours.push(other);
        seen.add(other);
      }
    }
  }
  return dominators;
}
