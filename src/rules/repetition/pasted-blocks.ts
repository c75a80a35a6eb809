/** Blocks that the change pastes from elsewhere, and that one function could stand for. */
import type { CFile } from '../../c/file.js';
import { escapingJumps } from '../../c/flow.js';
import { looksLikeTypeName } from '../../c/keywords.js';
import { variablesOf } from '../../c/scope.js';
import { firstIndexWhere, overlaps, type Span } from '../../c/span.js';
import type { Expression, Statement } from '../../c/syntax.js';
import { spanOfTokens, tokenAt, type Token } from '../../c/token.js';
import { calleeName, isLoop, spanOf } from '../../c/tree.js';
import type { Unit } from '../../c/unit.js';
import { alignBlocks } from '../../siblings/blocks.js';
import { clonesIn, copiesInFile, type Clone } from '../../siblings/clones.js';
import type { RuleContext } from '../rule.js';
import { addedStretches, originalFiles } from './clone-sources.js';
import {
  callsOf,
  codeLinesOf,
  copyOf,
  isPlainCode,
  isTestCode,
  nodeOfToken,
  nodesIn,
  specifiersOf,
  type Copy,
} from './copies.js';
import { stretchesIn } from './repeats.js';
import { isMemberName } from './soundness/same-code.js';

export interface PastedBlock {
  unit: Unit;
  copy: Copy;
  original: { file: CFile; unit: Unit; span: Span };
  /** Where else in its own file it starts. */
  otherCopies: readonly Span[];
  /** For each variable of the copy, its name in the original. */
  renames: ReadonlyMap<string, string>;
  /** What else was changed: its places in the copy, and what the original has there. */
  constants: readonly { places: Expression[]; there: string }[];
}

/** Short lines do not make a block sizeable. */
const TOKENS_PER_LINE = 6;
/** Of those that are not variables: each would be one more parameter. */
const MOST_CHANGED_CONSTANTS = 2;
/** A list of like statements is a table, or a matter for `repeated-code`. */
const FEWEST_REPEATS = 4;
const FEWEST_STEPS = 4;

export function* pastedBlocks(context: RuleContext, fewestLines: number): Generator<PastedBlock> {
  const { view } = context;
  const { file } = view;
  const shortest = fewestLines * TOKENS_PER_LINE;
  for (const unit of view.units) {
    if (unit.kind !== 'function' || unit.tokens.length < shortest) continue;
    // Until the change adds enough code in a row to be a block, nothing is hashed.
    const stretches = view.isChange
      ? addedStretches(context, unit).filter(
          (lines) => lines.length >= fewestLines && lines.flat().length >= shortest,
        )
      : undefined;
    if (stretches?.length === 0) continue;
    const near = [file, ...view.peers.map((peer) => peer.file)];
    const isUntouched = ({ path }: CFile): boolean => near.every((each) => each.path !== path);
    const far = (): CFile[] =>
      originalFiles(view, stretches ?? [], fewestLines).filter(isUntouched);
    // One comment on a function is enough.
    const block =
      firstBlock(context, unit, near, fewestLines) ?? firstBlock(context, unit, far(), fewestLines);
    if (block) yield block;
  }
}

function firstBlock(
  context: RuleContext,
  unit: Unit,
  sources: readonly CFile[],
  fewestLines: number,
): PastedBlock | undefined {
  if (sources.length === 0) return undefined;
  const { view } = context;
  const { file } = view;
  const shortest = fewestLines * TOKENS_PER_LINE;
  const from = firstIndexWhere(file.tokens, (token) => token.start >= unit.start);
  const to = firstIndexWhere(file.tokens, (token) => token.start >= unit.end);
  // Of two new copies, the later is the one reported.
  const isOriginal = (other: CFile, otherFrom: number, here: number): boolean => {
    if (other === file ? otherFrom < here : other.path < file.path) return true;
    const owner = other === file ? view : view.peers.find((peer) => peer.file === other);
    return !owner?.touches(tokenAt(other.tokens, otherFrom));
  };
  for (const clone of clonesIn(file, { from, to }, sources, shortest, isOriginal)) {
    const statements = longestWithin(context, unit, clone.from - from, clone.length);
    const copy = statements.length > 0 && copyOf(statements);
    if (!copy || copy.tokens.length < shortest || codeLinesOf(copy) < fewestLines) continue;
    const block = blockOf(file, unit, copy, clone);
    if (block) return block;
  }
  return undefined;
}

function blockOf(file: CFile, unit: Unit, copy: Copy, clone: Clone): PastedBlock | undefined {
  const here = firstIndexWhere(file.tokens, ({ start }) => start >= copy.start);
  const from = clone.otherFrom + (here - clone.from);
  const tokens = clone.other.tokens.slice(from, from + copy.tokens.length);
  const span = spanOfTokens(tokens);
  const source = clone.other.unitAt(span.start);
  if (source?.kind !== 'function' || !isExtractable(unit, copy)) return undefined;
  if (file.directivesIn(copy).length + clone.other.directivesIn(span).length > 0) return undefined;
  // Two versions of one function, for two builds or two platforms, are never compiled together.
  const isStatic = specifiersOf(unit).some(({ text }) => text === 'static');
  if (source !== unit && source.name === unit.name && (clone.other === file || !isStatic)) {
    return undefined;
  }
  if (clone.other === file && file.areExclusive(copy.start, span.start)) return undefined;
  const changes = changesBetween(unit, copy, tokens);
  if (!changes) return undefined;
  const original = { file: clone.other, unit: source, span };
  const starts = copiesInFile(file, here, copy.tokens.length);
  const otherCopies = starts.map((index) => tokenAt(file.tokens, index));
  return { unit, copy, original, otherCopies, ...changes };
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
  const inRepeats = stretchesIn(unit, FEWEST_REPEATS)
    .filter((stretch) => overlaps(stretch, copy))
    .reduce(
      (sum, { start, end }) => sum + Math.min(end, copy.end) - Math.max(start, copy.start),
      0,
    );
  return inRepeats * 2 < copy.end - copy.start;
}

/** Undefined unless variables were renamed one for one, and little else was changed. */
function changesBetween(
  unit: Unit,
  copy: Copy,
  original: readonly Token[],
): Pick<PastedBlock, 'renames' | 'constants'> | undefined {
  const { changes, coverage } = alignBlocks(original, copy.tokens);
  if (coverage < 1) return undefined;
  const counterparts = new Map(changes.map((change) => [change.copy, change.original.text]));
  const renames = new Map<string, string>();
  const constants = new Map<string, { places: Expression[]; there: string }>();
  for (const [index, token] of copy.tokens.entries()) {
    const { text } = token;
    const there = counterparts.get(token) ?? text;
    if (variablesOf(unit).has(text) && !isMemberName(copy.tokens, index)) {
      if ((renames.get(text) ?? there) !== there) return undefined;
      renames.set(text, there);
    } else if (text !== there) {
      // What is no expression is a type, and code for another type cannot share a function.
      const place = nodeOfToken(copy, token) as Expression | undefined;
      if (!place || looksLikeTypeName(text)) return undefined;
      const key = `${text} ${there}`;
      constants.set(key, { places: [...(constants.get(key)?.places ?? []), place], there });
    }
  }
  const isOneForOne = new Set(renames.values()).size === renames.size;
  if (!isOneForOne || constants.size > MOST_CHANGED_CONSTANTS) return undefined;
  return { renames, constants: [...constants.values()] };
}
