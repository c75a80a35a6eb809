/** Finds a block that the change pastes from elsewhere, and that one function could stand for. */
import type { CFile } from '../../../c/file.js';
import { escapingJumps } from '../../../c/flow.js';
import { isUpperCase, looksLikeTypeName } from '../../../c/keywords.js';
import { variablesOf, type Variable } from '../../../c/scope.js';
import { firstIndexWhere, type Span } from '../../../c/span.js';
import type { Name, Statement } from '../../../c/syntax.js';
import { spanOfTokens, tokenAt, type Token } from '../../../c/token.js';
import { isLoop, spanOf } from '../../../c/tree.js';
import type { Unit } from '../../../c/unit.js';
import { isMemberName } from '../../../proof/replacement.js';
import { accessOf, readsOf } from '../../../semantics/access.js';
import { calledName } from '../../../semantics/calls.js';
import { areSameType, typeOfVariable } from '../../../semantics/types.js';
import { clonesIn, copiesInFile, type Clone } from '../../../siblings/clones.js';
import { originalOf } from '../../../siblings/originals.js';
import type { RuleContext } from '../../rule.js';
import { patternsIn } from '../repeated-code/repeats.js';
import { callsOf, codeLinesOf, copyOf, isPlainCode, isTestCase } from '../shared/copies.js';
import { nodeOfToken, nodesIn, outerLocalsOf, type Copy } from '../shared/copies.js';

export interface PastedBlock {
  copy: Copy;
  original: { file: CFile; unit: Unit; span: Span };
  /** Where else in its own file it starts. */
  otherCopies: readonly Span[];
  isRenamed: boolean;
  /** How many constants were changed, and how many values a function would take and hand back. */
  constants: number;
  inputs: number;
  results: number;
}

/** Short lines do not make a block sizeable. */
const TOKENS_PER_LINE = 6;
const MOST_CONSTANTS = 2;
const MOST_PARAMETERS = 5;
/** Each variable that a function would hand back, and its status, must be earned by this much code. */
const TOKENS_PER_RESULT = 70;
const FEWEST_REPEATS = 4;
const FEWEST_STEPS = 4;

/** The first: one comment on a function is enough. */
export function pastedBlockIn(
  context: RuleContext,
  unit: Unit,
  fewestLines: number,
): PastedBlock | undefined {
  const { view } = context;
  const { file } = view;
  const shortest = fewestLines * TOKENS_PER_LINE;
  if (unit.kind !== 'function' || unit.tokens.length < shortest) return undefined;
  // Until the change adds enough code in a row to be a block, nothing is hashed.
  const added = view.isChange && longestAddedRun(context, unit, 0, Infinity);
  if (added && (added.tokens.length < shortest || codeLinesOf(added) < fewestLines))
    return undefined;

  const from = firstIndexWhere(file.tokens, (token) => token.start >= unit.start);
  const to = firstIndexWhere(file.tokens, (token) => token.start >= unit.end);
  // Of two new copies, the later is the one reported.
  const isOriginal = (other: CFile, otherFrom: number, here: number): boolean => {
    if (other === file ? otherFrom < here : other.path < file.path) return true;
    const owner = other === file ? view : view.peers.find((peer) => peer.file === other);
    return !owner?.touches(tokenAt(other.tokens, otherFrom));
  };
  const firstIn = (sources: readonly CFile[]): PastedBlock | undefined => {
    for (const clone of clonesIn(file, { from, to }, sources, shortest, isOriginal)) {
      const copy = longestAddedRun(context, unit, clone.from - from, clone.length);
      const isSizeable = copy.tokens.length >= shortest && codeLinesOf(copy) >= fewestLines;
      const block = isSizeable && isExtractable(unit, copy) && blockOf(file, unit, copy, clone);
      if (block) return block;
    }
    return undefined;
  };
  const near = [file, ...view.peers.map((peer) => peer.file)];
  const block = firstIn(near);
  const far = !block && added && originalOf(view, added.tokens)?.file;
  return far && !near.some(({ path }) => path === far.path) ? firstIn([far]) : block;
}

/** The most tokens' worth of whole, added, sibling statements in a range of the unit's tokens. */
function longestAddedRun(context: RuleContext, unit: Unit, from: number, length: number): Copy {
  const sizeOf = (list: Statement[]): number => (list.at(-1)?.to ?? 0) - (list[0]?.from ?? 0);
  let best: Statement[] = [];
  for (const block of unit.nodesOf('block')) {
    if (block.to <= from || block.from >= from + length) continue;
    let current: Statement[] = [];
    const first = firstIndexWhere(block.statements, (statement) => statement.from >= from);
    for (const statement of block.statements.slice(first, first + length)) {
      if (statement.to > from + length) break;
      const isBoundary = statement.kind === 'case' || statement.kind === 'label';
      const endsCase = statement.kind === 'jump' && statement.keyword !== 'return';
      if (isBoundary || endsCase || !context.adds(spanOf(statement))) current = [];
      else current.push(statement);
      if (sizeOf(current) > sizeOf(best)) best = current;
    }
  }
  return copyOf(best);
}

