import type { CFile } from '../../c/file.js';
import type { Report, Rule, RuleContext } from '../rule.js';
import { holdsSlip } from '../slips/index.js';
import { listOf, quote } from '../wording.js';
import { isProductCode } from './gain.js';
import { existingMacroFor } from './existing-macros.js';
import { sketchOf } from './function-sketch.js';
import { codeLinesOf, pastedBlocks, type PastedBlock } from './pasted-blocks.js';
import { lineCountOf } from './source-text.js';
import { loopMacroFor, repeatedTraversals } from './traversals.js';

const LINES_WORTH_A_COMMENT = 20;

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
  for (const block of pastedBlocks(context, fewestLines)) {
    const sketch = sketchOf(view, block);
    if (!sketch || holdsSlip(context, block.copy)) continue;
    const { unit, copy, original, renames, constants } = block;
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
      welcome: sketch.isSimple && isWorthAComment(view.file, block),
      exhibits: [
        { label: 'The other copy', at: { file: original.file, span: original.span } },
        { label: 'A sketch of the function', code: sketch.code },
      ],
    };
  }
}

/** It is long, and in one file: files often keep their own copies so as not to depend on each other. */
function isWorthAComment(file: CFile, { copy, original }: PastedBlock): boolean {
  return (
    codeLinesOf(copy) >= LINES_WORTH_A_COMMENT && original.file === file && isProductCode(file)
  );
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
