/** Finds repeats: adjacent statements, or groups of them, that have the same shape. */
import type { CFile } from '../../c/file.js';
import type { Span } from '../../c/span.js';
import type { Node } from '../../c/syntax.js';
import { spanOf } from '../../c/tree.js';
import type { Unit } from '../../c/unit.js';
import { areInStep, changesBetween } from '../../siblings/lockstep.js';
import { copyOf, type Copy } from './copies.js';

/** Adjacent copies of one shape. */
export interface Repeat extends Span {
  /** The unit of the first copy. */
  unit: Unit;
  copies: readonly [Copy, ...Copy[]];
}

/** As many siblings as keep repeating one pattern of shapes, `period` siblings long. */
export interface Stretch extends Span {
  unit: Unit;
  nodes: readonly Node[];
  period: number;
}

const LONGEST_PERIOD = 8;
/** Anything longer is a table, or was written by a program. */
export const MOST_COPIES = 256;

export function repeatOf(unit: Unit, copies: readonly Copy[]): Repeat | undefined {
  const [first, ...rest] = copies;
  if (!first) return undefined;
  return { unit, copies: [first, ...rest], start: first.start, end: (rest.at(-1) ?? first).end };
}

/** The stretches in the blocks of a function, outer blocks first. */
export function stretchesIn(unit: Unit, fewest: number): Stretch[] {
  if (unit.kind !== 'function') return [];
  return unit
    .nodesOf('block')
    .flatMap(({ statements }) =>
      statements.length < fewest ? [] : stretchesOf(statements, fewest, () => unit),
    );
}

/** The stretches of whole functions among `units`, which are in order. */
export function stretchesOfFunctions(
  file: CFile,
  units: readonly Unit[],
  fewest: number,
): Stretch[] {
  const definitions = units.flatMap((unit) =>
    unit.kind === 'macro' ? [] : unit.statements.slice(0, 1),
  );
  const unitOf = (node: Node): Unit => file.unitAt(spanOf(node).start) as Unit;
  return stretchesOf(definitions, fewest, unitOf).filter(({ nodes }) =>
    nodes.every((node) => node.kind === 'function'),
  );
}

function stretchesOf(
  siblings: readonly Node[],
  fewest: number,
  unitOf: (node: Node) => Unit,
): Stretch[] {
  const stretches: Stretch[] = [];
  const sizes = siblings.map(({ from, to }) => to - from);
  for (let from = 0; from + fewest <= siblings.length; from++) {
    const longest = Math.min(LONGEST_PERIOD, (siblings.length - from) / fewest);
    for (let period = 1; period <= longest; period++) {
      // Copies start with siblings of one size, which few neighbours have.
      if (
        sizes[from] !== sizes[from + period] ||
        sizes[from] !== sizes[from + period * (fewest - 1)]
      )
        continue;
      let to = from + period;
      while (to < siblings.length && areInStep(siblings[to - period], siblings[to])) to++;
      if (to - from < period * fewest) continue;
      const nodes = siblings.slice(from, to);
      const first = nodes[0] as Node;
      const { end } = spanOf(nodes.at(-1) ?? first);
      stretches.push({ unit: unitOf(first), nodes, period, start: spanOf(first).start, end });
      from = to - 1;
      break;
    }
  }
  return stretches;
}

/**
 * The ways to read a stretch as copies, likeliest first. Shape alone does not show the period
 * (`open(a); read(a);` is one copy), nor whether a neighbour only happens to look alike.
 */
export function* readingsOf({ unit, nodes, period }: Stretch, fewest: number): Generator<Repeat> {
  if (nodes.length > MOST_COPIES * period) return;
  // Their names must stay in scope, so no extraction takes them.
  if (nodes.every(({ kind }) => kind === 'declaration')) return;
  const longest = Math.min(LONGEST_PERIOD, nodes.length / fewest);
  for (let size = period; size <= longest; size += period) {
    const core = regularCore(nodes, size);
    const hasCore = core.length < nodes.length && core.length * 2 > nodes.length;
    for (const part of hasCore ? [nodes, core] : [nodes]) {
      const spare = part.length % size;
      for (const skipped of spare === 0 ? [0] : [0, spare]) {
        const copies = inGroups(part.slice(skipped), size);
        const repeat = repeatOf(unit, copies);
        if (repeat && copies.length >= fewest) yield repeat;
      }
    }
  }
}

function inGroups(nodes: readonly Node[], size: number): Copy[] {
  const copies: Copy[] = [];
  for (let from = 0; from + size <= nodes.length; from += size) {
    copies.push(copyOf(nodes.slice(from, from + size)));
  }
  return copies;
}

/**
 * The longest part in which each copy differs from the last in the same places. Empty if a
 * neighbour of that part differs in no other place: it is one of the family, and may be a slip.
 */
function regularCore(nodes: readonly Node[], size: number): readonly Node[] {
  const changes = nodes
    .slice(size)
    .map((node, index) => changesBetween(nodes[index] as Node, node) ?? []);
  const areAlike = (a: readonly number[], b: readonly number[] = []): boolean =>
    a.length === b.length && a.every((position, index) => position === b[index]);
  let best = { from: 0, to: 0 };
  let from = 0;
  changes.forEach((change, index) => {
    if (index - size >= from && !areAlike(change, changes[index - size])) {
      from = index - size + 1;
    }
    if (index + 1 - from > best.to - best.from) best = { from, to: index + 1 };
  });
  const isKin = (outside: number, inside: number): boolean =>
    changes[outside]?.every((position) => changes[inside]?.includes(position)) ?? false;
  if (isKin(best.from - 1, best.from - 1 + size) || isKin(best.to, best.to - size)) return [];
  return nodes.slice(best.from, best.to + size);
}
