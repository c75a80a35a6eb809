import type { CFile } from '../../c/file.js';
import { valueOf } from '../../c/integers.js';
import type { Assignment, Designated, List } from '../../c/syntax.js';
import { spell, tokenKey } from '../../c/token.js';
import { sameTokens, spanOf, textOf, withoutParentheses } from '../../c/tree.js';
import type { Rule } from '../rule.js';
import { quote } from '../wording.js';
import { allocates } from './call-names.js';
import { predictedCopy } from './prediction.js';
import { headingOf } from './remarks.js';
import { holdsLastUse, itemRemoval, removal } from './removal.js';
import { fewOf, hashOf, pick, repeatsIn } from './repeats.js';
import { areCompiledTogether, reportOf, type Pair, type Slip } from './slip.js';
import { isSteady } from './steadiness.js';
import { isConstant } from './storage.js';
import { sitesOf, type Site } from './site.js';
import { overwritesAt, storeOf, type Overwrite } from './stores.js';

const DEFAULT_VALUE =
  /^(false|nullptr|""|'\\0'|0\.0*f?|~0[ul]*|-E[A-Z0-9]+)$|default|dflt|none|invalid|unknown|unspec|undef|null|fail|err/i;

export const overwrittenAssignment: Rule = {
  id: 'overwritten-assignment',
  family: 'slip',
  summary: 'A target assigned twice with no read between, or initialized twice',
  level: 'warning',
  *check(context) {
    const { view } = context;
    for (const site of sitesOf(view)) {
      const { unit } = site;
      const slips = [
        ...overwritesAt(site).flatMap((overwrite) => lostValue(site, overwrite) ?? []),
        ...unit.nodesOf('list').flatMap((list) => repeatedDesignators(site, list)),
      ];
      for (const slip of slips) yield reportOf(context, slip);
    }
  },
};

function lostValue(site: Site, { statements, stores }: Overwrite): Slip | undefined {
  const { view, unit } = site;
  const { earlier, later } = stores;
  // Equal statements are for `duplicate-statement`.
  if (sameTokens(earlier, later) || isOverride(view.file, stores)) return undefined;
  // A variable often takes the result of a call that is made for its effect.
  const actsToo = !isSteady(site, earlier.right);
  const isVariable = withoutParentheses(earlier.left).kind === 'name';
  if (actsToo && isVariable && !allocates(earlier.right)) return undefined;
  return {
    earlier: spanOf(earlier),
    later: spanOf(later),
    message: `${quote(later.left)} is assigned twice with no read between, so ${quote(earlier.right)} is lost. Was one of them meant for another target?`,
    mend(side) {
      const predicted = predictedCopy(
        site,
        stores[side].left,
        statements.flatMap((each) => storeOf(each)?.left ?? []),
      );
      if (predicted || actsToo || holdsLastUse(unit, earlier.right)) return predicted;
      const lost = spanOf(earlier.parent ?? earlier);
      const isNear = side === 'earlier' || earlier.parent?.to === later.from;
      return isNear ? removal(view.file, lost) : undefined;
    },
  };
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
    const mend: Slip['mend'] = (side) =>
      isSame || side === 'earlier' ? itemRemoval(file, [pair[side]]) : undefined;
    const message = `${quote(spell(pair.later.path))} is initialized twice${loss}.`;
    return [{ earlier, later, message, mend }];
  });
}
