/** Makes slips in sound code: here and there, a row gets back one token of the like row before it. */
import { CFile } from '../../src/c/file.js';
import { memo } from '../../src/c/memo.js';
import { Pairing, type Pair } from '../../src/siblings/align.js';
import { NOWHERE, outlineOf, type Outline } from '../../src/siblings/outline.js';
import { RenameTable } from '../../src/siblings/rename-table.js';
import { isDeclared } from '../../src/siblings/roles.js';
import type { Row } from '../../src/siblings/rows.js';
import { echoOf, successorOf } from '../../src/siblings/series.js';
import { alignSurroundings } from '../../src/siblings/surroundings.js';

const FARTHEST_SIBLING = 60;
const MOST_SIBLINGS = 3;
const ROWS_BETWEEN_SLIPS = 30;
const MOST_PER_FILE = 8;
const SHARE_OF_ROWS_TRIED = 0.3;
/** How often the rest of the row is left as it stood, too. */
const SHARE_OF_WHOLE_ROWS = 0.15;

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
    if (random() >= SHARE_OF_ROWS_TRIED) continue;
    const changes = changesIn(outline, outline.rows[index]!);
    if (changes.length === 0) continue;
    if (random() < SHARE_OF_WHOLE_ROWS) chosen.push(...changes);
    else chosen.push(changes[Math.floor(random() * changes.length)]!);
    index += ROWS_BETWEEN_SLIPS;
  }
  return undone(file, chosen);
}

/** Every slip that can be made past an offset, one at a time. */
export function eachSlipIn(file: CFile, offset: number): Injected[] {
  const outline = outlineOf(file);
  return outline.rows
    .filter((row) => outline.spanOf(row).start >= offset)
    .flatMap((row) => changesIn(outline, row))
    .map((change) => undone(file, [change]));
}

function undone(file: CFile, changes: readonly Pair[]): Injected {
  const outline = outlineOf(file);
  const meant = new Map<number, string>();
  let [text, copied] = ['', 0];
  for (const { copy, original } of changes.toSorted((a, b) => a.copy - b.copy)) {
    const token = outline.token(copy);
    text += file.text.slice(copied, token.start);
    meant.set(text.length, token.text);
    text += outline.text(original);
    copied = token.end;
  }
  return { file: new CFile(file.path, text + file.text.slice(copied)), meant };
}

/**
 * The changes from the likest row nearby that another change explains, or that step a series on.
 * A name that is being declared is left alone: the compiler would catch that slip.
 */
function changesIn(outline: Outline, row: Row): Pair[] {
  if (row.kind === 'case' || row.kind === 'opener') return [];
  const [likest] = outline.rows
    .slice(Math.max(row.index - FARTHEST_SIBLING, 0), row.index)
    .filter((other) => outline.haveOneShape(row, other))
    .slice(-MOST_SIBLINGS)
    .reverse()
    .map((sibling) => {
      const own = new Pairing(outline).addRows(row, sibling);
      const around = alignSurroundings(outline, row, sibling);
      return { own, around, likeness: own.kept.length + around.kept.length / 4 };
    })
    .filter(({ own }) => own.changed.length > 0)
    .sort((a, b) => b.likeness - a.likeness);
  if (!likest) return [];
  const renames = renamesOf(outline);
  const isExplained = (pair: Pair): boolean => {
    const meant = outline.text(pair.copy);
    const earlier = echoOf(outline, pair.original, pair.original - pair.copy);
    if (earlier !== NOWHERE && successorOf(outline, earlier, pair.original) === meant) return true;
    return [likest.own, likest.around]
      .flatMap((pairing) => renames.applyAll(pairing, pair.original) ?? [])
      .some(({ change, replacement }) => change.copy !== pair.copy && replacement === meant);
  };
  return likest.own.changed.filter((pair) => !isDeclared(outline, pair.copy) && isExplained(pair));
}

const renamesOf = memo((outline: Outline) => new RenameTable(outline));
