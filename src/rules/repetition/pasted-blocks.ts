/** Blocks that the change pastes from elsewhere, and that one function could stand for. */
import type { CFile } from '../../c/file.js';
import { escapingJumps } from '../../c/flow.js';
import { looksLikeTypeName } from '../../c/keywords.js';
import { variablesOf } from '../../c/scope.js';
import { firstIndexWhere, overlaps, type Span } from '../../c/span.js';
import type { Statement } from '../../c/syntax.js';
import { spanOfTokens, tokenAt, type Token } from '../../c/token.js';
import { calleeName, isLoop, spanOf } from '../../c/tree.js';
import type { Unit } from '../../c/unit.js';
import type { View } from '../../macros/view.js';
import type { RuleContext } from '../rule.js';
import { clonesIn, type Clone } from './clones.js';
import { callsOf, isPlainCode, isTestCode, nodesIn } from './facts.js';
import { copyOf, stretchesIn, type Copy } from './runs.js';

export interface PastedBlock {
  unit: Unit;
  copy: Copy;
  original: { file: CFile; unit: Unit; span: Span };
  /** For each token of the copy that is not the original's, the original's. */
  changes: ReadonlyMap<string, string>;
}

/** Short lines do not make a block sizeable. */
const TOKENS_PER_LINE = 6;
/** Of those that are not variables: each would be one more parameter. */
const MOST_CHANGED_CONSTANTS = 2;
/** A list of like statements is a table, or a matter for `repeated-code`. */
const SHORTEST_RUN = 4;
const FEWEST_STEPS = 4;

export function* pastedBlocks(context: RuleContext, fewestLines: number): Generator<PastedBlock> {
  const { view } = context;
  const { file } = view;
  const shortest = fewestLines * TOKENS_PER_LINE;
  let peers: Map<CFile, View> | undefined;
  for (const unit of view.units) {
    if (unit.kind !== 'function' || !addsEnough(context, unit, fewestLines)) continue;
    const from = firstIndexWhere(file.tokens, (token) => token.start >= unit.start);
    const to = firstIndexWhere(file.tokens, (token) => token.start >= unit.end);

    const views = (peers ??= new Map([view, ...view.peers].map((each) => [each.file, each])));
    // Of two new copies, the later is the one reported.
    const isOriginal = (other: CFile, otherFrom: number, here: number): boolean => {
      const isEarlier = other === file ? otherFrom < here : other.path < file.path;
      return isEarlier || !views.get(other)?.touches(tokenAt(other.tokens, otherFrom));
    };
    for (const clone of clonesIn(file, { from, to }, [...views.keys()], shortest, isOriginal)) {
      const block = blockOf(context, unit, clone, from);
      if (!block || block.copy.tokens.length < shortest) continue;
      if (codeLinesOf(block.copy) < fewestLines) continue;
      yield block;
      // One comment on a function is enough.
      break;
    }
  }
}

/** Whether the change adds enough code in a row to be a block. Until it does, nothing is hashed. */
function addsEnough(context: RuleContext, unit: Unit, fewestLines: number): boolean {
  let lines = 0;
  let tokens = 0;
  for (const token of unit.tokens) {
    if (token.indent >= 0) lines = context.adds(token) ? lines + 1 : 0;
    tokens = lines > 0 ? tokens + 1 : 0;
    if (lines >= fewestLines && tokens >= fewestLines * TOKENS_PER_LINE) return true;
  }
  return false;
}

function codeLinesOf({ tokens }: Copy): number {
  return tokens.filter(({ indent }) => indent >= 0).length;
}

/** `first` is the index of the unit's first token in the file's. */
function blockOf(
  context: RuleContext,
  unit: Unit,
  clone: Clone,
  first: number,
): PastedBlock | undefined {
  const { file } = context.view;
  const statements = longestWithin(context, unit, clone.from - first, clone.length);
  if (!statements[0]) return undefined;
  const copy = copyOf(statements);
  const from = clone.otherFrom + (first + statements[0].from - clone.from);
  const tokens = clone.other.tokens.slice(from, from + copy.tokens.length);
  const span = spanOfTokens(tokens);
  const source = clone.other.unitAt(span.start);
  if (source?.kind !== 'function' || !isExtractable(unit, copy)) return undefined;
  if (file.directivesIn(copy).length + clone.other.directivesIn(span).length > 0) return undefined;
  // Two versions of one function, for two builds or two platforms, are never compiled together.
  if (source !== unit && source.name === unit.name) return undefined;
  if (clone.other === file && file.areExclusive(copy.start, span.start)) return undefined;
  const changes = changesBetween(unit, copy.tokens, tokens);
  return changes && { unit, copy, original: { file: clone.other, unit: source, span }, changes };
}

/** The most tokens' worth of whole, added, sibling statements in a range of the unit's tokens. */
function longestWithin(
  context: RuleContext,
  unit: Unit,
  from: number,
  length: number,
): Statement[] {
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
  return best;
}

function isExtractable(unit: Unit, copy: Copy): boolean {
  if (!isPlainCode(copy) || isTestCode(unit, copy)) return false;
  if (escapingJumps(copy.nodes).some(({ keyword }) => keyword !== 'return')) return false;
  if (copy.tokens.some(({ text }) => text === 'va_start')) return false;
  // Straight-line code that only fills things in is data.
  const branches = nodesIn(copy).some((node) => node.kind === 'if' || isLoop(node));
  if (!branches && new Set(callsOf(copy).map(calleeName)).size < FEWEST_STEPS) return false;
  const inRuns = stretchesIn(unit, SHORTEST_RUN)
    .filter((stretch) => overlaps(stretch, copy))
    .reduce((sum, run) => sum + Math.min(run.end, copy.end) - Math.max(run.start, copy.start), 0);
  return inRuns * 2 < copy.end - copy.start;
}

/** Undefined unless variables were renamed one for one, and little else was changed. */
function changesBetween(
  unit: Unit,
  copy: readonly Token[],
  original: readonly Token[],
): Map<string, string> | undefined {
  const locals = variablesOf(unit);
  const counterparts = new Map<string, string>();
  const changes = new Map<string, string>();
  for (const [index, { text }] of copy.entries()) {
    const before = tokenAt(original, index).text;
    const isMember = /^(\.|->)$/.test(tokenAt(copy, index - 1).text);
    if (locals.has(text) && !isMember) {
      if ((counterparts.get(text) ?? before) !== before) return undefined;
      counterparts.set(text, before);
    }
    if (text !== before) changes.set(text, before);
  }
  if (new Set(counterparts.values()).size < counterparts.size) return undefined;
  const constants = [...changes.keys()].filter((text) => !counterparts.has(text));
  // Code for another type cannot share a function.
  const types = unit.nodesOf('declaration').flatMap(({ specifiers }) => specifiers);
  const isType = (text: string): boolean =>
    looksLikeTypeName(text) || types.some((token) => token.text === text);
  if (constants.length > MOST_CHANGED_CONSTANTS || constants.some(isType)) return undefined;
  return changes;
}
