import { diffTarget } from '../../src/cli/diff-target.js';
import { inProcessAnalyser } from '../../src/review/index.js';
import type { ReviewResult } from '../../src/review/types.js';

const analyser = inProcessAnalyser();

/** `whilezero check --diff RANGE -- PATH…` in a clone, without starting a process. */
export async function reviewRange(
  cwd: string,
  range: string,
  pathspecs: readonly string[] = [],
): Promise<ReviewResult> {
  const target = await diffTarget({ cwd, range, pathspecs });
  return target.review({ analyser });
}
