/** Facts about a suspect that several detectors weigh. */
import { memo } from '../../../c/memo.js';
import type { Member, Name, Node } from '../../../c/syntax.js';
import { words, type Token } from '../../../c/token.js';
import { keyOf } from '../../../c/tree.js';
import type { View } from '../../../macros/view.js';
import { tokenOf, tokensIn, type Passage } from './runs.js';
import type { Suspect } from './suspects.js';
import { nearAncestorsOf, useAt } from './uses.js';
import { carries, renameBetween, renamed, reversed } from './words.js';

/** A detector's finding against a suspect. */
export interface Verdict {
  /** A sentence to add to the account of the rename. */
  evidence?: string;
  /** The column that shows the rename best, if it is not the key column. */
  example?: number;
  /** The pattern is strong enough to report even if the declarations are out of view. */
  standsAlone?: boolean;
}

export type Judge = (suspect: Suspect, view: View) => Verdict | undefined;

/** What the other rows do in the stale column when they make a rename of their own. */
export interface Votes {
  /** They carry their rename through to it. */
  follow: Passage[];
  /** They keep the same token, so it is a constant. */
  keep: number;
  /** They have something else there. */
  differ: number;
}

export const votesOn = memo((suspect: Suspect): Votes => {
  const { original, copy, others, column, stale, exact } = suspect;
  const votes: Votes = { follow: [], keep: 0, differ: 0 };
  const key = keyColumnOf(suspect);
  const before = tokenOf(original, key).text;
  for (const row of others) {
    const after = tokenOf(row, key).text;
    const { text } = tokenOf(row, column);
    if (after === before) continue;
    if (text === stale.text) {
      votes.keep++;
      continue;
    }
    const expected = exact ? after : renamed(stale.text, renameBetween(before, after));
    if (text.toLowerCase() === expected?.toLowerCase()) votes.follow.push(row);
    else if (after !== tokenOf(copy, key).text) votes.differ++;
  }
  return votes;
});

/** A column in which the rename was made: one that had the stale token itself, if any did. */
function keyColumnOf({ original, stale, renamedAt }: Suspect): number {
  return renamedAt.find((each) => tokenOf(original, each).text === stale.text) ?? renamedAt[0] ?? 0;
}

/** A token of the original that was renamed, and what it became. */
export function exampleOf(suspect: Suspect, column = keyColumnOf(suspect)): [Token, Token] {
  return [tokenOf(suspect.original, column), tokenOf(suspect.copy, column)];
}

/** The original has the new word too, so the two work together, as in a swap or a chain. */
export function isCrossed({ original, copy, predicted, rename, stale }: Suspect): boolean {
  const back = reversed(rename);
  if (tokensIn(original).some(({ text }) => text === predicted || carries(text, back))) return true;
  return tokensIn(copy).some((token) => token !== stale && token.text === stale.text);
}

/** Other rows share tokens in that column, or one has the predicted token: a table with aliases. */
export function hasAliases({ others, column, predicted }: Suspect): boolean {
  const texts = others.map((row) => tokenOf(row, column).text);
  return new Set([predicted, ...texts]).size <= texts.length;
}

/** The copy is the later of the two, as it usually is. */
export function comesSecond({ original, stale }: Suspect): boolean {
  return tokenOf(original, 0).start < stale.start;
}

export function isCallee({ copy, column }: Suspect): boolean {
  return tokenOf(copy, column + 1).text === '(';
}

/** The renames in names and strings. Bare numbers differ all the time, and by chance. */
export function namesRenamed(suspect: Suspect): number {
  const isName = (column: number): boolean =>
    exampleOf(suspect, column).every(({ kind }) => kind !== 'number');
  return suspect.renamedAt.filter(isName).length;
}

/** The stale use, and the places in the copy where the same variable or member was replaced. */
export interface Twins {
  node: Name | Member;
  /** In the same clause as the stale use. */
  beside: (Name | Member)[];
  elsewhere: (Name | Member)[];
}

export function twinsOf(suspect: Suspect, view: View): Twins | undefined {
  const { original, copy, stale, renamedAt, exact } = suspect;
  const node = exact ? useAt(view, stale)?.node : undefined;
  if (!node) return undefined;
  const twins: Twins = { node, beside: [], elsewhere: [] };
  const clause = clauseOf(node);
  for (const column of renamedAt) {
    if (tokenOf(original, column).text !== stale.text) continue;
    const twin = useAt(view, tokenOf(copy, column))?.node;
    if (!twin || ownerOf(twin) !== ownerOf(node)) continue;
    (clauseOf(twin) === clause ? twins.beside : twins.elsewhere).push(twin);
  }
  return twins.beside.length + twins.elsewhere.length > 0 ? twins : undefined;
}

function ownerOf(node: Name | Member): string {
  return node.kind === 'member' ? keyOf(node.object) : '';
}

const CLAUSE_HOLDERS = words('expression if while do for switch case jump declaration conditional');

/** The largest expression around the node that has no branch in it. */
export function clauseOf(node: Node): Node {
  let clause = node;
  for (const outer of nearAncestorsOf(node)) {
    if (CLAUSE_HOLDERS.has(outer.kind)) break;
    if (outer.kind === 'binary' && /^(&&|\|\|)$/.test(outer.operator)) break;
    clause = outer;
  }
  return clause;
}

/** The original only combines a value with itself, as in `a * a`. Its siblings need not. */
export function isSelfCombination(suspect: Suspect, view: View): boolean {
  return twinsOf(suspect, view)?.elsewhere.length === 0;
}