function isExtractable(unit: Unit, copy: Copy): boolean {
  // What a function under `DEFUN(…)` is given cannot be seen.
  if (!isPlainCode(copy) || isTestCase(unit, copy) || isUpperCase(unit.name)) return false;
  if (escapingJumps(copy.nodes).some(({ keyword }) => keyword !== 'return')) return false;
  if (copy.tokens.some(({ text }) => text === 'va_start')) return false;
  // Straight-line code that only fills things in is data.
  const branches = nodesIn(copy).some((node) => node.kind === 'if' || isLoop(node));
  if (!branches && new Set(callsOf(copy).map(calledName)).size < FEWEST_STEPS) return false;
  // A list of like statements is a table, or a matter for `repeated-code`.
  const listed = patternsIn(copy.nodes, FEWEST_REPEATS).flatMap(({ nodes }) => nodes);
  return copyOf(listed).tokens.length * 2 < copy.tokens.length;
}

function blockOf(file: CFile, unit: Unit, copy: Copy, clone: Clone): PastedBlock | undefined {
  const { other } = clone;
  const here = firstIndexWhere(file.tokens, ({ start }) => start >= copy.start);
  const from = clone.otherFrom + (here - clone.from);
  const tokens = other.tokens.slice(from, from + copy.tokens.length);
  const span = spanOfTokens(tokens);
  const source = other.unitAt(span.start);
  if (source?.kind !== 'function') return undefined;
  if (file.directivesIn(copy).length + other.directivesIn(span).length > 0) return undefined;
  // Two versions of one function, for two builds or two platforms, are never compiled together.
  const isPublicTwin = source.name === unit.name && unit.tokens[0]?.text !== 'static';
  if (other === file ? file.areExclusive(copy.start, span.start) : isPublicTwin) return undefined;
  const changes = changesBetween(unit, copy, tokens);
  if (!changes) return undefined;

  const { renames, constants } = changes;
  const locals = [...outerLocalsOf(unit, copy)];
  // Code for another type cannot share a function.
  const isAlike = ([variable]: [Variable, Name[]]): boolean =>
    !!variablesOf(source)
      .get(renames.get(variable.name) ?? '')
      ?.some((there) => areSameType(typeOfVariable(there), typeOfVariable(variable)));
  const inputs = locals.filter(([, [first]]) => first && accessOf(first) !== 'write').length;
  const set = locals.flatMap(([variable, uses]) =>
    uses.some((use) => accessOf(use) !== 'read') ? variable : [],
  );
  const declared = [...variablesOf(unit).values()]
    .flat()
    .filter((each) => copy.nodes.includes(each.declaration));
  const isReadLater = ({ name }: Variable): boolean =>
    readsOf(unit, name).some((use) => spanOf(use).start > copy.end) ||
    readsOf(source, renames.get(name) ?? name).some((use) => spanOf(use).start > span.end);
  const returnsEarly = escapingJumps(copy.nodes).length > 0 && copy.nodes.at(-1)?.kind !== 'jump';
  const results = [...set, ...declared].filter(isReadLater).length + Number(returnsEarly);
  if (results > Math.max(1, copy.tokens.length / TOKENS_PER_RESULT)) return undefined;
  if (inputs + results + constants > MOST_PARAMETERS || !locals.every(isAlike)) return undefined;
  const otherCopies = copiesInFile(file, here, tokens.length).map((at) => tokenAt(file.tokens, at));
  const isRenamed = [...renames].some(([name, there]) => name !== there);
  const original = { file: other, unit: source, span };
  return { copy, original, otherCopies, isRenamed, constants, inputs, results };
}

/** Undefined unless variables were renamed one for one, and little else was changed. */
function changesBetween(
  unit: Unit,
  copy: Copy,
  original: readonly Token[],
): { renames: Map<string, string>; constants: number } | undefined {
  const renames = new Map<string, string>();
  const constants = new Set<string>();
  for (const [index, token] of copy.tokens.entries()) {
    const { text } = token;
    const there = tokenAt(original, index).text;
    if (variablesOf(unit).has(text) && !isMemberName(copy.tokens, index)) {
      if ((renames.get(text) ?? there) !== there) return undefined;
      renames.set(text, there);
    } else if (text !== there) {
      // What is no expression is a type, and a format that varied could not be checked.
      if (!nodeOfToken(copy, token) || looksLikeTypeName(text) || text.includes('%'))
        return undefined;
      constants.add(`${text} ${there}`);
    }
  }
  const isOneForOne = new Set(renames.values()).size === renames.size;
  return isOneForOne && constants.size <= MOST_CONSTANTS
    ? { renames, constants: constants.size }
    : undefined;
}
