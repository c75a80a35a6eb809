/** Finds equal things in a list, in linear time. */
import { spanning, type Span } from '../c/span.js';
import type { Node } from '../c/syntax.js';
import { sameTokens, spanOf } from '../c/tree.js';
import { hashOf, hashOfText } from '../semantics/equality.js';

/** How many statements apart two copies may stand. */
export const FARTHEST = 60;

export interface Pair<Copy> {
  earlier: Copy;
  later: Copy;
}

export function mapPair<From, To>(pair: Pair<From>, change: (copy: From) => To): Pair<To> {
  return { earlier: change(pair.earlier), later: change(pair.later) };
}

/** The indexes of each item that equals an earlier one, and of the nearest such. */
export function repeatsIn<Item>(
  items: readonly Item[],
  hash: (item: Item) => number,
  areEqual: (a: Item, b: Item) => boolean,
): Pair<number>[] {
  const pairs: Pair<number>[] = [];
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
export interface Stretch extends Pair<number> {
  length: number;
}

export function stretchesOf(repeats: readonly Pair<number>[]): Stretch[] {
  const stretches: Stretch[] = [];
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
  { earlier, later, length }: Stretch,
): Pair<Item[]> {
  return {
    earlier: items.slice(earlier, earlier + length),
    later: items.slice(later, later + length),
  };
}

/** Without the things that stand three times or more: nobody does that by accident. */
export function loneRepeats(repeats: readonly Pair<number>[]): Pair<number>[] {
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
): Pair<number>[] {
  const parts = items.map(partOf);
  const hash = (part: Node | undefined): number => (part ? hashOf(part) : NaN);
  return repeatsIn(parts, hash, (a, b) => !!a && !!b && sameTokens(a, b));
}

export function repeatedKeys(keys: readonly string[]): Pair<number>[] {
  const hash = (key: string): number => hashOfText(key);
  return repeatsIn(keys, hash, (a, b) => a === b);
}

export function pick<Item>(items: readonly Item[], { earlier, later }: Pair<number>): Pair<Item> {
  return { earlier: items[earlier] as Item, later: items[later] as Item };
}
