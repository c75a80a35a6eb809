/** What code expands to under each `#if` variant of its macros. */
import type { Define } from '../c/define.js';
import { parseBody, type Tree, type TypeNames } from '../c/parser/index.js';
import { firstIndexWhere } from '../c/span.js';
import type { Node, Statement } from '../c/syntax.js';
import { spell, type Token } from '../c/token.js';
import { firstToken } from '../c/tree.js';
import { configurationsOf, type Variants } from './configurations.js';
import { originOf, type ExpandedToken } from './expanded-token.js';
import { expand } from './expander.js';

export type { Variants };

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

/** The call whose name is at `studied` is marked; configurations that cannot expand it are left out. */
export function expansionsOf(
  tokens: readonly Token[],
  variants: Variants,
  studied?: number,
  typeNames?: TypeNames,
): Expansion[] {
  const expansions: Expansion[] = [];
  let budget = VARIANT_TOKEN_BUDGET;
  for (const configuration of configurationsOf(variants)) {
    const expanded = expand(tokens, configuration.lookup, { studied });
    if (!expanded.some((token) => token.id === studied)) {
      expansions.push(new Expansion(expanded, configuration.choices, typeNames));
    }
    budget -= expanded.length + 1;
    if (expansions.length === MOST_VARIANTS || budget < 0) break;
  }
  return expansions;
}
