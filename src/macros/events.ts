/** The `#define`s and `#undef`s of a name, in one file or in many headers. */
import type { Define } from '../c/define.js';
import { enclosingBranches, type Branch } from '../c/directives.js';
import type { CFile } from '../c/file.js';
import { addTo, memo } from '../c/memo.js';

/** A `#define`, or an `#undef` if it has none. */
export interface Event {
  file: CFile;
  start: number;
  branch: Branch | undefined;
  define: Define | undefined;
}

export type EventIndex = ReadonlyMap<string, readonly Event[]>;

function addEvents(index: Map<string, Event[]>, file: CFile): void {
  let defined = 0;
  for (const { name, subject, start, branch } of file.directives) {
    if (branch?.dead || (name !== 'define' && name !== 'undef')) continue;
    const define = name === 'define' ? file.defines[defined++] : undefined;
    addTo(index, subject, { file, start, branch, define });
  }
}

export const eventsIn = memo((file: CFile): EventIndex => {
  const index = new Map<string, Event[]>();
  addEvents(index, file);
  return index;
});

export function eventsOf(file: CFile, name: string): readonly Event[] {
  return eventsIn(file).get(name) ?? [];
}

export function definesOf(file: CFile, name: string): Define[] {
  return eventsOf(file, name).flatMap((event) => event.define ?? []);
}

/** The index holds on to its headers, so it is started afresh when they come to this much text. */
const MOST_INDEXED_CHARACTERS = 10_000_000;

function emptyIndex(): { index: Map<string, Event[]>; files: Set<CFile>; characters: number } {
  return { index: new Map(), files: new Set(), characters: 0 };
}

let shared = emptyIndex();

/** Lets go of the headers that have been indexed. Tables that exist keep the index they have. */
export function forgetIndexedHeaders(): void {
  shared = emptyIndex();
}

/**
 * An index that covers at least these headers. It is shared, since merging hundreds of headers anew
 * for each file would cost more than reviewing it: callers must ignore events of other files.
 */
export function eventsAmong(headers: Iterable<CFile>): EventIndex {
  if (shared.characters > MOST_INDEXED_CHARACTERS) forgetIndexedHeaders();
  for (const file of headers) {
    if (shared.files.has(file)) continue;
    shared.files.add(file);
    shared.characters += file.text.length;
    addEvents(shared.index, file);
  }
  return shared.index;
}

/** Whether its own file `#undef`s the macro again, in every build that defines it. */
export function isUndefinedLater(define: Define): boolean {
  const arms = enclosingBranches(define.branch);
  return eventsOf(define.file, define.name).some(
    ({ start, branch, define: other }) =>
      !other && start > define.start && (!branch || arms.includes(branch)),
  );
}

/** In no `#if` but the file's include guard. */
export function isUnconditional({ file, branch }: Pick<Event, 'file' | 'branch'>): boolean {
  if (!branch) return true;
  const [first, second] = file.directives;
  if (branch.opener !== first || branch.arms.length > 1 || second?.name !== 'define') return false;
  return second.tokens.length <= 2 && first.tokens.some(({ text }) => text === second.subject);
}
