/** Where GitHub will accept a comment, and whether it can apply a rewrite there. */
import type { FindingGroup, Fix, LineChanges, Lines } from '../types.js';

type ShownDiff = Omit<LineChanges, 'reversed'>;

/** What the diff shows of a file, which decides where a comment can go. */
export interface FileDiff {
  isNew: boolean;
  /** Absent when there is no patch. */
  changes?: ShownDiff;
}

export interface Placement extends Lines {
  /** What a suggestion puts in place of these lines. Absent when GitHub could not apply one. */
  suggestion?: string;
}

/** Undefined when the diff shows none of the group's lines. */
export function place(group: FindingGroup, diff: FileDiff): Placement | undefined {
  const { fix } = group;
  if (fix && canApply(fix, diff, group)) {
    return { line: fix.line, endLine: fix.endLine, suggestion: fix.text };
  }
  return placeWithoutSuggestion(group, diff);
}

export function placeWithoutSuggestion(lines: Lines, diff: FileDiff): Lines | undefined {
  const changes = shownAround(lines, diff);
  const shown = changes.hunks
    .filter((hunk) => overlap(hunk, lines))
    .map((hunk) => ({
      line: Math.max(hunk.line, lines.line),
      endLine: Math.min(hunk.endLine, lines.endLine),
    }));
  const isChanged = (part: Lines): boolean =>
    changes.added.some((line) => part.line <= line && line <= part.endLine);
  return shown.find(isChanged) ?? shown[0];
}

export function overlap(a: Lines, b: Lines): boolean {
  return a.line <= b.endLine && b.line <= a.endLine;
}

/** GitHub takes a suggestion with removed rows between its ends, and then cannot apply it. */
export function canApply(fix: Fix, diff: FileDiff, finding: Lines): boolean {
  const { line, endLine, text, diffOnly } = fix;
  const changes = shownAround(finding, diff);
  return (
    !diffOnly &&
    !text.includes('\r') &&
    changes.hunks.some((hunk) => hunk.line <= line && endLine <= hunk.endLine) &&
    !changes.removedBefore.some((next) => line < next && next <= endLine)
  );
}

/** With no patch, a new file is one hunk; of any other, only the finding's first line is tried. */
function shownAround({ line }: Lines, { isNew, changes }: FileDiff): ShownDiff {
  const hunk = isNew ? { line: 1, endLine: Infinity } : { line, endLine: line };
  return changes ?? { added: [], removedBefore: [], hunks: [hunk] };
}
