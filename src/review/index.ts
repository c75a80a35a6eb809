export { reviewChange } from './change.js';
export { inProcessAnalyser } from './in-process.js';
export { createWorkerPool, type PoolLimits } from './pool.js';
export type { ReviewOptions } from './run.js';
export { isReviewable } from './selection.js';
export type { Analyser } from './task.js';
export { reviewFiles } from './tree.js';
