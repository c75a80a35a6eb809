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

/** A macro in a header in C counts too, if it is written in C++. */
export function isCpp({ view, unit }: Site): boolean {
  return view.file.language === 'c++' || unit.define?.language === 'c++';
}

/** A macro with a shorter body holds no two of anything, so it is not worth parsing. */
const FEWEST_TOKENS = 3;

/** Most units are constants, prototypes and structs, which do not. */
export function holdsCode(unit: Unit): boolean {
  if (unit.define && unit.define.body.length < FEWEST_TOKENS) return false;
  return unit.nodes.some(({ kind }) => kind !== 'declaration' && kind !== 'declarator');
}
