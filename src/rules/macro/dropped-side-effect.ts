/** @deprecated Import from the folder. */
export { droppedSideEffect } from './dropped-side-effect/index.js';
