/** Pieces of messages. */
import type { Node } from '../c/syntax.js';
import { textOf } from '../c/tree.js';

const LONGEST_QUOTE = 60;

/** Source text as a code span, cut short if it is long. */
export function quote(code: string | Node): string {
  const text = (typeof code === 'string' ? code : textOf(code)).replaceAll('`', "'");
  return `\`${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 1)}…` : text}\``;
}

/** "a", "a and b", "a, b and c". */
export function listOf(items: readonly string[]): string {
  if (items.length < 2) return items.join('');
  return `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

export function times(count: number): string {
  return ['never', 'once', 'twice'][count] ?? `${count} times`;
}
