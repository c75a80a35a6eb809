/** A place that uses a macro. `src/project` finds them. */
import type { Define } from '../c/define.js';
import type { Node } from '../c/syntax.js';
import { tokenAt, type Token } from '../c/token.js';
import { calleeName, firstToken } from '../c/tree.js';
import type { Unit } from '../c/unit.js';
import { MacroCall, variantsIn } from './calls.js';
import type { View } from './view.js';

/** A mention of a macro's name in code. */
export interface Use {
  view: View;
  unit: Unit;
  token: Token;
  /** Absent where it is not called, or stands in a type or a declarator. */
  call: MacroCall | undefined;
  /** Its file is known to see this definition. */
  certain: boolean;
  /** The macros through which it reaches the definition, outermost first. Empty if it is direct. */
  through: readonly Define[];
  /** It is a call that another macro makes of its parameter, which is given the name there. */
  passedAt?: Use;
}

export function hasOwnSemicolon({ call }: Use): boolean {
  return !!call && tokenAt(call.node.tokens, call.node.to).text === ';';
}

/** The macro call that the node is a whole argument of, if it is one. */
export function enclosingCall(
  view: View,
  unit: Unit,
  node: Node,
): { call: MacroCall; index: number } | undefined {
  const { parent } = node;
  if (parent?.kind !== 'call' || parent.callee === node) return undefined;
  const [define] = variantsIn(view, unit, firstToken(parent).start)(calleeName(parent) ?? '');
  const index = parent.arguments.findIndex((argument) => argument === node);
  return define && { call: new MacroCall(view, unit, parent, define), index };
}
