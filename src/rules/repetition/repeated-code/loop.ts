import { dialectOf } from '../../../c/dialect.js';
import { indentUnitOf } from '../../../c/layout.js';
import { insert, replace, type Edit } from '../../../c/span.js';
import type { Block, Node } from '../../../c/syntax.js';
import { ancestorsOf, firstToken, spanOf } from '../../../c/tree.js';
import { takesVariable } from '../../../proof/extraction/constants.js';
import { buildsOf, type Build } from '../../../proof/extraction/builds.js';
import { canBeMerged } from '../../../proof/extraction/moving.js';
import { runsAsCopies } from '../../../proof/replacement.js';
import type { Column } from '../../../siblings/lockstep.js';
import { callsOf, nodeOfToken } from '../shared/copies.js';
import { braced, indented, lineCountOf, styleOf } from '../shared/layout.js';
import { countedCopies, savingOf, type Extraction, type Proposal } from './extraction.js';
import { isList, type Repeat } from './repeats.js';
import { endOfLine, hasCommentsBetween, linesOf } from './source-text.js';

/** A declaration so near to the loop goes in the same suggestion. */
const NEARBY_LINES = 10;
const CONVINCING_STEPS = 5;
const COUNTERS = ['i', 'j', 'k', 'n', 'idx'];

export const loop: Extraction = {
  name: 'loop',
  summary: 'Copies that differ only in an index that counts up',
  mayTake: (repeat) => !isList(repeat) && firstIndexOf(repeat) !== undefined,
  propose,
};

function propose(repeat: Repeat): Proposal | undefined {
  const { context, view, copies, columns } = repeat;
  const { file } = view;
  const first = firstIndexOf(repeat);
  if (first === undefined || hasCommentsBetween(file, repeat)) return undefined;
  const indexes = columns.map(({ token }) => token);
  const builds = buildsOf(repeat, copies);
  if (!builds?.every(canBeMerged) || !takesVariable(builds, indexes)) return undefined;
  const name = COUNTERS.find((each) => isFree(repeat, builds, each));
  if (!name) return undefined;

  const uses = indexes.map((token) => replace(token, name));
  const body = linesOf(file, copies[0], uses);
  const { keywordGap, alwaysBraces } = styleOf(file);
  const { loopDeclarations } = dialectOf(file);
  const last = first + copies.length - 1;
  const setup = `${loopDeclarations ? 'int ' : ''}${name} = ${first}`;
  const head = `for${keywordGap}(${setup}; ${name} < ${last + 1}; ${name}++)`;
  const isOneStatement = builds.every((build) => build.copies[0]?.nodes.length === 1);
  const lines =
    body.length === 1 && isOneStatement && !alwaysBraces
      ? [head, ...indented(body, indentUnitOf(file))]
      : braced(file, 'block', head, body);
  const text = indented(lines, file.indentationAt(repeat.start)).join('\n').trim();
  const declaration = loopDeclarations ? [] : declare(repeat, `int ${name};`);
  const edits = declaration && [...declaration, replace(repeat, text)];
  const values = copies.map((_, index) => `${first + index}`);
  if (!edits || savingOf(repeat, edits) === 'little') return undefined;
  if (!runsAsCopies(view, copies, body, [{ name, values }])) return undefined;

  const between = { start: (edits[0] ?? repeat).start, end: repeat.start };
  return {
    message: `These ${countedCopies(repeat)} differ only in an index that counts from ${first} to ${last}, so a change has to be made in each. A loop says it once.`,
    edits,
    isClearGain: callsOf(copies[0]).length > 0 && savingOf(repeat, edits) === 'much',
    scattered: lineCountOf(file, between) > NEARBY_LINES || !context.adds(between),
  };
}

/** The number that every column counts up from. */
function firstIndexOf({ copies, columns }: Repeat): number | undefined {
  const [start = '', ...rest] = columns[0]?.values ?? [];
  const first = Number(start);
  // A short count from the middle is more likely of codes, or part of a table.
  if (!/^\d{1,4}$/.test(start) || (first > 1 && rest.length < CONVINCING_STEPS)) return undefined;
  const counts = ({ token, values }: Column): boolean => {
    // `p[n + 0]` and `p[0 * stride]` are how code is unrolled on purpose.
    const parent = nodeOfToken(copies[0], token)?.parent;
    const isOffset = parent?.kind === 'binary' && ['+', '*'].includes(parent.operator);
    return !isOffset && values.every((value, index) => value === `${first + index}`);
  };
  return columns.every(counts) ? first : undefined;
}

/** As the counter's name it hides no other. */
function isFree({ view, unit }: Repeat, builds: readonly Build[], name: string): boolean {
  const codes = [view.file.tokensIn(unit), ...builds.map((build) => build.unit.tokens)];
  const isUsed = codes.some((tokens) => tokens.some(({ text }) => text === name));
  return !isUsed && !view.macros.isDefined(name) && !view.globalNamed(name);
}

/** Declares the counter where C89 allows: after the declarations that open the repeat's block. */
function declare({ view: { file }, copies }: Repeat, declaration: string): Edit[] | undefined {
  const block = ancestorsOf(copies[0].nodes[0] as Node).find(
    (outer): outer is Block => outer.kind === 'block' && outer.parent?.kind !== 'switch',
  );
  const code = block?.statements.findIndex(({ kind }) => kind !== 'declaration') ?? -1;
  const next = block?.statements[code];
  if (!block || !next) return undefined;
  const previous = block.statements[code - 1];
  const offset = endOfLine(file, (previous ? spanOf(previous) : firstToken(block)).end);
  const { start } = spanOf(next);
  if (offset > start || file.isInComment(offset)) return undefined;
  if (file.branchAt(offset) !== file.branchAt(copies[0].start)) return undefined;
  return [insert(offset, `\n${file.indentationAt(start)}${declaration}${previous ? '' : '\n'}`)];
}
