/** Other ways to write punctuators: digraphs, the words of `<iso646.h>`, and trigraphs. */
import type { CFile } from './file.js';
import { scan } from './scanner.js';
import { overlapping, type Span } from './span.js';

export const DIGRAPHS: ReadonlyMap<string, string> = new Map([
  ['%:%:', '##'],
  ['%:', '#'],
  ['<%', '{'],
  ['%>', '}'],
  ['<:', '['],
  [':>', ']'],
]);

export const OPERATOR_WORDS: ReadonlyMap<string, string> = new Map([
  ['and', '&&'],
  ['and_eq', '&='],
  ['bitand', '&'],
  ['bitor', '|'],
  ['compl', '~'],
  ['not', '!'],
  ['not_eq', '!='],
  ['or', '||'],
  ['or_eq', '|='],
  ['xor', '^'],
  ['xor_eq', '^='],
]);

const WORD = `\\b(?:${[...OPERATOR_WORDS.keys()].join('|')})\\b`;
const INCLUDES_ISO646 = /#\s*include\s*<iso646\.h>/;
const USED_AS_OPERATOR = new RegExp(`[\\w)\\]] +${WORD} +[\\w!]|\\( ?not +\\w`);
const USED_AS_NAME = new RegExp(`(?:\\.|->)${WORD}|${WORD}\\s*[;,=.)[\\]]|${WORD}->`);
const STRING_OR_MESSAGE = /"(?:[^"\\\n]|\\.)*"|#\s*(?:error|warning|pragma).*/g;

const TRIGRAPH = /\?\?[=/'()!<>-]/g;

let latest = { text: '', hasOperatorWords: false };

/**
 * Whether `and`, `or` and the like are operators in this text: elsewhere they are ordinary names.
 * The header may come through another, so the way that they are used counts too.
 */
export function hasOperatorWords(text: string): boolean {
  if (text !== latest.text) {
    const code = withoutComments(text).replace(STRING_OR_MESSAGE, '""');
    const isEvident = USED_AS_OPERATOR.test(code) && !USED_AS_NAME.test(code);
    latest = { text, hasOperatorWords: isEvident || INCLUDES_ISO646.test(code) };
  }
  return latest.hasOperatorWords;
}

function withoutComments(text: string): string {
  const { comments } = scan(text);
  const ends = [0, ...comments.map(({ end }) => end)];
  return ends.map((end, index) => text.slice(end, comments[index]?.start)).join(' ');
}

/** Those in the code itself. Compilers ignore trigraphs by default, and C23 has none. */
export function trigraphsIn(file: CFile): Span[] {
  if (!file.text.includes('??')) return [];
  return [...file.text.matchAll(TRIGRAPH)]
    .map(({ index }) => ({ start: index, end: index + 3 }))
    .filter((span) => {
      const tokens = file.unitAt(span.start)?.define?.body ?? file.tokens;
      return overlapping(tokens, span)[0]?.text === '?';
    });
}
