/** Numbers kept under the hash of a word, in typed arrays that the collector need not look into. */

const ENTRY_LENGTH = 2;

export function withCharacter(hash: number, code: number): number {
  return (Math.imul(hash, 33) + code) & 0x3fffffff;
}

export function hashOfWord(word: string): number {
  let hash = 0;
  for (let at = 0; at < word.length; at++) hash = withCharacter(hash, word.charCodeAt(at));
  return hash;
}

function markOf(hash: number): number {
  return 1 << (Math.imul(hash, 0x9e3779b1) >>> 27);
}

export class WordTable {
  /** For each bucket its last entry; entries count from 1. */
  private readonly lastIn: Int32Array;
  /** For each entry, its number and then the entry before it in its bucket. */
  private entries: Int32Array;
  /** For each bucket, one bit of 32 for each hash in it. */
  private readonly marks: Int32Array;
  private count = 0;

  constructor(mostEntries: number, buckets: number) {
    this.lastIn = new Int32Array(2 ** Math.ceil(Math.log2(buckets + 2)));
    this.marks = new Int32Array(this.lastIn.length);
    this.entries = new Int32Array((mostEntries + 1) * ENTRY_LENGTH);
  }

  /** The index of the first table that may have the hash, or -1. */
  static firstWith(tables: readonly WordTable[], hash: number, from = 0): number {
    const mark = markOf(hash);
    for (let index = from; index < tables.length; index++) {
      const { marks } = tables[index] as WordTable;
      if (((marks[hash & (marks.length - 1)] as number) & mark) !== 0) return index;
    }
    return -1;
  }

  add(hash: number, value: number): void {
    const { entries, lastIn, marks } = this;
    const bucket = hash & (lastIn.length - 1);
    const entry = ++this.count;
    entries[entry * ENTRY_LENGTH] = value;
    entries[entry * ENTRY_LENGTH + 1] = lastIn[bucket] as number;
    lastIn[bucket] = entry;
    marks[bucket] = (marks[bucket] as number) | markOf(hash);
  }

  /** Gives back the room that was not needed. Nothing may be added afterwards. */
  trim(): void {
    this.entries = this.entries.slice(0, (this.count + 1) * ENTRY_LENGTH);
  }

  mayHave(hash: number): boolean {
    const { marks } = this;
    return ((marks[hash & (marks.length - 1)] as number) & markOf(hash)) !== 0;
  }

  /** In the order that they were added. Words share buckets, so `isOfWord` tells which count. */
  find(hash: number, isOfWord: (value: number) => boolean): number[] | undefined {
    const { entries, lastIn } = this;
    let found: number[] | undefined;
    let entry = lastIn[hash & (lastIn.length - 1)];
    for (; entry; entry = entries[entry * ENTRY_LENGTH + 1]) {
      const value = entries[entry * ENTRY_LENGTH] as number;
      if (isOfWord(value)) (found ??= []).push(value);
    }
    return found?.reverse();
  }
}
