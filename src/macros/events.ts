/** The `#define`s and `#undef`s of a name, in one file or in many headers. */
import type { Define } from '../c/define.js';
import { areExclusive, enclosingBranches, type Branch, type Directive } from '../c/directives.js';
import type { CFile } from '../c/file.js';
import { memo } from '../c/memo.js';
import { topLevelDeclarations } from '../c/scope.js';
import { spanOf } from '../c/tree.js';
import { hashOfWord, WordTable } from '../c/word-table.js';

/** A `#define`, or an `#undef` if it has none. */
export interface Event {
  file: CFile;
  start: number;
  branch: Branch | undefined;
  define: Define | undefined;
}

const NO_EVENTS: readonly Event[] = [];

/** A file's events by name. They are made when asked for: a header may have tens of thousands. */
class FileEvents {
  readonly table: WordTable;
  private known: Map<string, readonly Event[]> | undefined = undefined;

  constructor(private readonly file: CFile) {
    const { directives } = file;
    this.table = new WordTable(directives.length, 2 * directives.length);
    directives.forEach(({ name, subject, branch }, index) => {
      const isEvent = name === 'define' || name === 'undef';
      const isDead = branch?.isDeadIn('c') && branch.isDeadIn('c++');
      if (isEvent && !isDead) this.table.add(hashOfWord(subject), index);
    });
  }

  of(name: string, hash: number): readonly Event[] {
    const known = this.known?.get(name);
    if (known) return known;
    const { file } = this;
    const { directives } = file;
    const found = this.table.find(hash, (index) => directives[index]?.subject === name);
    if (!found) return NO_EVENTS;
    const events = found.map((index): Event => {
      const directive = directives[index] as Directive;
      const define = directive.name === 'define' ? file.defineOf(directive) : undefined;
      return { file, start: directive.start, branch: directive.branch, define };
    });
    (this.known ??= new Map()).set(name, events);
    return events;
  }
}

const eventsIn = memo((file: CFile) => new FileEvents(file));

export function eventsOf(file: CFile, name: string): readonly Event[] {
  const events = eventsIn(file).of(name, hashOfWord(name));
  return events.length > 0 ? events.filter(({ branch }) => !branch?.dead) : events;
}

/** Finds a name's events in many files, by asking each: to merge their tables would cost more. */
export function eventFinder(
  includer: CFile,
  files: readonly CFile[],
): (name: string) => readonly Event[] {
  const sources = files.map(eventsIn);
  const tables = sources.map(({ table }) => table);
  return (name) => {
    const hash = hashOfWord(name);
    let events = NO_EVENTS;
    for (
      let at = WordTable.firstWith(tables, hash);
      at >= 0;
      at = WordTable.firstWith(tables, hash, at + 1)
    ) {
      const own = (sources[at] as FileEvents).of(name, hash);
      // A header in C has other arms for C++.
      events = events.concat(own.filter(({ branch }) => !branch?.isDeadIn(includer.language)));
    }
    return events;
  };
}

export function definesOf(file: CFile, name: string): Define[] {
  return eventsOf(file, name).flatMap((event) => event.define ?? []);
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

/** `#ifndef NAME`: if the arm is passed over, the name is defined already. */
export function guardsName(branch: Branch | undefined, name: string): boolean {
  return branch?.opener.name === 'ifndef' && branch.opener.subject === name;
}
