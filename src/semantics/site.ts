import type { Unit } from '../c/unit.js';
import type { View } from '../macros/view.js';

/** Where a question is asked: a function, declaration or macro, with all that can be seen from it. */
export interface Site {
  readonly view: View;
  readonly unit: Unit;
}
