/** A port to another platform, or another example, copies the macros of the last one. */
import type { Define } from '../../../c/define.js';
import { definesOf } from '../../../macros/events.js';
import type { Macro } from '../../../macros/macro.js';
import { definitionsOf } from '../../../project/index.js';

/** Code that the change leaves alone defines the name with the same outline, so the same flaws. */
export function hasPrecedent({ view, define, name }: Macro): boolean {
  if (!view.isChange) return false;
  const changed = [view, ...view.peers];
  const isOld = (other: Define): boolean =>
    !changed.some((each) => each.file.path === other.file.path && each.touches(other));
  const outline = outlineOf(define);
  return [...definesOf(view.file, name), ...definitionsOf(view, name).atLeast].some(
    (other) => outlineOf(other) === outline && isOld(other),
  );
}

/** The body's punctuation and the places of its parameters. Other words and values may differ. */
function outlineOf(define: Define): string {
  return define.body
    .map((token) => (token.kind === 'punctuator' ? token.text : define.parameterIndex(token)))
    .join(' ');
}
