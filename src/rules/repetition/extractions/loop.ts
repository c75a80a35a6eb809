/** A loop, when only an index counts up. */
import { dialectOf } from '../../../c/dialect.js';
import type { CFile } from '../../../c/file.js';
import { insert, replace, type Edit } from '../../../c/span.js';
import type { Block, Node } from '../../../c/syntax.js';
import { ancestorsOf, firstToken, spanOf } from '../../../c/tree.js';
import { occurrences } from '../../../c/word-index.js';
import type { Column } from '../../../siblings/lockstep.js';
import { callsOf, nodeOfToken } from '../copies.js';
import { isClearlyShorter } from '../gain.js';
import { braced, styleOf } from '../house-style.js';
import type { Repeat } from '../repeats.js';
import { buildsOf, type Build } from '../soundness/builds.js';
import { numberTypeFor, placesOf } from '../soundness/constants.js';
import { canBeMerged } from '../soundness/moving.js';
import { isSameCode } from '../soundness/same-code.js';
import { endOfLine, hasCommentsBetween, indented, lineCountOf, linesOf } from '../source-text.js';
import { countedCopies, type Candidate, type Extraction } from './extraction.js';

/** A declaration so near to the loop goes in the same suggestion. */
const NEARBY_LINES = 10;
const CONVINCING_STEPS = 5;
const COUNTERS = ['i', 'j', 'k', 'n', 'idx'];

interface Counter {
  type: string;
  name: string;
}

export const loop: Extraction = (candidate) => {
  const { context, repeat, columns } = candidate;
  const { view } = context;
  const { file } = view;
  const first = firstIndexOf(columns);
  if (first === undefined || hasCommentsBetween(file, repeat) || isOffset(candidate)) {
    return undefined;
  }
  const builds = buildsOf(candidate);
  const counter = builds?.every(canBeMerged) && counterFor(candidate, builds);
  if (!builds || !counter) return undefined;

  const { type, name } = counter;
  const uses = columns.map(({ token }) => replace(token, name));
  const body = linesOf(file, repeat.copies[0], uses);
  const unrolls = repeat.copies.every(({ tokens }, index) =>
    isSameCode(view, repeat.start, tokens, {
      text: body.join('\n'),
      values: new Map([[name, `${first + index}`]]),
    }),
  );
  if (!unrolls) return undefined;

  const style = styleOf(file);
  const { loopDeclarations } = dialectOf(file);
  const last = first + repeat.copies.length - 1;
  const setup = `${loopDeclarations ? `${type} ` : ''}${name} = ${first}`;
  const head = `for${style.keywordGap}(${setup}; ${name} < ${last + 1}; ${name}++)`;
  const isOneStatement = body.length === 1 && builds.every(isOneSimpleStatement);
  const lines =
    isOneStatement && !style.alwaysBraces
      ? [head, ...indented(body, style.indent)]
      : braced(head, body, style, style.blockBraceOnOwnLine);
  const text = indented(lines, file.indentationAt(repeat.start)).join('\n').trim();
  const declaration = loopDeclarations ? [] : declare(file, repeat, counter);
  const edits = declaration && [...declaration, replace(repeat, text)];
  if (!edits || !isClearlyShorter(file, edits)) return undefined;

  const between = { start: (edits[0] ?? repeat).start, end: repeat.start };
  return {
    message: `These ${countedCopies(repeat)} differ only in an index that counts from ${first} to ${last}, so a change has to be made in each. A loop says it once.`,
    edits,
    // Arithmetic may have been written out for speed.
    isPlainGain: callsOf(repeat.copies[0]).length > 0,
    scattered: lineCountOf(file, between) > NEARBY_LINES || !context.adds(between),
  };
};

/** The number that every column counts up from. */
function firstIndexOf(columns: readonly Column[]): number | undefined {
  const [start = '', ...rest] = columns[0]?.values ?? [];
  const first = Number(start);
  // A short count from the middle is more likely of codes, or part of a table.
  if (!/^\d{1,4}$/.test(start) || (first > 1 && rest.length < CONVINCING_STEPS)) return undefined;
  const counts = ({ values }: Column): boolean =>
    values.every((value, index) => value === `${first + index}`);
  return columns.every(counts) ? first : undefined;
}

/** `p[n + 0]` is how code is unrolled on purpose. */
function isOffset({ repeat, columns }: Candidate): boolean {
  return columns.some(({ token }) => {
    const parent = nodeOfToken(repeat.copies[0], token)?.parent;
    return parent?.kind === 'binary' && parent.operator === '+';
  });
}

/** Its name hides no other, and its type suits every place that the index reaches. */
function counterFor(candidate: Candidate, builds: readonly Build[]): Counter | undefined {
  const { context, repeat, columns } = candidate;
  const { view } = context;
  const places = builds.flatMap((site) =>
    columns
      .flatMap(({ token }) => site.copies.slice(0, 1).flatMap((copy) => placesOf(copy, token)))
      .map((place) => ({ site, place })),
  );
  const type = numberTypeFor(places, 'int');
  const isFree = (name: string): boolean =>
    !builds.some(({ unit }) => unit.tokens.some(({ text }) => text === name)) &&
    !view.file.directivesIn(repeat.unit).some((each) => hasWord(view.file.slice(each), name)) &&
    !view.macros.isDefined(name) &&
    !view.globalNamed(name);
  const name = type && COUNTERS.find(isFree);
  return name ? { type, name } : undefined;
}

function hasWord(text: string, word: string): boolean {
  return !occurrences(text, word).next().done;
}

function isOneSimpleStatement({ copies }: Build): boolean {
  return copies.every(({ nodes }) => nodes.length === 1);
}

/** Declares the counter where C89 allows: after the declarations that open the repeat's block. */
function declare(file: CFile, repeat: Repeat, { type, name }: Counter): Edit[] | undefined {
  const block = ancestorsOf(repeat.copies[0].nodes[0] as Node).find(
    (outer): outer is Block => outer.kind === 'block' && outer.parent?.kind !== 'switch',
  );
  const code = block?.statements.findIndex(({ kind }) => kind !== 'declaration') ?? -1;
  const next = block?.statements[code];
  if (!block || !next) return undefined;
  const previous = block.statements[code - 1];
  const offset = endOfLine(file, (previous ? spanOf(previous) : firstToken(block)).end);
  const { start } = spanOf(next);
  const isInComment = file.commentsIn({ start: offset, end: offset + 1 }).length > 0;
  if (offset > start || isInComment) return undefined;
  if (file.branchAt(offset) !== file.branchAt(repeat.start)) return undefined;
  return [insert(offset, `\n${file.indentationAt(start)}${type} ${name};${previous ? '' : '\n'}`)];
}
