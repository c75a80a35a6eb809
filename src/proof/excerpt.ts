/** The code around a use that a new definition can affect: its statement, declaration or item. */
import { areExclusive, enclosingBranches, type Branch } from '../c/directives.js';
import type { CFile } from '../c/file.js';
import { memo } from '../c/memo.js';
import { ASSIGNMENTS } from '../c/operators.js';
import { firstIndexWhere } from '../c/span.js';
import type { Token } from '../c/token.js';
import type { Unit } from '../c/unit.js';
import type { View } from '../macros/view.js';
import { filesReached } from '../project/index.js';
import { placeInside, type Place } from './differences.js';
import type { Names } from './names.js';
import { flatten, isBlock, isGroup, nest, pieceAt } from './pieces.js';
import { splitItems, splitStatements, type Piece, type Pieces } from './pieces.js';

export interface UseExcerpt {
  tokens: readonly Token[];
  place: Place;
  /** The rest of its block. */
  later(): readonly Token[];
}

const statementsOf = memo(splitStatements);
const itemsOf = memo((pieces: Pieces) => splitItems(pieces).filter((item) => item.length > 0));

let latest: { tokens?: readonly Token[]; branch?: Branch; pieces: Pieces } = { pieces: [] };

/**
 * The unit without the arms of an `#if` that the offset rules out. Uses come unit by unit, and to
 * keep the pieces of every unit would take much room.
 */
function nestedUnit(file: CFile, unit: Unit, offset: number): Pieces {
  const { tokens } = unit;
  const arms = file.hasConditionalIn(unit) ? enclosingBranches(file.branchAt(offset)) : [];
  const branch = arms.find((arm) => arm.arms.length > 1);
  if (latest.tokens !== tokens || latest.branch !== branch) {
    const isCompiled = ({ start }: Token): boolean => !areExclusive(file.branchAt(start), branch);
    latest = { tokens, branch, pieces: nest(branch ? tokens.filter(isCompiled) : tokens) };
  }
  return latest.pieces;
}

export function excerptIn(view: View, unit: Unit, offset: number, names: Names): UseExcerpt {
  const excerpt = excerptAt(nestedUnit(view.file, unit, offset), offset, names);
  return { ...excerpt, later: () => [...excerpt.later(), ...includedCode(view, unit, offset)] };
}

/** What the rest of a function takes from other files. */
function includedCode(view: View, unit: Unit, offset: number): Token[] {
  const includes = view.file.includes.filter(
    ({ directive: { start } }) => start > offset && start < unit.end,
  );
  return filesReached(view, includes).atLeast.flatMap(({ tokens }) => tokens);
}

function excerptAt(
  pieces: Pieces,
  offset: number,
  names: Names,
  place: Place = 'declarations',
): UseExcerpt {
  const endsAfter = ({ token, close }: Piece): boolean => (close ?? token).end > offset;
  const index = firstIndexWhere(pieces, endsAfter);
  const holder = pieceAt(pieces, index);
  if (isGroup(holder, '{') || (holder.close && standsAlone(pieces, index, names))) {
    const inner = placeInside(pieces, index, place);
    return excerptAt(holder.inside, offset, names, inner);
  }

  const holdsItems = place === 'list' || place === 'parentheses';
  const parts = holdsItems ? itemsOf(pieces) : statementsOf(pieces);
  const own = firstIndexWhere(parts, (part) => endsAfter(pieceAt(part, part.length - 1)));
  let end = own + 1;
  while (!holdsItems && startsWithElse(parts[end] ?? [], names)) end++;
  return {
    tokens: withBlocksEmptied(parts.slice(own, end).flat()),
    place,
    later: () => flatten(parts.slice(end).flat()),
  };
}

function withBlocksEmptied(pieces: Pieces): Token[] {
  const kept: Token[] = [];
  pieces.forEach(({ tokens, from, to, token, close }, index) => {
    if (close && isBlock(pieces, index)) kept.push(token, close);
    else for (let at = from; at < to; at++) kept.push(tokens[at] as Token);
  });
  return kept;
}

/** Whether the inside of a `(…)` can be read alone: it is no macro's arguments, and no special form. */
function standsAlone(pieces: Pieces, index: number, names: Names): boolean {
  const { token, close, text } = pieceAt(pieces, index - 1);
  const holdsBlock = isGroup(pieceAt(pieceAt(pieces, index).inside, 0), '{');
  if (close || holdsBlock || mustBeObject(pieces, index) || /^(for|decltype)$|offsetof$/.test(text))
    return false;
  if (token.kind === 'punctuator') return true;
  return names.variants(text).length === 0 && (token.kind === 'keyword' || !names.mayBeMacro(text));
}

/** The group is stored to, or has its address taken. */
function mustBeObject(pieces: Pieces, index: number): boolean {
  const [previous, next] = [pieceAt(pieces, index - 1).text, pieceAt(pieces, index + 1).text];
  return (
    previous === '&' ||
    ASSIGNMENTS.has(next) ||
    [previous, next].some((text) => /^(\+\+|--)$/.test(text))
  );
}

/** A macro may carry on the `if` before it. */
function startsWithElse(statement: Pieces, names: Names): boolean {
  const { kind, text } = pieceAt(statement, 0).token;
  return kind === 'identifier' && names.variants(text).some(({ body }) => body[0]?.text === 'else');
}
