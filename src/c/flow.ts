/** Where control goes in statements. */
import { valueOf } from './integers.js';
import type { Do, If, Jump, Node, Statement } from './syntax.js';
import {
  ancestorsOf,
  descendants,
  isBraceless,
  isEmpty,
  isInside,
  isLoop,
  textOf,
} from './tree.js';

/** The loop or `switch` that a `break` or `continue` belongs to, if its tree has one. */
export function targetOfJump(jump: Node, keyword: 'break' | 'continue'): Node | undefined {
  return ancestorsOf(jump).find(
    (outer) =>
      (isLoop(outer) || (outer.kind === 'switch' && keyword === 'break')) &&
      isInside(jump, outer.body),
  );
}

/** The jumps inside `roots` that leave them. A function's own `return` does not. */
export function escapingJumps(roots: readonly Node[]): Jump[] {
  const nodes = descendants(roots, (node) => node.kind !== 'function');
  const labels = new Set(nodes.flatMap((node) => (node.kind === 'label' ? [node.name] : [])));
  return nodes.filter((node): node is Jump => {
    if (node.kind !== 'jump') return false;
    if (node.keyword === 'return') return true;
    if (node.keyword === 'goto') return !node.value || !labels.has(textOf(node.value));
    const target = targetOfJump(node, node.keyword);
    return !target || !roots.some((root) => isInside(target, root));
  });
}

export function isLoopJump(jump: Jump): jump is Jump & { keyword: 'break' | 'continue' } {
  return jump.keyword === 'break' || jump.keyword === 'continue';
}

/** `do { … } while (0)`. */
export function isWrapper(node: Node | undefined): node is Do {
  return node?.kind === 'do' && valueOf(node.condition) === 0n;
}

/** The statement and those that end where it ends, outermost first. */
export function tailOf(statement: Statement): Statement[] {
  const tail: Statement[] = [];
  for (let next: Statement | undefined = statement; next;) {
    tail.push(next);
    if (next.kind === 'if') next = next.otherwise ?? next.then;
    else if (next.kind === 'block') next = isBraceless(next) ? next.statements.at(-1) : undefined;
    else
      next = (isLoop(next) && next.kind !== 'do') || next.kind === 'switch' ? next.body : undefined;
  }
  return tail;
}

/** The `if` that would take an `else` written after the statement. */
export function openIf(statement: Statement): If | undefined {
  return tailOf(statement).findLast((each): each is If => each.kind === 'if' && !each.otherwise);
}

/** It ends in `if (…)`, `else` or a loop's head, for which the next statement is the body. */
export function awaitsBody(statement: Statement): boolean {
  const last = tailOf(statement).at(-1);
  return last?.kind === 'empty' && isEmpty(last);
}

/** The `if`, loop or loop macro whose body the statement is, with no braces between them. */
export function guardOf(statement: Node): Statement | undefined {
  const { parent } = statement;
  if (parent?.kind === 'if') return statement === parent.condition ? undefined : parent;
  return parent && isLoop(parent) && parent.body === statement ? parent : undefined;
}
