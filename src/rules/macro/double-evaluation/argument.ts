/** @deprecated */
export { findRepeatedEffects } from '../double-evaluation.js';
