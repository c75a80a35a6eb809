/** The names that a pasted line may have been meant to take: `tx` for `rx`, `uart4` for `uart3`. */
import { baseTypeOf, type Variable } from '../../c/scope.js';
import type { Token } from '../../c/token.js';
import type { View } from '../../macros/view.js';
import { fitOf } from './missed-rename/fit.js';
import { wordsOf } from '../../semantics/words.js';
import { familyOf } from '../../siblings/families.js';
import { renameBetween, renamed, type Rename } from '../../siblings/renames.js';

/** New spellings for some of a copy's tokens. */
export type Variant = ReadonlyMap<Token, string>;

/** Each word of the tokens' names, with the next of its family or the next number. */
export function likelyRenames(tokens: readonly Token[]): Rename[] {
  const names = tokens.filter(({ kind }) => kind === 'identifier');
  const words = new Set(names.flatMap(({ text }) => wordsOf(text).map((word) => word.text)));
  return [...words].flatMap((from) => {
    if (/^\d+$/.test(from))
      return [{ from, to: String(Number(from) + 1).padStart(from.length, '0') }];
    const family = familyOf(from) ?? [];
    const to = family[(family.indexOf(from) + 1) % family.length];
    return to ? [{ from, to }] : [];
  });
}

/** What turns one value into the other, if they differ in a single name. */
export function renamesBetween(before: readonly Token[], after: readonly Token[]): Rename[] {
  if (before.length !== after.length) return [];
  const changes = before.flatMap(({ text }, index) => {
    const other = after[index] as Token;
    return other.kind === 'identifier' && other.text !== text
      ? [renameBetween(text, other.text)]
      : [];
  });
  return changes.length === 1 ? changes : [];
}

export function variantOf(tokens: readonly Token[], rename: Rename): Variant {
  const variant = new Map<Token, string>();
  for (const token of tokens) {
    const isWordy =
      token.kind === 'identifier' || (token.kind === 'string' && !/[%\\]/.test(token.text));
    const text = isWordy ? renamed(token.text, rename) : undefined;
    if (text) variant.set(token, text);
  }
  return variant;
}

/** It changes a name, and each new name is declared so that it compiles in the old one's place. */
export function compiles(view: View, tokens: readonly Token[], variant: Variant): boolean {
  const names = [...variant].filter(([token]) => token.kind === 'identifier');
  const fits = ([token, text]: [Token, string]): boolean =>
    isDesignator(tokens, token)
      ? areFellowMembers(view, token.text, text)
      : fitOf(view, token, text) === 'fits';
  return names.length > 0 && names.every(fits);
}

function isDesignator(tokens: readonly Token[], token: Token): boolean {
  return tokens[0]?.text === '.' && tokens[1] === token;
}

/** The initializer's type is not looked up, so every struct with the one must have the other. */
function areFellowMembers(view: View, old: string, fresh: string): boolean {
  const membersNamed = (name: string): Variable[] =>
    view.declarationsOf(name).filter(({ role }) => role === 'member');
  const typeOf = (member: Variable): string => {
    const { tokens, from, to, name } = member.declarator;
    const decoration = tokens.slice(from, to).filter((token) => token !== name);
    return [baseTypeOf(member), ...decoration.map((token) => token.text)].join(' ');
  };
  const [members, fellows] = [membersNamed(old), membersNamed(fresh)];
  const hasFellow = (member: Variable): boolean =>
    fellows.some((fellow) => fellow.scope === member.scope && typeOf(fellow) === typeOf(member));
  return members.length > 0 && members.every(hasFellow);
}
