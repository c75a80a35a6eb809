import type { CFile } from '../../c/file.js';
import { valueOf } from '../../c/integers.js';
import type { Edit } from '../../c/span.js';
import type { Assignment, Designated, List, Statement } from '../../c/syntax.js';
import { spell, tokenKey } from '../../c/token.js';
import { keyOf, sameTokens, spanOf, textOf, tokensOf } from '../../c/tree.js';
import { storeOf } from '../../semantics/access.js';
import { areCompiledTogether } from '../../semantics/builds.js';
import { looksConstant } from '../../semantics/constants.js';
import { isRepeatable } from '../../semantics/effects.js';
import { areSameExpression } from '../../semantics/equality.js';
import type { Site } from '../../semantics/site.js';
import { fewOf, mapPair, pick, repeatedKeys, type Pair } from '../../siblings/repeats.js';
import { holdsLastUse, itemRemoval, removal } from '../removal.js';
import { quote } from '../wording.js';
import { predictedCopy, predictedTarget } from './duplicates/prediction.js';
import { atEach, duplicateRule, type Duplicate } from './duplicates/rule.js';
import { mayBeForEffect, overwritesIn } from './duplicates/stores.js';
import { headingOf } from './remarks.js';

const DEFAULT_VALUE =
  /^(false|nullptr|""|'\\0'|0\.0*f?|~0[ul]*|-E[A-Z0-9]+)$|default|dflt|none|invalid|unknown|unspec|undef|null|fail|err/i;

export const overwrittenAssignment = duplicateRule(
  'overwritten-assignment',
  'A target assigned twice with no read between, or initialized twice',
  [lostValues, atEach('list', repeatedDesignators)],
);

function lostValues(site: Site): Duplicate[] {
  return overwritesIn(site)
    .filter(({ stores }) => isLoss(site, stores))
    .map(({ block, stores }) => ({
      ...mapPair(stores, spanOf),
      message: `${quote(stores.later.left)} is assigned twice with no read between, so ${quote(stores.earlier.right)} is lost. Was one of them meant for another target?`,
      mend: (side) => mendedStore(site, stores, side, block),
    }));
}

function isLoss(site: Site, stores: Pair<Assignment>): boolean {
  const { earlier, later } = stores;
  // Equal statements are for `duplicate-statement`.
  if (areSameExpression(earlier.right, later.right)) return false;
  return !isOverride(site.view.file, stores) && !mayBeForEffect(site, earlier);
}

function mendedStore(
  site: Site,
  stores: Pair<Assignment>,
  side: keyof Pair<Assignment>,
  statements: readonly Statement[],
): Edit[] | undefined {
  const targets = statements.flatMap((statement) => storeOf(statement)?.left ?? []);
  const { earlier, later } = stores;
  const written = mapPair(stores, ({ left, right }) => ({ target: tokensOf(left), value: right }));
  const predicted =
    predictedTarget(site, written, new Set(targets.map(keyOf))) ??
    predictedCopy(site, stores[side].left, targets);
  if (predicted) return predicted;
  const lost = earlier.parent ?? earlier;
  const isNear = side === 'earlier' || lost.to === later.from;
  const isIdle = isRepeatable(site, earlier.right) && !holdsLastUse(site.unit, earlier.right);
  return isNear && isIdle ? removal(site.view.file, spanOf(lost)) : undefined;
}

/** A default and then its replacement, or a replacement that a comment explains. */
function isOverride(file: CFile, stores: Pair<Assignment>): boolean {
  const { earlier, later } = stores;
  const heading = headingOf(file, spanOf(later));
  if (heading !== '' && headingOf(file, spanOf(earlier)) === '') return true;
  if (looksConstant(earlier.right) && !looksConstant(later.right)) return true;
  const number = valueOf(earlier.right);
  if (number !== undefined) return number === 0n || number === -1n;
  return looksConstant(earlier.right) && DEFAULT_VALUE.test(textOf(earlier.right));
}

function repeatedDesignators(site: Site, { items }: List): Duplicate[] {
  const { file } = site.view;
  const entries = items.filter((item): item is Designated => item.kind === 'designated');
  // Braces that a macro leaves unmatched put the items of several lists into one.
  if (entries.some(({ value }) => value.kind === 'opaque')) return [];
  const repeats = repeatedKeys(entries.map(({ path }) => tokenKey(path)));
  return fewOf(repeats).flatMap((indexes) => {
    const pair = pick(entries, indexes);
    const [earlier, later] = [spanOf(pair.earlier), spanOf(pair.later)];
    if (!areCompiledTogether(file, earlier, later)) return [];
    const isSame = sameTokens(pair.earlier, pair.later);
    const loss = isSame ? ' with the same value' : `, so ${quote(pair.earlier.value)} is lost`;
    const mend: Duplicate['mend'] = (side) => {
      const written = mapPair(pair, ({ path, value }) => ({ target: path, value }));
      const targets = new Set(entries.map(({ path }) => tokenKey(path)));
      const isIdle = isSame || side === 'earlier';
      return (
        predictedTarget(site, written, targets) ??
        (isIdle ? itemRemoval(file, [pair[side]]) : undefined)
      );
    };
    const message = `${quote(spell(pair.later.path))} is initialized twice${loss}.`;
    return [{ earlier, later, message, mend }];
  });
}
