/** @deprecated Import it from there. */
export { countEvaluations } from '../flow/runs.js';
