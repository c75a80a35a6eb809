/** The spellings of an outline in lower case, end to end, so that searching them makes no strings. */
import { runningTotals } from './spellings.js';

const UNDERSCORE = '_'.charCodeAt(0);
const IS_AXIS = Uint8Array.from({ length: 128 }, (_, code) =>
  Number('xywh'.includes(String.fromCharCode(code))),
);
const LETTERS_COMPARED = 3;

export class Letters {
  private readonly text: string;
  private readonly codes: Uint16Array;
  /** For each id, where its letters start; they end where those of the next start. */
  private readonly starts: Int32Array;
  /** For each id, the bit `1 << code` of each of its letters. Some letters share a bit. */
  private readonly masks: Int32Array;
  /** For each letter, its bit and those of the next two in its word: what a match must have. */
  private readonly needs: Int32Array;

  constructor(texts: readonly string[]) {
    const lower = texts.map((text) => text.toLowerCase());
    this.text = lower.join('');
    this.starts = runningTotals(lower.map((text) => text.length));
    this.codes = new Uint16Array(this.text.length);
    this.needs = new Int32Array(this.text.length);
    this.masks = new Int32Array(texts.length);
    for (let id = 0; id < texts.length; id++) this.add(id);
  }

  /** Whether `id` has the letters at which `original` starts or stops differing from `copy`. */
  hasDifference(id: number, original: number, copy: number): boolean {
    const { codes, starts, needs } = this;
    const copyStart = starts[copy] as number;
    const copyEnd = starts[copy + 1] as number;
    const start = starts[original] as number;
    const end = starts[original + 1] as number;
    let from = start;
    let copyFrom = copyStart;
    for (; from < end && copyFrom < copyEnd && codes[from] === codes[copyFrom]; from++) copyFrom++;
    let to = end;
    let copyTo = copyEnd;
    for (; to > from && copyTo > copyStart && codes[to - 1] === codes[copyTo - 1]; to--) copyTo--;
    if (from === to) return this.lowerOf(id).includes(this.lowerOf(original));
    const length = Math.min(to - from, LETTERS_COMPARED);
    const mask = this.masks[id] as number;
    const last = to - length;
    if (length < LETTERS_COMPARED) {
      if (mask & (1 << (codes[from] as number)) && this.has(id, from, length)) return true;
    } else {
      if (((needs[from] as number) & ~mask) === 0 && this.has(id, from, length)) return true;
      if (((needs[last] as number) & ~mask) === 0 && this.has(id, last, length)) return true;
    }
    const isAlongAxes =
      IS_AXIS[codes[from] as number] === 1 &&
      copyFrom < copyEnd &&
      IS_AXIS[codes[copyFrom] as number] === 1;
    return isAlongAxes && /[xywh]/.test(this.lowerOf(id));
  }

  /** Whether `id` has the `length` letters at `from`, or fewer where a word ends among them. */
  private has(id: number, from: number, length: number): boolean {
    const { codes, starts } = this;
    const first = codes[from];
    const end = starts[id + 1] as number;
    for (let at = starts[id] as number; at < end; at++) {
      if (codes[at] !== first) continue;
      const most = Math.min(length, end - at);
      let matched = 1;
      while (matched < most && codes[at + matched] === codes[from + matched]) matched++;
      if (matched === length || codes[from + matched] === UNDERSCORE) return true;
    }
    return false;
  }

  private lowerOf(id: number): string {
    return this.text.slice(this.starts[id], this.starts[id + 1]);
  }

  private add(id: number): void {
    const { text, codes, starts, needs } = this;
    const start = starts[id] as number;
    let mask = 0;
    let next = 0;
    let nextTwo = 0;
    for (let at = (starts[id + 1] as number) - 1; at >= start; at--) {
      const code = text.charCodeAt(at);
      const bit = 1 << code;
      codes[at] = code;
      needs[at] = bit | nextTwo;
      mask |= bit;
      nextTwo = code === UNDERSCORE ? 0 : bit | next;
      next = code === UNDERSCORE ? 0 : bit;
    }
    this.masks[id] = mask;
  }
}
