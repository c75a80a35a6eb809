/** What a change between two siblings makes of a token. Most make nothing of it, and cost little. */
import type { Pair, Pairing } from './align.js';
import { lettersOf, type Letters } from './letters.js';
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
  change: Pair;
  rename: Rename;
  inference: Inference;
}

const MOST_USES_FOR_NEW_NAME = 8;
const SMALL_NUMBER = /^\d{1,3}$/;

export class RenameTable {
  private readonly readings = new Map<number, Rename[]>();
  private readonly letters: Letters;

  constructor(private readonly outline: Outline) {
    this.letters = lettersOf(outline);
  }

  /** Adds what each change of a pairing makes of the token. There is no list until it is needed. */
  applyAll(pairing: Pairing, at: number, found?: Inferred[]): Inferred[] | undefined {
    const { ids } = this.outline;
    const { changes, copies, originals } = pairing;
    const id = ids[at] as number;
    for (let index = 0; index < changes; index++) {
      const original = ids[originals[index] as number] as number;
      const copy = ids[copies[index] as number] as number;
      if (original !== id && !this.letters.hasDifference(id, original, copy)) continue;
      const change = pairing.change(index);
      const inferred = original === id ? this.applyWhole(change, at) : this.applyInPart(change, at);
      if (inferred && found) found.push(inferred);
      else if (inferred) found = [inferred];
    }
    return found;
  }

  private applyWhole(change: Pair, at: number): Inferred | undefined {
    const { kind, text } = this.outline.token(change.copy);
    if (kind !== this.outline.token(at).kind) return undefined;
    const rename = renameBetween(this.outline.text(change.original), text);
    return { replacement: text, change, rename, inference: 'name' };
  }

  private applyInPart(change: Pair, at: number): Inferred | undefined {
    const { outline } = this;
    const { spellings } = outline;
    const text = outline.text(at);
    const renames = this.readingsOf(change);
    for (const rename of renames) {
      const replacement = this.renamedAt(at, rename);
      if (!replacement) continue;
      const inference = hasWords(text, rename.from) ? 'word' : 'letters';
      // A name that only a header has is unlikely to be the twin of one that the file is full of.
      const mayBeNew = inference === 'word' && outline.usesAt(at) <= MOST_USES_FOR_NEW_NAME;
      if (mayBeNew || spellings.usesOf(spellings.idOf(replacement)) > 0)
        return { replacement, change, rename, inference };
    }
    for (const reading of renames) {
      for (const rename of impliedBy(reading)) {
        const replacement = this.renamedAt(at, rename);
        if (replacement && hasWords(text, rename.from))
          return { replacement, change, rename, inference: 'axis' };
      }
    }
    return undefined;
  }

  private renamedAt(at: number, rename: Rename): string | undefined {
    const { kind, text } = this.outline.token(at);
    if (kind === 'number') {
      return text === rename.from && SMALL_NUMBER.test(rename.to) ? rename.to : undefined;
    }
    const result = renamed(text, rename);
    return result && result !== text && !/^\d/.test(result) ? result : undefined;
  }

  private readingsOf({ original, copy }: Pair): Rename[] {
    const { outline } = this;
    const key = this.keyOf(original, copy);
    let readings = this.readings.get(key);
    if (!readings) {
      const areWordy = this.isWordy(original) && this.isWordy(copy);
      readings = areWordy ? renamesBetween(outline.text(original), outline.text(copy)) : [];
      this.readings.set(key, readings);
    }
    return readings;
  }

  private keyOf(original: number, copy: number): number {
    const { ids, spellings } = this.outline;
    return (ids[original] as number) * spellings.tokens.length + (ids[copy] as number);
  }

  private isWordy(at: number): boolean {
    const { kind, text } = this.outline.token(at);
    return kind !== 'number' || SMALL_NUMBER.test(text);
  }
}
