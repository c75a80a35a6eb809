import type { Gap } from '../macros/repository.js';
import type { GitRepository } from './git.js';

/** One file of a snapshot. */
export interface FileEntry {
  /** Relative to the snapshot's root, with forward slashes. */
  path: string;
  /** Equal ids mean equal bytes: a blob's sha where there is one. */
  id: string;
  /** In bytes, where it is known without reading the file. */
  size?: number;
}

/** `reason` completes the sentence "This file was not reviewed: …". */
export type ReadResult = { entry: FileEntry; bytes: Uint8Array } | { reason: string };

/**
 * The files of one revision: a folder, a git commit or a commit on GitHub. Links and submodules are
 * not files. A fault of the source itself (the network, a rate limit) rejects the promise.
 */
export interface Snapshot {
  /** The files that an `#include` could name (see `isIncludable`). Asked for only when needed. */
  listHeaders(): Promise<readonly FileEntry[]>;
  /** Reads a batch of files; the result has every path asked for. By default up to 10 MB each. */
  read(paths: readonly string[], mostBytes?: number): Promise<Map<string, ReadResult>>;
  /** Every source file (see `isSource`), where all can be read at will. Asked for only when needed. */
  listSources?(): Promise<readonly StoredFile[]>;
  /** The files with these names that are no sources by their names. A source may include them. */
  listOthers?(fileNames: ReadonlySet<string>): Promise<readonly StoredFile[]>;
  /** Where there may be sources that `listSources` leaves out. */
  listGaps?(): Promise<readonly Gap[]>;
  /** A file's id, where that costs much less than reading it. */
  idOf?(path: string): Promise<string | undefined>;
  /** Says that all these are about to be read, which spares a partial clone a fetch for each. */
  prefetch?(paths: readonly string[]): Promise<void>;
  /** The folders in which the build looks for this file's headers, where that is known. */
  includeDirsOf?(path: string): readonly string[];
}

/** Where any thread can read a file at once: a git repository with the blob `id`, a folder, or memory. */
export type FileStorage = GitRepository | { folder: string } | { bytes: Uint8Array };

export interface StoredFile extends FileEntry {
  storage: FileStorage;
}

const SOURCE = new RegExp(
  `\\.(${[
    'c|h|i|inc\\d?|inl|def|tbl|x',
    'cc|cpp|cxx|c\\+\\+|cppm|ixx|hh|hpp|hxx|h\\+\\+|ipp|tpp|txx|tcc',
    'ino|m|mm|cu|cuh|cl|hip|xs|pgc',
    's|sx|asm|ld|lds|dtsi?|rc',
    'y|yy|l|ll|re|rl|gperf',
  ].join('|')})(\\.(in|cmake|tmpl|template|j2|jinja2?))?$`,
  'i',
);

/** C, and whatever else may use its macros, or is the template of such a file. */
export function isSource(path: string): boolean {
  return SOURCE.test(path);
}

export function isIncludable(path: string): boolean {
  return /\.(h|hh|hpp|hxx|inc|inl|ipp|tpp|tcc|def)$/i.test(path);
}
