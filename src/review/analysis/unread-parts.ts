import { MAX_NESTING } from '../../c/limits.js';
import { trigraphsIn } from '../../c/spellings.js';
import type { Skip, View } from '../../macros/view.js';
import { describeGap, isLasting, isPublic, searchGapsOf } from '../../project/index.js';
import type { Skipped } from '../types.js';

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

/** The gaps in the search for what a change breaks. Those that a review could close come first. */
export function unsearchedFrom(view: View): Skipped[] {
  if (!view.isChange) return [];
  const gaps = [...searchGapsOf(view)].filter(([, define]) => view.touches(define));
  const cutShort = gaps
    .filter(([gap, define]) => !isLasting(gap) && (isPublic(define) || gap.kind !== 'unlisted'))
    .slice(0, 1)
    .map(([gap, { name }]): Skipped => {
      const reason = `not every use of \`${name}\` was checked (${describeGap(gap)})`;
      return { path: view.file.path, reason, cause: 'search' };
    });
  const lasting = gaps
    .filter(([gap]) => isLasting(gap) && gap.kind !== 'include')
    .map(([{ path = '', reason }]): Skipped => ({
      path,
      reason: `${reason}, so uses of the changed macros there were not checked`,
      onPurpose: true,
      cause: 'out-of-reach',
    }));
  return [...cutShort, ...lasting];
}
