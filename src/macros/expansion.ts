/** What code expands to under each `#if` variant of its macros. */
import type { Define } from '../c/define.js';
import { areExclusive } from '../c/directives.js';
import { parseBody, type Tree, type TypeNames } from '../c/parser/index.js';
import { firstIndexWhere } from '../c/span.js';
import type { Node, Statement } from '../c/syntax.js';
import { spell, type Token } from '../c/token.js';
import { firstToken } from '../c/tree.js';
import { standsInForFunction } from './events.js';
import { originOf, type ExpandedToken } from './expanded-token.js';
import { expand, type Lookup, type Misfit } from './expander.js';

export type Variants = (name: string) => readonly Define[];

/** A run of an expansion's tokens. */
export interface Range {
  from: number;
  to: number;
}

const MOST_VARIANTS = 6;
/** Once this many tokens have been made, no further variant is tried. */
const VARIANT_TOKEN_BUDGET = 4000;

export class Expansion {
  private parsed: Tree | undefined = undefined;

  constructor(
    readonly tokens: readonly ExpandedToken[],
    /** The definitions that it uses of macros that have several. */
    readonly choices: readonly Define[],
    readonly typeNames?: TypeNames,
    readonly misfits: readonly Misfit[] = [],
  ) {}

  get statements(): readonly Statement[] {
    return (this.parsed ??= parseBody(this.tokens, this.typeNames)).statements;
  }

  get nodes(): readonly Node[] {
    return (this.parsed ??= parseBody(this.tokens, this.typeNames)).nodes;
  }

  get text(): string {
    return spell(this.tokens);
  }

  /** Each place where an argument of the call under study landed. */
  copiesOf(argument: number): Range[] {
    return this.runsOf((token) => token.argument === argument);
  }

  /** Each place where the expansion of the call under study landed. */
  get results(): Range[] {
    return this.runsOf((token) => token.inCall);
  }

  /** The smallest node that holds the whole range. */
  nodeAround({ from, to }: Range): Node | undefined {
    const { nodes } = this;
    let node = nodes[firstIndexWhere(nodes, (each) => each.from > from) - 1];
    while (node && node.to < to) node = node.parent;
    return node;
  }

  private runsOf(belongs: (token: ExpandedToken) => boolean): Range[] {
    const runs: Range[] = [];
    this.tokens.forEach((token, index) => {
      if (!belongs(token)) return;
      const last = runs.at(-1);
      if (last?.to === index) last.to++;
      else runs.push({ from: index, to: index + 1 });
    });
    return runs;
  }
}

/** The argument that a node of an expansion starts in, or -1. */
export function argumentAt(node: Node): number {
  return originOf(firstToken(node)).argument;
}

/** What sets one build apart: the definitions that it has, or a name that is a function in it. */
interface Build {
  pinned: Define[];
  function?: string;
}

/**
 * First with each macro's first definition, then with one definition changed at a time. The call
 * whose name is at `studied` is marked; variants that cannot expand it are left out.
 */
export function expansionsOf(
  tokens: readonly Token[],
  variants: Variants,
  studied?: number,
  typeNames?: TypeNames,
): Expansion[] {
  const expansions: Expansion[] = [];
  const pending: Build[] = [{ pinned: [] }];
  const tried = new Set<Define | string>();
  let budget = VARIANT_TOKEN_BUDGET;
  for (const build of pending) {
    if (expansions.length === MOST_VARIANTS || budget < 0) break;
    const { pinned } = build;
    const choices = new Map<string, Define>();
    const chooseAmong = (name: string, defines: readonly Define[]): Define | undefined => {
      const first = defines[0] as Define;
      if (!tried.has(name) && defines.some(standsInForFunction)) {
        pending.push({ pinned, function: name });
        tried.add(name);
      }
      if (defines.length === 1) {
        return !first.branch || fits(first, [...choices.values()]) ? first : undefined;
      }
      const chosen = choices.get(name) ?? choose(defines, pinned, [...choices.values()]);
      for (const define of defines) {
        if (!tried.has(define) && define !== chosen) {
          pending.push({ ...build, pinned: [...pinned, define] });
        }
        tried.add(define);
      }
      choices.set(name, chosen);
      return chosen;
    };
    const lookup: Lookup = (name) => {
      const defines = variants(name);
      if (defines.length === 0 || name === build.function) return undefined;
      return chooseAmong(name, defines);
    };
    const misfits: Misfit[] = [];
    const expanded = expand(tokens, lookup, { studied, misfits });
    budget -= expanded.length + 1;
    const isUnexpanded = expanded.some((token) => token.id === studied);
    if (!isUnexpanded)
      expansions.push(new Expansion(expanded, [...choices.values()], typeNames, misfits));
  }
  return expansions;
}

function choose(defines: readonly Define[], pinned: Define[], chosen: Define[]): Define {
  return (pinned.find((define) => defines.includes(define)) ??
    defines.find((define) => fits(define, [...pinned, ...chosen])) ??
    defines[0]) as Define;
}

/** Definitions from opposite arms of one `#if` are never in force together. */
function fits(define: Define, others: readonly Define[]): boolean {
  return others.every((other) => !areExclusive(define.branch, other.branch));
}
