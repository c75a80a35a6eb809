/** What a change between two siblings makes of a token. Most make nothing of it, and cost little. */
import type { Token } from '../c/token.js';
import type { Word } from '../semantics/words.js';
import type { Pair, Pairing } from './align.js';
import type { Outline } from './outline.js';
import { hasWords, renamed, renameOfWords, renamesBetween, type Rename } from './renames.js';

/** How a replacement follows from a change. The surest comes first. */
export const INFERENCES = ['name', 'word', 'letters', 'series'] as const;

export interface Inferred {
  replacement: string;
  change: Pair;
  rename: Rename;
  inference: (typeof INFERENCES)[number];
}

const MOST_USES_FOR_NEW_NAME = 8;
const LETTERS_COMPARED = 3;
const UNDERSCORE = '_'.charCodeAt(0);
const SMALL_NUMBER = /^\d{1,3}$/;

export class RenameTable {
  /** For each id, its text in lower case, and the bit `1 << code` of each letter there. */
  private readonly texts: string[];
  private readonly masks: number[];

  constructor(private readonly outline: Outline) {
    this.texts = outline.spellings.tokens.map(({ text }) => text.toLowerCase());
    this.masks = this.texts.map(maskOf);
  }

  /** Adds what each change of a pairing makes of the token. There is no list until it is needed. */
  applyAll(pairing: Pairing, at: number, found?: Inferred[]): Inferred[] | undefined {
    const { ids } = this.outline;
    const { changes, copies, originals } = pairing;
    const id = ids[at] as number;
    for (let index = 0; index < changes; index++) {
      const original = ids[originals[index] as number] as number;
      const copy = ids[copies[index] as number] as number;
      if (original !== id && !this.hasDifference(id, original, copy)) continue;
      const change = pairing.change(index);
      const inferred = original === id ? this.applyWhole(change, at) : this.applyInPart(change, at);
      if (inferred && found) found.push(inferred);
      else if (inferred) found = [inferred];
    }
    return found;
  }

  /** Whether `id` has the letters at which `original` starts or stops differing from `copy`. */
  private hasDifference(id: number, original: number, copy: number): boolean {
    const old = this.texts[original] as string;
    const fresh = this.texts[copy] as string;
    const shorter = Math.min(old.length, fresh.length);
    let from = 0;
    while (from < shorter && old.charCodeAt(from) === fresh.charCodeAt(from)) from++;
    let to = old.length;
    let end = fresh.length;
    while (to > from && end > from && old.charCodeAt(to - 1) === fresh.charCodeAt(--end)) to--;
    if (from === to) return this.has(id, old, 0, old.length);
    const length = Math.min(to - from, LETTERS_COMPARED);
    return this.has(id, old, from, from + length) || this.has(id, old, to - length, to);
  }

  /** Whether `id` has those letters of the text, up to the end of their word. */
  private has(id: number, text: string, from: number, to: number): boolean {
    const mask = this.masks[id] as number;
    let end = from;
    for (; end < to && (end === from || text.charCodeAt(end) !== UNDERSCORE); end++) {
      if (!(mask & (1 << text.charCodeAt(end)))) return false;
    }
    return (this.texts[id] as string).includes(text.slice(from, end));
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
    if (!isWordy(outline.token(change.original)) || !isWordy(outline.token(change.copy)))
      return undefined;
    const renames = renamesBetween(outline.wordsAt(change.original), outline.wordsAt(change.copy));
    const token = outline.token(at);
    const words = outline.wordsAt(at);
    for (const rename of renames) {
      const replacement = renamedToken(token, words, rename);
      if (!replacement) continue;
      const inference = hasWords(words, rename.from) ? 'word' : 'letters';
      // A name that only a header has is unlikely to be the twin of one that the file is full of.
      const mayBeNew = inference === 'word' && outline.usesAt(at) <= MOST_USES_FOR_NEW_NAME;
      if (mayBeNew || outline.spellings.idOf(replacement) !== undefined)
        return { replacement, change, rename, inference };
    }
    return undefined;
  }
}

function maskOf(text: string): number {
  let mask = 0;
  for (let at = 0; at < text.length; at++) mask |= 1 << text.charCodeAt(at);
  return mask;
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
