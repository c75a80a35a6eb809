/** What a word is to the lexer, worked out once for all its tokens, which share one string. */
import { CPP_KEYWORDS, KEYWORDS } from './keywords.js';
import { OPERATOR_WORDS } from './spellings.js';

export interface Spelling {
  readonly text: string;
  readonly kind: 'identifier' | 'keyword';
  readonly isCppKeyword: boolean;
  /** What C++ or `<iso646.h>` defines it as. */
  readonly operator: string | undefined;
  /** As `L` does in `L"wide"`. */
  readonly mayPrefixLiteral: boolean;
}

const SLOTS = 2 ** 16;
const LONGEST_KEPT = 200;
const LITERAL_PREFIX = /^(?:L|u8?|U)?R?$/;

const IS_IN_NAME = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[\w$]/.test(String.fromCharCode(code))),
);

/** The latest word of each hash. A `Map` would need a new string for each question. */
const recent = new Array<Spelling>(SLOTS).fill(wordOf(''));

/** The name or keyword that starts here. */
export function wordAt(source: string, start: number): Spelling {
  let hash = 0;
  let end = start;
  for (; end < source.length; end++) {
    const code = source.charCodeAt(end);
    if (code < 128 && IS_IN_NAME[code] === 0) break;
    hash = Math.imul(hash ^ code, 0x01000193);
  }
  const slot = (hash ^ (hash >>> 16)) & (SLOTS - 1);
  const known = recent[slot] as Spelling;
  if (known.text.length === end - start && standsAt(source, start, known.text)) return known;
  const word = wordOf(source.slice(start, end));
  if (end - start <= LONGEST_KEPT) recent[slot] = word;
  return word;
}

function wordOf(spelling: string): Spelling {
  // A copy, since a substring would keep its whole file alive.
  const text = ` ${spelling}`.slice(1);
  const kind = KEYWORDS.has(text) ? 'keyword' : 'identifier';
  return {
    text,
    kind,
    isCppKeyword: CPP_KEYWORDS.has(text),
    operator: OPERATOR_WORDS.get(text),
    mayPrefixLiteral: text.length < 4 && LITERAL_PREFIX.test(text),
  };
}

function standsAt(source: string, start: number, text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    if (source.charCodeAt(start + index) !== text.charCodeAt(index)) return false;
  }
  return true;
}
