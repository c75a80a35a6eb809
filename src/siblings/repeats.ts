/** Finds equal things in a list, in linear time. */
import { spanning, type Span } from '../c/span.js';
import type { Node } from '../c/syntax.js';
import { sameTokens, spanOf } from '../c/tree.js';
import { hashOf, hashOfText } from '../semantics/equality.js';

/** How many statements apart two copies may stand. */
export const FARTHEST = 60;

export interface Twins<Copy> {
  earlier: Copy;
  later: Copy;
}

export function mapPair<From, To>(pair: Twins<From>, change: (copy: From) => To): Twins<To> {
  return { earlier: change(pair.earlier), later: change(pair.later) };
}

/** The indexes of each item that equals an earlier one, and of the nearest such. */
export function repeatsIn<Item>(
  items: readonly Item[],
  hash: (item: Item) => number,
  areEqual: (a: Item, b: Item) => boolean,
): Twins<number>[] {
  const pairs: Twins<number>[] = [];
  if (items.length < 2) return pairs;
  const latest = new Map<number, number>();
  items.forEach((item, later) => {
    const key = hash(item);
    const earlier = latest.get(key);
    if (earlier !== undefined && areEqual(items[earlier] as Item, item)) {
      pairs.push({ earlier, later });
    }
    latest.set(key, later);
  });
  return pairs;
}

/** Repeats that follow one another, as those of a pasted group of lines do. */
export interface RepeatedRun extends Twins<number> {
  length: number;
}

export function runsOf(repeats: readonly Twins<number>[]): RepeatedRun[] {
  const stretches: RepeatedRun[] = [];
  for (const { earlier, later } of repeats) {
    const last = stretches.at(-1);
    const follows =
      last && earlier === last.earlier + last.length && later === last.later + last.length;
    if (follows && earlier < last.later) last.length++;
    else stretches.push({ earlier, later, length: 1 });
  }
  return stretches;
}

export function pickRuns<Item>(
  items: readonly Item[],
  { earlier, later, length }: RepeatedRun,
): Twins<Item[]> {
  return {
    earlier: items.slice(earlier, earlier + length),
    later: items.slice(later, later + length),
  };
}

/** Without the things that stand three times or more: nobody does that by accident. */
export function loneRepeats(repeats: readonly Twins<number>[]): Twins<number>[] {
  const starts = new Set(repeats.map(({ earlier }) => earlier));
  const ends = new Set(repeats.map(({ later }) => later));
  return repeats.filter(({ earlier, later }) => !ends.has(earlier) && !starts.has(later));
}

export const MOST_REPEATS = 40;

/** A list that repeats itself more often than this does so on purpose. It also bounds the work. */
export function fewOf<Repeat>(repeats: Repeat[]): Repeat[] {
  return repeats.length > MOST_REPEATS ? [] : repeats;
}

export function spanOfRun(run: readonly Node[]): Span {
  return spanning(spanOf(run[0] as Node), spanOf(run.at(-1) as Node));
}

/** Of the items that have a part, each with the nearest earlier one whose part has the same tokens. */
export function repeatedParts<Item>(
  items: readonly Item[],
  partOf: (item: Item) => Node | undefined,
): Twins<number>[] {
  const parts = items.map(partOf);
  const sizes = parts.map((part) => (part ? part.to - part.from : 0));
  // Few parts of a short list have one size, and the others need no hash.
  const isLone = (size: number): boolean =>
    size === 0 || (sizes.length <= FARTHEST && sizes.indexOf(size) === sizes.lastIndexOf(size));
  if (sizes.every(isLone)) return [];
  const hash = (part: Node | undefined): number =>
    part && !isLone(part.to - part.from) ? hashOf(part) : 0;
  return repeatsIn(parts, hash, (a, b) => !!a && !!b && sameTokens(a, b));
}

export function repeatedKeys(keys: readonly string[]): Twins<number>[] {
  const hash = (key: string): number => hashOfText(key);
  return repeatsIn(keys, hash, (a, b) => a === b);
}

export function pick<Item>(items: readonly Item[], { earlier, later }: Twins<number>): Twins<Item> {
  return { earlier: items[earlier] as Item, later: items[later] as Item };
}
