/** The only way to ask about the rest of the repository. Every answer carries its gaps. */
export { Answer, type Gap, isLasting } from './answer.js';
export {
  definitionsOf,
  filesAt,
  filesDeclaring,
  filesMentioning,
  isHeaderPath,
  pathsMentioning,
  viewOf,
} from './files.js';
export { readingsOf, shadowedReadingsOf, unresolvedCallsIn } from './unresolved.js';
export type { UnresolvedCall } from './unresolved.js';
export { callsOf, conditionsOf, indirectUsesOf, usesOf } from './uses.js';
