import type { Binary, Expression } from '../../../c/syntax.js';
import { spanOf } from '../../../c/tree.js';
import { isWholeChain, operandsOf } from '../../../semantics/conditions.js';
import { isStreamOperation } from '../../../semantics/cpp.js';
import type { Site } from '../../../semantics/site.js';
import { loneRepeats, mapPair, pick, repeatedParts } from '../../../siblings/repeats.js';
import { quote } from '../../wording.js';
import { predictedCopy } from '../duplicates/prediction.js';
import { atEach, duplicateCheck, isExcused, type Duplicate } from '../duplicates/rule.js';
import { isStable } from '../duplicates/stable.js';

export const stream = duplicateCheck(
  'stream',
  'A C++ stream that is given one value twice, and never its counterpart',
  (view) => (view.file.language === 'c++' ? atEach(['binary'], repeatsIn)(view) : []),
);

/** Text often names a thing twice, so only `out << p.x << ',' << p.x` with no `p.y` is a slip. */
function repeatsIn(site: Site, chain: Binary): Duplicate[] {
  if (!['<<', '>>'].includes(chain.operator) || !isWholeChain(chain)) return [];
  const values = operandsOf(chain, chain.operator)
    .slice(1)
    .filter(({ kind }) => kind !== 'literal');
  return loneRepeats(repeatedParts(values, (value): Expression => value)).flatMap((indexes) => {
    const copies = pick(values, indexes);
    const spans = mapPair(copies, spanOf);
    if (indexes.later > indexes.earlier + 1 || isExcused(site.view.file, spans)) return [];
    const edits = isStreamOperation(site, chain) && predictedCopy(site, copies.later, values);
    if (!edits || !isStable(site, copies.later)) return [];
    const message = `${quote(copies.later)} appears twice in this \`${chain.operator}\` chain. Was one of them meant to be something else?`;
    return { ...spans, message, fix: (side) => (side === 'later' ? edits : undefined) };
  });
}
