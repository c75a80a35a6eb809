/** @deprecated */
export { doubleEvaluation } from '../double-evaluation.js';
