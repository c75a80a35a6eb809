import type { Designated, List } from '../../../c/syntax.js';
import { spell, tokenKey } from '../../../c/token.js';
import { sameTokens, spanOf } from '../../../c/tree.js';
import { areCompiledTogether } from '../../../semantics/builds.js';
import type { Site } from '../../../semantics/site.js';
import { fewOf, mapPair, pick, repeatedKeys } from '../../../siblings/repeats.js';
import { itemRemoval } from '../../removal.js';
import { quote } from '../../wording.js';
import { predictedTarget } from '../duplicates/prediction.js';
import { atEach, duplicateCheck, type Duplicate } from '../duplicates/rule.js';

export const designator = duplicateCheck(
  'designator',
  'A member or an index that one initializer designates twice',
  atEach(['list'], repeatedDesignators),
);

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
    const fix: Duplicate['fix'] = (side) => {
      const written = mapPair(pair, ({ path, value }) => ({ target: path, value }));
      const targets = new Set(entries.map(({ path }) => tokenKey(path)));
      const isIdle = isSame || side === 'earlier';
      return (
        predictedTarget(site, written, targets) ??
        (isIdle ? itemRemoval(file, [pair[side]]) : undefined)
      );
    };
    const message = `${quote(spell(pair.later.path))} is initialized twice${loss}.`;
    return [{ earlier, later, message, fix }];
  });
}
