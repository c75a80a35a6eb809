import type { CFile } from '../../c/file.js';
import type { Node } from '../../c/syntax.js';
import { ancestorsOf } from '../../c/tree.js';

import type { Rule, RuleContext } from '../rule.js';
import { holdsSlip } from '../slips/index.js';
import type { Candidate, Extraction, Proposal } from './extractions/extraction.js';
import { loop } from './extractions/loop.js';
import { pastingMacro } from './extractions/pasting-macro.js';
import { staticFunction } from './extractions/static-function.js';
import { stringifyingMacro } from './extractions/stringifying-macro.js';
import { xMacroList } from './extractions/x-macro-list.js';
import { hangsTogether, isPlainCode, isTestCode, isUnrolled } from './facts.js';
import { listingsIn } from './listings.js';
import { readingsOf, stretchesIn, stretchesOfFunctions, type Run, type Stretch } from './runs.js';
import { commentsAgree, followsParagraphs, hasOwnLines } from './source-text.js';
import {
  areDistinct,
  columnsOf,
  hasOddCopy,
  stemsOf,
  wholeStems,
  type Column,
} from './template.js';

/** Best first. A macro is for what a function cannot do: keep a name and its string together. */
const EXTRACTIONS: readonly Extraction[] = [loop, stringifyingMacro, staticFunction, pastingMacro];

/** Copies that differ in more ways than this are not the same thing done again. */
const MOST_DIFFERENCES = 5;

export const repeatedCode: Rule = {
  id: 'repeated-code',
  family: 'repetition',
  summary: 'Adjacent copies that a loop, a function or a macro would say once',
  level: 'note',
  options: {
    'min-repeats': {
      type: 'count',
      minimum: 2,
      default: 4,
      description: 'The fewest adjacent copies that are reported',
    },
  },

  *check(context, options) {
    const fewest = options['min-repeats'] as number;
    const { view } = context;
    const stretches = [
      ...stretchesOfFunctions(view.file, view.units, fewest),
      ...view.units.flatMap((unit) => stretchesIn(unit, fewest)),
    ]
      .filter((stretch) => context.adds(stretch))
      .map((stretch) => ({ stretch, candidates: candidatesOf(context, stretch, fewest) }));

    const rewritten = new Set<Node>();
    const isRewritten = ({ copies }: Run): boolean =>
      copies.some(({ nodes }) =>
        nodes.some((node) => [node, ...ancestorsOf(node)].some((each) => rewritten.has(each))),
      );
    const claim = ({ copies }: Run): void => {
      for (const node of copies.flatMap(({ nodes }) => nodes)) rewritten.add(node);
    };
    const runs = (): Run[] =>
      stretches.flatMap(({ candidates }) => candidates.map(({ run }) => run));
    for (const listing of listingsIn(context, fewest, runs)) {
      if (listing.followers.some(isRewritten)) continue;
      const report = xMacroList(view, listing);
      if (!report || listing.followers.some((run) => holdsSlip(context, run))) continue;
      listing.followers.forEach(claim);
      yield report;
    }
    for (const { stretch, candidates } of stretches) {
      const found = firstExtraction(candidates.filter(({ run }) => !isRewritten(run)));
      if (!found || holdsSlip(context, stretch)) continue;
      const { run, proposal } = found;
      claim(run);
      yield { span: { start: run.start, end: run.end }, ...proposal };
    }
  },
};

/** The readings of a stretch in which one copy can stand for them all. */
function candidatesOf(context: RuleContext, stretch: Stretch, fewest: number): Candidate[] {
  const { file } = context.view;
  if (file.directivesIn(stretch).length > 0) return [];
  const candidates: Candidate[] = [];
  for (const run of readingsOf(stretch, fewest)) {
    const columns = columnsOf(run.copies);
    if (variesRegularly(run, columns) && isMeantAsCode(run) && isLaidOutAsCopies(file, run)) {
      candidates.push({ context, run, columns });
    }
  }
  return candidates;
}

function variesRegularly({ copies }: Run, columns: readonly Column[]): boolean {
  return (
    wholeStems(columns).length <= MOST_DIFFERENCES &&
    (copies[0].nodes.length === 1 || hangsTogether(copies[0], stemsOf(columns))) &&
    areDistinct(copies.map((_, index) => columns.map(({ values }) => values[index]).join('\n'))) &&
    !hasOddCopy(columns)
  );
}

function isMeantAsCode({ unit, copies: [copy] }: Run): boolean {
  return isPlainCode(copy) && !isUnrolled(copy) && !isTestCode(unit, copy);
}

function isLaidOutAsCopies(file: CFile, run: Run): boolean {
  return (
    run.copies.every((copy) => hasOwnLines(file, copy)) &&
    followsParagraphs(file, run) &&
    commentsAgree(file, run)
  );
}

function firstExtraction(
  candidates: readonly Candidate[],
): { run: Run; proposal: Proposal } | undefined {
  for (const extract of EXTRACTIONS) {
    for (const candidate of candidates) {
      const proposal = extract(candidate);
      if (proposal) return { run: candidate.run, proposal };
    }
  }
  return undefined;
}
