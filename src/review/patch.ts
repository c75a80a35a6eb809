import { parsePatch, type StructuredPatchHunk } from 'diff';
import type { LineChanges, LineEdits } from './types.js';

/** The patch is not a unified diff. */
export class PatchError extends Error {}

/** Reads one file's unified diff: bare hunks as GitHub gives them, or with git's header. */
export function readPatch(patch: string): LineChanges {
  const hunks = hunksOf(patch);
  return {
    ...editsOf(hunks, 'newStart', '+', '-'),
    hunks: hunks
      .filter(({ newLines }) => newLines > 0)
      .map(({ newStart, newLines }) => ({ line: newStart, endLine: newStart + newLines - 1 })),
    reversed: editsOf(hunks, 'oldStart', '-', '+'),
  };
}

/** The library passes over text that is no hunk, which would leave a change unreviewed. */
function hunksOf(patch: string): StructuredPatchHunk[] {
  if (!/^(@@ |diff |--- |Index: |={10}|$)/.test(patch)) throw new PatchError('It has no hunk');
  let hunks: StructuredPatchHunk[];
  try {
    hunks = parsePatch(patch).flatMap((file) => file.hunks);
  } catch (error) {
    throw new PatchError((error as Error).message);
  }
  let end = 1;
  for (const { newStart, newLines } of hunks) {
    if (!(newStart >= end)) throw new PatchError('Its hunks are out of order');
    end = newStart + newLines;
  }
  return hunks;
}

/** What one version has that the other lacks. `own` marks its lines, and `other` the other's. */
function editsOf(
  hunks: readonly StructuredPatchHunk[],
  start: 'oldStart' | 'newStart',
  own: string,
  other: string,
): LineEdits {
  const added: number[] = [];
  const removedBefore = new Set<number>();
  for (const hunk of hunks) {
    let line = hunk[start];
    for (const row of hunk.lines) {
      if (row.startsWith(own)) added.push(line++);
      else if (row.startsWith(other)) removedBefore.add(line);
      // A backslash starts the remark "No newline at end of file".
      else if (!row.startsWith('\\')) line++;
    }
  }
  return { added, removedBefore: [...removedBefore] };
}
