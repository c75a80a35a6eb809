/** What a copy was probably meant to be: the one variant of it that its siblings lack. */
import { memo } from '../../../c/memo.js';
import { replace, type Edit } from '../../../c/span.js';
import type { Node } from '../../../c/syntax.js';
import type { Token } from '../../../c/token.js';
import { keyOf, tokensOf } from '../../../c/tree.js';
import type { View } from '../../../macros/view.js';
import type { Site } from '../../../semantics/site.js';
import { areSameType, typeOfVariable } from '../../../semantics/types.js';
import { wordTextsOf } from '../../../semantics/words.js';
import { fellowOf, membersNamed } from '../../../semantics/members.js';
import { familyOf } from '../../../siblings/families.js';
import { changesBetween } from '../../../siblings/lockstep.js';
import { renameBetween, renamed, type Rename } from '../../../siblings/renames.js';
import type { Twins } from '../../../siblings/repeats.js';
import { fitOf, lengthIndexedBy } from '../missed-rename/fit.js';

/** New spellings for some of a copy's tokens. */
type NewSpellings = ReadonlyMap<Token, string>;

/** A target as it is written, and the value that it is given. */
interface WrittenStore {
  target: readonly Token[];
  value: Node;
}

const LONGEST_COPY = 80;

const keysOf = memo((siblings: readonly Node[]) => new Set(siblings.map(keyOf)));

export function predictedCopy(site: Site, copy: Node, run: readonly Node[]): Edit[] | undefined {
  if (copy.to - copy.from > LONGEST_COPY) return undefined;
  const tokens = tokensOf(copy);
  const isTaken = (variant: NewSpellings): boolean => keysOf(run).has(keyWith(tokens, variant));
  const named = likelyRenames(tokens).flatMap((rename) => variantOf(site.view, tokens, rename));
  const variants = [...nextNumbers(site, copy, isTaken), ...named];
  return editsOfOnly(variants.filter((variant) => !isTaken(variant)));
}

/** `p->in = in; p->in = out;`: one target takes the rename that leads to its value. */
export function predictedTarget(
  { view }: Site,
  { earlier, later }: Twins<WrittenStore>,
  targets: ReadonlySet<string>,
): Edit[] | undefined {
  const variantsOf = (faulty: WrittenStore, sound: WrittenStore): NewSpellings[] => {
    const [at = -1, another] = changesBetween(sound.value, faulty.value) ?? [];
    const [old, fresh] = [sound, faulty].map(({ value }) => tokensOf(value)[at]);
    if (another !== undefined || !old || fresh?.kind !== 'identifier') return [];
    const variants = variantOf(view, faulty.target, renameBetween(old.text, fresh.text));
    return variants.filter((variant) => !targets.has(keyWith(faulty.target, variant)));
  };
  return editsOfOnly([...variantsOf(later, earlier), ...variantsOf(earlier, later)]);
}

function keyWith(tokens: readonly Token[], variant: NewSpellings): string {
  return tokens.map((token) => variant.get(token) ?? token.text).join(' ');
}

function editsOfOnly([only, another]: readonly NewSpellings[]): Edit[] | undefined {
  return only && !another ? [...only].map(([token, text]) => replace(token, text)) : undefined;
}

/** Each word of the tokens' names, with the next of its family or the next number. */
function likelyRenames(tokens: readonly Token[]): Rename[] {
  const names = tokens.filter(({ kind }) => kind === 'identifier');
  return [...new Set(names.flatMap(({ text }) => wordTextsOf(text)))].flatMap((from) => {
    if (/^\d+$/.test(from)) return { from, to: `${Number(from) + 1}`.padStart(from.length, '0') };
    const family = familyOf(from) ?? [];
    const to = family[(family.indexOf(from) + 1) % family.length];
    return to ? { from, to } : [];
  });
}

/** None unless the rename changes a name, and each new name compiles in the old one's place. */
function variantOf(view: View, tokens: readonly Token[], rename: Rename): NewSpellings[] {
  const variant = new Map<Token, string>();
  for (const token of tokens) {
    const isLabel = token.kind === 'string' && !/[%\\]/.test(token.text);
    const text = (isLabel || token.kind === 'identifier') && renamed(token.text, rename);
    if (text) variant.set(token, text);
  }
  const names = [...variant].filter(([token]) => token.kind === 'identifier');
  const fits = ([token, text]: [Token, string]): boolean =>
    tokens[0]?.text === '.' && tokens[1] === token
      ? areFellowMembers(view, token.text, text)
      : fitOf(view, token, text) === 'fits';
  return names.length > 0 && names.every(fits) ? [variant] : [];
}

/** An initializer's type is not looked up, so every struct with the one must have the other. */
function areFellowMembers(view: View, old: string, fresh: string): boolean {
  const members = membersNamed(view, old);
  const paired = members.filter((member) => {
    const fellow = fellowOf(view, member, fresh);
    return fellow && areSameType(typeOfVariable(fellow), typeOfVariable(member));
  });
  return members.length > 0 && paired.length === members.length;
}

/** A count that skips a step, or stops short of the end of its array. */
function nextNumbers(
  { view }: Site,
  copy: Node,
  isTaken: (variant: NewSpellings) => boolean,
): NewSpellings[] {
  const numbers = tokensOf(copy).filter(({ text }) => /^(0|[1-9]\d{0,5})$/.test(text));
  return [...new Set(numbers.map(({ text }) => text))].flatMap((text) => {
    const places = numbers.filter((token) => token.text === text);
    const step = (by: number): NewSpellings =>
      new Map(places.map((token) => [token, String(Number(text) + by)]));
    const isBegun = text === '0' || isTaken(step(-1));
    const isInArray = (token: Token): boolean =>
      Number(text) + 1 < (lengthIndexedBy(view, token) ?? 0);
    return isBegun && (isTaken(step(2)) || places.every(isInArray)) ? [step(1)] : [];
  });
}
