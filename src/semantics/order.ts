/** @deprecated Import it from there. */
export { alwaysRuns as isOutsideBranches } from '../flow/runs.js';
