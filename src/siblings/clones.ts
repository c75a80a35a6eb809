/** Finds stretches of tokens that stand twice, but for the names of variables and for constants. */
import type { CFile } from '../c/file.js';
import { memo } from '../c/memo.js';
import { tokenAt, type Token } from '../c/token.js';
import { hashOf, isLeaf } from '../semantics/equality.js';

/** `length` tokens from `from`, and as many from `otherFrom` in `other`. */
export interface Clone {
  from: number;
  length: number;
  other: CFile;
  otherFrom: number;
}

/** A clone is found by a window of this many tokens that starts a statement. */
const WINDOW = 32;
/** Of a window that stands in many places, only the first few are kept: time stays linear. */
const MOST_PLACES = 8;
const MULTIPLIER = 31;
const ANY_NAME = 1;
const ANY_CONSTANT = 2;

/** A number for each of the file's tokens. What is called and which member is used both count. */
const codesOf = memo(({ tokens }: CFile): Int32Array => {
  const codes = new Int32Array(tokens.length);
  for (let index = 0; index < tokens.length; index++) {
    const token = tokenAt(tokens, index);
    const isName = token.kind === 'identifier';
    const mayVary = isName ? !isFixedName(tokens, index) : isLeaf(token);
    if (mayVary) codes[index] = isName ? ANY_NAME : ANY_CONSTANT;
    else if (token.text.length === 1) codes[index] = token.text.charCodeAt(0);
    else codes[index] = hashOf({ tokens, from: index, to: index + 1 });
  }
  return codes;
});

function isFixedName(tokens: readonly Token[], index: number): boolean {
  const before = tokenAt(tokens, index - 1).text;
  return before === '->' || before === '.' || tokenAt(tokens, index + 1).text === '(';
}

/** The calls and members, which a clone has all of. */
export function fixedNamesIn(tokens: readonly Token[]): string[] {
  const names = tokens.filter(
    ({ kind }, index) => kind === 'identifier' && isFixedName(tokens, index),
  );
  return [...new Set(names.map(({ text }) => text))];
}

const [SEMICOLON, OPEN_BRACE, CLOSE_BRACE] = [...';{}'].map((text) => text.charCodeAt(0));

/** The hash of the window at `from`, if a statement starts there. */
function windowAt(codes: Int32Array, from: number): number | undefined {
  if (from === 0 || from + WINDOW > codes.length) return undefined;
  const before = codes[from - 1];
  if (before !== SEMICOLON && before !== OPEN_BRACE && before !== CLOSE_BRACE) return undefined;
  let hash = 0;
  for (let at = from; at < from + WINDOW; at++) {
    hash = (Math.imul(hash, MULTIPLIER) + (codes[at] as number)) | 0;
  }
  // Small enough for the engine to keep it unboxed.
  return hash >> 2;
}

const windowsOf = memo((file: CFile): ReadonlyMap<number, number[]> => {
  const codes = codesOf(file);
  const windows = new Map<number, number[]>();
  for (let from = 0; from < codes.length; from++) {
    const hash = windowAt(codes, from);
    if (hash === undefined) continue;
    const places = windows.get(hash);
    if (!places) windows.set(hash, [from]);
    else if (places.length < MOST_PLACES) places.push(from);
  }
  return windows;
});

/**
 * The clones of at least `shortest` tokens within a range of the file's tokens, in order and apart.
 * `isOriginal` says whether a place in one of `others` may be what the tokens at `from` copy.
 */
export function* clonesIn(
  file: CFile,
  range: { from: number; to: number },
  others: readonly CFile[],
  shortest: number,
  isOriginal: (other: CFile, otherFrom: number, from: number) => boolean,
): Generator<Clone> {
  const codes = codesOf(file);
  const indexes = others.map(windowsOf);
  let lowest = range.from;
  for (let from = range.from; from + WINDOW <= range.to; from++) {
    const hash = windowAt(codes, from);
    if (hash === undefined) continue;
    let best: Clone | undefined;
    for (let index = 0; index < others.length; index++) {
      const other = others[index] as CFile;
      for (const otherFrom of indexes[index]?.get(hash) ?? NOWHERE) {
        if (!isOriginal(other, otherFrom, from)) continue;
        const clone = widened(file, { from, length: 0, other, otherFrom }, lowest, range.to);
        if (clone.length > (best?.length ?? shortest - 1)) best = clone;
      }
    }
    if (!best) continue;
    yield best;
    lowest = best.from + best.length;
    from = Math.max(from, lowest - 1);
  }
}

/** The first few other places in its own file at which all of a range of tokens stands again. */
export function copiesInFile(file: CFile, from: number, length: number): number[] {
  const hash = windowAt(codesOf(file), from);
  const places = hash === undefined ? undefined : windowsOf(file).get(hash);
  return (places ?? NOWHERE).filter((otherFrom) => {
    const seed = { from, length: 0, other: file, otherFrom };
    return widened(file, seed, from, from + length).length === length;
  });
}

const NOWHERE: readonly number[] = [];

/** As far both ways as the tokens agree, but not so far that a clone overlaps its original. */
function widened(file: CFile, seed: Clone, lowest: number, highest: number): Clone {
  const { other } = seed;
  const codes = codesOf(file);
  const otherCodes = codesOf(other);
  const shift = seed.otherFrom - seed.from;
  const longest = other === file ? Math.abs(shift) : Infinity;
  let { from } = seed;
  let to = from;
  while (to < highest && to - from < longest && codes[to] === otherCodes[to + shift]) to++;
  while (from > lowest && to - from < longest && codes[from - 1] === otherCodes[from - 1 + shift]) {
    from--;
  }
  return { from, length: to - from, other, otherFrom: from + shift };
}
