/**
 * Narrows two expansions down to the smallest parts that differ and can be parsed alone. What lies
 * around them need then not be understood, and most uses of a macro come down to the same few parts.
 */
import { areAlike, isBlock, isGroup, pieceAt, splitItems, splitStatements } from './pieces.js';
import { tagBefore, type Pieces } from './pieces.js';

/** What kind of C may stand somewhere. */
export type Place =
  /** Statements and declarations. */
  | 'block'
  /** The same, where the last statement gives a value. */
  | 'statement-expression'
  /** File scope, or the body of a struct. */
  | 'declarations'
  /** An initializer, or the body of an enum. */
  | 'list'
  | 'parentheses'
  | 'for'
  /** The last argument of `offsetof`. */
  | 'member';

export interface DifferingPart {
  before: Pieces;
  after: Pieces;
  place: Place;
  /** What follows it, up to the bracket that closes around it. */
  rest: Pieces;
}

export function* differencesOf(
  before: Pieces,
  after: Pieces,
  place: Place,
): Generator<DifferingPart> {
  const holdsItems = place === 'list' || place === 'parentheses';
  if (place === 'for') yield* narrowed({ before, after, place, rest: [] });
  else if (holdsItems) yield* amongItems(before, after, place);
  else yield* amongStatements(before, after, place);
}

function* amongItems(before: Pieces, after: Pieces, place: Place): Generator<DifferingPart> {
  const [old, fresh] = [splitItems(before), splitItems(after)];
  if (old.length !== fresh.length) {
    yield { before, after, place, rest: [] };
    return;
  }
  for (const [index, item] of old.entries()) {
    const other = fresh[index] ?? [];
    if (!agree(item, other)) yield* narrowed({ before: item, after: other, place, rest: [] });
  }
}

function* amongStatements(before: Pieces, after: Pieces, place: Place): Generator<DifferingPart> {
  const [old, fresh] = [splitStatements(before), splitStatements(after)];
  const between = (from: number, oldEnd: number, freshEnd: number): DifferingPart => {
    const rest = old.slice(oldEnd).flat();
    const givesNoValue = place === 'statement-expression' && rest.some(({ text }) => text !== ';');
    return {
      before: old.slice(from, oldEnd).flat(),
      after: fresh.slice(from, freshEnd).flat(),
      place: givesNoValue ? 'block' : place,
      rest,
    };
  };
  const arePaired =
    old.length === fresh.length && old.every((each, at) => isEmpty(each) === isEmpty(fresh[at]));
  if (arePaired) {
    for (const index of old.keys()) {
      if (!agree(old[index], fresh[index])) yield* narrowed(between(index, index + 1, index + 1));
    }
    return;
  }
  let head = 0;
  while (agree(old[head], fresh[head])) head++;
  let tail = 0;
  const most = Math.min(old.length, fresh.length) - head;
  while (tail < most && agree(old.at(-1 - tail), fresh.at(-1 - tail))) tail++;
  yield between(head, old.length - tail, fresh.length - tail);
}

function agree(a?: Pieces, b?: Pieces): boolean {
  return !!a && a.length === b?.length && a.every((each, at) => areAlike(each, pieceAt(b, at)));
}

function isEmpty(statement: Pieces = []): boolean {
  return statement.length === 1 && pieceAt(statement, 0).text === ';';
}

/** If the two differ only inside brackets, it goes into those. */
function* narrowed(difference: DifferingPart): Generator<DifferingPart> {
  const { before, after } = difference;
  const isAlikeOutside =
    before.length === after.length &&
    before.every(({ token }, index) => token.text === pieceAt(after, index).token.text);
  if (!isAlikeOutside) {
    yield difference;
    return;
  }
  for (const [index, old] of before.entries()) {
    const fresh = pieceAt(after, index);
    if (areAlike(old, fresh)) continue;
    if (/offsetof$/.test(pieceAt(before, index - 1).text)) {
      yield* inOffsetOf(old.inside, fresh.inside);
    } else if (isStatementExpression(old.inside) && isStatementExpression(fresh.inside)) {
      const [oldBlock, freshBlock] = [pieceAt(old.inside, 0), pieceAt(fresh.inside, 0)];
      yield* differencesOf(oldBlock.inside, freshBlock.inside, 'statement-expression');
    } else {
      yield* differencesOf(old.inside, fresh.inside, placeInside(before, index, difference.place));
    }
  }
}

function* inOffsetOf(before: Pieces, after: Pieces): Generator<DifferingPart> {
  const [old, fresh] = [splitItems(before), splitItems(after)];
  for (const [index, item] of old.entries()) {
    const place = index === 0 ? 'parentheses' : 'member';
    yield* narrowed({ before: item, after: fresh[index] ?? [], place, rest: [] });
  }
}

function isStatementExpression(inside: Pieces): boolean {
  return inside.length === 1 && isGroup(pieceAt(inside, 0), '{');
}

/** What the group at `index` holds, given the place of the list that it stands in. */
export function placeInside(pieces: Pieces, index: number, around: Place): Place {
  if (!isGroup(pieceAt(pieces, index), '{')) {
    return pieceAt(pieces, index - 1).text === 'for' ? 'for' : 'parentheses';
  }
  const tag = tagBefore(pieces, index);
  if (tag) return tag === 'enum' ? 'list' : 'declarations';
  const hasStatements = pieceAt(pieces, index).inside.some(({ text }) => text === ';');
  return hasStatements || (around !== 'list' && isBlock(pieces, index)) ? 'block' : 'list';
}
