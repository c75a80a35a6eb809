/** Finds repeats: adjacent statements, groups of them, or functions, that have the same shape. */
import { spanning, type Span } from '../../../c/span.js';
import type { Node } from '../../../c/syntax.js';
import type { Site } from '../../../semantics/site.js';
import { areInStep, changesBetween, columnsOf, type Column } from '../../../siblings/lockstep.js';
import { spanOfRun } from '../../../siblings/repeats.js';
import type { RuleContext } from '../../rule.js';
import { copyOf, isAssignment, type Copy } from '../shared/copies.js';

/** Adjacent copies of one shape. Its unit is that of the first. */
export interface Repeat extends Span, Site {
  context: RuleContext;
  copies: readonly [Copy, ...Copy[]];
  columns: readonly Column[];
  /** All the neighbours of that shape, which may be more than the copies. */
  stretch: Span;
}

/** As many siblings as keep repeating one pattern of shapes, `period` siblings long. */
interface Cycle {
  nodes: readonly Node[];
  period: number;
}

const LONGEST_PERIOD = 8;
/** Anything longer is a table, or was written by a program. */
export const MOST_COPIES = 256;

export function repeatOf(context: RuleContext, copies: readonly Copy[], stretch: Span): Repeat[] {
  const { view } = context;
  const [first, ...rest] = copies;
  const unit = first && view.file.unitAt(first.start);
  if (!unit) return [];
  const span = spanning(first, rest.at(-1) ?? first);
  const columns = columnsOf(copies);
  return [{ context, view, unit, copies: [first, ...rest], columns, stretch, ...span }];
}

/** Its copies are enumerators or rows, with commas between them. */
export function isList({ copies: [{ nodes }] }: Repeat): boolean {
  return nodes[0]?.parent?.kind === 'list' || nodes[0]?.kind === 'declarator';
}

/** For each stretch that the change adds, outer ones first, the ways to read it as copies. */
export function repeatsIn(context: RuleContext, fewest: number): Repeat[][] {
  const { file, units } = context.view;
  const items = units.flatMap((unit) => (unit.kind === 'macro' ? [] : unit.statements.slice(0, 1)));
  const blocks = units.flatMap((unit) => (unit.kind === 'function' ? unit.nodesOf('block') : []));
  const patterns = [
    ...patternsIn(items, fewest).filter(({ nodes }) => nodes.every((n) => n.kind === 'function')),
    ...blocks.flatMap(({ statements }) => patternsIn(statements, fewest)),
  ];
  return patterns.filter(mayBeWrittenOnce).map((pattern) => {
    const stretch = spanOfRun(pattern.nodes);
    if (!context.adds(stretch) || file.directivesIn(stretch).length > 0) return [];
    return readingsOf(pattern, fewest).flatMap((copies) => repeatOf(context, copies, stretch));
  });
}

export function patternsIn(siblings: readonly Node[], fewest: number): Cycle[] {
  const patterns: Cycle[] = [];
  const sizeAt = (index: number): number =>
    (siblings[index]?.to ?? 0) - (siblings[index]?.from ?? 0);
  for (let from = 0; from + fewest <= siblings.length; from++) {
    const longest = Math.min(LONGEST_PERIOD, (siblings.length - from) / fewest);
    for (let period = 1; period <= longest; period++) {
      // Copies start with siblings of one size, which few neighbours have.
      if (sizeAt(from) !== sizeAt(from + period * (fewest - 1))) continue;
      let to = from + period;
      while (to < siblings.length && areInStep(siblings[to - period], siblings[to])) to++;
      if (to - from < period * fewest) continue;
      patterns.push({ nodes: siblings.slice(from, to), period });
      from = to - 1;
      break;
    }
  }
  return patterns;
}

/** Most are declarations, or assignments such as `a->x = b->x;`, which no extraction takes. */
function mayBeWrittenOnce({ nodes, period }: Cycle): boolean {
  const isPlain = (node: Node): boolean => {
    const tokens = node.tokens.slice(node.from, node.to);
    return isAssignment(node) && !tokens.some(({ text }) => text === '(' || text === '[');
  };
  const isIdle = (node: Node): boolean => node.kind === 'declaration' || isPlain(node);
  return nodes.length <= MOST_COPIES * period && !nodes.slice(0, period).every(isIdle);
}

/**
 * The ways to read a pattern as copies, likeliest first. Shape alone does not show the period
 * (`open(a); read(a);` is one copy), nor whether a neighbour only happens to look alike.
 */
function readingsOf({ nodes, period }: Cycle, fewest: number): Copy[][] {
  const readings: Copy[][] = [];
  const longest = Math.min(LONGEST_PERIOD, nodes.length / fewest);
  for (let size = period; size <= longest; size += period) {
    const core = regularCore(nodes, size);
    const hasCore = core.length < nodes.length && core.length * 2 > nodes.length;
    for (const part of hasCore ? [nodes, core] : [nodes]) {
      for (const skipped of new Set([0, part.length % size])) {
        readings.push(inGroups(part.slice(skipped), size));
      }
    }
  }
  return readings.filter((copies) => copies.length >= fewest);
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
