/** Checks that an extraction, once expanded, is the code that it replaces. */
import type { Define } from '../../c/define.js';
import { CFile } from '../../c/file.js';
import { lex } from '../../c/lexer.js';
import { LimitError } from '../../c/limits.js';
import type { Token } from '../../c/token.js';
import { expand } from '../../macros/expander.js';
import type { View } from '../../macros/view.js';

export function definesIn(text: string): readonly Define[] {
  return new CFile('<extraction>', `${text}\n`).defines;
}

/**
 * The tokens as the compiler would see them at `offset`: once with the first variant of each macro
 * in view, and once with the last. Undefined if that is too large to work out.
 */
export function expansionsOf(
  view: View,
  offset: number,
  tokens: readonly Token[],
  added: readonly Define[] = [],
): Token[][] | undefined {
  try {
    return [0, -1].map((variant) =>
      expand(
        tokens,
        (name) =>
          added.find((define) => define.name === name) ??
          view.macros.variants(name, offset).at(variant),
      ),
    );
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

/**
 * Whether `replacement`, given the new macros, expands to what `original` does. The macros in view
 * are expanded too, since one that stringifies or pastes would show a difference.
 */
export function givesBack(
  view: View,
  original: readonly Token[],
  replacement: string,
  added: readonly Define[],
): boolean {
  const offset = original[0]?.start ?? 0;
  const before = expansionsOf(view, offset, original);
  const after = expansionsOf(view, offset, lex(replacement), added);
  if (!before || !after) return false;
  return before.every((tokens, index) => essenceOf(tokens) === essenceOf(after[index] ?? []));
}

/** The tokens without parentheses, `do … while (0)` and a last comma, with strings joined. */
function essenceOf(tokens: readonly Token[]): string {
  const texts: string[] = [];
  tokens.forEach(({ kind, text }, index) => {
    if (text === '(' || text === ')') return;
    const joins = kind === 'string' && tokens[index - 1]?.kind === 'string';
    texts.push(joins ? (texts.pop() ?? '').slice(0, -1) + text.slice(1) : text);
  });
  return texts
    .join('\n')
    .replace(/^do\n\{\n|\n\}\nwhile\n0\n;$/gm, '')
    .replace(/\n,$/, '');
}
