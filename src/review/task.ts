/** What passes between gathering and analysis. All of it is plain data, fit for a worker thread. */
import type { CheckSetting } from '../config/settings.js';
import type { Indexer } from '../sources/indexer.js';
import type { PackedIndex } from '../sources/source-index.js';
import type { SourceRef } from '../sources/store.js';
import type { Candidate, MergedFix } from './analysis/candidates.js';
import type { LineEdits, Skipped } from './types.js';

/** A file with its headers. */
export interface Subject {
  file: SourceRef;
  headers: SourceRef[];
  /** Those of `headers` that are only one of several possibilities. */
  ambiguous: SourceRef[];
  /** Absent when the whole file is under review. */
  edits?: LineEdits;
}

/** A file before the change, and where the change will alter it. */
export interface EarlierVersion {
  file: SourceRef;
  edits: LineEdits | undefined;
}

export interface Task extends Subject {
  /** Parsed files are shared only between tasks with the same scope. */
  cacheScope: string;
  settings: CheckSetting[];
  peers: Subject[];
  /** The file before the change. While it is `unread`, the task only asks if it is needed. */
  base?: EarlierVersion | 'unread';
  /** Other files that have lost lines which this one has gained. */
  donors?: EarlierVersion[];
  /** Absent if only the change's files can be read. While `unbuilt`, a search ends the task. */
  index?: PackedIndex | 'unbuilt';
  includeDirs: readonly string[];
  /** The path that goes into fingerprints, which stays the same when the change renames a file. */
  originalPath: string;
  /** It is part of a change, so its findings become comments and those that share one are merged. */
  isChange: boolean;
}

export type { Candidate, MergedFix };

export type Outcome =
  | {
      kind: 'reviewed';
      candidates: Candidate[];
      mergedFixes: MergedFix[];
      /** The parts of the file that were not reviewed. */
      gaps: string[];
      /** What its searches could not see. */
      unsearched?: Skipped[];
      /** The macros whose search had gaps, which do no harm unless the macro was in another file. */
      newMacros?: string[];
    }
  | { kind: 'skipped'; reason: string; onPurpose?: boolean }
  | { kind: 'needs-base' }
  | { kind: 'needs-index' };

/** Gives the bytes of each file, or undefined for one that can no longer be read. */
export type Fetch = (refs: SourceRef[]) => Promise<(Uint8Array | undefined)[]>;

export interface Limits {
  /** The time that one file's analysis may take. */
  secondsPerFile: number;
}

export const DEFAULT_SECONDS_PER_FILE = 60;

export interface Analyser {
  /** How many tasks keep it busy. */
  readonly capacity: number;
  /** What it knows of repositories lasts as long as it does. */
  readonly indexer: Indexer;
  /** A file that passes a limit is `skipped`. Rejects if `fetch` does, or on `signal`. */
  analyse(task: Task, fetch: Fetch, signal?: AbortSignal): Promise<Outcome>;
  close(): Promise<void>;
}

export function earlierVersionsIn({ base, donors = [] }: Task): SourceRef[] {
  return (typeof base === 'object' ? [base, ...donors] : donors).map(({ file }) => file);
}

export function outOfTime({ secondsPerFile }: Limits): Outcome {
  return { kind: 'skipped', reason: `its analysis took over ${secondsPerFile} seconds` };
}
