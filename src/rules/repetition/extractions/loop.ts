/** A loop, when only an index counts up. */
import { dialectOf } from '../../../c/dialect.js';
import type { CFile } from '../../../c/file.js';
import { escapingJumps, isLoopJump } from '../../../c/flow.js';
import { isUpperCase } from '../../../c/keywords.js';
import { topLevelDeclarations } from '../../../c/scope.js';
import { insert, replace, type Edit } from '../../../c/span.js';
import type { Block, Node } from '../../../c/syntax.js';
import { ancestorsOf, calleeName, firstToken, spanOf } from '../../../c/tree.js';
import type { View } from '../../../macros/view.js';
import { definesIn, expansionsOf, givesBack } from '../equivalence.js';
import { callsOf, isIntrinsic, mayNeedConstant, nodeOfToken, nodesIn } from '../facts.js';
import { braced, styleOf } from '../house-style.js';
import type { Run } from '../runs.js';
import { endOfLine, hasCommentsBetween, indented, lineCountOf, linesOf } from '../source-text.js';
import type { Column } from '../template.js';
import { theseCopies, type Extraction } from './extraction.js';

/** A declaration so near to the loop goes in the same suggestion. */
const NEARBY_LINES = 10;
const CONVINCING_STEPS = 5;
const COUNTERS = ['i', 'j', 'k', 'n', 'idx'];

export const loop: Extraction = ({ context, run, columns }) => {
  const { view } = context;
  const { file } = view;
  const first = firstIndexOf(columns);
  if (first === undefined || hasCommentsBetween(file, run) || !mayBeLooped(run)) return undefined;
  if (!columns.every((column) => takesVariable(view, run, column))) return undefined;
  const counter = COUNTERS.find((name) => isFree(view, run, name));
  if (!counter) return undefined;

  const edits = columns.map(({ token }) => replace(token, counter));
  const body = linesOf(file, run.copies[0], edits);
  if (!unrollsToRun(view, run, { body, counter, first })) return undefined;

  const style = styleOf(file);
  const { loopDeclarations } = dialectOf(file);
  const last = first + run.copies.length - 1;
  const setup = `${loopDeclarations ? 'int ' : ''}${counter} = ${first}`;
  const head = `for${style.keywordGap}(${setup}; ${counter} < ${last + 1}; ${counter}++)`;
  const isSimple = body.length === 1 && run.copies[0].nodes.length === 1 && !callsMacro(view, run);
  const lines =
    isSimple && !style.alwaysBraces
      ? [head, ...indented(body, style.indent)]
      : braced(head, body, style, style.blockBraceOnOwnLine);
  if (lines.length >= lineCountOf(file, run)) return undefined;

  const loopEdit = replace(run, indented(lines, file.indentationAt(run.start)).join('\n').trim());
  const declaration = loopDeclarations ? [] : declare(file, run, counter);
  if (!declaration) return undefined;
  const between = { start: (declaration[0] ?? run).start, end: run.start };
  const scattered = lineCountOf(file, between) > NEARBY_LINES || !context.adds(between);
  return {
    message: `${theseCopies(run)} differ only in an index that counts from ${first} to ${last}. A loop says it once.`,
    rewrite: { edits: [...declaration, loopEdit], safe: false, scattered },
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

function mayBeLooped({ copies: [copy] }: Run): boolean {
  if (copy.nodes.some(({ kind }) => kind === 'case' || kind === 'declaration')) return false;
  if (nodesIn(copy).some((node) => firstToken(node).text === 'static')) return false;
  return !escapingJumps(copy.nodes).some(isLoopJump);
}

/** A variable may stand where the number does. */
function takesVariable(view: View, { copies: [copy], start }: Run, { token }: Column): boolean {
  const literal = nodeOfToken(copy, token);
  if (!literal) return false;
  let inner = literal;
  let isSubscript = false;
  for (const outer of ancestorsOf(literal)) {
    if (outer.kind === 'case' || outer.kind === 'type' || outer.kind === 'list') return false;
    if (outer.kind === 'declarator' && inner !== outer.initializer) return false;
    // `p[n + 0]` is how unrolled code is written.
    if (outer.kind === 'binary' && inner === literal && outer.operator === '+') return false;
    isSubscript ||= outer.kind === 'subscript' && inner === outer.index;
    const callee = outer.kind === 'call' ? calleeName(outer) : undefined;
    if (callee && view.macros.variants(callee, start).length === 0) {
      if (isUpperCase(callee) || (!isSubscript && isIntrinsic(callee))) return false;
    }
    inner = outer;
  }
  return true;
}

function isFree(view: View, { unit }: Run, name: string): boolean {
  if (unit.tokens.some(({ text }) => text === name) || view.macros.isDefined(name)) return false;
  return topLevelDeclarations(view.file, name).every(({ role }) => role === 'member');
}

/** A macro may be several statements. */
function callsMacro(view: View, { copies: [copy] }: Run): boolean {
  return callsOf(copy).some((call) => view.macros.isDefined(calleeName(call) ?? ''));
}

function unrollsToRun(
  view: View,
  { copies, start }: Run,
  { body, counter, first }: { body: string[]; counter: string; first: number },
): boolean {
  const expansions = expansionsOf(view, start, copies[0].tokens);
  const written = new Set(copies[0].tokens.map((token) => token.text));
  const isHazard = (text: string): boolean =>
    mayNeedConstant(text) || [counter, 'break', 'continue'].includes(text);
  if (!expansions || expansions.flat().some(({ text }) => !written.has(text) && isHazard(text))) {
    return false;
  }
  // A macro that pastes or stringifies its argument sees the counter's name, as it would in C.
  return copies.every(({ tokens }, index) =>
    givesBack(view, tokens, body.join('\n'), definesIn(`#define ${counter} ${first + index}`)),
  );
}

/** Declares the counter where C89 allows: after the declarations that open the run's block. */
function declare(file: CFile, run: Run, counter: string): Edit[] | undefined {
  const block = ancestorsOf(run.copies[0].nodes[0] as Node).find(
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
  if (file.branchAt(offset) !== file.branchAt(run.start)) return undefined;
  return [insert(offset, `\n${file.indentationAt(start)}int ${counter};${previous ? '' : '\n'}`)];
}
