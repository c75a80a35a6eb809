/** The other files that are compiled while a macro of a `.c` file, or a short-lived one, is in force. */
import { posix } from 'node:path';
import type { Define } from '../c/define.js';
import type { Directive } from '../c/directives.js';
import type { CFile, Include } from '../c/file.js';
import type { Token } from '../c/token.js';
import type { Unit } from '../c/unit.js';
import { isUndefinedLater } from '../macros/events.js';
import { mayMean } from '../macros/headers.js';
import { filesReached, includesUnder, isInForce, targetsOf } from '../macros/included.js';
import type { View } from '../macros/view.js';

/** A name that more files have is each one's own. */
const MOST_NAMESAKES = 20;

/** A header's macro, which any file may see. */
export function isPublic(define: Define): boolean {
  return define.file.isHeader && !isUndefinedLater(define);
}

/** What its own file includes, at any depth, and the `.c` files that are included along with that. */
export function filesUnder(view: View, define: Define): CFile[] {
  const included = filesReached(view, includesUnder(view, define), possibleTargetsOf);
  return [...new Set([...included, ...siblingsOf(view, define)])];
}

/** An `#include` under the macro whose file is not known: a computed name, or a generated file. */
export function unreadInclude(view: View, define: Define): Directive | undefined {
  const { file } = view;
  const isRead = (directive: Directive): boolean => {
    const include = file.includes.find((each) => each.directive === directive);
    if (!include) return false;
    return (
      include.angled ||
      possibleTargetsOf(view, include, file).some(({ path }) => path !== file.path)
    );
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
  return filesReached(view, includes, possibleTargetsOf).flatMap(({ tokens }) => tokens);
}

/** The build's include path is not known, so what is no header may be in any folder. */
function possibleTargetsOf(view: View, include: Include, from: CFile): CFile[] {
  const { repository } = view;
  const targets = targetsOf(view, include, from);
  if (targets.length > 0 || include.name.endsWith('.h')) return targets;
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
