/** @deprecated Import from the folder. */
export { findRepeatedEffects } from './double-evaluation/argument.js';
export { doubleEvaluation } from './double-evaluation/index.js';
