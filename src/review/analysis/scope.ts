import type { CFile } from '../../c/file.js';
import { firstIndexWhere, type Span } from '../../c/span.js';
import type { RuleContext } from '../../rules/rule.js';
import type { LineEdits } from '../types.js';

/** The part of a file that is under review. */
export type Scope = Pick<RuleContext, 'touches' | 'adds'>;

export interface Lines {
  line: number;
  endLine: number;
}

export function linesOf(file: CFile, { start, end }: Span): Lines {
  return { line: file.lineOf(start), endLine: file.lineOf(Math.max(start, end - 1)) };
}

export function scopeOfEdits(file: CFile, edits: LineEdits | undefined): Scope {
  if (!edits) return { touches: () => true, adds: () => true };
  return {
    touches(span) {
      const { line, endLine } = linesOf(file, span);
      return (
        countWithin(edits.added, line, endLine) > 0 ||
        countWithin(edits.removedBefore, line + 1, endLine) > 0
      );
    },
    adds(span) {
      const { line, endLine } = linesOf(file, span);
      return countWithin(edits.added, line, endLine) > endLine - line;
    },
  };
}

/** `regions` are in order and apart. */
export function scopeOfRegions(regions: readonly Span[]): Scope {
  const touches = (span: Span): boolean => {
    const next = regions[firstIndexWhere(regions, (region) => region.end >= span.start)];
    return next !== undefined && next.start <= span.end;
  };
  return { touches, adds: touches };
}

/** The indexes of the regions that a span meets. `regions` are in order and apart. */
export function* regionsMeeting(regions: readonly Span[], span: Span): Iterable<number> {
  let index = firstIndexWhere(regions, (region) => region.end >= span.start);
  while ((regions[index]?.start ?? Infinity) < Math.max(span.end, span.start + 1)) yield index++;
}

function countWithin(ascending: readonly number[], low: number, high: number): number {
  return firstIndexWhere(ascending, (n) => n > high) - firstIndexWhere(ascending, (n) => n >= low);
}
