import type { LoadedConfig } from '../config/index.js';
import type { ReviewOptions } from '../review/index.js';
import type { ReviewResult } from '../review/types.js';
import type { Snapshot } from '../sources/snapshot.js';

/** The options of `check` that bear on every kind of target. */
export interface TargetOptions {
  config?: string;
  rule?: readonly string[];
  includeDir?: readonly string[];
  /** Show paths from the repository's root, as GitHub needs them. */
  fromRepository?: boolean;
}

/** What `check` is to review in one project: some of its files, or a change to it. */
export interface Target {
  loaded: LoadedConfig;
  snapshot: Snapshot;
  /** Where the reviewed files are on disk. Absent when they are in a commit. */
  root?: string;
  /** Roughly how much source there is to review. */
  bytes: number;
  /** Reads the files afresh each time. Paths are the snapshot's. */
  review(options: ReviewOptions): Promise<ReviewResult>;
  /** A path of the snapshot's, as the user should see it. */
  shown(path: string): string;
}
