/** Where GitHub will accept a comment, and whether it can apply a rewrite there. */
import type { FindingGroup, Fix, LineChanges } from '../review/types.js';

export type ShownDiff = Omit<LineChanges, 'reversed'>;

export interface Lines {
  line: number;
  endLine: number;
}

export interface Placement extends Lines {
  /** What a suggestion puts in place of these lines. Absent when GitHub could not apply one. */
  suggestion?: string;
}

/** Undefined when the diff shows none of the group's lines. */
export function place(group: FindingGroup, changes: ShownDiff): Placement | undefined {
  const { fix } = group;
  if (fix && !fix.diffOnly && canApply(fix, changes)) {
    return { line: fix.line, endLine: fix.endLine, suggestion: fix.text };
  }
  return placeWithoutSuggestion(group, changes);
}

export function placeWithoutSuggestion(lines: Lines, changes: ShownDiff): Lines | undefined {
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
function canApply({ line, endLine, text }: Fix, changes: ShownDiff): boolean {
  return (
    !text.includes('\r') &&
    changes.hunks.some((hunk) => hunk.line <= line && endLine <= hunk.endLine) &&
    !changes.removedBefore.some((next) => line < next && next <= endLine)
  );
}
