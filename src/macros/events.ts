/** The `#define`s and `#undef`s of a name, in one file or in many headers. */
import type { Define } from '../c/define.js';
import { areExclusive, enclosingBranches, type Branch } from '../c/directives.js';
import type { CFile } from '../c/file.js';
import { addTo, memo } from '../c/memo.js';
import { topLevelDeclarations } from '../c/scope.js';
import { spanOf } from '../c/tree.js';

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

/**
 * The events of many headers. Views share one, since merging hundreds of headers anew for each file
 * would cost more than reviewing it. It keeps its headers alive, so its owner replaces it in time.
 */
export class HeaderEvents {
  /** Of the headers that it holds. */
  characters = 0;
  private readonly index = new Map<string, Event[]>();
  private readonly files = new Set<CFile>();

  /** Covers at least these headers: callers must ignore events of other files. */
  among(headers: Iterable<CFile>): EventIndex {
    for (const file of headers) {
      if (this.files.has(file)) continue;
      this.files.add(file);
      this.characters += file.text.length;
      addEvents(this.index, file);
    }
    return this.index;
  }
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

/**
 * Whether another arm of its `#if` includes a header instead of defining the name, as the system's
 * header and a fallback do. `from` is the arm of the use: one beside the definition always gets it.
 */
export function isInPlaceOfHeader(define: Define, from: Branch | undefined): boolean {
  const { file, name } = define;
  const holds = (arm: Branch, branch: Branch | undefined): boolean =>
    enclosingBranches(branch).includes(arm);
  const onlyIncludes = (arm: Branch): boolean =>
    file.includes.some(({ directive }) => holds(arm, directive.branch)) &&
    !definesOf(file, name).some(({ branch }) => holds(arm, branch));
  return enclosingBranches(define.branch).some(
    (own) => !holds(own, from) && own.arms.some(onlyIncludes),
  );
}

/** Another arm of its `#if` declares a function of that name. */
export const standsInForFunction = memo(({ file, name, branch, parameters }: Define): boolean => {
  if (!parameters || !branch || branch.arms.length < 2) return false;
  return topLevelDeclarations(file, name).some(({ declarator }) =>
    areExclusive(branch, file.branchAt(spanOf(declarator).start)),
  );
});
