import { valueOf } from '../../../c/integers.js';
import type { Edit } from '../../../c/span.js';
import type { Assignment, Statement } from '../../../c/syntax.js';
import { keyOf, spanOf, textOf, tokensOf } from '../../../c/tree.js';
import { isLocal, storeOf } from '../../../semantics/access.js';
import { looksConstant } from '../../../semantics/constants.js';
import { isRepeatable } from '../../../semantics/effects.js';
import { areSameExpression } from '../../../semantics/equality.js';
import { suggests } from '../../../semantics/names.js';
import type { Site } from '../../../semantics/site.js';
import { changesBetween } from '../../../siblings/lockstep.js';
import { mapPair, type Twins } from '../../../siblings/repeats.js';
import { holdsLastUse, removal } from '../../removal.js';
import { quote } from '../../wording.js';
import { predictedCopy, predictedTarget } from '../duplicates/prediction.js';
import { duplicateCheck, inBlocks, type Duplicate } from '../duplicates/rule.js';
import { overwritesIn } from '../duplicates/stores.js';
import { headingOf } from '../remarks.js';

/** Empty, zero, all ones, or an error code such as `-EINVAL`. */
const BLANK = /^(false|""|'\\0'|0\.0*f?|~0[ul]*|-\w+)$/i;

export const store = duplicateCheck(
  'store',
  'A target that is assigned twice with no read between',
  inBlocks((site, block) =>
    overwritesIn(site, block).flatMap(({ stores }) => lossOf(site, block, stores)),
  ),
);

function lossOf(site: Site, block: readonly Statement[], stores: Twins<Assignment>): Duplicate[] {
  const { earlier, later } = stores;
  // Equal statements are for `duplicate-statement`.
  if (areSameExpression(earlier.right, later.right) || isOverride(site, stores)) return [];
  const targets = block.flatMap((statement) => storeOf(statement)?.left ?? []);
  const written = mapPair(stores, ({ left, right }) => ({ target: tokensOf(left), value: right }));
  const predicted = (side: keyof Twins<Assignment>): Edit[] | undefined =>
    predictedTarget(site, written, new Set(targets.map(keyOf))) ??
    predictedCopy(site, stores[side].left, targets);
  const fix: Duplicate['fix'] = (side) => {
    const lost = earlier.parent ?? earlier;
    const isNear = side === 'earlier' || lost.to === later.from;
    const isIdle =
      isNear && isRepeatable(site, earlier.right) && !holdsLastUse(site.unit, earlier.right);
    return predicted(side) ?? (isIdle ? removal(site.view.file, spanOf(lost)) : undefined);
  };
  // A pasted line has a value like the first. `x = a / b; x = 100;` is a second thought.
  const isParallel = !looksConstant(later.right) && !!changesBetween(earlier.right, later.right);
  const isHarmless = !predicted('later') && !(isParallel && !isLocal(site.unit, later.left));
  const message = `${quote(later.left)} is assigned twice with no read between, so ${quote(earlier.right)} is lost. Was one of them meant for another target?`;
  return [{ ...mapPair(stores, spanOf), message, isHarmless, fix }];
}

/** A default and then its replacement, or a replacement that a comment explains. */
function isOverride({ view: { file } }: Site, { earlier, later }: Twins<Assignment>): boolean {
  if (headingOf(file, spanOf(later)) !== '' && headingOf(file, spanOf(earlier)) === '') return true;
  if (!looksConstant(earlier.right)) return false;
  const text = textOf(earlier.right);
  const isBlank = valueOf(earlier.right) === 0n || BLANK.test(text);
  return isBlank || !looksConstant(later.right) || suggests(text, 'placeholder', 'failure');
}
