/** Proves that new code, once expanded, is the code that it replaces. */
import { CFile } from '../c/file.js';
import { lex } from '../c/lexer.js';
import { LimitError } from '../c/limits.js';
import type { Span } from '../c/span.js';
import { tokenAt, tokenKey, words, type Token } from '../c/token.js';
import { configurationsOf, type Configuration } from '../macros/configurations.js';
import { derive, type ExpandedToken } from '../macros/expanded-token.js';
import { expand, type Lookup } from '../macros/expander.js';
import type { View } from '../macros/view.js';
import { compareExpansions, type UseContext } from './compare.js';
import { Names } from './names.js';
import { isRenaming } from './renaming.js';

export interface NewCode {
  before: readonly Token[];
  after: string;
  position: UseContext['place'];
  /** The `#define`s that the rewrite adds. */
  defines?: string;
  /** What each new variable holds. It is put in after expansion, as the compiler would. */
  values?: ReadonlyMap<string, string>;
}

/** A loop's counter or a function's parameter, and its value for each copy. */
export interface Variation {
  name: string;
  values: readonly string[];
}

const MOST_CONFIGURATIONS = 16;
/** Equal tokens are no proof here: these depend on where, and how often, they are written. */
const PLACE_DEPENDENT = words('__LINE__ __COUNTER__ __builtin_LINE _Pragma');
const POSTFIX = words('++ -- [ ( . ->');
/** A digit that came next would join the escape sequence. */
const OPEN_ESCAPE = /\\(x[\da-f]*|[0-7]{1,2})"$/i;

/** Whether the test holds under every `#if` variant. Not if there are too many to try. */
export function holdsInEachBuild(
  view: View,
  offset: number,
  test: (configuration: Configuration) => boolean,
): boolean {
  const names = new Names(view, offset, []);
  let count = 0;
  try {
    for (const configuration of configurationsOf((name) => names.variants(name))) {
      if (++count > MOST_CONFIGURATIONS || !test(configuration)) return false;
    }
    return true;
  } catch (error) {
    if (error instanceof LimitError) return false;
    throw error;
  }
}

export function isSameCode(view: View, offset: number, replacement: NewCode): boolean {
  const { defines } = new CFile('<replacement>', `${replacement.defines ?? ''}\n`);
  const names = new Names(view, offset, []);
  const context = { place: replacement.position, names, isUsedLater: () => true };
  return holdsInEachBuild(view, offset, ({ lookup }) => {
    const withAdded: Lookup = (name) => defines.find((each) => each.name === name) ?? lookup(name);
    const expanded = expand(lex(replacement.after), withAdded);
    const before = normalised(expand(replacement.before, lookup));
    const after = normalised(withValues(expanded, replacement.values, lookup));
    if (after.some(({ text }) => PLACE_DEPENDENT.has(text))) return false;
    if (isRenaming(before, after)) return tokenKey(before) === tokenKey(after);
    return compareExpansions(before, after, context).kind === 'same';
  });
}

/** The body of a loop or a function, run with each copy's values, is that copy. */
export function runsAsCopies(
  view: View,
  copies: readonly (Span & { tokens: readonly Token[] })[],
  body: readonly string[],
  variations: readonly Variation[],
): boolean {
  // The wrapper takes a `break`, and ends a scope, as the loop or the function would.
  const after = `do { ${body.join('\n')}\n} while (0);`;
  return copies.every(({ tokens, start }, index) => {
    const values = new Map(variations.map(({ name, values }) => [name, values[index] ?? '']));
    return isSameCode(view, start, { before: tokens, after, position: 'block', values });
  });
}

export function isMemberName(tokens: readonly Token[], index: number): boolean {
  const { text } = tokenAt(tokens, index - 1);
  return text === '.' || text === '->';
}

/** With `&x` for `p`, `*p` is `(x)`, but not in `*p++`. */
function withValues(tokens: readonly Token[], values: NewCode['values'], lookup: Lookup): Token[] {
  const result: Token[] = [];
  for (const [index, token] of tokens.entries()) {
    let value = isMemberName(tokens, index) ? undefined : values?.get(token.text);
    if (value?.startsWith('&')) {
      const isFollowed =
        result.at(-1)?.text === '*' && !POSTFIX.has(tokenAt(tokens, index + 1).text);
      if (isFollowed) result.pop();
      value = `(${isFollowed ? value.slice(1) : value})`;
    }
    result.push(...(value === undefined ? [token] : expand(lex(value), lookup)));
  }
  return result;
}

/** With adjacent strings joined and no last comma, and with no trace of what `#` and `##` made. */
function normalised(tokens: readonly Token[]): ExpandedToken[] {
  const result: ExpandedToken[] = [];
  for (const token of tokens.at(-1)?.text === ',' ? tokens.slice(0, -1) : tokens) {
    const last = result.at(-1)?.text ?? '';
    const joins = last.endsWith('"') && token.text.startsWith('"') && !OPEN_ESCAPE.test(last);
    if (joins) result.pop();
    const text = joins ? last.slice(0, -1) + token.text.slice(1) : token.text;
    result.push({ ...derive(token, { text }), madeBy: undefined });
  }
  return result;
}
