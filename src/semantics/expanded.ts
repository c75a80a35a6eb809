/** A function as the compiler sees it in one build. Every token still has a place in the file. */
import { loneBrackets, matchBrackets } from '../c/brackets.js';
import type { Define } from '../c/define.js';
import { LimitError } from '../c/limits.js';
import { memo } from '../c/memo.js';
import { firstIndexWhere, type Span } from '../c/span.js';
import type { Node } from '../c/syntax.js';
import { spanOfTokens, tokenAt, type Token } from '../c/token.js';
import { firstToken, spanOf, tokensOf } from '../c/tree.js';
import { Unit } from '../c/unit.js';
import { graphOf, type Graph, type Step } from '../flow/graph.js';
import { variantsIn, type Pinned } from '../macros/calls.js';
import { Configuration, type Variants } from '../macros/configurations.js';
import { originOf, placed } from '../macros/expanded-token.js';
import { expand, type Lookup } from '../macros/expander.js';
import { runsOnce } from '../macros/loops.js';
import type { View } from '../macros/view.js';
import { neverReturns } from './calls.js';
import type { Site } from './site.js';

/** A use that makes more is left as it is written. */
const MOST_TOKENS_OF_A_USE = 2000;

/** Of one function's builds together. With its tree and graph, a token takes most of a kilobyte. */
const MOST_TOKENS_KEPT = 400_000;

export interface Request {
  /** Where the `#if` arms that it takes must be. Elsewhere it takes the first that fits. */
  at: number;
  pinned?: Pinned | undefined;
  /** The definitions to take, of macros that have several. */
  choices?: readonly Define[];
  /** The macros to leave as calls, where the name says more than the body would. */
  keeps?: (define: Define, variants: Variants) => boolean;
}

/** Its `unit` is the expanded one. The unit that it is made from may be a macro's body too. */
export class ExpandedFunction implements Site {
  readonly view: View;
  readonly unit: Unit;
  readonly configuration: Configuration;
  /** Absent if brackets do not match, as when a macro out of view closes a block, or it nests too deeply. */
  readonly graph: Graph | undefined;
  readonly isTooDeep: boolean;
  /** By each token's index, where the use of the macro that it went through starts; else its own start. */
  private readonly origins: number[] = [];

  constructor(
    { view, unit }: Site,
    readonly request: Request,
  ) {
    const { file } = view;
    const { at, pinned, keeps } = request;
    let inForce = variantsIn(view, unit, unit.start, pinned);
    const variants: Variants = (name) => {
      const defines = unit.define?.parameters?.includes(name) ? [] : inForce(name);
      return defines.length > 0 && keeps && defines.every((each) => keeps(each, inForce))
        ? []
        : defines;
    };
    this.view = view;
    this.configuration = new Configuration(variants, { pinned: request.choices ?? [] });
    const { conditions, lookup } = this.configuration;
    conditions.assume(file, file.branchAt(at));
    const hasDirectives = file.directivesIn(unit).length > 0 && !unit.define;
    const isCompiled = ({ start }: Token): boolean => {
      const branch = file.branchAt(start);
      return conditions.allows(file, branch) && !!conditions.assume(file, branch);
    };
    const written = hasDirectives ? unit.tokens.filter(isCompiled) : unit.tokens;
    const tokens = expandUses(written, this.origins, MOST_TOKENS_OF_A_USE, (offset) => {
      if (hasDirectives) inForce = variantsIn(view, unit, offset, pinned);
      return lookup;
    });
    this.unit = new Unit(
      unit.kind,
      unit,
      () => tokens,
      unit.define ?? file,
      unit.className,
      unit.define,
    );
    this.unit.typeNames = view.typeNames;
    const isBalanced = loneBrackets(tokens).length === 0;
    this.graph = isBalanced ? graphOfUnit(this.unit) : undefined;
    this.isTooDeep = isBalanced && !this.graph && tokens.length > 0;
  }

  /** The steps that code as written became, in order. A macro's argument may have several runs of them, or none. */
  stepsIn(span: Span): Step[] {
    const { origins, graph, unit } = this;
    const use = origins[firstIndexWhere(origins, (origin) => origin > span.start) - 1] ?? 0;
    const from = firstIndexWhere(origins, (origin) => origin >= use);
    const to = firstIndexWhere(origins, (origin) => origin >= span.end);
    const isWithin = (node: Node): boolean => {
      const { start, end } = extentOf(node);
      return start >= span.start && end <= span.end;
    };
    const steps: Step[] = [];
    let covered = from;
    for (let at = firstIndexWhere(unit.nodes, (node) => node.from >= from); ; at++) {
      const node = unit.nodes[at];
      if (!node || node.from >= to) return steps;
      if (node.from < covered || node.to > to || !isWithin(node)) continue;
      for (const step of graph?.stepsOf(node) ?? []) steps.push(step);
      covered = node.to;
    }
  }
}

