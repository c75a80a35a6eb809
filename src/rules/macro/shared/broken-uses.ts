/** Puts a definition to its uses, and tells of those that it breaks. */
import type { Define } from '../../../c/define.js';
import { counted } from '../../../c/display.js';
import type { Macro } from '../../../macros/macro.js';
import type { MacroCall } from '../../../macros/calls.js';
import type { Use } from '../../../macros/uses.js';
import {
  Answer,
  conditionsOf,
  describeGap,
  indirectUsesOf,
  reachOf,
  usesOf,
} from '../../../project/index.js';
import type { Evidence, Exhibit, Report } from '../../rule.js';
import { quote } from '../../wording.js';

const MOST_CITED = 3;

export interface CallReport extends Report {
  /** It is a warning only because it holds under one `#if` variant and not another. */
  isOfVariant?: boolean;
  /** A change just before or after the call can bring it about. */
  restsOnNeighbours?: boolean;
  /** The definitions that the broken expansion chose among variants. */
  choices?: readonly Define[];
}

/** A call rule's judgement of one call. */
export type CallCheck = (call: MacroCall) => CallReport[];

export type CalledUse = Use & { call: MacroCall };

export interface BrokenUse<Fault = CallReport> {
  use: CalledUse;
  report: Fault;
}

/** Direct uses if any of them breaks, as they are the plainer proof; else those through macros. */
export function brokenUses<Fault>(
  macro: Macro,
  test: (use: CalledUse) => Fault | undefined,
): BrokenUse<Fault>[] {
  const among = (uses: readonly Use[]): BrokenUse<Fault>[] =>
    uses.filter(isCheckable).flatMap((use) => {
      const report = test(use);
      return report ? [{ use, report }] : [];
    });
  const direct = among(usesOf(macro).atLeast);
  return direct.length > 0 ? direct : among(indirectUsesOf(macro).atLeast);
}

function isCheckable(use: Use): use is CalledUse {
  return use.certain && use.call !== undefined;
}

/** What a report on the definition says when it leads with the first of these. */
export function proofOf(
  macro: Macro,
  broken: readonly BrokenUse[],
): Pick<Report, 'message' | 'exhibits'> {
  const [{ use, report }] = broken as [BrokenUse];
  const place = placeOfUse(macro, { use, report });
  const route = use.through.length > 0 ? `, which uses ${quote(macro.name)}` : '';
  const verb = report.level === 'warning' && !report.isOfVariant ? 'may break' : 'breaks';
  const others =
    broken.length > 1 ? ` It ${verb} ${counted(broken.length - 1, 'other use')} too.` : '';
  const cite = (each: BrokenUse, index: number): Exhibit => ({
    label: index === 0 ? 'The use' : 'Another',
    at: { file: each.use.view.file, span: each.report.span },
  });
  const [first, ...rest] = broken.slice(0, MOST_CITED).map(cite) as [Exhibit];
  const isOwnDefinition = ({ at }: Exhibit): boolean => at?.span === macro.define;
  return {
    message: `This ${verb} ${quote(use.call.node)} ${place}${route}: ${continued(report.message)}${others}`,
    exhibits: [first, ...(report.exhibits ?? []).filter((each) => !isOwnDefinition(each)), ...rest],
  };
}

export function placeOfUse(macro: Macro, { use, report }: BrokenUse): string {
  const { file } = use.view;
  const line = `line ${file.lineOf(report.span.start)}`;
  return file === macro.view.file ? `on ${line}` : `in ${quote(file.path)}, ${line}`;
}

function continued(sentence: string): string {
  return sentence.replace(/^[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase());
}

/** How far the search went that found no broken use. */
export function searchSummary(macro: Macro): Evidence {
  const found = Answer.join([usesOf(macro), indirectUsesOf(macro)]);
  const count = found.atLeast.filter(isCheckable).length;
  const conditions = conditionsOf(macro).atLeast.length;
  const isUnseen = count === 0 && conditions === 0;
  // A pasted name, or a file whose includes are not known, may still reach it.
  const { atLeast: possible, gaps } = isUnseen ? reachOf(macro.view, macro.define).uses : found;

  const sentences: string[] = [];
  if (count > 0) {
    const outcome = count === 1 ? 'was checked, and it is not' : 'were checked, and none is';
    const where = gaps.length === 0 ? 'in the repository' : 'in the files that were read';
    sentences.push(`${counted(count, 'use')} ${where} ${outcome} broken yet`);
  } else if (isUnseen && possible.length > 0) {
    sentences.push(
      `It may be used in ${counted(possible.length, 'place')} that could not be checked`,
    );
  } else if (isUnseen && gaps.length === 0) {
    sentences.push('No use was found in the repository');
  }
  if (conditions > 0) {
    const lines = counted(conditions, '`#if` line');
    sentences.push(`It is used in ${lines}, where uses are not checked`);
  }
  const [gap] = gaps;
  if (gap) sentences.push(`Not every use could be read (${describeGap(gap)})`);
  return { label: sentences.join('. ') };
}
