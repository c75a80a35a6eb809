import { MAX_NESTING } from '../../c/limits.js';
import { trigraphsIn } from '../../c/spellings.js';
import type { Skip, View } from '../../macros/view.js';

/** The code under review that the lexer or the parser could not read. */
export function unreadParts(view: View): Skip[] {
  const tooDeep = view.units.filter((unit) => unit.isTooDeep);
  const trigraph = trigraphsIn(view.file).find((span) => view.touches(span));
  return [
    ...tooDeep.map((span) => ({
      span,
      reason: `what starts here is nested more than ${MAX_NESTING} levels deep`,
    })),
    ...(trigraph ? [{ span: trigraph, reason: 'it has trigraphs, which are not read' }] : []),
  ];
}
