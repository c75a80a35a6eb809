/** Offsets into a file's text; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Edit extends Span {
  readonly text: string;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function overlaps(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

export function spanning(first: Span, last: Span): Span {
  return { start: first.start, end: last.end };
}

export function insert(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

export function replace({ start, end }: Span, text: string): Edit {
  return { start, end, text };
}

export function parenthesise(span: Span): Edit[] {
  return [insert(span.start, '('), insert(span.end, ')')];
}

/** Edits must not overlap. Insertions at one offset keep their order, but see `hug`. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let copied = 0;
  for (const edit of edits.toSorted(byPlace)) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}

/** The text of a span that holds all the edits, with them applied. */
export function editedSlice(text: string, { start, end }: Span, edits: readonly Edit[]): string {
  const relative = edits.map((edit) => ({
    ...edit,
    start: edit.start - start,
    end: edit.end - start,
  }));
  return applyEdits(text.slice(start, end), relative);
}

function byPlace(a: Edit, b: Edit): number {
  return a.start - b.start || a.end - b.end || hug(a) - hug(b);
}

/** A parenthesis stays next to its operand when another rewrite inserts text at the same place. */
function hug({ text }: Edit): number {
  return Number(text === '(') - Number(text === ')');
}

/** The index of the first item that passes a test which, along the list, turns from false to true. */
export function firstIndexWhere<T>(items: readonly T[], test: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(items[middle] as T)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** How many of the sorted numbers are less than the limit. It looks only from `low` up to `high`. */
export function countBelow(
  sorted: ArrayLike<number>,
  limit: number,
  low = 0,
  high = sorted.length,
): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] as number) >= limit) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Of spans that are sorted and apart, those that overlap `span`. */
export function overlapping<T extends Span>(sorted: readonly T[], { start, end }: Span): T[] {
  const from = firstIndexWhere(sorted, (item) => item.end > start);
  let to = from;
  while (to < sorted.length && (sorted[to] as T).start < end) to++;
  return sorted.slice(from, to);
}

/** The same for spans in any order, which may overlap one another. */
export function overlapFinder<T extends Span>(spans: readonly T[]): (span: Span) => T[] {
  const sorted = spans.toSorted((a, b) => a.start - b.start);
  let furthest = 0;
  const reaches = sorted.map(({ end }) => (furthest = Math.max(furthest, end)));
  return (span) => {
    const from = firstIndexWhere(reaches, (reach) => reach > span.start);
    const to = firstIndexWhere(sorted, (item) => item.start >= span.end);
    return sorted.slice(from, to).filter((item) => overlaps(item, span));
  };
}
