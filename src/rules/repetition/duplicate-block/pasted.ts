import type { Unit } from '../../../c/unit.js';
import { isSidePath } from '../../../semantics/test-code.js';
import type { Check, RuleContext } from '../../rule.js';
import { holdsSlip } from '../../slips/index.js';
import { listOf, quote } from '../../wording.js';
import { codeLinesOf } from '../shared/copies.js';
import { lineCountOf } from '../shared/layout.js';
import { isUnrolled } from '../shared/unrolled.js';
import { pastedBlockIn, type PastedBlock } from './blocks.js';

const LINES_WORTH_A_COMMENT = 20;
const FEW_PARAMETERS = 4;
/** A block that a file has in so many other places is reported once. */
const COPIES_OF_BOILERPLATE = 3;

export const pasted: Check = {
  name: 'pasted',
  summary: 'A block that repeats another, but for its variables and two constants',
  confidence: 'possible',
  *run(context, options) {
    const { view } = context;
    const cited = new Set<Unit>();
    for (const unit of view.file.language === 'c' ? view.units : []) {
      const block = pastedBlockIn(context, unit, options['min-lines'] as number);
      if (!block) continue;
      const { copy, original, otherCopies, isRenamed, constants } = block;
      const isFirst = !cited.has(original.unit);
      if (!isFirst && otherCopies.length >= COPIES_OF_BOILERPLATE) continue;
      if (isUnrolled({ view, unit }, copy) || holdsSlip(context, copy)) continue;
      cited.add(original.unit);
      const where =
        original.unit === unit ? 'another part of this function' : quote(original.unit.name);
      const inFile = original.file === view.file ? '' : ` in ${quote(original.file.path)}`;
      const differences = [isRenamed ? 'names' : [], constants > 0 ? 'constants' : []].flat();
      const apart = differences.length > 0 ? `, but for ${listOf(differences)}` : '';
      yield {
        span: { start: copy.start, end: copy.end },
        message: `These ${lineCountOf(view.file, copy)} lines repeat ${where}${inFile}${apart}, so a fix to one copy is easily missed in the other.`,
        confidence: isFirst && isClearGain(context, block) ? 'gain' : 'possible',
        evidence: [{ label: 'The other copy', at: { file: original.file, span: original.span } }],
      };
    }
  },
};

/** It is long, and a function with few parameters and no result would serve both copies. */
function isClearGain(context: RuleContext, block: PastedBlock): boolean {
  const { file } = context.view;
  const { copy, original, otherCopies, constants } = block;
  // Files often keep their own copies, so as not to depend on each other.
  if (original.file !== file || isSidePath(file.path)) return false;
  // Where a file had the block twice already, its maintainers have accepted that.
  if (otherCopies.filter((other) => !context.adds(other)).length > 1) return false;
  return (
    codeLinesOf(copy) >= LINES_WORTH_A_COMMENT &&
    constants <= 1 &&
    block.inputs + constants <= FEW_PARAMETERS &&
    block.results === 0
  );
}
