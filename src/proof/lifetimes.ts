/** What a new block does to the objects that are made inside it: they end at its `}`. */
import { tokenAt } from '../c/token.js';
import {
  flatten,
  isBlock,
  isGroup,
  pieceAt,
  splitItems,
  splitStatements,
  tagBefore,
} from './pieces.js';
import type { Piece, Pieces } from './pieces.js';
import { DIFFERS, SAME, unread, worstOf, type Verdict } from './verdict.js';

/** `variables` are those that `code` declares at its top level. */
export function judgeLifetimes(
  code: Pieces,
  variables: readonly string[],
  isArrayType: (name: string) => boolean,
): Verdict {
  const tokens = flatten(code);
  if (variables.length > 0 && tokens.some(({ text }) => /^_*cleanup_*$/.test(text))) return DIFFERS;
  const dimensionsOf = (name: string): number => {
    const declaration =
      splitStatements(code).find((each) => each.some(({ text }) => text === name)) ?? [];
    const at = declaration.findIndex(({ text }) => text === name);
    const hasArrayType = declaration
      .slice(0, at)
      .some(({ token }) => token.kind === 'identifier' && isArrayType(token.text));
    return Number(hasArrayType) + subscriptsAfter(declaration, at);
  };
  const decays = ({ text, inside }: Piece, index: number, list: Pieces): boolean =>
    variables.includes(text)
      ? subscriptsAfter(list, index) < dimensionsOf(text)
      : inside.some(decays);
  const yieldsAddress = (pieces: Pieces): boolean =>
    hasAddressableLiteral(pieces) ||
    pieces.some(decays) ||
    flatten(pieces).some(({ text }, index, all) => {
      if (!variables.includes(text)) return false;
      const next = tokenAt(all, index + 1).text;
      const isAddressed = all.slice(0, index).findLast((each) => each.text !== '(')?.text === '&';
      return isAddressed || next === '.';
    });

  return worstOf(
    splitStatements(code).map((statement) => {
      if (!yieldsAddress(statement)) return SAME;
      // A function seldom keeps a pointer that it is given. A variable does.
      const assignment = statement.findIndex(({ text }) => text === '=');
      const isKept = assignment >= 0 && yieldsAddress(statement.slice(assignment));
      return isKept ? DIFFERS : unread('lifetime');
    }),
  );
}

/** Tags and enumerators belong to the block around them, even from inside an expression or a struct. */
export function typesDefinedIn(pieces: Pieces): string[] {
  return pieces.flatMap(({ inside, token }, index) => {
    if (isBlock(pieces, index)) return [];
    const keyword = token.text === '{' ? tagBefore(pieces, index) : undefined;
    const tags = keyword ? [pieceAt(pieces, index - 1)] : [];
    const enumerators =
      keyword === 'enum' ? splitItems(inside).map((item) => pieceAt(item, 0)) : [];
    const names = [...tags, ...enumerators].filter(({ token }) => token.kind === 'identifier');
    return [...names.map(({ text }) => text), ...typesDefinedIn(inside)];
  });
}

function subscriptsAfter(pieces: Pieces, index: number): number {
  let count = 0;
  while (isGroup(pieceAt(pieces, index + count + 1), '[')) count++;
  return count;
}

/** A compound literal, unless it is a struct that is only copied. */
function hasAddressableLiteral(pieces: Pieces): boolean {
  return pieces.some((piece, index) => {
    if (isBlock(pieces, index)) return false;
    const type = pieceAt(pieces, index - 1);
    if (!isGroup(piece, '{') || !isGroup(type, '(')) return hasAddressableLiteral(piece.inside);
    const isCopied =
      /^\((struct|union) \w+\)$/.test(type.key) &&
      pieceAt(pieces, index - 2).text === '=' &&
      pieceAt(pieces, index + 1).text === ';';
    return !isCopied || hasAddressableLiteral(piece.inside);
  });
}
