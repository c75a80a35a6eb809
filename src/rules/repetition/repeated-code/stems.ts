/** The names that explain how the copies of a repeat differ. */
import { groupBy } from '../../../c/memo.js';
import { contains } from '../../../c/span.js';
import type { Token } from '../../../c/token.js';
import { spanOf } from '../../../c/tree.js';
import type { Column } from '../../../siblings/lockstep.js';
import type { Copy } from '../shared/copies.js';

/** A token that is `prefix`, a stem and `suffix`. Quotes count as affixes. */
export interface Affixed {
  token: Token;
  prefix: string;
  suffix: string;
}

export type StemUse = Column & Affixed;

/** A name that changes from copy to copy, and the columns that it explains. */
export interface Stem {
  values: readonly string[];
  uses: readonly StemUse[];
}

export function areDistinct(values: readonly string[]): boolean {
  return new Set(values).size === values.length;
}

export function isWhole({ prefix, suffix }: Affixed): boolean {
  return prefix === '' && suffix === '';
}

export function isInString(use: Affixed): boolean {
  return use.token.kind === 'string' && !isWhole(use);
}

export function isPasted(use: Affixed): boolean {
  return use.token.kind !== 'string' && !isWhole(use);
}

/** The values without the characters that they all start and end with. */
export function coresOf(values: readonly string[]): string[] {
  const front = commonPrefix(values).length;
  const rests = values.map((value) => value.slice(front));
  const back = commonSuffix(rests).length;
  return rests.map((rest) => rest.slice(0, rest.length - back));
}

/** Columns that share no name with another are each a stem of whole tokens. */
export function stemsOf(columns: readonly Column[]): Stem[] {
  const byCores = groupBy(columns, ({ values }) => coresOf(values).join('\n'));
  return [...byCores.values()].flatMap((group) => sharedStem(group) ?? wholeStems(group));
}

/** The columns grouped by their whole tokens. */
export function wholeStems(columns: readonly Column[]): Stem[] {
  const whole = columns.map((column) => ({ ...column, prefix: '', suffix: '' }));
  const byValues = groupBy(whole, ({ values }) => values.join('\n'));
  return [...byValues.values()].map((uses) => ({ values: uses[0]?.values ?? [], uses }));
}

/** The longest name that all the columns hold, as whole words: so that it can be searched for. */
function sharedStem(group: readonly Column[]): Stem | undefined {
  const [first] = group;
  if (!first || group.every(({ token }) => token.text === first.token.text)) return undefined;
  const cores = coresOf(first.values);
  const cuts = group.map((column) => {
    const prefix = commonPrefix(column.values);
    const suffix = column.token.text.slice(prefix.length + (cores[0] ?? '').length);
    return { ...column, prefix, suffix };
  });
  // The stem takes in as much of what all the columns have around it as makes whole words.
  const before = /\w*$/.exec(commonSuffix(cuts.map(({ prefix }) => prefix)))?.[0] ?? '';
  const after = /^\w*/.exec(commonPrefix(cuts.map(({ suffix }) => suffix)))?.[0] ?? '';
  const front = longestWhere(before.length, (length) =>
    cuts.every(({ values, prefix }) => values.every((v) => startsWord(v, prefix.length - length))),
  );
  const back = longestWhere(after.length, (length) =>
    cuts.every(({ values, suffix }) =>
      values.every((value) => endsWord(value, value.length - suffix.length + length)),
    ),
  );
  const values = cores.map(
    (core) => before.slice(before.length - front) + core + after.slice(0, back),
  );
  if (front < 0 || back < 0 || !values.every((value) => /^\w+$/.test(value))) return undefined;
  const uses = cuts.map((cut) => ({
    ...cut,
    prefix: cut.prefix.slice(0, cut.prefix.length - front),
    suffix: cut.suffix.slice(back),
  }));
  return { values, uses };
}

function longestWhere(most: number, test: (length: number) => boolean): number {
  let length = most;
  while (length >= 0 && !test(length)) length--;
  return length;
}

const WORD_BREAK = /^(?:[^A-Za-z\d].|.[^A-Za-z\d]|[a-z][A-Z]|[A-Za-z]\d)$/s;

function startsWord(text: string, at: number): boolean {
  if (at === 0 || /\\[nrt]$/.test(text.slice(0, at))) return true;
  const before = text.charAt(at - 1);
  if (text.charAt(at) === '_') return !/\w/.test(before);
  return before !== '\\' && before !== '%' && WORD_BREAK.test(text.slice(at - 1, at + 1));
}

function endsWord(text: string, at: number): boolean {
  if (at === text.length) return true;
  if (text.charAt(at - 1) === '_') return !/\w/.test(text.charAt(at));
  return WORD_BREAK.test(text.slice(at - 1, at + 1));
}

export function commonPrefix([first = '', ...rest]: readonly string[]): string {
  let length = 0;
  while (length < first.length && rest.every((other) => other[length] === first[length])) length++;
  return first.slice(0, length);
}

function commonSuffix([first = '', ...rest]: readonly string[]): string {
  let length = 1;
  while (length <= first.length && rest.every((other) => other.at(-length) === first.at(-length))) {
    length++;
  }
  return first.slice(first.length - length + 1);
}

/** Two columns go together in all copies but one. That is a slip, or an exception worth seeing. */
export function hasOddCopy(columns: readonly Column[]): boolean {
  if (columns.length < 2) return false;
  const series = wholeStems(columns).map(({ values }) => ({ values, cores: coresOf(values) }));
  return series.some((a, index) =>
    series
      .slice(0, index)
      .some((b) => differOnce(a.values, b.values) || differOnce(a.cores, b.cores)),
  );
}

function differOnce(a: readonly string[], b: readonly string[]): boolean {
  return a.filter((value, index) => value !== b[index]).length === 1;
}

/** `free(a); free(b);` is two copies, not one: in one, the statements share what varies. */
export function isCohesive({ nodes }: Copy, stems: readonly Stem[]): boolean {
  const nodesWith = (uses: readonly StemUse[]): number =>
    nodes.filter((node) => uses.some(({ token }) => contains(spanOf(node), token))).length;
  const hasFixedStatement = nodesWith(stems.flatMap(({ uses }) => uses)) < nodes.length;
  return hasFixedStatement || stems.some(({ uses }) => nodesWith(uses) > 1);
}
