import { memo } from '../../c/memo.js';
import type { Statement } from '../../c/syntax.js';
import type { Unit } from '../../c/unit.js';
import type { View } from '../../macros/view.js';

/** A unit under review, with all that can be seen from it. */
export interface Site {
  view: View;
  unit: Unit;
  /** The statements of each block and of a macro's body, where there are several. */
  blocks: (readonly Statement[])[];
}

/** A macro with a shorter body holds no two of anything, so it is not worth parsing. */
const FEWEST_TOKENS = 3;

export const sitesOf = memo((view: View): Site[] =>
  view.units
    .filter(({ define }) => !define || define.body.length >= FEWEST_TOKENS)
    .map((unit) => {
      const lists = [unit.statements, ...unit.nodesOf('block').map((block) => block.statements)];
      return { view, unit, blocks: lists.filter((list) => list.length > 1) };
    }),
);
