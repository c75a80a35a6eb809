/** Stores that a later store undoes before anything could read them. */
import { evaluatedNodes, mutationsIn, targetOf } from '../../c/effects.js';
import { valueOf } from '../../c/integers.js';
import { isUpperCase } from '../../c/keywords.js';
import type { Assignment, Expression, Node, Statement } from '../../c/syntax.js';
import { sameTokens, spanOf, tokensOf, withoutParentheses } from '../../c/tree.js';
import { isSaidToBeMeant } from './remarks.js';
import { fewOf, hashOf, loneRepeats, pick, repeatsIn } from './repeats.js';
import { areCompiledTogether, isRedefinedBetween, type Pair } from './slip.js';
import { hasEffects, isSteady, mayBeMacro } from './steadiness.js';
import { isPrivate, isRegisterLike, lastNameOf, rootOf, type Site } from './storage.js';

export interface Overwrite extends Pair<number> {
  stores: Pair<Assignment>;
}

const FARTHEST = 24;
const DISCARDED = /dummy|unused|junk|discard|ignore|trash/i;

/** The statement's plain assignment, if that is all it is. */
export function storeOf(statement: Statement): Assignment | undefined {
  if (statement.kind !== 'expression') return undefined;
  const { expression } = statement;
  return expression.kind === 'assignment' && expression.operator === '=' ? expression : undefined;
}

/** The two statements may be equal, or differ in their values. */
export function overwritesIn(site: Site, statements: readonly Statement[]): Overwrite[] {
  const stores = statements.map(storeOf);
  const repeats = repeatsIn(
    stores,
    (store) => store && hashOf(store.left),
    (a, b) => !!a && !!b && sameTokens(a.left, b.left),
  );
  const unread = repeats.filter(({ earlier, later }) => {
    if (later - earlier > FARTHEST) return false;
    const run = stores.slice(earlier, later + 1);
    return run.every((store) => store !== undefined) && !mayBeRead(site, run);
  });
  return fewOf(loneRepeats(unread))
    .map((indexes) => ({ ...indexes, stores: pick(stores as Assignment[], indexes) }))
    .filter((overwrite) => !mayBeMeant(site, overwrite.stores));
}

function mayBeMeant(site: Site, stores: Pair<Assignment>): boolean {
  const { file } = site.view;
  const [earlier, later] = [spanOf(stores.earlier), spanOf(stores.later)];
  const target = stores.later.left;
  return (
    !areCompiledTogether(file, earlier, later) ||
    isRedefinedBetween(file, earlier, later) ||
    isSaidToBeMeant(file, earlier, later) ||
    DISCARDED.test(lastNameOf(target)) ||
    evaluatedNodes(target).some((node) => node.kind === 'call') ||
    isRegisterLike(site, target) ||
    !isSteady(site, target)
  );
}

/** Whether the first store of the run may be read, or its place be another, by the last. */
function mayBeRead(site: Site, run: readonly Assignment[]): boolean {
  const [first, last] = [run[0] as Assignment, run.at(-1) as Assignment];
  const target = withoutParentheses(last.left);
  const between = run.slice(1, -1);
  const evaluated = [
    ...between.flatMap((store) => [...addressParts(store.left), ...evaluatedNodes(store.right)]),
    ...(isThroughPointer(target)
      ? valueParts(first.right, last.right)
      : evaluatedNodes(last.right)),
  ];
  if (evaluated.some((node) => mayRead(site, node, target))) return true;

  const address = new Set(tokensOf(target).map((token) => token.text));
  return run.flatMap(mutationsIn).some((mutation) => {
    if (mutation === first || mutation === last) return false;
    const changed = withoutParentheses(targetOf(mutation));
    return address.has(lastNameOf(changed)) && !areApart(changed, target);
  });
}

function mayRead({ view, unit }: Site, node: Node, target: Expression): boolean {
  switch (node.kind) {
    case 'name': {
      const root = rootOf(target);
      if (root.kind === 'name' && root.name === node.name) {
        return root === target || node.parent?.kind !== 'member';
      }
      return !isUpperCase(node.name) && view.macros.isDefined(node.name);
    }
    case 'member':
      return node.member.text === lastNameOf(target) || isPrefixOf(node, target);
    case 'prefix':
      return node.operator === '*' && !isPrivate(unit, target);
    case 'call':
      return isPrivate(unit, target) ? mayBeMacro(view, node) : hasEffects(view, node);
    default:
      return node.kind === 'opaque' || node.kind === 'statement-expression';
  }
}

/** `a->b`, read as a whole, holds `a->b.c`. */
function isPrefixOf(whole: Expression, target: Expression): boolean {
  if (whole.parent?.kind === 'member') return false;
  let part = target;
  while (part.kind === 'member' || part.kind === 'subscript') {
    part = part.object;
    if (sameTokens(part, whole)) return true;
  }
  return false;
}

function isThroughPointer(target: Expression): boolean {
  return tokensOf(target).some((token) => token.text === '->');
}

/** What is read to find where a store goes. */
function addressParts(target: Expression): Node[] {
  const parts: Node[] = [];
  let inner = withoutParentheses(target);
  while (inner.kind === 'subscript' || (inner.kind === 'member' && inner.operator === '.')) {
    if (inner.kind === 'subscript') parts.push(...evaluatedNodes(inner.index));
    inner = inner.object;
  }
  return [...parts, ...evaluatedNodes(inner).slice(1)];
}

/**
 * What is run for the second value. Where one function gives both values, for two things that
 * strings name, its second call does not depend on the first, whatever context both are handed.
 */
function valueParts(first: Expression, second: Expression): Node[] {
  if (first.kind !== 'call' || second.kind !== 'call' || !sameTokens(first.callee, second.callee)) {
    return evaluatedNodes(second);
  }
  const fresh = second.arguments.filter((one) => !first.arguments.some((a) => sameTokens(a, one)));
  const namesAnother = fresh.some((one) => tokensOf(one).some(({ kind }) => kind === 'string'));
  if (!namesAnother) return evaluatedNodes(second);
  const isContext = (one: Expression): boolean => one.kind === 'name' && !fresh.includes(one);
  return second.arguments
    .filter((one) => !isContext(one))
    .flatMap(evaluatedNodes)
    .filter((node) => node.kind !== 'call');
}

/** They are elements of one array, at different constant indexes. */
function areApart(a: Expression, b: Expression): boolean {
  if (a.kind !== 'subscript' || b.kind !== 'subscript' || !sameTokens(a.object, b.object))
    return false;
  const [one, other] = [valueOf(a.index), valueOf(b.index)];
  return one !== undefined && other !== undefined && one !== other;
}
