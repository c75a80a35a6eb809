/** The files that are read while a macro is in force, such as lists and templates. */
import { posix } from 'node:path';
import type { Define } from '../c/define.js';
import type { CFile, Include } from '../c/file.js';
import { memo } from '../c/memo.js';
import { HeaderNames } from './headers.js';
import type { View } from './view.js';

/** The files that an `#include` of `from` means. `from` is the view's file or one of its headers. */
export type IncludeResolver = (view: View, include: Include, from: CFile) => CFile[];

const headerNamesOf = memo((view: View) => new HeaderNames(view.headers));

export function isInForce(view: View, define: Define, offset: number): boolean {
  return offset > define.start && view.macros.variants(define.name, offset).includes(define);
}

export function includesUnder(view: View, define: Define): Include[] {
  return view.file.includes.filter(({ directive }) => isInForce(view, define, directive.start));
}

/** A view has only headers, so any other file is sought beside its includer. */
export const targetsOf: IncludeResolver = (view, include, from) => {
  const headers = headerNamesOf(view).matching(include);
  if (headers.length > 0 || include.angled) return headers.map(({ file }) => file);
  return view.repository.filesAt([posix.join(posix.dirname(from.path), include.name)]);
};

/** What some of the file's `#include` lines bring in, at any depth. */
export function filesReached(
  home: View,
  includes: readonly Include[],
  resolve: IncludeResolver = targetsOf,
): CFile[] {
  const reached = new Map<string, CFile>();
  const follow = (view: View, from: CFile, lines: readonly Include[]): void => {
    for (const file of lines.flatMap((include) => resolve(view, include, from))) {
      if (reached.has(file.path) || file.path === home.file.path) continue;
      reached.set(file.path, file);
      if (file.includes.length === 0) continue;
      follow(view.files.includes(file) ? view : view.repository.viewOf(file), file, file.includes);
    }
  };
  follow(home, home.file, includes);
  return [...reached.values()];
}
