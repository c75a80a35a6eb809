import { parsePatch, structuredPatch, type StructuredPatchHunk } from 'diff';
import type { LineChanges, LineEdits } from './types.js';

/** The patch is not a unified diff. */
export class PatchError extends Error {}

/** Reads one file's unified diff: bare hunks as GitHub gives them, or with git's header. */
export function readPatch(patch: string): LineChanges {
  return changesIn(hunksOf(patch));
}

function changesIn(hunks: readonly StructuredPatchHunk[]): LineChanges {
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

/** The search is quadratic in the number of changed lines, and must not hold up a server. */
const MAX_EDITS = 1500;

/** What changed between two versions of a file for which there is no patch. */
export function compareTexts(base: string, head: string): LineChanges {
  const [old, fresh] = [linesOf(base), linesOf(head)];
  const options = { context: 0, maxEditLength: MAX_EDITS };
  const patch = structuredPatch('', '', old.join(''), fresh.join(''), '', '', options);
  return { ...changesIn(patch?.hunks ?? [middleReplaced(old, fresh)]), hunks: [] };
}

function linesOf(text: string): string[] {
  return text.split(/(?<=\n)/).map((line) => line && line.replace(/\r?\n$|$/, '\n'));
}

/** Too coarse a diff costs only time: what the base already had is still not reported. */
function middleReplaced(old: string[], fresh: string[]): StructuredPatchHunk {
  const { before, after } = commonEnds(old, fresh);
  const [oldLines, newLines] = [old.length - before - after, fresh.length - before - after];
  const lines = [...'-'.repeat(oldLines), ...'+'.repeat(newLines)];
  return { oldStart: before + 1, newStart: before + 1, oldLines, newLines, lines };
}

/** How many lines two lists share at the start, and how many of the others at the end. */
export function commonEnds(a: string[], b: string[]): { before: number; after: number } {
  const shorter = Math.min(a.length, b.length);
  let before = 0;
  while (before < shorter && a[before] === b[before]) before++;
  let after = 0;
  while (before + after < shorter && a.at(-1 - after) === b.at(-1 - after)) after++;
  return { before, after };
}
