import { tokenAt, type Token } from './token.js';

/** How far down the stack a closing bracket looks for its partner. */
const MOST_UNCLOSED = 8;

export function isOpener(text: string): boolean {
  return text === '(' || text === '[' || text === '{';
}

function openerOf(text: string): string | undefined {
  if (text === ')') return '(';
  if (text === ']') return '[';
  return text === '}' ? '{' : undefined;
}

export function isCloser(text: string): boolean {
  return openerOf(text) !== undefined;
}

/** For each bracket the index of its partner; -1 for a lone bracket and for any other token. */
export function matchBrackets(tokens: readonly Token[]): number[] {
  const partners = new Array<number>(tokens.length).fill(-1);
  const open: number[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const { kind, text } = tokenAt(tokens, index);
    if (kind !== 'punctuator') continue;
    if (isOpener(text)) open.push(index);
    const wanted = openerOf(text);
    if (!wanted) continue;
    const lowest = Math.max(0, open.length - MOST_UNCLOSED);
    for (let depth = open.length - 1; depth >= lowest; depth--) {
      const candidate = open[depth] ?? -1;
      const found = tokenAt(tokens, candidate).text;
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
