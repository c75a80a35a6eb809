/** What a change between two siblings makes of a token. Most make nothing of it, and cost little. */
import type { Token } from '../c/token.js';
import type { Word } from '../semantics/words.js';
import type { Pair, Pairing } from './align.js';
import { axisOf } from './families.js';
import { Letters } from './letters.js';
import type { Outline } from './outline.js';
import {
  hasWords,
  impliedBy,
  renamed,
  renameOfWords,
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
  private readonly letters: Letters;

  constructor(private readonly outline: Outline) {
    this.letters = new Letters(outline.spellings.tokens.map(({ text }) => text));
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
    const { outline } = this;
    const { kind, text } = outline.token(change.copy);
    if (kind !== outline.token(at).kind) return undefined;
    const rename = renameOfWords(outline.wordsAt(at), outline.wordsAt(change.copy));
    return { replacement: text, change, rename, inference: 'name' };
  }

  private applyInPart(change: Pair, at: number): Inferred | undefined {
    const { outline } = this;
    const { spellings } = outline;
    if (!isWordy(outline.token(change.original)) || !isWordy(outline.token(change.copy)))
      return undefined;
    const renames = renamesBetween(outline.wordsAt(change.original), outline.wordsAt(change.copy));
    const token = outline.token(at);
    const words = outline.wordsAt(at);
    for (let index = 0; index < renames.length; index++) {
      const rename = renames[index] as Rename;
      const replacement = renamedToken(token, words, rename);
      if (!replacement) continue;
      const inference = hasWords(words, rename.from) ? 'word' : 'letters';
      // A name that only a header has is unlikely to be the twin of one that the file is full of.
      const mayBeNew = inference === 'word' && outline.usesAt(at) <= MOST_USES_FOR_NEW_NAME;
      if (mayBeNew || spellings.usesOf(spellings.idOf(replacement)) > 0)
        return { replacement, change, rename, inference };
    }
    if (!words.some(({ text }) => axisOf(text))) return undefined;
    for (const rename of renames.flatMap(impliedBy)) {
      const replacement = hasWords(words, rename.from) && renamedToken(token, words, rename);
      if (replacement) return { replacement, change, rename, inference: 'axis' };
    }
    return undefined;
  }
}

function renamedToken(
  { kind, text }: Token,
  words: readonly Word[],
  rename: Rename,
): string | undefined {
  if (kind === 'number') {
    return text === rename.from && SMALL_NUMBER.test(rename.to) ? rename.to : undefined;
  }
  const result = renamed(text, rename, words);
  return result && result !== text && !/^\d/.test(result) ? result : undefined;
}

function isWordy({ kind, text }: Token): boolean {
  return kind !== 'number' || SMALL_NUMBER.test(text);
}
