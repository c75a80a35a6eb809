/** Whether a part of an expansion still hangs together, and whether it matters if it does not. */
import { valueOf } from '../c/integers.js';
import { parseExpression } from '../c/parser/index.js';
import type { Expression, Node } from '../c/syntax.js';
import { NO_TOKEN, spell, type Token } from '../c/token.js';
import { childrenOf, descendants, precedenceOf, tokensOf, withoutParentheses } from '../c/tree.js';
import { Precedence } from '../c/operators.js';
import type { Expansion, Range } from './expansion.js';
import { operatorChainOf } from './roles.js';

export interface Regrouping {
  /** The expression as it really parses. */
  actual: Expression;
  /** The same tokens with the part in parentheses. */
  intended: Expression;
  /** The operation that reaches into the part. */
  intruder: Node;
}

const TRIALS = 48;
/** Small values make conditions go both ways; large ones show lost bits. */
const RANGES = [2, 5, 61, 65521];
const OPEN: Token = { ...NO_TOKEN, kind: 'punctuator', text: '(' };
const CLOSE: Token = { ...NO_TOKEN, kind: 'punctuator', text: ')' };

export function regroupingOf(expansion: Expansion, part: Range): Regrouping | undefined {
  const around = expansion.nodeAround(part);
  if (!around || precedenceOf(around) === Precedence.primary) return undefined;
  if (around.from === part.from && around.to === part.to) return undefined;
  const { tokens, typeNames } = expansion;
  const inside = tokens.slice(part.from, part.to);
  if (precedenceOf(parseExpression(inside, typeNames)) >= Precedence.postfix) return undefined;

  const chain = operatorChainOf(around);
  const cuts = ({ from, to }: Node): boolean =>
    (from < part.from && part.from < to && to < part.to) ||
    (part.from < from && from < part.to && part.to < to);
  const intruder = descendants([around]).findLast(cuts) ?? around;
  const open = { ...OPEN, spaced: inside[0]?.spaced ?? false };
  const protectedPart = [
    open,
    ...inside.map((token, i) => (i ? token : { ...token, spaced: false })),
    CLOSE,
  ];
  const intended = [
    ...tokens.slice(chain.from, part.from),
    ...protectedPart,
    ...tokens.slice(part.to, chain.to),
  ];
  return {
    actual: parseExpression(tokensOf(chain), typeNames),
    intended: parseExpression(intended, typeNames),
    intruder,
  };
}

/** Tries both groupings with the same values for whatever is not a constant. */
export function changesValue({ actual, intended }: Regrouping): boolean {
  // What is compared with `true` is itself true or false.
  const ranges = actual.tokens.some(({ text }) => /^(true|false)$/i.test(text)) ? [2] : RANGES;
  for (let trial = 0; trial < TRIALS; trial++) {
    const range = ranges[trial % ranges.length] ?? 2;
    const leaves = (leaf: Expression): bigint => {
      const key =
        leaf.kind === 'assignment'
          ? `${leafKey(leaf.left)}=${valueOf(leaf.right, leaves)}`
          : leafKey(leaf);
      return BigInt(hashOf(key, trial) % range);
    };
    const [a, b] = [valueOf(actual, leaves), valueOf(intended, leaves)];
    if (a !== undefined && b !== undefined && a !== b) return true;
  }
  return false;
}

function leafKey(leaf: Expression): string {
  return descendants([leaf])
    .filter((node) => node.kind !== 'parenthesised')
    .map((node) => (childrenOf(node).length === 0 ? spell(tokensOf(node)) : labelOf(node)))
    .join(' ');
}

function labelOf(node: Node): string {
  if (node.kind === 'member') return node.member.text;
  return 'operator' in node ? node.operator : node.kind;
}

function hashOf(key: string, seed: number): number {
  let hash = 0x811c9dc5 + seed;
  for (let i = 0; i < key.length; i++) hash = Math.imul(hash ^ key.charCodeAt(i), 0x01000193);
  return Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) >>> 8;
}

/** The expression with parentheses around each operation that is an operand of another. */
export function withGroupingShown(expression: Expression): string {
  const opens = new Map<number, number>();
  const closes = new Map<number, number>();
  const root = withoutParentheses(expression);
  for (const node of descendants(
    [root],
    (each) => !['parenthesised', 'call', 'subscript'].includes(each.kind),
  )) {
    const { parent } = node;
    if (!parent || node === root || !needsShowing(node, parent)) continue;
    opens.set(node.from, (opens.get(node.from) ?? 0) + 1);
    closes.set(node.to - 1, (closes.get(node.to - 1) ?? 0) + 1);
  }
  return spell(
    tokensOf(root).map((token, offset) => {
      const before = '('.repeat(opens.get(root.from + offset) ?? 0);
      return {
        ...token,
        text: before + token.text + ')'.repeat(closes.get(root.from + offset) ?? 0),
      };
    }),
  );
}

function needsShowing(node: Node, parent: Node): boolean {
  const precedence = precedenceOf(node);
  if (parent.kind === 'assignment' || precedence === Precedence.primary) return false;
  if (precedence === Precedence.postfix) return parent.kind === 'prefix' || parent.kind === 'cast';
  if (precedence === precedenceOf(parent))
    return node.from !== parent.from && precedence < Precedence.unary;
  return node.kind !== 'unevaluated' && (precedence < Precedence.unary || parent.kind === 'binary');
}
