/** What the rules about two copies of one thing have in common. */
import type { CFile } from '../../../c/file.js';
import { memo } from '../../../c/memo.js';
import type { Edit, Span } from '../../../c/span.js';
import type { Node, NodeOf, Statement } from '../../../c/syntax.js';
import { tokenKey } from '../../../c/token.js';
import type { View } from '../../../macros/view.js';
import { areCompiledTogether, isRedefinedBetween } from '../../../semantics/builds.js';
import { holdsCode, type Site } from '../../../semantics/site.js';
import type { Pair } from '../../../siblings/repeats.js';
import type { Report, Rule, RuleContext } from '../../rule.js';
import { isSaidToBeMeant } from '../remarks.js';
import { linesOf } from '../slip.js';

export interface Duplicate extends Pair<Span> {
  message: string;
  /** The edits that mend the copy on that side, if any are evident. */
  mend?(faulty: keyof Pair<Span>): Edit[] | undefined;
}

export const sitesOf = memo((view: View): Site[] =>
  view.units.filter(holdsCode).map((unit) => ({ view, unit })),
);

/** The statements of each block and of a macro's body, where there are several. */
export const blocksOf = memo(({ unit }: Site): (readonly Statement[])[] =>
  [unit.statements, ...unit.nodesOf('block').map((block) => block.statements)].filter(
    (statements) => statements.length > 1,
  ),
);

type Search = (site: Site) => Duplicate[];

export function atEach<Kind extends Node['kind']>(
  kind: Kind,
  find: (site: Site, node: NodeOf<Kind>) => Duplicate[],
): Search {
  return (site) => site.unit.nodesOf(kind).flatMap((node) => find(site, node));
}

export function inBlocks(find: (site: Site, list: readonly Statement[]) => Duplicate[]): Search {
  return (site) => blocksOf(site).flatMap((statements) => find(site, statements));
}

export function duplicateRule(
  id: string,
  summary: string,
  searches: readonly Search[],
  inFile?: (view: View) => Duplicate[],
): Rule {
  const check = (context: RuleContext): Report[] => {
    const { view } = context;
    const inUnits = sitesOf(view).flatMap((site) => searches.flatMap((search) => search(site)));
    const outside = (view.file.language === 'c' && inFile?.(view)) || [];
    return [...inUnits, ...outside].map((each) => reportOf(context, each));
  };
  return { id, family: 'slip', summary, level: 'warning', check };
}

/** Blames the later copy, unless the change touches only the earlier. */
function reportOf(context: RuleContext, duplicate: Duplicate): Report {
  const { file } = context.view;
  const { earlier, later, message } = duplicate;
  const faulty = context.touches(earlier) && !context.touches(later) ? 'earlier' : 'later';
  const [span, label] =
    faulty === 'later' ? [earlier, 'The earlier one'] : [later, 'The later one'];
  const isOneLine = file.lineOf(earlier.start) === file.lineOf(later.end);
  const edits = duplicate.mend?.(faulty);
  return {
    span: duplicate[faulty],
    message,
    identity: tokenKey([...file.tokensIn(earlier), ...file.tokensIn(later)]),
    exhibits: isOneLine ? [] : [{ label, at: { file, span }, code: linesOf(file, span) }],
    ...(edits && { rewrite: { edits, safe: false } }),
  };
}

/** Directives make the copies two things, or a comment says that both are wanted. */
export function isExcused(file: CFile, { earlier, later }: Pair<Span>): boolean {
  return (
    !areCompiledTogether(file, earlier, later) ||
    isRedefinedBetween(file, earlier, later) ||
    isSaidToBeMeant(file, earlier, later)
  );
}
