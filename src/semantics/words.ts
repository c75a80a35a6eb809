/** The words of a name. */
import { LRUCache } from 'lru-cache';

export interface Word {
  /** In lower case. */
  text: string;
  /** Offsets into the name. */
  start: number;
  end: number;
}

const Kind = { other: 0, upper: 1, lower: 2, digit: 3 } as const;

const KINDS = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (/[A-Z]/.test(character)) return Kind.upper;
  if (/[a-z]/.test(character)) return Kind.lower;
  return /\d/.test(character) ? Kind.digit : Kind.other;
});

/** `rxBuf2_LEN` is `rx`, `buf`, `2` and `len`. It serves for the text of strings too. */
export function cutIntoWords(name: string): readonly Word[] {
  const words: Word[] = [];
  let start = 0;
  while (start < name.length) {
    const kind = KINDS[name.charCodeAt(start)] ?? Kind.other;
    if (kind === Kind.other) {
      start++;
      continue;
    }
    let end = endOfRun(name, start, kind);
    if (kind === Kind.upper) {
      // The last capital before small letters belongs to those: `IOError`.
      const endOfSmall = endOfRun(name, end, Kind.lower);
      if (endOfSmall > end) end = end - start > 1 ? end - 1 : endOfSmall;
    }
    const text = name.slice(start, end);
    words.push({ text: kind === Kind.upper ? text.toLowerCase() : text, start, end });
    start = end;
  }
  // A list that has grown keeps room for 16 more.
  return words.slice();
}

const known = new LRUCache<string, readonly Word[]>({
  max: 20_000,
  memoMethod: (name) => cutIntoWords(name),
});

export function wordsOf(name: string): readonly Word[] {
  return known.peek(name) ?? known.memo(name);
}

function endOfRun(name: string, start: number, kind: number): number {
  let end = start;
  while (end < name.length && KINDS[name.charCodeAt(end)] === kind) end++;
  return end;
}

export function wordTextsOf(name: string): string[] {
  return wordsOf(name).map(({ text }) => text);
}
