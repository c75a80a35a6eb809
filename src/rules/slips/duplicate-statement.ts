import { spanning, type Edit, type Span } from '../../c/span.js';
import type { List, Node, Statement } from '../../c/syntax.js';
import { isEmpty, sameTokens } from '../../c/tree.js';
import type { View } from '../../macros/view.js';
import type { Rule } from '../rule.js';
import { listOf, quote } from '../wording.js';
import { allocates } from './call-names.js';
import { predictedCopy } from './prediction.js';
import { itemRemoval, removal } from './removal.js';
import { repeatedCalls } from './repeated-calls.js';
import { repeatedDefines } from './repeated-defines.js';
import { isTerminated, repeatedRows } from './repeated-rows.js';
import { pickRuns, spanOfRun, stretchesOf, type Stretch } from './repeats.js';
import { mapPair, reportOf, type Slip } from './slip.js';
import { isSteady } from './steadiness.js';
import { sitesOf, type Site } from './site.js';
import { overwritesAt } from './stores.js';

const QUESTION = 'Was one of them meant to differ?';

export const duplicateStatement: Rule = {
  id: 'duplicate-statement',
  family: 'slip',
  summary: 'A statement, table row or `#define` that repeats another exactly',
  level: 'warning',
  *check(context) {
    const { view } = context;
    for (const site of sitesOf(view)) {
      const { unit } = site;
      const slips = [
        ...site.blocks.flatMap((list) => statementSlips(site, list)),
        ...unit.nodesOf('list').flatMap((list) => rowSlips(site, list)),
      ];
      for (const slip of slips) yield reportOf(context, slip);
    }
    for (const slip of defineSlips(view)) yield reportOf(context, slip);
  },
};

function statementSlips(site: Site, statements: readonly Statement[]): Slip[] {
  return [...repeatedStores(site, statements), ...repeatedCalls(site, statements)].map(
    (stretch) => {
      const runs = pickRuns(statements, stretch);
      return {
        earlier: spanOfRun(runs.earlier),
        later: spanOfRun(runs.later),
        message: `${subjectOf(runs.later, 'statements')} written twice. ${QUESTION}`,
        mend: (side) =>
          predictedRun(site, runs[side], statements) ??
          removal(site.view.file, spanOfRun(runs[side])),
      };
    },
  );
}

function repeatedStores(site: Site, statements: readonly Statement[]): Stretch[] {
  const repeats = (overwritesAt(site).get(statements) ?? []).filter(
    ({ stores: { earlier, later } }) =>
      sameTokens(earlier, later) && (allocates(later.right) || isSteady(site, later.right)),
  );
  return stretchesOf(repeats);
}

function rowSlips(site: Site, list: List): Slip[] {
  const { file } = site.view;
  return repeatedRows(file, list).map((stretch) => {
    const rows = list.items.filter((item) => !isEmpty(item));
    const runs = pickRuns(rows, stretch);
    // Taking a bare value out of an array would shift the index of all that follow.
    const isIndexed = runs.later[0]?.kind === 'literal' && !isTerminated(rows);
    return {
      ...mapPair(runs, spanOfRun),
      message: `${subjectOf(runs.later, 'rows')} listed twice in a table whose other rows differ. ${QUESTION}`,
      mend: (side) =>
        predictedRun(site, runs[side], rows) ??
        (isIndexed ? undefined : itemRemoval(file, runs[side])),
    };
  });
}

function subjectOf(run: readonly Node[], plural: string): string {
  return run.length > 1 ? `These ${run.length} ${plural} are` : `${quote(run[0] as Node)} is`;
}

function predictedRun(
  site: Site,
  run: readonly Node[],
  siblings: readonly Node[],
): Edit[] | undefined {
  return run.length === 1 ? predictedCopy(site, run[0] as Node, siblings) : undefined;
}

function defineSlips({ file, units }: View): Slip[] {
  if (!units.some((unit) => unit.define)) return [];
  return repeatedDefines(file).map((stretch) => {
    const runs = pickRuns(file.defines, stretch);
    const spans = mapPair(runs, (run) => spanning(run[0] as Span, run.at(-1) as Span));
    const names = listOf(runs.later.map(({ name }) => quote(name)));
    return {
      ...spans,
      message: `${names} ${stretch.length > 1 ? 'are' : 'is'} defined twice in this run. ${QUESTION}`,
      mend: (side) => removal(file, spans[side]),
    };
  });
}
