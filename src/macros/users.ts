/** The files that may use a macro. */
import { posix } from 'node:path';
import type { Define } from '../c/define.js';
import type { CFile } from '../c/file.js';
import { topLevelDeclarations } from '../c/scope.js';
import { mentions } from '../c/word-index.js';
import { definesOf, isUndefinedLater } from './events.js';
import { mayMean } from './headers.js';
import { filesReached, includesUnder } from './included.js';
import type { View } from './view.js';

const C_FILE = /\.(c|h|inc|inl|def)$/i;

export interface User {
  view: View;
  /** The defining file includes it while the macro is in force, as it would a list of entries. */
  isIncluded: boolean;
}

export interface Users {
  /** C files with the macro's name in them. */
  files: User[];
  /** The same in C++, assembly and other languages, which are not parsed. */
  foreign: CFile[];
  /** How many more files have the name, and are not in this batch or an earlier one. */
  unsearched: number;
}

const BATCH_SIZE = 20;
/** The files that are read to rule out another meaning of a name. */
export const MOST_RIVALS = 40;

/** The defining file and what it includes come first, then the nearest, while the budget lasts. */
export function* usersOf(view: View, define: Define, mostFiles: number): Generator<Users> {
  const { repository } = view;
  const included = filesReached(view, includesUnder(view, define)).filter((file) =>
    mentions(file, define.name),
  );
  const taken = new Set([view.file, ...included].map(({ path }) => path));
  const paths = candidatePaths(view, define).filter((path) => !taken.has(path));
  const lists = included
    .filter(isC)
    .map((file) => ({ view: view.ofIncluded(file), isIncluded: true }));
  yield {
    files: [{ view, isIncluded: false }, ...lists],
    foreign: included.filter((file) => !isC(file)),
    unsearched: paths.length,
  };

  const searched = nearestFirst(paths, define.file.path).slice(0, Math.max(mostFiles, 0));
  const isIncluded = !define.file.isHeader;
  for (let from = 0; from < searched.length && !repository.isOutOfTime; from += BATCH_SIZE) {
    const batch = searched.slice(from, from + BATCH_SIZE);
    const files = repository.filesAt(batch).filter((file) => mentions(file, define.name));
    const reached = isIncluded ? files.filter((file) => includes(file, define)) : files;
    yield {
      files: repository.viewsOf(reached.filter(isC)).map((each) => ({ view: each, isIncluded })),
      foreign: reached.filter((file) => !isC(file)),
      unsearched: paths.length - from - batch.length,
    };
  }
}

function isC(file: CFile): boolean {
  return C_FILE.test(file.path) && file.language === 'c';
}

/** Whether no other file defines a macro of that name, or declares a function. */
export function isSoleDefiner({ repository }: View, { file, name }: Define): boolean {
  const declaring = repository.pathsDeclaring(name).filter((path) => path !== file.path);
  const declares = (other: CFile): boolean =>
    definesOf(other, name).length > 0 || topLevelDeclarations(other, name).length > 0;
  if (!repository.isWhole || declaring.length > MOST_RIVALS) return false;
  return !repository.filesAt(declaring).some(declares);
}

function candidatePaths({ repository }: View, define: Define): readonly string[] {
  if (isUndefinedLater(define)) return [];
  const { file, name } = define;
  // Only a file that includes a `.c` file sees its macros.
  const words = file.isHeader ? [name] : [name, 'include', posix.basename(file.path, '.c')];
  return repository.pathsMentioning(words);
}

function includes(file: CFile, { file: { path } }: Define): boolean {
  return file.includes.some((include) => mayMean(include, path));
}

function nearestFirst(paths: readonly string[], to: string): string[] {
  const folders = to.split('/');
  const nearness = (path: string): number =>
    path.split('/').findIndex((folder, depth) => folder !== folders[depth]);
  const ranked = paths.map((path) => ({ path, nearness: nearness(path) }));
  return ranked.sort((a, b) => b.nearness - a.nearness).map(({ path }) => path);
}
