import type { ReviewResult, Skipped } from '../../src/review/types.js';

/** The skips that are whilezero's own fault: a crash, or a file that took too long. */
export function failuresOf({ skipped }: Pick<ReviewResult, 'skipped'>): Skipped[] {
  return skipped.filter(({ reason }) =>
    /failed on it|its analysis (took|needed) over/.test(reason),
  );
}
