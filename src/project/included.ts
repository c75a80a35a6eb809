/** The other files that are compiled while a macro is in force, such as lists and templates. */
import { posix } from 'node:path';
import type { Define } from '../c/define.js';
import type { Directive } from '../c/directives.js';
import type { CFile, Include } from '../c/file.js';
import { memo } from '../c/memo.js';
import { isUndefinedLater } from '../macros/events.js';
import { mayMean } from '../macros/headers.js';
import type { View } from '../macros/view.js';
import { Answer, type Gap } from './answer.js';
import { filesAt, filesIncluding, filesNamed, isHeaderPath, viewOf } from './files.js';

/** A header's macro, which any file may see. */
export function isPublic(define: Define): boolean {
  return define.file.isHeader && !isUndefinedLater(define);
}

export function isInForce(view: View, define: Define, offset: number): boolean {
  return offset > define.start && view.macros.variants(define.name, offset).includes(define);
}

/** What the macro's own file includes while it is in force, at any depth. */
export function filesUnder(view: View, define: Define): Answer<CFile> {
  const { file } = view;
  const isUnder = ({ start }: Directive): boolean => isInForce(view, define, start);
  const reached = filesReached(
    view,
    file.includes.filter(({ directive }) => isUnder(directive)),
  );
  // The index finds the users of a header's macro, however they are included.
  if (isPublic(define)) return reached;
  const unread = file.directives
    .filter((each) => each.name === 'include' && !each.branch?.dead && isUnder(each))
    .filter((directive) => !isRead(view, directive));
  return reached.withGaps(unread.map((directive) => unreadInclude(file, directive)));
}

/** What some of the file's `#include` lines bring in, at any depth. */
export function filesReached(home: View, includes: readonly Include[]): Answer<CFile> {
  const reached = new Map<string, CFile>();
  const gaps: Gap[] = [];
  const follow = (view: View, from: CFile, lines: readonly Include[]): void => {
    const targets = Answer.join(lines.map((include) => targetsOf(view, include, from)));
    gaps.push(...targets.gaps);
    for (const file of targets.atLeast) {
      if (reached.has(file.path) || file.path === home.file.path) continue;
      reached.set(file.path, file);
      if (file.includes.length === 0) continue;
      follow(view.files.includes(file) ? view : viewOf(view, file), file, file.includes);
    }
  };
  follow(home, home.file, includes);
  return new Answer([...reached.values()], gaps);
}

/** The files that include a `.c` file, as a test or a unity build does, and those that include them. */
export const includersOf = memo((view: View): Answer<CFile> => {
  const includers = new Map([[view.file.path, view.file]]);
  const gaps: Gap[] = [];
  for (const { path } of includers.values()) {
    const found = filesIncluding(view, path);
    for (const file of found.atLeast) includers.set(file.path, file);
    gaps.push(...found.gaps);
  }
  return new Answer([...includers.values()].slice(1), gaps);
});

/** The other `.c` files of its unity builds, which may come after it. */
export const siblingsOf = memo((view: View): Answer<CFile> => {
  const siblings = includersOf(view).atLeast.flatMap((includer) =>
    includer.includes
      .filter(({ name }) => !isHeaderPath(name))
      .map((include) => targetsOf(view, include, includer)),
  );
  return Answer.join(siblings).filter(({ path }) => path !== view.file.path);
});

/** A view has only headers. Any other file is sought beside its includer, and then anywhere. */
function targetsOf(view: View, include: Include, from: CFile): Answer<CFile> {
  const headers = view.headerNames.matching(include);
  if (headers.length > 0) return new Answer(headers.map(({ file }) => file));
  const isHeader = isHeaderPath(include.name) || !include.name.includes('.');
  if (include.angled && isHeader) return new Answer([]);
  const beside = filesAt(view, [posix.join(posix.dirname(from.path), include.name)]);
  if (isHeader || beside.all?.length !== 0) return beside;
  return filesNamed(view, posix.basename(include.name)).filter(({ path }) =>
    mayMean(include, path),
  );
}

/** Not so for a computed name, or a file that the build writes. */
function isRead(view: View, directive: Directive): boolean {
  const { file } = view;
  const include = file.includes.find((each) => each.directive === directive);
  if (!include || include.angled) return include !== undefined;
  return targetsOf(view, include, file).atLeast.some(({ path }) => path !== file.path);
}

function unreadInclude(file: CFile, { start }: Directive): Gap {
  const reason = `what it includes on line ${file.lineOf(start)} is not in the repository`;
  return { kind: 'include', path: file.path, reason };
}
