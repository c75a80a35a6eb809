/** What a copy was probably meant to be: the one variant of it that its siblings lack. */
import { valueOf } from '../../../c/integers.js';
import { memo } from '../../../c/memo.js';
import { replace, type Edit } from '../../../c/span.js';
import type { Node } from '../../../c/syntax.js';
import type { Token } from '../../../c/token.js';
import { descendants, firstToken, keyOf, tokensOf } from '../../../c/tree.js';
import { variableOf } from '../../../semantics/bindings.js';
import type { Site } from '../../../semantics/site.js';
import type { Pair } from '../../../siblings/repeats.js';
import {
  compiles,
  likelyRenames,
  renamesBetween,
  variantOf,
  type Variant,
} from '../counterparts.js';

const LONGEST_COPY = 80;

const keysOf = memo(
  (siblings: readonly Node[]): ReadonlySet<string> => new Set(siblings.map(keyOf)),
);

export function predictedCopy(
  site: Site,
  copy: Node,
  siblings: readonly Node[],
): Edit[] | undefined {
  if (copy.to - copy.from > LONGEST_COPY) return undefined;
  const tokens = tokensOf(copy);
  const isTaken = (variant: Variant): boolean => keysOf(siblings).has(keyWith(tokens, variant));
  const counted = nextNumbers(site, copy, isTaken).filter((variant) => !isTaken(variant));
  const named = likelyRenames(tokens)
    .map((rename) => variantOf(tokens, rename))
    .filter((variant) => !isTaken(variant) && compiles(site.view, tokens, variant));
  return editsOfOnly([...counted, ...named]);
}

/** A target as it is written, and the value that it is given. */
export interface Store {
  target: readonly Token[];
  value: readonly Token[];
}

/** `p->in = in; p->in = out;`: one target takes the rename that leads to its value. */
export function predictedTarget(
  { view }: Site,
  { earlier, later }: Pair<Store>,
  targets: ReadonlySet<string>,
): Edit[] | undefined {
  const variantsOf = (faulty: Store, sound: Store): Variant[] =>
    renamesBetween(sound.value, faulty.value)
      .map((rename) => variantOf(faulty.target, rename))
      .filter((variant) => !targets.has(keyWith(faulty.target, variant)))
      .filter((variant) => compiles(view, faulty.target, variant));
  return editsOfOnly([...variantsOf(later, earlier), ...variantsOf(earlier, later)]);
}

function keyWith(tokens: readonly Token[], variant: Variant): string {
  return tokens.map((token) => variant.get(token) ?? token.text).join(' ');
}

function editsOfOnly([only, another]: readonly Variant[]): Edit[] | undefined {
  return only && !another ? [...only].map(([token, text]) => replace(token, text)) : undefined;
}

/** A count that skips a step, or stops short of the end of its array. */
function nextNumbers(site: Site, copy: Node, isTaken: (variant: Variant) => boolean): Variant[] {
  const numbers = descendants([copy]).filter(
    (node) => node.kind === 'literal' && /^(0|[1-9]\d{0,5})$/.test(firstToken(node).text),
  );
  return [...new Set(numbers.map((node) => firstToken(node).text))].flatMap((text) => {
    const places = numbers.filter((node) => firstToken(node).text === text);
    const step = (by: number): Variant =>
      new Map(places.map((node) => [firstToken(node), String(Number(text) + by)]));
    const isBegun = text === '0' || isTaken(step(-1));
    const hasRoom =
      isTaken(step(2)) || places.every((node) => lengthIndexedBy(site, node) > Number(text) + 1);
    return isBegun && hasRoom ? [step(1)] : [];
  });
}

/** Zero unless the node is the index of an array whose length is in view. */
function lengthIndexedBy(site: Site, index: Node): number {
  const { parent } = index;
  if (parent?.kind !== 'subscript' || parent.index !== index) return 0;
  const [size] = variableOf(site, parent.object)?.declarator.sizes ?? [];
  return Number((size && valueOf(size)) ?? 0);
}
