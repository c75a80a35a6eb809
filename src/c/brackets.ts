import type { Token } from './token.js';

/** How far down the stack a closing bracket looks for its partner. */
const MOST_UNCLOSED = 8;

export function isOpener(text: string): boolean {
  return text === '(' || text === '[' || text === '{';
}

/** By character code, for both halves of a pair. */
const OPENER_OF = Array.from({ length: 128 }, (_, code) =>
  ['()', '[]', '{}'].find((pair) => pair.includes(String.fromCharCode(code)))?.charAt(0),
);

export function isCloser(text: string): boolean {
  return text === ')' || text === ']' || text === '}';
}

/** For each bracket the index of its partner; -1 for a lone bracket and for any other token. */
export function matchBrackets(tokens: readonly Token[]): number[] {
  const partners = new Array<number>(tokens.length).fill(-1);
  const open: number[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const { kind, text } = tokens[index] as Token;
    const wanted = kind === 'punctuator' ? OPENER_OF[text.charCodeAt(0)] : undefined;
    if (!wanted) continue;
    if (wanted === text) {
      open.push(index);
      continue;
    }
    const lowest = Math.max(0, open.length - MOST_UNCLOSED);
    for (let depth = open.length - 1; depth >= lowest; depth--) {
      const candidate = open[depth] ?? -1;
      const found = tokens[candidate]?.text;
      if (found === wanted) {
        partners[index] = candidate;
        partners[candidate] = index;
        while (open.length > depth) open.pop();
      }
      // A stray `)` must not close the block that it is in.
      if (found === wanted || found === '{') break;
    }
  }
  return partners;
}

/** The brackets that have no partner. */
export function loneBrackets(tokens: readonly Token[]): Token[] {
  const partners = matchBrackets(tokens);
  return tokens.filter(
    ({ text }, index) => partners[index] === -1 && (isOpener(text) || isCloser(text)),
  );
}
