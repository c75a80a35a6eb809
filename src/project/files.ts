/** Questions about the files of the repository. The first one indexes it, so ask last. */
import { posix } from 'node:path';
import type { Define } from '../c/define.js';
import type { CFile } from '../c/file.js';
import { mentions } from '../c/word-index.js';
import { definesOf } from '../macros/events.js';
import { mayMean } from '../macros/headers.js';
import type { View } from '../macros/view.js';
import { Answer, type Gap } from './answer.js';

/** A name that more files have means too many things for one question to settle. */
const FILES_PER_QUESTION = 40;
const TOO_COMMON: Gap = { kind: 'budget', reason: 'too many files have the name' };

export type PathFilter = (path: string) => boolean;

const anyPath: PathFilter = () => true;

/** The files in which all the words stand outside comments, and a very few others. None is read. */
export function pathsMentioning({ repository }: View, words: readonly string[]): Answer<string> {
  return new Answer(repository.pathsMentioning(words), repository.gaps);
}

/** The same for a word that tells something only if it is rare. A common one costs far less. */
export function pathsMentioningRare(
  { repository }: View,
  word: string,
  most: number,
): Answer<string> {
  const paths = repository.fewPathsMentioning(word, most);
  return paths ? new Answer(paths, repository.gaps) : new Answer([], [TOO_COMMON]);
}

/** The same files, read, with the nearest first. The view's own file is left out. */
export function filesMentioning(
  view: View,
  words: readonly string[],
  where: PathFilter = anyPath,
): Answer<CFile> {
  const files = readOthers(view, view.repository.pathsMentioning(words), where);
  return files.filter((file) => words.every((word) => mentions(file, word)));
}

/** The other files with the name on an unindented line, where macros and globals are defined. */
export function filesDeclaring(
  view: View,
  name: string,
  where: PathFilter = anyPath,
): Answer<CFile> {
  const files = readOthers(view, view.repository.pathsDeclaring(name), where);
  return files.filter((file) => mentions(file, name));
}

/** The macros of that name in other files than the view's own. */
export function definitionsOf(view: View, name: string, where?: PathFilter): Answer<Define> {
  return filesDeclaring(view, name, where).flatMap((file) => definesOf(file, name));
}

/** A path that names no file gives nothing, and is no gap. */
export function filesAt({ repository }: View, paths: readonly string[]): Answer<CFile> {
  const files = repository.filesAt(paths);
  const gaps =
    files.length === paths.length ? [] : paths.flatMap((path) => repository.gapAt(path) ?? []);
  return new Answer(files, gaps);
}

/** The other files that have this name, in any folder. */
export function filesNamed(view: View, fileName: string): Answer<CFile> {
  return readOthers(view, view.repository.pathsNamed(fileName), anyPath);
}

/** The files with an `#include` that may mean this one, which must be no `.h` file. */
export function filesIncluding(view: View, path: string): Answer<CFile> {
  const files = filesAt(view, view.repository.pathsIncluding(posix.basename(path)));
  return files.filter(({ includes }) => includes.some((include) => mayMean(include, path)));
}

/** Another file among its own headers. Finding those costs far more than reading the file. */
export function viewOf({ repository }: View, file: CFile): View {
  return repository.viewOf(file);
}

/** Stop if so. The review then says that it is incomplete. */
export function isOutOfTime({ repository }: View): boolean {
  return repository.isOutOfTime;
}

export function isHeaderPath(path: string): boolean {
  return /\.(h|hh|hpp|hxx)$/i.test(path);
}

function readOthers(view: View, paths: readonly string[], where: PathFilter): Answer<CFile> {
  const own = view.file.path;
  const others = paths.filter((path) => path !== own && where(path));
  const read = filesAt(view, nearestFirst(others, own).slice(0, FILES_PER_QUESTION));
  const left = others.length > FILES_PER_QUESTION ? [TOO_COMMON] : [];
  return read.withGaps([...view.repository.gaps.filter((gap) => mayHold(gap, where)), ...left]);
}

/** A gap that is no source file, such as a folder, may hold any. */
function mayHold({ path }: Gap, where: PathFilter): boolean {
  return path === undefined || posix.extname(path) === '' || where(path);
}

export function nearestFirst(paths: readonly string[], to: string): string[] {
  const folders = to.split('/');
  const nearness = (path: string): number =>
    path.split('/').findIndex((folder, depth) => folder !== folders[depth]);
  const ranked = paths.map((path) => ({ path, nearness: nearness(path) }));
  return ranked.sort((a, b) => b.nearness - a.nearness).map(({ path }) => path);
}
