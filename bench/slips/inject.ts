/** Makes slips in sound code: here and there, a row gets back one token of the like row before it. */
import { CFile } from '../../src/c/file.js';
import { Pairing, type Pair } from '../../src/siblings/align.js';
import { outlineOf, type Outline } from '../../src/siblings/outline.js';
import { isDeclared } from '../../src/siblings/roles.js';
import type { Row } from '../../src/siblings/rows.js';

const FARTHEST_SIBLING = 10;
const ROWS_BETWEEN_SLIPS = 60;
const MOST_PER_FILE = 6;

export interface Injected {
  file: CFile;
  /** What was meant, by offset. */
  meant: Map<number, string>;
}

/** A few slips, too far apart to disturb one another. */
export function withSlips(file: CFile, random: () => number): Injected {
  const outline = outlineOf(file);
  const chosen: Pair[] = [];
  let index = Math.floor((random() * outline.rows.length) / 2);
  for (; index < outline.rows.length && chosen.length < MOST_PER_FILE; index++) {
    const changes = changesIn(outline, outline.rows[index]!);
    const change = random() < 0.3 && changes[Math.floor(random() * changes.length)];
    if (!change) continue;
    chosen.push(change);
    index += ROWS_BETWEEN_SLIPS;
  }
  return undone(file, chosen);
}

/** Every slip that can be made past an offset, one at a time. */
export function eachSlipIn(file: CFile, offset: number): Injected[] {
  const outline = outlineOf(file);
  return outline.rows
    .filter((row) => outline.spanOf(row).start >= offset)
    .map((row) => changesIn(outline, row))
    .filter((changes) => changes.length > 1)
    .flatMap((changes) => changes.map((change) => undone(file, [change])));
}

function undone(file: CFile, changes: readonly Pair[]): Injected {
  const outline = outlineOf(file);
  const meant = new Map<number, string>();
  let [text, copied] = ['', 0];
  for (const { copy, original } of changes) {
    const token = outline.token(copy);
    text += file.text.slice(copied, token.start);
    meant.set(text.length, token.text);
    text += outline.text(original);
    copied = token.end;
  }
  return { file: new CFile(file.path, text + file.text.slice(copied)), meant };
}

/** A name that is being declared is left alone: the compiler would catch that slip. */
function changesIn(outline: Outline, row: Row): Pair[] {
  const sibling = outline.rows
    .slice(Math.max(row.index - FARTHEST_SIBLING, 0), row.index)
    .findLast((other) => outline.haveOneShape(row, other));
  if (!sibling || row.kind === 'case' || row.kind === 'opener') return [];
  return new Pairing(outline)
    .addRows(row, sibling)
    .changed.filter(({ copy }) => !isDeclared(outline, copy));
}
