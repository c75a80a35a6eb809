import type { Variable } from '../c/scope.js';
import type { Node } from '../c/syntax.js';
import type { Unit } from '../c/unit.js';
import type { View } from '../macros/view.js';

/** Where a question is asked: a function, declaration or macro, with all that can be seen from it. */
export interface Site {
  readonly view: View;
  readonly unit: Unit;
  /** Finds the locals for code that is not in the unit's own tree, such as an expansion. */
  readonly localAt?: (node: Node, name: string) => Variable | undefined;
}
