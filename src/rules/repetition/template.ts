/** The names that explain how the copies of a repeat differ. */
import { addTo } from '../../c/memo.js';
import type { Token } from '../../c/token.js';
import type { Column } from '../../siblings/lockstep.js';

/** A token that is `prefix`, a stem and `suffix`. Quotes count as affixes. */
export interface Affixed {
  token: Token;
  prefix: string;
  suffix: string;
}

export type Use = Column & Affixed;

/** A name that changes from copy to copy, and the columns that it explains. */
export interface Stem {
  values: readonly string[];
  uses: readonly Use[];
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
  const byCores = new Map<string, Column[]>();
  for (const column of columns) addTo(byCores, coresOf(column.values).join('\n'), column);
  return [...byCores.values()].flatMap((group) => sharedStem(group) ?? wholeStems(group));
}

/** The columns grouped by their whole tokens. */
export function wholeStems(columns: readonly Column[]): Stem[] {
  const byValues = new Map<string, Use[]>();
  for (const column of columns) {
    addTo(byValues, column.values.join('\n'), { ...column, prefix: '', suffix: '' });
  }
  return [...byValues.values()].map((uses) => ({ values: uses[0]?.values ?? [], uses }));
}

/** The longest name that all the columns hold, as whole words: so that it can be searched for. */
function sharedStem(group: readonly Column[]): Stem | undefined {
  const [first] = group;
  if (!first || group.every(({ token }) => token.text === first.token.text)) return undefined;
  const cores = coresOf(first.values);
  const prefixes = group.map(({ values }) => commonPrefix(values));
  const suffixes = group.map(({ token }, index) =>
    token.text.slice((prefixes[index] ?? '').length + (cores[0] ?? '').length),
  );
  const before = /\w*$/.exec(commonSuffix(prefixes))?.[0] ?? '';
  const after = /^\w*/.exec(commonPrefix(suffixes))?.[0] ?? '';

  const starts = (length: number): boolean =>
    group.every(({ values }, index) =>
      values.every((value) => startsWord(value, (prefixes[index] ?? '').length - length)),
    );
  const ends = (length: number): boolean =>
    group.every(({ values }, index) =>
      values.every((value) =>
        endsWord(value, value.length - (suffixes[index] ?? '').length + length),
      ),
    );
  const front = longestWhere(before.length, starts);
  const back = longestWhere(after.length, ends);
  if (front < 0 || back < 0) return undefined;

  const values = cores.map(
    (core) => before.slice(before.length - front) + core + after.slice(0, back),
  );
  if (!values.every((value) => /^\w+$/.test(value))) return undefined;
  const uses = group.map((column, index) => {
    const prefix = prefixes[index] ?? '';
    const suffix = (suffixes[index] ?? '').slice(back);
    return { ...column, prefix: prefix.slice(0, prefix.length - front), suffix };
  });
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
