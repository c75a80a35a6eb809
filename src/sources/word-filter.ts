/**
 * A Bloom filter of the words in a file, comments left out. At about three bytes a word it wrongly claims
 * about one word in ten thousand, and never denies one that is there.
 */

import { endOfSplice, scan } from '../c/scanner.js';
import type { Span } from '../c/span.js';

/** What a filter is asked about: a word, or a word in a directive or on an unindented line. */
export type WordKey = number;

const BITS_PER_KEY = 22;
const HASH_FACTOR = 0x01000193;
const UNINDENTED = 0x5bd1e995;
const INCLUDE = /#\s*include\s*["<](?:[^"<>\n]*[/\\])?([^"<>\n]+)(?<!\.h)[">]/y;
const [LINE_FEED, RETURN, SPACE, HASH, NINE, BACKSLASH] = [...Buffer.from('\n\r #9\\')] as [
  number,
  number,
  number,
  number,
  number,
  number,
];

const IS_WORD_CHARACTER = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/\w/.test(String.fromCharCode(code))),
);

/** A key for each run of ASCII letters, digits and underscores in the word. */
export function keysOf(word: string, isUnindented = false): WordKey[] {
  return (word.match(/\b[A-Za-z_]\w*/g) ?? []).map((part) => {
    const hash = hashOf(part);
    return isUnindented ? hash ^ UNINDENTED : hash;
  });
}

/** The key of a file that includes a file of this name. Those of `.h` files are not kept. */
export function keyOfIncluded(fileName: string): WordKey {
  return hashOf(`#${fileName}`);
}

function includedNames(text: string, directives: readonly Span[]): string[] {
  const names: string[] = [];
  for (const { start } of directives) {
    INCLUDE.lastIndex = start;
    const name = INCLUDE.exec(text)?.[1];
    // A substring would keep the whole text alive.
    if (name) names.push(structuredClone(name));
  }
  return names;
}

/**
 * Small filters of one length are stored woven together, this many at a time. A question reads
 * the same cell of each, so it waits for memory once for all of them.
 */
const WOVEN = 30;
const LONGEST_WOVEN = 2048;

/** How far apart the cells of a filter are stored. */
export function strideOf(length: number): number {
  return length <= LONGEST_WOVEN ? WOVEN : 1;
}

/** Rounded up to four for each doubling, so that many filters share a length. */
function lengthFor(keys: number): number {
  const least = Math.ceil((keys * BITS_PER_KEY) / 32) + 1;
  const step = 2 ** Math.max(Math.floor(Math.log2(least)) - 2, 0);
  return Math.ceil(least / step) * step;
}

/** Of `stride` filters woven from `from` on, a bit for each that may have all the keys. */
export type Question = (cells: Int32Array, from: number, length: number, stride: number) => number;

/** Hashes the keys once, since one question is put to every file's filter. */
export function questionOf(keys: readonly WordKey[]): Question {
  const probes = keys.flatMap((key) => [key, ~key]);
  const places = Int32Array.from(probes, placeOf);
  const masks = Int32Array.from(probes, bitsOf);
  return (cells, from, length, stride) => {
    let lanes = -1 >>> (32 - stride);
    for (let probe = 0; probe < places.length && lanes !== 0; probe++) {
      const first = from + ((places[probe] as number) % length) * stride;
      const mask = masks[probe] as number;
      let passed = 0;
      for (let lane = 0; lane < stride; lane++) {
        if (((cells[first + lane] as number) & mask) === mask) passed |= 1 << lane;
      }
      lanes &= passed;
    }
    return lanes;
  };
}

export class FilterBuilder {
  private keys = new Int32Array(4096);
  private count = 0;
  private isUnindented = false;
  /** Recent keys, which spare the filter most repeats. */
  private readonly recent = new Int32Array(8192);

  /** The files other than `.h` files that the latest text includes, without their folders. */
  included: string[] = [];

  filterOf(text: string): Int32Array {
    this.count = 0;
    this.recent.fill(0);
    this.isUnindented = text.charCodeAt(0) > SPACE;
    let from = 0;
    const { comments, directives } = scan(text);
    for (const comment of comments) {
      this.addWords(text, from, comment.start);
      from = comment.end;
    }
    this.addWords(text, from, text.length);
    this.included = includedNames(text, directives);
    for (const name of this.included) this.add(keyOfIncluded(name));
    const cells = new Int32Array(lengthFor(this.count));
    for (let index = 0; index < this.count; index++) {
      const key = this.keys[index] as number;
      setProbe(cells, key);
      setProbe(cells, ~key);
    }
    return cells;
  }

  private addWords(text: string, from: number, to: number): void {
    let { isUnindented } = this;
    for (let at = from; at < to;) {
      const first = text.charCodeAt(at++);
      if (first === SPACE || first >= 128) continue;
      if (IS_WORD_CHARACTER[first] === 1) {
        // As `hashOf` does it: a call for each character would double the cost.
        let hash = first;
        while (at < to) {
          const code = text.charCodeAt(at);
          if (code < 128 && IS_WORD_CHARACTER[code] === 1) {
            hash = (Math.imul(hash, HASH_FACTOR) + code) | 0;
            at++;
          } else if (code === BACKSLASH && endOfSplice(text, at) > at) {
            at = endOfSplice(text, at);
          } else {
            break;
          }
        }
        if (first <= NINE) continue;
        this.add(hash);
        if (isUnindented) this.add(hash ^ UNINDENTED);
      } else if (first === LINE_FEED || first === RETURN) {
        isUnindented = at < text.length && text.charCodeAt(at) > SPACE;
      } else if (first === HASH) {
        isUnindented = true;
      }
    }
    this.isUnindented = isUnindented;
  }

  private add(key: WordKey): void {
    const slot = (key ^ (key >>> 13)) & (this.recent.length - 1);
    if (this.recent[slot] === key && key !== 0) return;
    this.recent[slot] = key;
    if (this.count === this.keys.length) {
      const larger = new Int32Array(this.count * 2);
      larger.set(this.keys);
      this.keys = larger;
    }
    this.keys[this.count++] = key;
  }
}

function hashOf(word: string): number {
  return Buffer.from(word).reduce((hash, byte) => (Math.imul(hash, HASH_FACTOR) + byte) | 0, 0);
}

function setProbe(cells: Int32Array, key: WordKey): void {
  const index = placeOf(key) % cells.length;
  cells[index] = (cells[index] as number) | bitsOf(key);
}

function placeOf(key: WordKey): number {
  return scrambled(key) >>> 1;
}

/** Up to four bits of one cell. */
function bitsOf(key: WordKey): number {
  const hash = scrambled(key + UNINDENTED);
  return (1 << hash) | (1 << (hash >>> 5)) | (1 << (hash >>> 10)) | (1 << (hash >>> 15));
}

function scrambled(key: number): number {
  const first = Math.imul(key ^ (key >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}
