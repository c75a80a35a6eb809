/** Checks that a rewrite, once expanded, is the code that it replaces. */
import type { Define } from '../../../c/define.js';
import { CFile } from '../../../c/file.js';
import { isWrapper } from '../../../c/flow.js';
import { lex } from '../../../c/lexer.js';
import { parseBody } from '../../../c/parser/index.js';
import type { Expression, Node } from '../../../c/syntax.js';
import { tokenAt, words, type Token } from '../../../c/token.js';
import { childrenOf, keyOf, tokensOf, withoutParentheses } from '../../../c/tree.js';
import type { View } from '../../../macros/view.js';
import { statementsOf } from '../../../semantics/exits.js';
import { inEachBuild } from './builds.js';

export interface Replacement {
  text: string;
  /** The macros that the rewrite defines. */
  defines?: readonly Define[];
  /** What each new variable holds. They are put in after expansion, as the compiler would. */
  values?: ReadonlyMap<string, string>;
}

/** Equal tokens are no proof here: these depend on where, and how often, they are written. */
const PLACE_DEPENDENT = words('__LINE__ __COUNTER__ __builtin_LINE _Pragma');

/** A digit that came next would join the escape sequence. */
const OPEN_ESCAPE = /\\(x[\da-f]*|[0-7]{1,2})"$/i;

export function definesIn(text: string): readonly Define[] {
  return new CFile('<extraction>', `${text}\n`).defines;
}

/** Whether both have the same syntax tree in every build, with the macros in force at `offset`. */
export function isSameCode(
  view: View,
  offset: number,
  original: readonly Token[],
  { text, defines, values }: Replacement,
): boolean {
  const replacement = lex(text);
  const results = inEachBuild(view, offset, (expanded) => {
    const valueOf = (token: Token, index: number, tokens: readonly Token[]): Token[] => {
      const value = isMemberName(tokens, index) ? undefined : values?.get(token.text);
      if (value === undefined) return [token];
      return expanded(lex(value.startsWith('&') ? `(${value})` : value));
    };
    const after = expanded(replacement, defines).flatMap(valueOf);
    if (after.some((token) => PLACE_DEPENDENT.has(token.text))) return false;
    return normalFormOf(expanded(original)) === normalFormOf(after);
  });
  return results?.every(Boolean) ?? false;
}

export function isMemberName(tokens: readonly Token[], index: number): boolean {
  const { text } = tokenAt(tokens, index - 1);
  return text === '.' || text === '->';
}

function normalFormOf(tokens: readonly Token[]): string {
  const withoutLastComma = tokens.at(-1)?.text === ',' ? tokens.slice(0, -1) : tokens;
  return parseBody(withoutLastComma).statements.map(normalForm).join(' ');
}

/**
 * The tree as text, the same for spellings that C treats alike: extra parentheses, joined strings,
 * `do … while (0)`, `a[0]` and `*a`, `(&a)->b` and `a.b`.
 */
function normalForm(node: Node): string {
  if (node.kind === 'parenthesised') return normalForm(node.inner);
  if (node.kind === 'literal') return joinedStrings(tokensOf(node));
  if (isWrapper(node)) return statementsOf(node.body).map(normalForm).join(' ');
  if (node.kind === 'prefix' && node.operator === '*') return pointee(node.operand);
  if (node.kind === 'subscript' && keyOf(node.index) === '0') return pointee(node.object);
  if (node.kind === 'member') {
    const owner = node.operator === '->' ? pointee(node.object) : normalForm(node.object);
    return `«${owner}».${node.member.text}`;
  }
  const parts: string[] = [];
  let index = node.from;
  const takeTokensBefore = (end: number): void => {
    while (index < end) parts.push(tokenAt(node.tokens, index++).text);
  };
  for (const child of childrenOf(node)) {
    takeTokensBefore(child.from);
    parts.push(`«${normalForm(child)}»`);
    index = Math.max(index, child.to);
  }
  takeTokensBefore(node.to);
  return parts.join(' ');
}

function pointee(pointer: Expression): string {
  const inner = withoutParentheses(pointer);
  const isAddress = inner.kind === 'prefix' && inner.operator === '&';
  return isAddress ? normalForm(inner.operand) : `*«${normalForm(inner)}»`;
}

function joinedStrings(tokens: readonly Token[]): string {
  let joined = '';
  for (const { text } of tokens) {
    const joins = joined.endsWith('"') && text.startsWith('"') && !OPEN_ESCAPE.test(joined);
    joined = joins ? joined.slice(0, -1) + text.slice(1) : `${joined} ${text}`;
  }
  return joined;
}
