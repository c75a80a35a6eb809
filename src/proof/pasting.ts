/**
 * What a pasted name means depends on its spelling. So one use stands for another only if, pasted
 * names included, the one's expansion is the other's with each name exchanged for one of its own.
 */
import type { Define } from '../c/define.js';
import { KEYWORDS } from '../c/keywords.js';
import { memo } from '../c/memo.js';
import { tokenAt } from '../c/token.js';
import type { Paste } from '../macros/substitution.js';

/** `, ## __VA_ARGS__` pastes nothing. */
export const mayPaste = memo(({ body }: Define): boolean =>
  body.some(({ text }, index) => text === '##' && tokenAt(body, index - 1).text !== ','),
);

/** A name that means nothing to a compiler, or to the proof, by its spelling alone. */
function isPlainName(text: string): boolean {
  return /^[a-z]\w*$/i.test(text) && !text.endsWith('offsetof') && !KEYWORDS.has(text);
}

export class NameExchange {
  private readonly macros = new Set<Define>();
  /** What the macros spell out is the same in every use. */
  private readonly fixed: Set<string>;

  constructor(fixed: Iterable<string>) {
    this.fixed = new Set(fixed);
  }

  /** To be told of every macro that an expansion may use. */
  addMacro(define: Define): void {
    if (this.macros.has(define)) return;
    this.macros.add(define);
    this.fixed.add(define.name);
    for (const token of define.body) {
      if (define.parameterIndex(token) < 0) this.fixed.add(token.text);
    }
  }

  /** For each name that one use wrote or pasted, the other's. Undefined unless they pair off. */
  between(
    names: readonly string[],
    pastes: readonly Paste[],
    others: readonly string[],
  ): Map<string, string> | undefined {
    const exchange = new Map<string, string>();
    const taken = new Set<string>();
    const isFree = (name: string): boolean => !this.fixed.has(name) && isPlainName(name);
    const pair = (name: string, other: string): boolean => {
      if (exchange.has(name)) return exchange.get(name) === other;
      if (taken.has(other)) return false;
      exchange.set(name, other);
      taken.add(other);
      return name === other || (isFree(name) && isFree(other));
    };
    const exchanged = (text: string): string => exchange.get(text) ?? text;
    const pairsOff =
      names.every((name, index) => pair(name, others[index] ?? name)) &&
      pastes.every(([left, right]) => pair(left + right, exchanged(left) + exchanged(right)));
    return pairsOff ? exchange : undefined;
  }
}
