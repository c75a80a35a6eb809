/** Flaws that a project has lived with, so that one more of the kind is not worth a comment. */
import type { Define } from '../../../c/define.js';
import { definesOf } from '../../../macros/events.js';
import { type Macro, macrosIn } from '../../../macros/macro.js';
import { View } from '../../../macros/view.js';
import { definitionsOf } from '../../../project/index.js';
import type { RuleContext } from '../../rule.js';

const FEWEST_FOR_STYLE = 5;
const MOST_MACROS_ASKED = 30;

/** The macro is new, and the file's older ones near it draw the same report: a header of bare blocks. */
export function isHouseStyle(
  { base, view }: RuleContext,
  { define, name }: Macro,
  isFlawed: (older: Macro, context: RuleContext) => boolean,
): boolean {
  if (!base || definesOf(base, name).length > 0) return false;
  // With no repository, they cost no search.
  const context = {
    view: new View(base, { headers: view.headers }),
    touches: always,
    adds: always,
  };
  const distanceOf = (older: Macro): number => Math.abs(older.define.start - define.start);
  const nearest = macrosIn(context.view)
    .filter((older) => !older.define.parameters === !define.parameters)
    .sort((a, b) => distanceOf(a) - distanceOf(b))
    .slice(0, MOST_MACROS_ASKED);
  return nearest.filter((older) => isFlawed(older, context)).length >= FEWEST_FOR_STYLE;
}

const always = (): boolean => true;

/** Code that the change leaves alone defines the name with the same outline, as an earlier port does. */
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