/** Checks go function by function, and to keep them all would take ten times the room of the file. */
const latestIn = memo<View, { unit?: Unit; known: ExpandedFunction[] }>(() => ({ known: [] }));

/** A function is expanded once for all the requests that one build meets. */
export function expandedFunctionOf(site: Site, request: Request): ExpandedFunction {
  const { view, unit } = site;
  const { at, pinned, keeps, choices = [] } = request;
  const latest = latestIn(view);
  if (latest.unit !== unit) Object.assign(latest, { unit, known: [] });
  const { known } = latest;
  const fits = ({ request: other, configuration }: ExpandedFunction): boolean =>
    other.keeps === keeps &&
    arePinnedAlike(other.pinned, pinned) &&
    choices.every((define) => configuration.agreesWith(define)) &&
    configuration.conditions.takes(view.file, view.file.branchAt(at));
  const found = known.findLast(fits) ?? new ExpandedFunction(site, request);
  if (found.request === request) known.push(found);
  if (known.length > 1 && known.length * found.unit.tokens.length > MOST_TOKENS_KEPT) known.shift();
  return found;
}

function arePinnedAlike(a: Pinned | undefined, b: Pinned | undefined): boolean {
  const [ours, theirs] = [a, b].map((pinned) => [...(pinned?.values() ?? [])].flat());
  return ours?.length === theirs?.length && !!ours?.every((each, at) => each === theirs?.[at]);
}

/** Of the code as it is written. */
export const writtenGraphOf = memo(graphOfUnit);

export function graphOfUnit({ statements }: Unit): Graph | undefined {
  try {
    return statements.length > 0 ? graphOf(statements, { neverReturns, runsOnce }) : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** The innermost macro in whose body the node starts. Nothing if the function's author wrote it. */
export function macroOf(node: Node): Define | undefined {
  return originOf(firstToken(node)).define;
}

/** Its place in the file. A macro's tokens and its arguments' are not in the order of the file. */
export function extentOf(node: Node): Span {
  let { start, end } = spanOf(node);
  for (const token of tokensOf(node)) {
    start = Math.min(start, token.start);
    end = Math.max(end, token.end);
  }
  return { start, end };
}

/** With the shortest variant of each macro: what that does, the others are likely to do too. */
export function expandInPlace(
  written: readonly Token[],
  variants: Variants,
  mostTokens = MOST_TOKENS_OF_A_USE,
): { tokens: Token[]; hasVariants: boolean } {
  const configuration = new Configuration((name) => {
    const defines = variants(name);
    return defines.length < 2 ? defines : defines.toSorted((a, b) => a.body.length - b.body.length);
  });
  const tokens = expandUses(written, [], mostTokens, () => configuration.lookup);
  return { tokens, hasVariants: configuration.choices.some(({ parameters }) => parameters) };
}

/** A token from a macro's body gets the span of the macro's use. */
function expandUses(
  written: readonly Token[],
  origins: number[],
  mostTokens: number,
  lookupAt: (offset: number) => Lookup,
): Token[] {
  const tokens: Token[] = [];
  const partners = matchBrackets(written);
  const tooLarge = new Set<string>();
  for (let index = 0; index < written.length;) {
    const { kind, text, start } = tokenAt(written, index);
    const lookup = kind === 'identifier' && !tooLarge.has(text) ? lookupAt(start) : undefined;
    const isMacro = !!lookup?.(text);
    const close = isMacro && tokenAt(written, index + 1).text === '(' ? partners[index + 1] : -1;
    const use = written.slice(index, Math.max(index, close ?? -1) + 1);
    const expanded = lookup && isMacro ? expandUse(use, lookup) : use;
    if (!expanded) tooLarge.add(text);
    for (const token of expanded && expanded.length <= mostTokens ? expanded : use) {
      tokens.push(token);
      origins.push(start);
    }
    index += use.length;
  }
  return tokens;
}

function expandUse(use: readonly Token[], lookup: Lookup): Token[] | undefined {
  const { start, end } = spanOfTokens(use);
  try {
    return expand(use, lookup).map((token) => {
      const { kind, text, spaced, define, id } = token;
      return define
        ? placed({ kind, text, start, end, spaced, indent: -1 }, id, token, spaced)
        : token;
    });
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
