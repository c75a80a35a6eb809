/** The only way to ask about the rest of the repository. Every answer carries its gaps. */
export { Answer, describeGap, type Gap, isLasting } from './answer.js';
export {
  definitionsOf,
  filesAt,
  filesDeclaring,
  filesMentioning,
  isHeaderPath,
  isOutOfTime,
  pathsMentioning,
  pathsMentioningRare,
  viewOf,
} from './files.js';
export { readingsOf, shadowedReadingsOf, unresolvedCallsIn } from './unresolved.js';
export type { UnresolvedCall } from './unresolved.js';
export {
  callsOf,
  conditionsOf,
  indirectUsesOf,
  noteUnexpanded,
  searchGapsOf,
  usesOf,
} from './uses.js';
export { filesReached, isPublic } from './included.js';
export { isDefault } from './mentions.js';
export { type Reach, reachOf } from './reach.js';
