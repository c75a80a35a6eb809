import type { CFile } from '../../c/file.js';
import type { Node } from '../../c/syntax.js';
import { ancestorsOf } from '../../c/tree.js';

import { columnsOf, type Column } from '../../siblings/lockstep.js';
import type { Rule, RuleContext } from '../rule.js';
import { holdsSlip } from '../slips/index.js';
import {
  CAVEAT,
  type Candidate,
  type Extraction,
  type Proposal,
} from './extractions/extraction.js';
import { loop } from './extractions/loop.js';
import { pastingMacro } from './extractions/pasting-macro.js';
import { staticFunction } from './extractions/static-function.js';
import { stringifyingMacro } from './extractions/stringifying-macro.js';
import { xMacroList } from './extractions/x-macro-list.js';
import {
  isCohesive,
  isPlainAssignment,
  isPlainCode,
  isTestCode,
  isTranslated,
  isUnrolled,
} from './copies.js';
import { isProductCode, savesMuch } from './gain.js';
import { listingsIn } from './listings.js';
import {
  readingsOf,
  stretchesIn,
  stretchesOfFunctions,
  type Repeat,
  type Stretch,
} from './repeats.js';
import {
  commentsAgree,
  followsNothingOpen,
  followsParagraphs,
  hasOwnLines,
  lineCountOf,
} from './source-text.js';
import { areDistinct, hasOddCopy, stemsOf, wholeStems } from './template.js';

/** Best first. A macro is for what a function cannot do: keep a name and its string together. */
const EXTRACTIONS: readonly Extraction[] = [loop, stringifyingMacro, staticFunction, pastingMacro];

/** Copies that differ in more ways than this are not the same thing done again. */
const MOST_DIFFERENCES = 5;

/** Indenting the line after one could change a string. */
const LINE_SPLICE = /\\[ \t]*\r?\n/;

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
    const isRewritten = ({ copies }: Repeat): boolean =>
      copies.some(({ nodes }) =>
        nodes.some((node) => [node, ...ancestorsOf(node)].some((each) => rewritten.has(each))),
      );
    const claim = ({ copies }: Repeat): void => {
      for (const node of copies.flatMap(({ nodes }) => nodes)) rewritten.add(node);
    };
    const all = stretches.flatMap(({ candidates }) => candidates);
    for (const listing of listingsIn(context, fewest, all)) {
      const followers = listing.followers.map(({ repeat }) => repeat);
      if (followers.some(isRewritten)) continue;
      const report = xMacroList(view, listing);
      if (!report || followers.some((repeat) => holdsSlip(context, repeat))) continue;
      followers.forEach(claim);
      yield report;
    }
    for (const { stretch, candidates } of stretches) {
      const found = firstExtraction(candidates.filter(({ repeat }) => !isRewritten(repeat)));
      if (!found || holdsSlip(context, stretch)) continue;
      const { repeat, proposal } = found;
      claim(repeat);
      const { message, edits, scattered, isPlainGain = false } = proposal;
      yield {
        span: { start: repeat.start, end: repeat.end },
        message,
        rewrite: { edits, scattered, safe: false, caveat: CAVEAT },
        welcome: isPlainGain && savesMuch(view.file, edits) && isProductCode(view.file),
      };
    }
  },
};

/** The readings of a stretch in which one copy can stand for them all. */
function candidatesOf(context: RuleContext, stretch: Stretch, fewest: number): Candidate[] {
  const { file } = context.view;
  if (file.directivesIn(stretch).length > 0) return [];
  const candidates: Candidate[] = [];
  for (const repeat of readingsOf(stretch, fewest)) {
    const columns = columnsOf(repeat.copies);
    if (
      mayBeWrittenOnce(file, repeat, columns) &&
      variesRegularly(repeat, columns) &&
      isLaidOutAsCopies(file, repeat) &&
      isMeantAsCode(repeat, columns)
    ) {
      candidates.push({ context, repeat, columns });
    }
  }
  return candidates;
}

/** Most repeats are lists of plain statements, which no extraction takes. This tells them cheaply. */
function mayBeWrittenOnce(file: CFile, repeat: Repeat, columns: readonly Column[]): boolean {
  const [copy] = repeat.copies;
  if (columns.every(({ token }) => token.kind === 'number')) return true;
  return copy.nodes.length > 1 || lineCountOf(file, copy) > 1 || !isPlainAssignment(copy);
}

function variesRegularly({ copies }: Repeat, columns: readonly Column[]): boolean {
  return (
    (columns.length <= MOST_DIFFERENCES || wholeStems(columns).length <= MOST_DIFFERENCES) &&
    (copies[0].nodes.length === 1 || isCohesive(copies[0], stemsOf(columns))) &&
    areDistinct(copies.map((_, index) => columns.map(({ values }) => values[index]).join('\n'))) &&
    (columns.length < 2 || !hasOddCopy(columns))
  );
}

function isMeantAsCode({ unit, copies: [copy] }: Repeat, columns: readonly Column[]): boolean {
  if (columns.some(({ token }) => isTranslated(copy, token))) return false;
  return isPlainCode(copy) && !isUnrolled(copy) && !isTestCode(unit, copy);
}

function isLaidOutAsCopies(file: CFile, repeat: Repeat): boolean {
  return (
    repeat.copies.every((copy) => hasOwnLines(file, copy)) &&
    followsParagraphs(file, repeat) &&
    commentsAgree(file, repeat) &&
    followsNothingOpen(file, repeat.start) &&
    !LINE_SPLICE.test(file.slice(repeat))
  );
}

function firstExtraction(
  candidates: readonly Candidate[],
): { repeat: Repeat; proposal: Proposal } | undefined {
  for (const extract of EXTRACTIONS) {
    for (const candidate of candidates) {
      const proposal = extract(candidate);
      if (proposal) return { repeat: candidate.repeat, proposal };
    }
  }
  return undefined;
}
