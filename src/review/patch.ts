import type { LineChanges, LineEdits } from './types.js';

/** The patch is not a unified diff. The message names the line. */
export class PatchError extends Error {}

const HUNK_HEADER = /^@@ -(\d{1,9})(?:,(\d{1,9}))? \+(\d{1,9})(?:,(\d{1,9}))? @@/;

/** One version of the file, as a hunk walks through it. */
interface Side {
  edits: LineEdits;
  next: number;
  /** Just past the hunk. */
  end: number;
}

/** Reads one file's unified diff: bare hunks as GitHub gives them, or with git's header. */
export function readPatch(patch: string): LineChanges {
  const base: Side = { edits: { added: [], removedBefore: [] }, next: 0, end: 0 };
  const head: Side = { edits: { added: [], removedBefore: [] }, next: 0, end: 0 };
  const hunks: LineChanges['hunks'] = [];
  const rows = patch.split('\n');
  if (rows.at(-1) === '') rows.pop();
  let started = false;

  for (const [index, row] of rows.entries()) {
    if (row.startsWith('\\')) continue;
    const fail = (cause: string): never => {
      throw new PatchError(`line ${index + 1} of the patch ${cause}`);
    };
    if (base.next < base.end || head.next < head.end) {
      if (!readRow(row, base, head)) fail('does not fit its hunk');
      continue;
    }
    const header = HUNK_HEADER.exec(row);
    if (header) {
      const inOrder = enter(base, header[1], header[2]) && enter(head, header[3], header[4]);
      if (!inOrder) fail('starts a hunk out of order');
      if (head.end > head.next) hunks.push({ line: head.next, endLine: head.end - 1 });
      started = true;
    } else if (started ? row !== '' : !isFileHeader(row, rows[0])) {
      fail('is not a hunk header');
    }
  }
  if (base.next < base.end || head.next < head.end) {
    throw new PatchError('the patch ends in the middle of a hunk');
  }
  return { ...head.edits, hunks, reversed: base.edits };
}

function isFileHeader(row: string, firstRow = ''): boolean {
  return /^(diff |--- |Index: |={10})/.test(firstRow) && !row.startsWith('@@');
}

/** A side with no lines in the hunk is numbered by the line before. */
function enter(side: Side, start = '', count = '1'): boolean {
  const first = Number(start) + (Number(count) === 0 ? 1 : 0);
  if (first < Math.max(side.end, 1)) return false;
  side.next = first;
  side.end = first + Number(count);
  return true;
}

function readRow(row: string, base: Side, head: Side): boolean {
  if (row.startsWith('+')) return add(head, base);
  if (row.startsWith('-')) return add(base, head);
  // Some tools trim the space from an empty line of context.
  if (!row.startsWith(' ') && row !== '' && row !== '\r') return false;
  return base.next++ < base.end && head.next++ < head.end;
}

function add(side: Side, other: Side): boolean {
  side.edits.added.push(side.next);
  if (other.edits.removedBefore.at(-1) !== other.next) other.edits.removedBefore.push(other.next);
  return side.next++ < side.end;
}
