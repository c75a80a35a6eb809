import type { LoadedConfig } from '../config/index.js';
import type { ReviewOptions } from '../review/index.js';
import type { ReviewResult } from '../review/types.js';
import { FolderSnapshot } from '../sources/folder.js';
import { overlay } from '../sources/overlay.js';
import type { Snapshot } from '../sources/snapshot.js';

/** The options of `check` that bear on every kind of target. */
export interface TargetOptions {
  config?: string;
  rule?: readonly string[];
  exclude?: readonly string[];
  /** What is named is still left out if the defaults or the config would leave it out. */
  forceExclude?: boolean;
  includeDir?: readonly string[];
  /** Show paths from the repository's root, as GitHub needs them. */
  fromRepository?: boolean;
}

/** What `check` is to review in one project: some of its files, or a change to it. */
export interface Target {
  loaded: LoadedConfig;
  snapshot: Snapshot;
  /** Where `--fix` writes. Absent when the reviewed files are in a commit. */
  root?: string;
  /** Roughly how much source there is to review. */
  bytes: number;
  /** Reads the files afresh each time. Paths are the snapshot's. */
  review(options: ReviewOptions, rewritten?: Rewritten): Promise<ReviewResult>;
  /** A path of the snapshot's, as the user should see it. */
  shown: (path: string) => string;
}

/** New versions of some files, under a temporary folder. */
export interface Rewritten {
  folder: string;
  paths: ReadonlySet<string>;
}

export function withRewritten(snapshot: Snapshot, rewritten?: Rewritten): Snapshot {
  if (!rewritten) return snapshot;
  return overlay(snapshot, new FolderSnapshot(rewritten.folder), rewritten.paths);
}
