/** Puts a definition to its uses, and tells of those that it breaks. */
import { counted } from '../../../c/display.js';
import type { Macro } from '../../../macros/macro.js';
import type { MacroCall } from '../../../macros/calls.js';
import type { Use } from '../../../macros/uses.js';
import {
  Answer,
  conditionsOf,
  describeGap,
  indirectUsesOf,
  noteUnexpanded,
  reachOf,
  usesOf,
} from '../../../project/index.js';
import type { Evidence } from '../../rule.js';

export type CalledUse = Use & { call: MacroCall };

export interface BrokenUse<Fault> {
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
      noteUnexpanded(macro, use);
      return report ? [{ use, report }] : [];
    });
  const direct = among(usesOf(macro).atLeast);
  return direct.length > 0 ? direct : among(indirectUsesOf(macro).atLeast);
}

function isCheckable(use: Use): use is CalledUse {
  return use.certain && use.call !== undefined;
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
