import type { Macro } from '../../../macros/macro.js';

/** Its body is an expression or statements. tree-sitter must confirm that, so ask it last. */
export function isCode({ shape }: Macro): boolean {
  return shape === 'expression' || shape === 'statements';
}
