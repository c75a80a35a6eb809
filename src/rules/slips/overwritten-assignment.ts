import type { CFile } from '../../c/file.js';
import { valueOf } from '../../c/integers.js';
import type { Edit } from '../../c/span.js';
import type { Assignment, Designated, Expression, List, Statement } from '../../c/syntax.js';
import { spell, tokenKey } from '../../c/token.js';
import { keyOf, sameTokens, spanOf, textOf, tokensOf, withoutParentheses } from '../../c/tree.js';
import type { Rule } from '../rule.js';
import { quote } from '../wording.js';
import { allocates } from './call-names.js';
import { predictedCopy, predictedTarget } from './prediction.js';
import { headingOf } from './remarks.js';
import { holdsLastUse, itemRemoval, removal } from './removal.js';
import { fewOf, hashOf, pick, repeatsIn } from './repeats.js';
import { areCompiledTogether, mapPair, reportOf, type Pair, type Side, type Slip } from './slip.js';
import { isSteady } from './steadiness.js';
import { isConstant } from './storage.js';
import { sitesOf, type Site } from './site.js';
import { overwritesAt, storeOf, type Overwrite } from './stores.js';

const DEFAULT_VALUE =
  /^(false|nullptr|""|'\\0'|0\.0*f?|~0[ul]*|-E[A-Z0-9]+)$|default|dflt|none|invalid|unknown|unspec|undef|null|fail|err/i;

const QUESTION = 'Was one of them meant for another target?';

export const overwrittenAssignment: Rule = {
  id: 'overwritten-assignment',
  family: 'slip',
  summary: 'A target assigned twice with no read between, or initialized twice',
  level: 'warning',
  *check(context) {
    const { view } = context;
    for (const site of sitesOf(view)) {
      const slips = [
        ...[...overwritesAt(site)].flatMap(([statements, found]) =>
          lostValues(site, statements, found),
        ),
        ...site.unit.nodesOf('list').flatMap((list) => repeatedDesignators(site, list)),
      ];
      for (const slip of slips) yield reportOf(context, slip);
    }
  },
};

function lostValues(site: Site, statements: readonly Statement[], found: Overwrite[]): Slip[] {
  const targets = statements.flatMap((statement) => storeOf(statement)?.left ?? []);
  return found
    .map(({ stores }) => stores)
    .filter((stores) => isLoss(site, stores))
    .map((stores) => ({
      earlier: spanOf(stores.earlier),
      later: spanOf(stores.later),
      message: `${quote(stores.later.left)} is assigned twice with no read between, so ${quote(stores.earlier.right)} is lost. ${QUESTION}`,
      mend: (side) => mendedStore(site, stores, side, targets),
    }));
}

function isLoss(site: Site, stores: Pair<Assignment>): boolean {
  const { earlier, later } = stores;
  // Equal statements are for `duplicate-statement`.
  if (sameTokens(withoutParentheses(earlier.right), withoutParentheses(later.right))) return false;
  if (isOverride(site.view.file, stores)) return false;
  // A variable often takes the result of a call that is made for its effect.
  const isVariable = withoutParentheses(earlier.left).kind === 'name';
  return !isVariable || allocates(earlier.right) || isSteady(site, earlier.right);
}

function mendedStore(
  site: Site,
  stores: Pair<Assignment>,
  side: Side,
  targets: Expression[],
): Edit[] | undefined {
  const { earlier, later } = stores;
  const written = mapPair(stores, ({ left, right }) => ({
    target: tokensOf(left),
    value: tokensOf(right),
  }));
  const predicted =
    predictedTarget(site, written, new Set(targets.map(keyOf))) ??
    predictedCopy(site, stores[side].left, targets);
  if (predicted) return predicted;
  const lost = earlier.parent ?? earlier;
  const isNear = side === 'earlier' || lost.to === later.from;
  const isIdle = isSteady(site, earlier.right) && !holdsLastUse(site.unit, earlier.right);
  return isNear && isIdle ? removal(site.view.file, spanOf(lost)) : undefined;
}

/** A default and then its replacement, or a replacement that a comment explains. */
function isOverride(file: CFile, stores: Pair<Assignment>): boolean {
  const { earlier, later } = stores;
  const heading = headingOf(file, spanOf(later));
  if (heading !== '' && headingOf(file, spanOf(earlier)) === '') return true;
  if (isConstant(earlier.right) && !isConstant(later.right)) return true;
  const number = valueOf(earlier.right);
  if (number !== undefined) return number === 0n || number === -1n;
  return isConstant(earlier.right) && DEFAULT_VALUE.test(textOf(earlier.right));
}

function repeatedDesignators(site: Site, { items }: List): Slip[] {
  const { file } = site.view;
  const entries = items.filter((item): item is Designated => item.kind === 'designated');
  // Braces that a macro leaves unmatched put the items of several lists into one.
  if (entries.some(({ value }) => value.kind === 'opaque')) return [];
  const repeats = repeatsIn(
    entries,
    ({ path }) => hashOf({ tokens: path, from: 0, to: path.length }),
    (a, b) => tokenKey(a.path) === tokenKey(b.path),
  );
  return fewOf(repeats).flatMap((indexes) => {
    const pair = pick(entries, indexes);
    const [earlier, later] = [spanOf(pair.earlier), spanOf(pair.later)];
    if (!areCompiledTogether(file, earlier, later)) return [];
    const isSame = sameTokens(pair.earlier, pair.later);
    const loss = isSame ? ' with the same value' : `, so ${quote(pair.earlier.value)} is lost`;
    const mend: Slip['mend'] = (side) => {
      const written = mapPair(pair, ({ path, value }) => ({
        target: path,
        value: tokensOf(value),
      }));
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
