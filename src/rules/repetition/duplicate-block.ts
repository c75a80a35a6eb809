import type { Unit } from '../../c/unit.js';
import type { Report, Rule, RuleContext } from '../rule.js';
import { holdsSlip } from '../slips/index.js';
import { listOf, quote } from '../wording.js';
import { codeLinesOf } from './copies.js';
import { isProductCode } from './gain.js';
import { existingMacroFor } from './existing-macros.js';
import { sketchOf } from './function-sketch.js';
import { pastedBlocks, type PastedBlock } from './pasted-blocks.js';
import { lineCountOf } from './source-text.js';
import { loopMacroFor, repeatedTraversals } from './traversals.js';

const LINES_WORTH_A_COMMENT = 20;
/** A block that a file has in so many other places is reported once. */
const COPIES_OF_BOILERPLATE = 3;

export const duplicateBlock: Rule = {
  id: 'duplicate-block',
  family: 'repetition',
  summary: 'A block pasted from elsewhere, or one traversal written out around several bodies',
  level: 'note',
  options: {
    'min-lines': {
      type: 'count',
      minimum: 6,
      default: 10,
      description: 'The fewest lines of code in a pasted block that is reported',
    },
  },

  *check(context, options) {
    yield* blockReports(context, options['min-lines'] as number);
    yield* traversalReports(context);
  },
};

function* blockReports(context: RuleContext, fewestLines: number): Generator<Report> {
  const { view } = context;
  const cited = new Set<Unit>();
  for (const block of pastedBlocks(context, fewestLines)) {
    const { unit, copy, original, otherCopies, renames, constants } = block;
    const isFirst = !cited.has(original.unit);
    if (!isFirst && otherCopies.length >= COPIES_OF_BOILERPLATE) continue;
    const sketch = sketchOf(view, block);
    if (!sketch || holdsSlip(context, copy)) continue;
    cited.add(original.unit);
    const where =
      original.unit === unit ? 'another part of this function' : quote(original.unit.name);
    const inFile = original.file === view.file ? '' : ` in ${quote(original.file.path)}`;
    const differences = [
      ...([...renames].some(([here, there]) => here !== there) ? ['names'] : []),
      ...(constants.length > 0 ? ['constants'] : []),
    ];
    const apart = differences.length > 0 ? `, but for ${listOf(differences)}` : '';
    yield {
      span: { start: copy.start, end: copy.end },
      message: `These ${lineCountOf(view.file, copy)} lines repeat ${where}${inFile}${apart}, so a fix to one copy is easily missed in the other. One function could serve both.`,
      welcome: isFirst && sketch.isSimple && isWorthAComment(context, block),
      exhibits: [
        { label: 'The other copy', at: { file: original.file, span: original.span } },
        { label: 'A sketch of the function', code: sketch.code },
      ],
    };
  }
}

function isWorthAComment(context: RuleContext, block: PastedBlock): boolean {
  const { file } = context.view;
  const { copy, original, otherCopies, constants } = block;
  // Files often keep their own copies, so as not to depend on each other.
  if (original.file !== file || !isProductCode(file)) return false;
  // Where a file had the block twice already, its maintainers have accepted that.
  if (otherCopies.filter((other) => !context.adds(other)).length > 1) return false;
  return codeLinesOf(copy) >= LINES_WORTH_A_COMMENT && constants.length <= 1;
}

function* traversalReports(context: RuleContext): Generator<Report> {
  const { view } = context;
  for (const group of repeatedTraversals(context)) {
    const last = group.findLast((traversal) => context.adds(traversal));
    if (!last || last.loops.some((loop) => existingMacroFor(view, last.unit, loop))) continue;
    const macro = loopMacroFor(view, last);
    if (!macro) continue;
    const others = group.filter((traversal) => traversal !== last).slice(0, 2);
    yield {
      span: { start: last.start, end: last.end },
      message: `This traversal is written out ${group.length} times in the file, around different bodies, and each must change when the structure does. A macro such as ${quote(macro.name)} would say it once. If you use clang-format, add the name to \`ForEachMacros\`.`,
      exhibits: [
        ...others.map((other) => ({
          label: `Also in ${quote(other.unit.name)}`,
          at: { file: view.file, span: other },
        })),
        { label: 'A sketch of the macro', code: macro.code },
      ],
    };
  }
}
