/**
 * A repeat as the compiler sees it: inside its function, with every macro expanded. Whether an
 * extraction is sound is judged there, so nothing that a macro hides needs a guard of its own.
 */
import type { Define } from '../../../c/define.js';
import { LimitError } from '../../../c/limits.js';
import { memo } from '../../../c/memo.js';
import type { Block } from '../../../c/syntax.js';
import { tokenAt, words, type Token } from '../../../c/token.js';
import { Unit } from '../../../c/unit.js';
import { derive } from '../../../macros/expanded-token.js';
import { expand } from '../../../macros/expander.js';
import type { View } from '../../../macros/view.js';
import type { Site } from '../../../semantics/site.js';
import type { Code } from '../copies.js';
import type { Candidate } from '../extractions/extraction.js';
import { isNumberMacro } from '../parameter-types.js';

/** The function under one choice among the `#if` variants of its macros. */
export interface Build extends Site {
  copies: readonly Code[];
}

/** `added` are macros that a rewrite would define. */
export type Expand = (tokens: readonly Token[], added?: readonly Define[]) => Token[];

const MOST_BUILDS = 6;
const STATEMENT_ENDS = words('; { } :');

/**
 * Does the work with the first variant of each macro, then with the second, and so on. Undefined
 * if an expansion is too large.
 */
export function inEachBuild<Result>(
  view: View,
  offset: number,
  work: (expanded: Expand) => Result,
): Result[] | undefined {
  const results: Result[] = [];
  let count = 1;
  const variantOf = (name: string): Define | undefined => {
    const variants = view.macros.variants(name, offset);
    count = Math.max(count, variants.length);
    return variants[results.length] ?? variants.at(-1);
  };
  const expanded: Expand = (tokens, added = []) =>
    expand(tokens, (name) => added.find((define) => define.name === name) ?? variantOf(name));
  try {
    while (results.length < Math.min(count, MOST_BUILDS)) results.push(work(expanded));
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
  return results;
}

/** Undefined unless, in every build, each copy is whole statements whose value nothing uses. */
export const buildsOf = memo((candidate: Candidate): Build[] | undefined => {
  const { context, repeat } = candidate;
  const builds = inEachBuild(context.view, repeat.start, (expanded) => build(candidate, expanded));
  return builds?.every((each) => each !== undefined) ? builds : undefined;
});

function build({ context, repeat, columns }: Candidate, expanded: Expand): Build | undefined {
  const { view } = context;
  const written = repeat.unit.tokens;
  // A constant that varies keeps its name, so that it can be found again.
  const kept = (token: Token, index: number): Token =>
    columns.some(({ position }) => position === index) && isNumberMacro(view, token)
      ? derive(token, { painted: true })
      : token;
  const before = expanded(written.filter(({ end }) => end <= repeat.start));
  const parts = repeat.copies.map(({ tokens }) => expanded(tokens.map(kept)));
  const after = expanded(written.filter(({ start }) => start >= repeat.end));
  const tokens = [before, ...parts, after].flat();

  const unit = new Unit('function', repeat.unit, () => tokens);
  unit.typeNames = view.typeNames;
  const block = unit.nodesOf('block').find((each) => startsStatement(each, before.length));
  if (!block || block.parent?.kind === 'statement-expression') return undefined;
  const copies: Code[] = [];
  let from = before.length;
  for (const part of parts) {
    const to = from + part.length;
    const nodes = block.statements.filter((node) => node.from >= from && node.from < to);
    if (nodes.at(-1)?.to !== to || !endsStatement(block, to)) return undefined;
    copies.push({ nodes, tokens: part });
    from = to;
  }
  return { view, unit, copies };
}

function startsStatement(block: Block, index: number): boolean {
  return block.statements.some(({ from }) => from === index) && endsStatement(block, index);
}

/** The parser lets a macro that is out of view go without its `;`, but it may govern what follows. */
function endsStatement({ tokens }: Block, index: number): boolean {
  return STATEMENT_ENDS.has(tokenAt(tokens, index - 1).text);
}
