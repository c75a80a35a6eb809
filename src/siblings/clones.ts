/** Finds stretches of tokens that stand twice, but for the names of variables and for constants. */
import type { CFile } from '../c/file.js';
import { memo } from '../c/memo.js';
import { countBelow } from '../c/span.js';
import { tokenAt, type Token } from '../c/token.js';
import { hashOfText, isLeaf } from '../semantics/equality.js';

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
/** `MULTIPLIER` to the power of `WINDOW`, in 32 bits. */
const LAST_WEIGHT = Number(BigInt.asIntN(32, BigInt(MULTIPLIER) ** BigInt(WINDOW)));
const ANY_NAME = 1;
const ANY_CONSTANT = 2;

/** A number for each of the file's tokens. What is called and which member is used both count. */
function codesOf(tokens: readonly Token[]): Int32Array {
  const codes = new Int32Array(tokens.length);
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    const { kind, text } = token;
    if (kind === 'identifier' && !isFixedName(tokens, index)) codes[index] = ANY_NAME;
    else if (kind !== 'punctuator' && kind !== 'identifier' && isLeaf(token))
      codes[index] = ANY_CONSTANT;
    else codes[index] = text.length === 1 ? text.charCodeAt(0) : hashOfText(text);
  }
  return codes;
}

function isFixedName(tokens: readonly Token[], index: number): boolean {
  const before = tokenAt(tokens, index - 1).text;
  return before === '->' || before === '.' || tokenAt(tokens, index + 1).text === '(';
}

const [SEMICOLON, OPEN_BRACE, CLOSE_BRACE] = [...';{}'].map((text) => text.charCodeAt(0));

/** A file's windows. Only those that stand twice, as few do, take an object. */
class Windows {
  readonly codes: Int32Array;
  /** The index of each window's first token, in order. */
  readonly starts: number[] = [];
  readonly hashes: number[] = [];
  private readonly places = new Map<number, number | number[]>();

  constructor({ tokens }: CFile) {
    const codes = (this.codes = codesOf(tokens));
    // It rolls on over the tokens: each code leaves it with the weight that it has gained by then.
    let hash = 0;
    for (let at = 0; at < codes.length; at++) {
      hash = (Math.imul(hash, MULTIPLIER) + (codes[at] as number)) | 0;
      if (at < WINDOW) continue;
      const before = codes[at - WINDOW] as number;
      hash = (hash - Math.imul(before, LAST_WEIGHT)) | 0;
      const startsStatement =
        before === SEMICOLON || before === OPEN_BRACE || before === CLOSE_BRACE;
      // Small enough for the engine to keep it unboxed.
      if (startsStatement) this.add(at - WINDOW + 1, hash >> 2);
    }
  }

  /** The first window that starts at the token or after it. */
  indexAt(from: number): number {
    return countBelow(this.starts, from);
  }

  placesOf(hash: number): readonly number[] {
    const places = this.places.get(hash) ?? NOWHERE;
    return typeof places === 'number' ? [places] : places;
  }

  private add(from: number, hash: number): void {
    this.starts.push(from);
    this.hashes.push(hash);
    const places = this.places.get(hash);
    if (places === undefined) this.places.set(hash, from);
    else if (typeof places === 'number') this.places.set(hash, [places, from]);
    else if (places.length < MOST_PLACES) places.push(from);
  }
}

const windowsOf = memo((file: CFile) => new Windows(file));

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
  const own = windowsOf(file);
  const indexes = others.map(windowsOf);
  let lowest = range.from;
  const end = own.indexAt(range.to - WINDOW + 1);
  for (let window = own.indexAt(range.from); window < end; window++) {
    const from = own.starts[window] as number;
    if (from < lowest) continue;
    let best: Clone | undefined;
    for (let index = 0; index < others.length; index++) {
      const other = others[index] as CFile;
      for (const otherFrom of (indexes[index] as Windows).placesOf(own.hashes[window] as number)) {
        if ((other === file && otherFrom === from) || !isOriginal(other, otherFrom, from)) continue;
        const clone = widened(file, { from, length: 0, other, otherFrom }, lowest, range.to);
        if (clone.length > (best?.length ?? shortest - 1)) best = clone;
      }
    }
    if (!best) continue;
    yield best;
    lowest = best.from + best.length;
  }
}

/** The first few other places in its own file at which all of a range of tokens stands again. */
export function copiesInFile(file: CFile, from: number, length: number): number[] {
  const windows = windowsOf(file);
  const window = windows.indexAt(from);
  if (windows.starts[window] !== from) return [];
  return windows.placesOf(windows.hashes[window] as number).filter((otherFrom) => {
    const seed = { from, length: 0, other: file, otherFrom };
    return widened(file, seed, from, from + length).length === length;
  });
}

const NOWHERE: readonly number[] = [];

/** As far both ways as the tokens agree, but not so far that a clone overlaps its original. */
function widened(file: CFile, seed: Clone, lowest: number, highest: number): Clone {
  const { other } = seed;
  const { codes } = windowsOf(file);
  const otherCodes = windowsOf(other).codes;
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
