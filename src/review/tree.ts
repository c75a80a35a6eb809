import type { Config } from '../config/index.js';
import type { Snapshot } from '../sources/snapshot.js';
import { type GatheredFile, type ReviewOptions, Run } from './run.js';
import type { ReviewResult } from './types.js';

const LARGE_FILE_BYTES = 300_000;

/** Checks whole files. Their headers may be anywhere in the snapshot. */
export async function reviewFiles(
  snapshot: Snapshot,
  paths: readonly string[],
  config: Config,
  options: ReviewOptions,
): Promise<ReviewResult> {
  const run = new Run(snapshot, config, options);
  const files = await run.gather(paths);
  await run.analyse(largeFirst(files), ({ ref }) => run.taskOf(run.subjectOf(ref)));
  return run.result();
}

/**
 * A large file needs its room before the caches have taken theirs, and should not be the last to
 * end. The others keep their order, since neighbours share headers.
 */
function largeFirst(files: readonly GatheredFile[]): GatheredFile[] {
  const weight = ({ size }: GatheredFile): number => (size < LARGE_FILE_BYTES ? 0 : size);
  return files.toSorted((a, b) => weight(b) - weight(a));
}
