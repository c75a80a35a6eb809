/** Finds the file that an `#include` names, from the repository's paths alone. */
import { posix } from 'node:path';
import { groupBy } from '../c/memo.js';
import { withoutBuildPrefix } from '../macros/headers.js';

/** More equal matches than this (one for each architecture) are not worth reading. */
const MAX_ALTERNATIVES = 4;

const INCLUDE_FOLDER = /^(include|includes|inc)$/;

const SYSTEM_HEADER = new RegExp(
  `^(${[
    '(sys|arpa|net|netinet|bits)/.*',
    'assert|complex|ctype|errno|fenv|float|inttypes|iso646|limits|locale|math|setjmp|signal',
    'std[a-z]+|strings?|tgmath|threads|time|uchar|wchar|wctype',
    'alloca|byteswap|dirent|dlfcn|elf|endian|err|error|fcntl|features|fnmatch|getopt|glob|grp',
    'io|libgen|link|malloc|memory|netdb|paths|poll|process|pthread|pwd|regex|sched|search',
    'semaphore|syslog|termios|unistd|windows',
  ].join('|')})\\.h$`,
  'i',
);

const WRITTEN_BY_BUILD = /^(config|version)\.h$/i;

export function isSystemHeader(name: string): boolean {
  // C++'s, such as `<vector>`, have no ending.
  return SYSTEM_HEADER.test(name) || !name.includes('.');
}

export interface IncludedName {
  name: string;
  angled: boolean;
}

export class HeaderIndex {
  private readonly byFileName: Map<string, string[]>;

  /** Files come folder by folder, and neighbours include much the same. */
  private latest = { folder: '', answers: new Map<string, readonly string[]>() };

  constructor(
    paths: Iterable<string>,
    private readonly includeDirs: readonly string[] = [],
  ) {
    this.byFileName = groupBy(paths, fileNameOf);
  }

  /**
   * One path; or a few that match equally well; or none. Only listed paths are ever given.
   * `buildDirs` are the folders that the build is known to search for this file.
   */
  resolve(
    include: IncludedName,
    from: string,
    buildDirs: readonly string[] = [],
  ): readonly string[] {
    const mayMeanItself = include.name.toLowerCase().includes(fileNameOf(from));
    if (mayMeanItself || buildDirs.length > 0) return this.search(include, from, buildDirs);
    const folder = from.slice(0, from.lastIndexOf('/') + 1);
    if (folder !== this.latest.folder) this.latest = { folder, answers: new Map() };
    const question = `${include.angled ? '<' : '"'}${include.name}`;
    let paths = this.latest.answers.get(question);
    if (!paths) this.latest.answers.set(question, (paths = this.search(include, from, [])));
    return paths;
  }

  private search(include: IncludedName, from: string, buildDirs: readonly string[]): string[] {
    const name = posix.normalize(include.name.replaceAll('\\', '/'));
    const namesakes = this.byFileName.get(fileNameOf(name))?.filter((path) => path !== from);
    if (!namesakes || posix.isAbsolute(name)) return [];

    const folder = posix.dirname(from);
    const searched = [...(include.angled ? [] : [folder]), ...this.includeDirs, ...buildDirs];
    for (const directory of searched) {
      const wanted = posix.join(directory, name);
      const [found] = preferringExactCase(namesakes, wanted, (path, text) => path === text);
      if (found) return [found];
    }

    const endsWith = (path: string, text: string): boolean => `/${path}`.endsWith(`/${text}`);
    const candidates = preferringExactCase(namesakes, name, endsWith);
    const unprefixed = candidates.length === 0 && withoutBuildPrefix(name);
    if (unprefixed) return this.search({ ...include, name: unprefixed }, from, buildDirs);
    const best = bestOf(candidates, (path) =>
      closeness(foldersOf(path.slice(0, -name.length)), foldersOf(folder), include.angled, name),
    );
    return best.length <= MAX_ALTERNATIVES ? best : [];
  }
}

/** Code written on Windows or macOS often spells a header's name in another case. */
function preferringExactCase(
  paths: readonly string[],
  text: string,
  fits: (path: string, text: string) => boolean,
): string[] {
  const exact = paths.filter((path) => fits(path, text));
  if (exact.length > 0) return exact;
  return paths.filter((path) => fits(path.toLowerCase(), text.toLowerCase()));
}

/**
 * How likely it is that the build passes `-I root` for a file in `folder`; higher is likelier, and
 * zero rules it out. The usual roots are a folder above the file and the `include` folder of one.
 * Among other roots only nearness counts: a shorter path is no more likely than a longer one.
 */
function closeness(root: string[], folder: string[], angled: boolean, name: string): number {
  let shared = 0;
  while (shared < root.length && root[shared] === folder[shared]) shared++;
  const [turn, ...deeper] = root.slice(shared);
  const isAbove = turn === undefined;
  const isUsual = isAbove || INCLUDE_FOLDER.test(turn);

  // A distant namesake of these is some other file.
  if (isSystemHeader(name) || WRITTEN_BY_BUILD.test(name)) {
    const isIncludeFolder = INCLUDE_FOLDER.test(root.at(-1) ?? '');
    if (!isUsual || deeper.length > 0 || (angled && !isIncludeFolder)) return 0;
  }
  if (!isUsual) return 1 + shared;
  // `<x.h>` is looked for in an `include` folder before the folder that holds it; `"x.h"` after.
  const preference = isAbove === angled ? 0 : 1;
  return 1e6 + shared * 1e3 + 100 - 2 * deeper.length + preference;
}

function bestOf(paths: readonly string[], score: (path: string) => number): string[] {
  const scores = paths.map(score);
  const top = scores.reduce((a, b) => Math.max(a, b), 1);
  return paths.filter((_, index) => scores[index] === top).sort();
}

function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1).toLowerCase();
}

function foldersOf(path: string): string[] {
  return path.split('/').filter((name) => name !== '' && name !== '.');
}
