/** @deprecated Import from the folder. */
export { releasingStep } from './scope-escape/block.js';
export { scopeEscape } from './scope-escape/index.js';
