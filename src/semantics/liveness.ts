/** Whether a stored value could be read before the next store to the same place. */
import { evaluatedNodes, mutationsIn, targetOf } from '../c/effects.js';
import { valueOf } from '../c/integers.js';
import type { Assignment, Expression, Member, Node } from '../c/syntax.js';
import { firstToken, sameTokens, tokensOf, withoutParentheses } from '../c/tree.js';
import { isPrivate, lastNameOf, rootOf, withoutCasts } from './access.js';
import { variableOf } from './bindings.js';
import { calledName, looksLikeQuestion } from './guesses.js';
import { mayBeMacro } from './interference.js';
import type { Site } from './site.js';

/** The first and last stores of the run are written to one target. */
export function mayBeRead(site: Site, run: readonly Assignment[]): boolean {
  const [first, last] = [run[0] as Assignment, run.at(-1) as Assignment];
  const target = withoutParentheses(last.left);
  const between = run
    .slice(1, -1)
    .flatMap((store) =>
      store.operator === '='
        ? [...addressParts(store.left), ...evaluatedNodes(store.right)]
        : evaluatedNodes(store),
    );
  // `q->x` may be `p->x`, but not in `p->x = q->x`.
  const mayAlias = (node: Node): boolean =>
    node.kind === 'member' && node.member.text === lastNameOf(target);
  // While a struct is filled in, only a function that is handed it looks at it.
  const isFilling = run.every(
    ({ left }) => left.kind === 'member' && sameTokens(rootOf(left), rootOf(target)),
  );
  const path = tokensOf(target).map(({ text }) => text);
  const isBystander = (node: Node): boolean =>
    node.kind === 'call' && !node.arguments.some((each) => path.includes(lastNameOf(each)));
  const readers = [...between, ...valueParts(first, last)].filter(
    (node) => !isFilling || !isBystander(node),
  );
  return (
    between.some(mayAlias) ||
    run.some(({ left }) => rootOf(left) !== left && sameTokens(rootOf(left), target)) ||
    readers.some((node) => mayRead(site, node, target)) ||
    mayMove(run, target)
  );
}

function mayRead(site: Site, node: Node, target: Expression): boolean {
  const { view, unit } = site;
  switch (node.kind) {
    case 'name': {
      const root = rootOf(target);
      if (root.kind === 'name' && root.name === node.name) {
        return root === target || node.parent?.kind !== 'member';
      }
      // A macro may name the target for itself.
      return view.macros
        .variants(node.name, firstToken(node).start)
        .some(({ body }) => body.some(({ text }) => text === lastNameOf(target)));
    }
    case 'member':
      return mayOverlap(site, node, target);
    case 'prefix':
      return node.operator === '*' && !isPrivate(unit, target);
    case 'call':
      return isPrivate(unit, target)
        ? mayBeMacro(view, node)
        : !looksLikeQuestion(calledName(node));
    default:
      return node.kind === 'opaque' || node.kind === 'statement-expression';
  }
}

/** It is the target, holds it, or may share its bytes in a union. */
function mayOverlap(site: Site, read: Member, target: Expression): boolean {
  for (let part = target; part.kind === 'member' || part.kind === 'subscript'; part = part.object) {
    if (sameTokens(part, read)) return part === target || read.parent?.kind !== 'member';
    if (part.kind !== 'member' || !sameTokens(part.object, read.object)) continue;
    const [one, other] = [variableOf(site, part)?.scope, variableOf(site, read)?.scope];
    const isStruct =
      one?.kind === 'declaration' && one.specifiers.some(({ text }) => text === 'struct');
    return !isStruct || one !== other;
  }
  return false;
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
 * What may read the first value while the second is worked out. A function that gives both values
 * does not, unless it is handed their owner; nor even then, if strings name two different things.
 */
function valueParts(first: Assignment, last: Assignment): Node[] {
  const [one, other] = [withoutCasts(first.right), withoutCasts(last.right)];
  const isField = tokensOf(last.left).some(({ text }) => text === '->');
  if (
    !isField ||
    one.kind !== 'call' ||
    other.kind !== 'call' ||
    !sameTokens(one.callee, other.callee)
  ) {
    return evaluatedNodes(last.right);
  }
  const fresh = other.arguments.filter(
    (each) => !one.arguments.some((old) => sameTokens(old, each)),
  );
  const namesAnother = fresh.flatMap(tokensOf).some(({ kind }) => kind === 'string');
  if (!namesAnother) return other.arguments.flatMap(evaluatedNodes);
  return other.arguments
    .filter((each) => each.kind !== 'name')
    .flatMap(evaluatedNodes)
    .filter((node) => node.kind !== 'call');
}

/** Whether the run changes a pointer or an index that the target is reached by. */
function mayMove(run: readonly Assignment[], target: Expression): boolean {
  const address = new Set(tokensOf(target).map((token) => token.text));
  return run.flatMap(mutationsIn).some((mutation) => {
    if (mutation === run[0] || mutation === run.at(-1)) return false;
    const changed = withoutParentheses(targetOf(mutation));
    return address.has(lastNameOf(changed)) && !areApart(changed, target);
  });
}

/** They are elements of one array, at different constant indexes. */
function areApart(a: Expression, b: Expression): boolean {
  if (a.kind !== 'subscript' || b.kind !== 'subscript') return false;
  const [one, other] = [valueOf(a.index), valueOf(b.index)];
  return (
    sameTokens(a.object, b.object) && one !== undefined && other !== undefined && one !== other
  );
}
