/**
 * Whether part of a macro's argument can be evaluated once, before its statement. The statement is
 * expanded with a name in the part's place, and each copy of that name is looked at.
 */
import { evaluatedNodes, isMutation, mutationsIn, targetOf } from '../c/effects.js';
import type { Expression, Node } from '../c/syntax.js';

import { ancestorsOf, firstToken, tokensOf } from '../c/tree.js';
import { withoutParentheses, withParentheses } from '../c/tree.js';
import { alwaysRuns } from '../flow/runs.js';
import { variantsIn, withinLimits, type MacroCall } from '../macros/calls.js';
import { expansionsOf, type Expansion } from '../macros/expansion.js';
import { accessOf, rootOf } from '../semantics/access.js';

export interface Hoisting {
  call: MacroCall;
  statement: Node;
  part: Expression;
  /** The temporary. */
  name: string;
  /** Some variants of the macro drop the argument, and it is to be evaluated in those too. */
  mayGoUnused: boolean;
}

const STAND_IN = '__hoisted__';

export function canHoist(hoisting: Hoisting): boolean {
  const { call, statement, part } = hoisting;
  const { view, unit } = call;
  const { start } = firstToken(part);
  const tokens = tokensOf(statement).toSpliced(part.from - statement.from, part.to - part.from, {
    ...firstToken(part),
    kind: 'identifier',
    text: STAND_IN,
  });
  const variants = variantsIn(view, unit, start);
  const expansions = withinLimits(view, call.name, call.span, () => expansionsOf(tokens, variants));
  return !!expansions?.length && expansions.every((each) => keepsMeaning(each, hoisting));
}

function keepsMeaning(expansion: Expansion, { part, name, mayGoUnused }: Hoisting): boolean {
  const { tokens, nodes, statements } = expansion;
  // The message of a failed assertion may name the temporary. No other text may change.
  const isText = tokens.some(
    ({ madeBy, text }) => text.includes(STAND_IN) && madeBy && (madeBy === '##' || !mayGoUnused),
  );
  if (isText || tokens.some(({ text }) => text === name)) return false;
  const copies = nodes.filter((node) => node.kind === 'name' && node.name === STAND_IN);
  const isUnderstood = copies.length === tokens.filter(({ text }) => text === STAND_IN).length;
  if (!isUnderstood || !copies.every(isOnlyRead)) return false;

  const evaluated = statements.flatMap(evaluatedNodes);
  const first = evaluated.find((node) => copies.includes(node));
  if (!first) return mayGoUnused;
  const earlier = evaluated.filter((node) => node.to <= first.from);
  return (
    alwaysRuns(first) &&
    earlier.every((node) => mayFollow(node, part)) &&
    !evaluated.some((node) => isEntangled(node, part))
  );
}

/** A store to a temporary, or to a member of one, would be lost. So would its address. */
function isOnlyRead(copy: Node): boolean {
  const { parent } = withParentheses(copy);
  const isRecord = parent?.kind === 'member' && parent.operator === '.';
  return (
    !isRecord && accessOf(copy) === 'read' && !ancestorsOf(copy).some(({ kind }) => kind === 'asm')
  );
}

/** Whether what came before the part may come after it instead. */
function mayFollow(node: Node, part: Expression): boolean {
  if (/^(jump|call|asm|label|opaque|macro-loop)$/.test(node.kind)) return false;
  const inPart = evaluatedNodes(part);
  const onlyCounts =
    inPart.every(({ kind }) => kind !== 'call') && mutationsIn(part).every(isOfName);
  if (isMutation(node)) {
    const target = withoutParentheses(targetOf(node));
    return onlyCounts && target.kind === 'name' && !mentions(part, target.name);
  }
  // A read in the same expression was never sure to come first. One in an earlier statement was.
  const isSequenced =
    node.kind === 'expression' || node.kind === 'declarator' || node.kind === 'if';
  return !isSequenced || onlyCounts || evaluatedNodes(node).every(({ kind }) => kind !== 'name');
}

function isOfName(mutation: Node): boolean {
  return isMutation(mutation) && withoutParentheses(targetOf(mutation)).kind === 'name';
}

/** The rest of the statement uses what the part changes, or declares a name that the part uses. */
function isEntangled(node: Node, part: Expression): boolean {
  if (node.kind === 'declarator') return mentions(part, node.name?.text ?? '');
  if (node.kind !== 'name') return false;
  return mutationsIn(part).some((mutation) => mentions(rootOf(targetOf(mutation)), node.name));
}

function mentions(node: Node, name: string): boolean {
  return tokensOf(node).some(({ text }) => text === name);
}
