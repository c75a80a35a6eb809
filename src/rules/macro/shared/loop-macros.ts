import type { MacroLoop } from '../../../c/syntax.js';
import type { MacroCall } from '../../../macros/calls.js';

/** The statement that the call heads, as in `for_each(x) { … }`. */
export function loopHeadedBy({ node }: MacroCall): MacroLoop | undefined {
  return node.parent?.kind === 'macro-loop' && node.parent.head === node ? node.parent : undefined;
}
