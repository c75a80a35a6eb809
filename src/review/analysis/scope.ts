import type { CFile } from '../../c/file.js';
import { firstIndexWhere, type Span } from '../../c/span.js';
import type { RuleContext } from '../../rules/rule.js';
import type { LineEdits, Lines } from '../types.js';

/** The part of a file that is under review. */
export type Scope = Pick<RuleContext, 'touches' | 'adds'>;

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

/** Lines that the change only moves are touched, but not added. `removed` are without layout. */
export function withoutMoved(file: CFile, scope: Scope, removed: () => ReadonlySet<string>): Scope {
  // One long line may be asked about for each of its nodes.
  const newLines = new Map<number, boolean>();
  const isNew = (line: number): boolean => {
    if (!newLines.has(line)) {
      const text = withoutLayout(file.slice(file.lineSpan(line)));
      newLines.set(line, text !== '' && !removed().has(text));
    }
    return newLines.get(line) === true;
  };
  const isMoved = (span: Span): boolean => {
    const { line, endLine } = linesOf(file, span);
    for (let each = line; each <= endLine; each++) if (isNew(each)) return false;
    return true;
  };
  return { touches: scope.touches, adds: (span) => scope.adds(span) && !isMoved(span) };
}

/** The lines that the edits add, or all if there are none, without layout. */
export function addedLines(file: CFile, edits: LineEdits | undefined): string[] {
  const numbers = edits?.added ?? Array.from({ length: file.lineCount }, (_, index) => index + 1);
  return numbers.map((line) => withoutLayout(file.slice(file.lineSpan(line))));
}

function withoutLayout(line: string): string {
  return line.replace(/[\s\\]+/g, '');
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
