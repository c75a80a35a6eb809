import type { Edit } from '../../c/span.js';
import type { List, Node, Statement } from '../../c/syntax.js';
import { isEmpty, sameTokens } from '../../c/tree.js';
import type { Site } from '../../semantics/site.js';
import { mapPair, pickRuns, spanOfRun, stretchesOf, type Stretch } from '../../siblings/repeats.js';
import { itemRemoval, removal } from '../removal.js';
import { quote } from '../wording.js';
import { predictedCopy } from './duplicates/prediction.js';
import { repeatedBits } from './duplicates/repeated-bits.js';
import { repeatedDefines, repeatedPrototypes } from './duplicates/repeated-defines.js';
import { isTerminated, repeatedRows } from './duplicates/repeated-rows.js';
import { repeatedStatements } from './duplicates/repeated-statements.js';
import { atEach, duplicateRule, inBlocks, type Duplicate } from './duplicates/rule.js';
import { mayBeForEffect, overwritesIn } from './duplicates/stores.js';

export const duplicateStatement = duplicateRule(
  'duplicate-statement',
  'A statement, table row or `#define` that repeats another exactly',
  [inBlocks(inBlock), atEach('list', inTable)],
  (view) => [...repeatedDefines(view), ...repeatedPrototypes(view), ...repeatedBits(view)],
);

function inBlock(site: Site, statements: readonly Statement[]): Duplicate[] {
  const overwrites = overwritesIn(site);
  const repeats = repeatedStatements(site, statements);
  if (overwrites.length + repeats.length === 0) return [];
  const stores = overwrites.filter(
    ({ block, stores: { earlier, later } }) =>
      block === statements && sameTokens(earlier, later) && !mayBeForEffect(site, later),
  );
  const remove = (run: Node[]): Edit[] => removal(site.view.file, spanOfRun(run));
  const others = repeats.filter(
    ({ later, length }) =>
      !stores.some((store) => store.later >= later && store.later < later + length),
  );
  return [...stretchesOf(stores), ...others].map((stretch) =>
    duplicateOf(site, statements, stretch, ['statements', 'written twice'], remove),
  );
}

function inTable(site: Site, list: List): Duplicate[] {
  const { file } = site.view;
  return repeatedRows(file, list).map((stretch) => {
    const rows = list.items.filter((item) => !isEmpty(item));
    // Taking a bare value out of an array would shift the index of all that follow.
    const remove = (run: Node[]): Edit[] | undefined =>
      run[0]?.kind === 'literal' && !isTerminated(rows) ? undefined : itemRemoval(file, run);
    const fault = 'listed twice in a table whose other rows differ';
    return duplicateOf(site, rows, stretch, ['rows', fault], remove);
  });
}

function duplicateOf(
  site: Site,
  siblings: readonly Node[],
  stretch: Stretch,
  [plural, fault]: [string, string],
  remove: (run: Node[]) => Edit[] | undefined,
): Duplicate {
  const runs = pickRuns(siblings, stretch);
  const only = stretch.length === 1 ? mapPair(runs, (run) => run[0] as Node) : undefined;
  const subject = only ? `${quote(only.later)} is` : `These ${stretch.length} ${plural} are`;
  return {
    ...mapPair(runs, spanOfRun),
    message: `${subject} ${fault}. Was one of them meant to differ?`,
    mend: (side) => (only && predictedCopy(site, only[side], siblings)) ?? remove(runs[side]),
  };
}
