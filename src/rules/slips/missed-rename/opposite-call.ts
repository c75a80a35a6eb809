/** Two wrappers or arms are for opposite things, by their names, but make the very same call. */
import { exampleOf, isCallee, isCrossed, votesOn, type Judge } from './evidence.js';

const OPPOSITES = [
  'inc dec',
  'add sub',
  'lock unlock',
  'enable disable',
  'read write',
  'push pop',
  'open close',
  'start stop',
  'suspend resume',
  'encode decode',
  'register unregister',
  'rx tx',
  'width height',
].map((pair) => pair.split(' '));

export const oppositeCall: Judge = (suspect) => {
  const { rename, renamedAt, otherRenames, exact } = suspect;
  if (!isCallee(suspect) || exact || otherRenames > 0) return undefined;
  if (!OPPOSITES.some((pair) => pair.includes(rename.from) && pair.includes(rename.to)))
    return undefined;
  if (votesOn(suspect).differ > 0 || isCrossed(suspect)) return undefined;
  // A name after the call may be the argument that tells the function which way to go.
  const isOnlyInHeading = renamedAt.every((column) => column < suspect.column);
  return isOnlyInHeading && exampleOf(suspect)[0].kind === 'identifier'
    ? { evidence: 'The two are opposites.' }
    : undefined;
};
