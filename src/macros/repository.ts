import type { CFile } from '../c/file.js';
import type { View } from './view.js';

/** A part of the repository that a search could not see. */
export interface Gap {
  kind:
    | 'submodule'
    | 'link'
    /** Too large to be source, or not text. */
    | 'not-source'
    /** Assembly, a linker script or the like, which is read but not parsed; or a use too large to expand. */
    | 'language'
    /** Outside a sparse checkout, missing from the clone, or not ours to read. */
    | 'absent'
    /** An `#include` of a computed name, or of a file that the build writes. */
    | 'include'
    /** All but the files of the change, where there is no copy of the repository. */
    | 'unlisted'
    | 'budget'
    | 'clock';
  /** The file or folder, where it is one. */
  path?: string;
  /** A clause, such as "it is larger than 10 MB". */
  reason: string;
}

/**
 * Every source file of the commit under review: C, and also C++, assembly and included lists.
 * Only `src/project` asks it.
 */
export interface Repository {
  /** What no search of it can see. */
  readonly gaps: readonly Gap[];
  /** Searches have used their share of the time that one file's review may take. */
  readonly isOutOfTime: boolean;
  /** The files in which all the words stand outside comments, and a few others. Nothing is read. */
  pathsMentioning(words: readonly string[]): readonly string[];
  /** The same for one word, or undefined if more than `most` files have it. */
  fewPathsMentioning(word: string, most: number): readonly string[] | undefined;
  /** The same for directives and unindented lines, which is where functions, macros and globals are defined. */
  pathsDeclaring(word: string): readonly string[];
  /** The files that include a file of that name, and a few others. It must be no `.h` file. */
  pathsIncluding(fileName: string): readonly string[];
  pathsNamed(fileName: string): readonly string[];
  /** Why `filesAt` left out a file that is there. */
  gapAt(path: string): Gap | undefined;
  /** Those that can be read, in order. One call for many files costs less than many calls. */
  filesAt(paths: readonly string[]): CFile[];
  /** The file among its own headers. Finding those costs far more than reading the file. */
  viewOf(file: CFile): View;
  viewsOf(files: readonly CFile[]): View[];
}
