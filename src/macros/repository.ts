import type { CFile } from '../c/file.js';
import type { View } from './view.js';

/** A part of the repository that a search could not see. */
export interface Gap {
  kind:
    | 'submodule'
    | 'link'
    /** Too large to be source, or not text. */
    | 'not-source'
    /** Assembly, a linker script or the like, which is read but not parsed. */
    | 'language'
    /** Outside a sparse checkout, missing from the clone, or not ours to read. */
    | 'absent'
    | 'budget'
    | 'clock';
  /** The file or folder, where it is one. */
  path?: string;
  /** A clause, such as "it is larger than 10 MB". */
  reason: string;
}

/**
 * Every source file of the commit under review: C, and also C++, assembly and included lists.
 * The first search indexes the repository, which takes seconds in a large one, so ask last.
 */
export interface Repository {
  /** What no search of it can see. */
  readonly gaps: readonly Gap[];
  /** False when only the files of the change can be searched: absence then proves nothing. */
  readonly isWhole: boolean;
  /** Searches have used their share of the time that one file's review may take. */
  readonly isOutOfTime: boolean;
  /** The files in which all the words stand outside comments, and a few others. Nothing is read. */
  pathsMentioning(words: readonly string[]): readonly string[];
  /** The same for unindented lines, which is where functions, macros and globals are defined. */
  pathsDeclaring(word: string): readonly string[];
  /** Those that can be read, in order. One call for many files costs less than many calls. */
  filesAt(paths: readonly string[]): CFile[];
  /** The file among its own headers. Finding those costs far more than reading the file. */
  viewOf(file: CFile): View;
  viewsOf(files: readonly CFile[]): View[];
}
