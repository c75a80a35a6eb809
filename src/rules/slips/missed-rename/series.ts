/** Finds the passages of a run that are alike but for their names and literals. */
import { memo } from '../../../c/memo.js';
import type { Token } from '../../../c/token.js';
import { lengthOf, type Passage, type Run, type RunKind } from './runs.js';

/** Passages of one shape, in order. The token at one offset in each of them is a column. */
export interface Series {
  /** `groups` when each row is several statements. */
  kind: RunKind | 'groups';
  rows: Passage[];
}

/** How many other passages may stand between two rows. */
const WIDEST_GAP = 12;
const SHORTEST_ROW = 3;

export function seriesIn({ kind, passages }: Run): Series[] {
  if (!mayHaveSeries({ kind, passages })) return [];
  const shapes = passages.map(shapeOf);
  const found: Series[] = [];
  const latest = new Map<number, { index: number; rows: Passage[] }>();
  let groupedUpTo = 0;
  passages.forEach((passage, index) => {
    if (lengthOf(passage) < SHORTEST_ROW && kind !== 'arguments') return;
    const shape = shapes[index] as number;
    const previous = latest.get(shape);
    if (!previous || index - previous.index > WIDEST_GAP) {
      latest.set(shape, { index, rows: [passage] });
      return;
    }
    if (previous.rows.push(passage) === 2) found.push({ kind, rows: previous.rows });
    const period = index - previous.index;
    previous.index = index;
    if (kind !== 'statements' || period === 1 || index < groupedUpTo) return;
    const groups = groupsFrom(index - period, period, shapes);
    groupedUpTo = groups.at(-1)?.to ?? groupedUpTo;
    const rows = groups.map((group) => joined(passages, group));
    if (rows.length > 0) found.push({ kind: 'groups', rows });
  });
  return found;
}

/** Most runs are short, and their passages differ even in length. */
function mayHaveSeries({ kind, passages }: Run): boolean {
  if (passages.length > WIDEST_GAP) return true;
  const lengths = passages.map(lengthOf);
  const shortest = kind === 'arguments' && lengths.length > 2 ? 1 : SHORTEST_ROW;
  return lengths.some((length, index) => length >= shortest && lengths.includes(length, index + 1));
}

/** Indexes into a run. */
interface Group {
  from: number;
  to: number;
}

/** Several statements that were pasted together, again and again, `period` apart. */
function groupsFrom(seed: number, period: number, shapes: readonly number[]): Group[] {
  const recurs = (index: number): boolean =>
    index >= 0 && index + period < shapes.length && shapes[index] === shapes[index + period];
  let from = seed;
  let to = seed + 1;
  while (to - from < period && recurs(from - 1)) from--;
  while (to - from < period && recurs(to)) to++;
  if (to - from === 1) return [];
  const groups = [{ from, to }];
  for (let index = from; recurs(index); index++) {
    if (index + 1 < to) continue;
    from += period;
    to += period;
    index = from - 1;
    groups.push({ from, to });
  }
  return groups;
}

function joined(passages: readonly Passage[], { from, to }: Group): Passage {
  const first = passages[from] as Passage;
  return { tokens: first.tokens, from: first.from, to: (passages[to - 1] as Passage).to };
}

export function isVariable({ kind }: Token): boolean {
  return kind === 'identifier' || kind === 'number' || kind === 'string' || kind === 'char';
}

const BASE = 1_000_003;
/** Shorter token lists are not worth a table of prefixes. */
const SHORT = 32;

/** A hash of what is left without names and literals. Nested passages share the work. */
function shapeOf({ tokens, from, to }: Passage): number {
  if (to - from > SHORT && to - from < tokens.length) {
    const prefixes = prefixHashes(tokens);
    return ((prefixes[to] as number) - Math.imul(prefixes[from] as number, power(to - from))) | 0;
  }
  let hash = 0;
  for (let index = from; index < to; index++) hash = extended(hash, tokens[index] as Token);
  return hash;
}

const prefixHashes = memo((tokens: readonly Token[]): Int32Array => {
  const prefixes = new Int32Array(tokens.length + 1);
  tokens.forEach((token, index) => {
    prefixes[index + 1] = extended(prefixes[index] as number, token);
  });
  return prefixes;
});

function extended(hash: number, token: Token): number {
  const { text } = token;
  const code = isVariable(token)
    ? 1
    : (text.length << 16) + (text.charCodeAt(0) << 8) + text.charCodeAt(text.length - 1);
  return (Math.imul(hash, BASE) + code) | 0;
}

function power(exponent: number): number {
  let result = 1;
  for (let rest = exponent, square = BASE; rest > 0; rest >>= 1) {
    if (rest & 1) result = Math.imul(result, square);
    square = Math.imul(square, square);
  }
  return result;
}
