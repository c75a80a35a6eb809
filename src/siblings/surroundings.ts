/** Lines up what surrounds two rows: their neighbours, and the heads that they stand under. */
import { Pairing } from './align.js';
import type { Outline } from './outline.js';
import type { Row } from './rows.js';

const ROWS_EACH_SIDE = 3;
const MOST_HEADS = 3;

export function alignSurroundings(
  outline: Outline,
  copy: Row,
  original: Row,
  pairing = new Pairing(outline),
): Pairing {
  if (copy === original) return pairing;
  // A head may be a neighbour too.
  const done: Row[] = [];
  const add = (mine: Row | undefined, theirs: Row | undefined): void => {
    if (!mine || mine.kind !== theirs?.kind || done.includes(mine)) return;
    done.push(mine);
    pairing.addRows(mine, theirs);
  };
  let mine = copy.head;
  let theirs = original.head;
  for (let level = 0; level < MOST_HEADS && mine && theirs && mine !== theirs; level++) {
    add(mine, theirs);
    mine = mine.head;
    theirs = theirs.head;
  }
  if (copy.section !== original.section) add(copy.section, original.section);
  if (copy.top !== original.top) add(copy.top, original.top);
  eachNeighbour(outline, copy, original, -1, add);
  eachNeighbour(outline, copy, original, 1, add);
  return pairing;
}

/** A row that only one side has is stepped over. */
function eachNeighbour(
  { rows }: Outline,
  copy: Row,
  original: Row,
  step: 1 | -1,
  visit: (mine: Row | undefined, theirs: Row | undefined) => void,
): void {
  // Neighbours end with the row's function, table or macro, or at the other row.
  const isBeside = (row: Row, other: Row, index: number): boolean =>
    index >= 0 && index < rows.length && index !== other.index && !(row.head && !rows[index]?.head);
  let mine = copy.index + step;
  let theirs = original.index + step;
  for (let count = 0; count < ROWS_EACH_SIDE; count++, mine += step, theirs += step) {
    if (!isBeside(copy, original, mine) || !isBeside(original, copy, theirs)) return;
    const [myShape, theirShape] = [(rows[mine] as Row).shape, (rows[theirs] as Row).shape];
    if (myShape !== theirShape) {
      const myNext = isBeside(copy, original, mine + step) && rows[mine + step]?.shape;
      const theirNext = isBeside(original, copy, theirs + step) && rows[theirs + step]?.shape;
      if (myNext === theirShape) mine += step;
      else if (theirNext === myShape) theirs += step;
      else count++;
    }
    visit(rows[mine], rows[theirs]);
  }
}
