/** What a change between two siblings makes of a token. Most make nothing of it, and cost little. */
import { wordsOf } from '../semantics/words.js';
import type { Pair } from './align.js';
import type { Outline } from './outline.js';
import {
  hasWords,
  impliedBy,
  renameBetween,
  renamed,
  renamesBetween,
  type Rename,
} from './renames.js';

/** How a replacement follows from a change. The surest comes first. */
export const INFERENCES = ['name', 'word', 'letters', 'axis', 'series'] as const;
export type Inference = (typeof INFERENCES)[number];

export interface Inferred {
  replacement: string;
  rename: Rename;
  inference: Inference;
}

interface Readings {
  renames: Rename[];
  implied: Rename[];
}

const MOST_USES_FOR_NEW_NAME = 8;
const SMALL_NUMBER = /^\d{1,3}$/;

export class RenameTable {
  private readonly readings = new Map<number, Readings>();
  private readonly wholeRenames = new Map<number, Rename>();
  private readonly lowerCase: string[] = [];

  constructor(private readonly outline: Outline) {}

  apply(change: Pair, at: number): Inferred | undefined {
    const { outline } = this;
    const { kind, text } = outline.token(at);
    const copy = outline.token(change.copy);
    if (outline.ids[change.original] === outline.ids[at]) {
      if (copy.kind !== kind) return undefined;
      return { replacement: copy.text, rename: this.wholeRenameOf(change), inference: 'name' };
    }
    if (!this.mayApply(change, at)) return undefined;
    const { renames, implied } = this.readingsOf(change);
    for (const rename of renames) {
      const replacement = this.renamedAt(at, rename);
      if (!replacement) continue;
      const inference = hasWords(text, rename.from) ? 'word' : 'letters';
      // A name that only a header has is unlikely to be the twin of one that the file is full of.
      const mayBeNew =
        inference === 'word' && outline.placesLike(at).length <= MOST_USES_FOR_NEW_NAME;
      if (mayBeNew || outline.placesOf(replacement).length > 0)
        return { replacement, rename, inference };
    }
    for (const rename of implied) {
      const replacement = this.renamedAt(at, rename);
      if (replacement && hasWords(text, rename.from))
        return { replacement, rename, inference: 'axis' };
    }
    return undefined;
  }

  private renamedAt(at: number, rename: Rename): string | undefined {
    const { kind, text } = this.outline.token(at);
    if (kind === 'number') {
      return text === rename.from && SMALL_NUMBER.test(rename.to) ? rename.to : undefined;
    }
    if (!this.lowerAt(at).includes(wordsOf(rename.from)[0]?.text ?? '')) return undefined;
    const result = renamed(text, rename);
    return result !== text && !/^\d/.test(result ?? '') ? result : undefined;
  }

  /** The token has the letters at which the original starts or stops differing from the copy. */
  private mayApply({ original, copy }: Pair, at: number): boolean {
    const a = this.lowerAt(original);
    const b = this.lowerAt(copy);
    const text = this.lowerAt(at);
    let head = 0;
    while (head < a.length && a.charCodeAt(head) === b.charCodeAt(head)) head++;
    let end = a.length;
    const shift = b.length - a.length;
    while (end > head && a.charCodeAt(end - 1) === b.charCodeAt(end - 1 + shift)) end--;
    if (end === head) return text.includes(a);
    const length = Math.min(end - head, 3);
    if (hasLetters(text, a, head, length) || hasLetters(text, a, end - length, length)) return true;
    return isAxisAt(a, head) && isAxisAt(b, head) && /[xywh]/.test(text);
  }

  private readingsOf({ original, copy }: Pair): Readings {
    const { outline } = this;
    const key = this.keyOf(original, copy);
    let readings = this.readings.get(key);
    if (!readings) {
      const areWordy = this.isWordy(original) && this.isWordy(copy);
      const renames = areWordy ? renamesBetween(outline.text(original), outline.text(copy)) : [];
      readings = { renames, implied: renames.flatMap(impliedBy) };
      this.readings.set(key, readings);
    }
    return readings;
  }

  private wholeRenameOf({ original, copy }: Pair): Rename {
    const key = this.keyOf(original, copy);
    let rename = this.wholeRenames.get(key);
    if (!rename) {
      rename = renameBetween(this.outline.text(original), this.outline.text(copy));
      this.wholeRenames.set(key, rename);
    }
    return rename;
  }

  private keyOf(original: number, copy: number): number {
    const { ids } = this.outline;
    return (ids[original] as number) * ids.length + (ids[copy] as number);
  }

  private isWordy(at: number): boolean {
    const { kind, text } = this.outline.token(at);
    return kind !== 'number' || SMALL_NUMBER.test(text);
  }

  private lowerAt(at: number): string {
    return (this.lowerCase[this.outline.ids[at] as number] ??= this.outline.text(at).toLowerCase());
  }
}

/** Whether `text` has `length` letters of `source`, or fewer where a word ends among them. */
function hasLetters(text: string, source: string, from: number, length: number): boolean {
  const first = source.charAt(from);
  for (let at = text.indexOf(first); at >= 0; at = text.indexOf(first, at + 1)) {
    let matched = 1;
    while (matched < length && text.charCodeAt(at + matched) === source.charCodeAt(from + matched))
      matched++;
    if (matched === length || source[from + matched] === '_') return true;
  }
  return false;
}

function isAxisAt(text: string, at: number): boolean {
  const letter = text[at];
  return letter === 'x' || letter === 'y' || letter === 'w' || letter === 'h';
}
