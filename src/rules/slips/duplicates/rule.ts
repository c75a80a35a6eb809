/** What the rules about two copies of one thing have in common. */
import { loneBrackets } from '../../../c/brackets.js';
import type { CFile } from '../../../c/file.js';
import { memo } from '../../../c/memo.js';
import type { Edit, Span } from '../../../c/span.js';
import type { Node, NodeOf, Statement } from '../../../c/syntax.js';
import { tokenKey } from '../../../c/token.js';
import type { Unit } from '../../../c/unit.js';
import type { View } from '../../../macros/view.js';
import { areCompiledTogether, isRedefinedBetween } from '../../../semantics/builds.js';
import { holdsCode, type Site } from '../../../semantics/site.js';
import { isTestCode, isTestPath } from '../../../semantics/test-code.js';
import type { Twins } from '../../../siblings/repeats.js';
import type { Check, Confidence, Defect, Report, RuleContext } from '../../rule.js';
import { isSaidToBeMeant } from '../remarks.js';
import { linesOf } from '../slip.js';

export interface Duplicate extends Twins<Span> {
  message: string;
  /** It does no harm by itself, and nothing shows that something else was meant. */
  isHarmless?: boolean;
  /** The edits that fix the copy on that side, if any are evident. */
  fix?(faulty: keyof Twins<Span>): Edit[] | undefined;
}

/** In `#define CATCH a = b; } else { a = b;` nothing is next to anything. */
function isFragment({ define }: Unit): boolean {
  return !!define && loneBrackets(define.body).length > 0;
}

export const sitesOf = memo((view: View): Site[] =>
  view.units.filter((unit) => holdsCode(unit) && !isFragment(unit)).map((unit) => ({ view, unit })),
);

/** The statements of each block and of a macro's body, where there are several. */
export const blocksOf = memo(({ unit }: Site): (readonly Statement[])[] =>
  [unit.statements, ...unit.nodesOf('block').map((block) => block.statements)].filter(
    (statements) => statements.length > 1,
  ),
);

type DuplicateSearch = (view: View) => Iterable<Duplicate>;

export function atEach<Kind extends Node['kind']>(
  kinds: readonly Kind[],
  find: (site: Site, node: NodeOf<Kind>) => Duplicate[],
): DuplicateSearch {
  return function* (view) {
    for (const site of sitesOf(view)) {
      for (const kind of kinds) {
        for (const node of site.unit.nodesOf(kind)) {
          const found = find(site, node);
          if (found.length > 0) yield* found;
        }
      }
    }
  };
}

export function inBlocks(
  find: (site: Site, list: readonly Statement[]) => Duplicate[],
): DuplicateSearch {
  return (view) =>
    sitesOf(view).flatMap((site) => blocksOf(site).flatMap((block) => find(site, block)));
}

/** Other rules ask what it finds, so it keeps its reports. */
export function duplicateCheck(
  name: string,
  summary: string,
  ...searches: DuplicateSearch[]
): Check {
  const run = memo((context: RuleContext): Report[] => {
    const { view } = context;
    const found =
      view.file.language !== 'assembly' ? searches.flatMap((search) => [...search(view)]) : [];
    return found.map((duplicate) => reportOf(context, duplicate));
  });
  return { name, summary, confidence: 'likely', run };
}

/** Tests repeat themselves on purpose. In C++, too few of the doubtful ones are slips for a warning. */
export function confidenceAt(view: View, { start }: Span, isHarmless = false): Confidence {
  const unit = view.file.unitAt(start);
  const isInTest = unit ? isTestCode({ view, unit }) : isTestPath(view.file.path);
  if (!isHarmless && !isInTest) return 'likely';
  return view.file.language === 'c++' ? 'possible' : 'unlikely';
}

export function defectAt({ path }: CFile, { start, end }: Span): Defect {
  return { key: `slip ${path} ${start} ${end}`, home: true };
}

/** Blames the later copy, unless the change touches only the earlier. */
function reportOf(context: RuleContext, duplicate: Duplicate): Report {
  const { file } = context.view;
  const { earlier, later, message, isHarmless } = duplicate;
  const faulty = context.touches(earlier) && !context.touches(later) ? 'earlier' : 'later';
  const [span, label] =
    faulty === 'later' ? [earlier, 'The earlier one'] : [later, 'The later one'];
  const isOneLine = file.lineOf(earlier.start) === file.lineOf(later.end);
  const edits = duplicate.fix?.(faulty);
  return {
    span: duplicate[faulty],
    message,
    confidence: confidenceAt(context.view, later, isHarmless),
    defect: defectAt(file, duplicate[faulty]),
    identity: tokenKey([...file.tokensIn(earlier), ...file.tokensIn(later)]),
    evidence: isOneLine ? [] : [{ label, at: { file, span }, code: linesOf(file, span) }],
    ...(edits && { rewrite: { edits, safe: false } }),
  };
}

/** Directives make the copies two things, or a comment says that both are wanted. */
export function isExcused(file: CFile, { earlier, later }: Twins<Span>): boolean {
  return (
    !areCompiledTogether(file, earlier, later) ||
    isRedefinedBetween(file, earlier, later) ||
    isSaidToBeMeant(file, earlier, later)
  );
}
