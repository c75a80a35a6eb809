/** The other files that are compiled while a macro of a `.c` file, or a short-lived one, is in force. */
import { posix } from 'node:path';
import type { Define } from '../c/define.js';
import type { Directive } from '../c/directives.js';
import type { CFile, Include } from '../c/file.js';
import { memo } from '../c/memo.js';
import type { Token } from '../c/token.js';
import type { Unit } from '../c/unit.js';
import { isUndefinedLater } from '../macros/events.js';
import { HeaderNames, mayMean } from '../macros/headers.js';
import type { View } from '../macros/view.js';

/** A name that more files have is each one's own. */
const MOST_NAMESAKES = 20;

const headerNamesOf = memo((view: View) => new HeaderNames(view.headers));

/** A header's macro, which any file may see. */
export function isPublic(define: Define): boolean {
  return define.file.isHeader && !isUndefinedLater(define);
}

export function isInForce(view: View, define: Define, offset: number): boolean {
  return offset > define.start && view.macros.variants(define.name, offset).includes(define);
}

/** What its own file includes, at any depth, and the `.c` files that are included along with that. */
export function filesUnder(view: View, define: Define): CFile[] {
  const later = view.file.includes.filter(({ directive }) =>
    isInForce(view, define, directive.start),
  );
  const files = new Set([...filesReached(view, later, new Set()), ...siblingsOf(view, define)]);
  return [...files].filter(({ path }) => path !== view.file.path);
}

/** An `#include` under the macro whose file is not known: a computed name, or a generated file. */
export function unreadInclude(view: View, define: Define): Directive | undefined {
  const { file } = view;
  const isRead = (directive: Directive): boolean => {
    const include = file.includes.find((each) => each.directive === directive);
    if (!include) return false;
    return include.angled || targetsOf(view, include).some(({ path }) => path !== file.path);
  };
  return file.directives
    .filter(({ name, branch }) => name === 'include' && !branch?.dead)
    .find((directive) => isInForce(view, define, directive.start) && !isRead(directive));
}

/** What the rest of a function takes from other files. */
export function includedCode(view: View, unit: Unit, offset: number): Token[] {
  const includes = view.file.includes.filter(
    ({ directive: { start } }) => start > offset && start < unit.end,
  );
  return [...filesReached(view, includes, new Set())].flatMap(({ tokens }) => tokens);
}

function* filesReached(
  view: View,
  includes: readonly Include[],
  seen: Set<string>,
): Generator<CFile> {
  for (const file of includes.flatMap((include) => targetsOf(view, include))) {
    if (seen.has(file.path)) continue;
    seen.add(file.path);
    yield file;
    const own = view.files.includes(file) ? view : view.repository.viewOf(file);
    yield* filesReached(own, file.includes, seen);
  }
}

/** A view has only headers, so any other file is sought by its path. */
function targetsOf(view: View, include: Include): CFile[] {
  const { repository, file } = view;
  const headers = headerNamesOf(view).matching(include);
  if (headers.length > 0 || include.name.endsWith('.h')) return headers.map((each) => each.file);
  const beside = repository.filesAt([posix.join(posix.dirname(file.path), include.name)]);
  if (beside.length > 0) return beside;
  const paths = repository.pathsMentioning([]).filter((path) => mayMean(include, path));
  return repository.filesAt(paths.slice(0, MOST_NAMESAKES));
}

/** In a unity build, one file includes both the definer and a user. */
function siblingsOf(view: View, define: Define): CFile[] {
  const { repository, file } = view;
  if (isUndefinedLater(define)) return [];
  const users = repository.pathsMentioning([define.name]).filter((path) => path !== file.path);
  if (users.length > MOST_NAMESAKES) return [];
  const isSibling = (path: string): boolean => {
    const both = [file.path, path];
    const paths = repository.pathsMentioning([
      'include',
      ...both.map((each) => posix.basename(each)),
    ]);
    const includesBoth = ({ includes }: CFile): boolean =>
      both.every((each) => includes.some((include) => mayMean(include, each)));
    return repository.filesAt(paths.slice(0, MOST_NAMESAKES)).some(includesBoth);
  };
  return repository.filesAt(users.filter(isSibling));
}
