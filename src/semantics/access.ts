/** Where a unit reads and writes its variables. */
import { isMutation, targetOf } from '../c/effects.js';
import { groupBy, memo } from '../c/memo.js';
import { hasSpecifier, localAt, type Variable } from '../c/scope.js';
import type {
  Assignment,
  Call,
  Declaration,
  Expression,
  Name,
  Node,
  Statement,
} from '../c/syntax.js';
import { descendants, isBraceless, keyOf, withoutParentheses, withParentheses } from '../c/tree.js';
import type { Unit } from '../c/unit.js';
import { holderOf } from './bindings.js';

/** `update` both reads and writes, as `+=` does. After `address`, anything may happen. */
export type Access = 'read' | 'write' | 'update' | 'address';

/** What is done to the name, member or element where it stands. */
export function accessOf(place: Node): Access {
  const outer = withParentheses(place);
  const { parent } = outer;
  if (parent?.kind === 'prefix' && parent.operator === '&') return 'address';
  if (parent?.kind === 'declarator' && parent.isReference && parent.initializer === outer) {
    return isConstant(parent.parent as Declaration) ? 'read' : 'address';
  }
  if (!parent || !isMutation(parent) || targetOf(parent) !== outer) return 'read';
  return parent.operator === '=' ? 'write' : 'update';
}

export function isConstant({ specifiers }: Declaration): boolean {
  return specifiers[0]?.text === 'const' || specifiers.at(-1)?.text === 'const';
}

/** In C++ a call may take it by reference: as an argument, as a method's object, or by `>>`. */
function mayBeHandedOver(use: Name): boolean {
  let place = withParentheses(use);
  while (place.parent?.kind === 'member' && place.parent.operator === '.') {
    place = withParentheses(place.parent);
  }
  const { parent } = place;
  if (parent?.kind === 'binary') return parent.operator === '>>' && parent.right === place;
  return parent?.kind === 'call' && (parent.callee !== place || place.kind === 'member');
}

export function isCallee(node: Node): boolean {
  return node.parent?.kind === 'call' && node.parent.callee === node;
}

/** It is a statement, so it is there for what it does, unless it gives a `({ … })` its value. */
export function isDiscarded(expression: Node): boolean {
  const statement = withParentheses(expression).parent;
  const block = statement?.parent;
  const givesValue =
    block?.parent?.kind === 'statement-expression' &&
    statement?.to === block.to - Number(!isBraceless(block));
  return statement?.kind === 'expression' && !givesValue;
}

const usesByName = memo((unit: Unit) => groupBy(unit.nodesOf('name'), ({ name }) => name));

/** In order, without its declarations. */
export function usesOf(unit: Unit, name: string): readonly Name[] {
  return usesByName(unit).get(name) ?? [];
}

/** The uses that may see its value. */
export function readsOf(unit: Unit, name: string): Name[] {
  return usesOf(unit, name).filter((use) => accessOf(use) !== 'write');
}

/** The uses that may change it. */
export function writesOf(unit: Unit, name: string): Name[] {
  return usesOf(unit, name).filter(
    (use) => accessOf(use) !== 'read' || (unit.isCpp && mayBeHandedOver(use)),
  );
}

/** Its initializer and all that is plainly assigned to it, in order. */
export function valuesOf(unit: Unit, variable: Variable): Expression[] {
  const assigned = usesOf(unit, variable.name).flatMap((use) => {
    const { parent } = withParentheses(use);
    const isSet = parent?.kind === 'assignment' && accessOf(use) === 'write';
    return isSet && localAt(unit, use, use.name) === variable ? [parent.right] : [];
  });
  const { initializer } = variable.declarator;
  return initializer ? [initializer, ...assigned] : assigned;
}

/** The statement's plain assignment, if that is all it is. */
export function storeOf(statement: Statement): Assignment | undefined {
  const assignment = assignmentOf(statement);
  return assignment?.operator === '=' ? assignment : undefined;
}

/** The same for any operator, such as `+=`. */
export function assignmentOf(statement: Statement): Assignment | undefined {
  const expression = statement.kind === 'expression' ? statement.expression : undefined;
  return expression?.kind === 'assignment' ? expression : undefined;
}

/** The variable that `a.b[i]->c` starts from, if it starts from one. */
export function rootOf(expression: Expression): Expression {
  let root = withoutParentheses(expression);
  while (root.kind === 'member' || root.kind === 'subscript') {
    root = withoutParentheses(root.object);
  }
  return root;
}

/** The `c` of `a->b.c[i]`; empty if there is none. */
export function lastNameOf(target: Expression): string {
  const holder = holderOf(target);
  if (holder.kind === 'member') return holder.member.text;
  return holder.kind === 'name' ? holder.name : '';
}

export function withoutCasts(expression: Expression): Expression {
  let inner = withoutParentheses(expression);
  while (inner.kind === 'cast') inner = withoutParentheses(inner.operand);
  return inner;
}

const addressedNames = memo((unit: Unit): ReadonlySet<string> => {
  const roots = unit
    .nodesOf('prefix')
    .filter((prefix) => prefix.operator === '&')
    .map((prefix) => rootOf(prefix.operand));
  const all = unit.isCpp ? [...roots, ...aliasedIn(unit)] : roots;
  return new Set(all.flatMap((root) => (root.kind === 'name' ? [root.name] : [])));
});

/** What a reference or a lambda may reach by another name. */
function aliasedIn(unit: Unit): Node[] {
  const bound = unit
    .nodesOf('declarator')
    .flatMap(({ isReference, initializer }) =>
      isReference && initializer ? rootOf(initializer) : [],
    );
  return [
    ...bound,
    ...descendants(unit.nodesOf('lambda')),
    ...unit.nodesOf('name').filter(mayBeHandedOver),
  ];
}

export function isLocal(unit: Unit, node: Node): boolean {
  return node.kind === 'name' && localAt(unit, node, node.name) !== undefined;
}

/** A local variable whose address is never taken, so that no function can reach it. */
export function isPrivate(unit: Unit, node: Node): boolean {
  if (node.kind !== 'name' || addressedNames(unit).has(node.name)) return false;
  const variable = localAt(unit, node, node.name);
  if (!variable || variable.declarator.isArray || variable.declarator.isReference) return false;
  const isShared = hasSpecifier(variable, 'static') || hasSpecifier(variable, 'extern');
  return !isShared && (variable.role === 'local' || variable.role === 'parameter');
}

/** Itself, or a member or an element of it. */
export function isStoredTo(use: Node): boolean {
  const { parent } = use;
  const isOwner =
    (parent?.kind === 'member' || parent?.kind === 'subscript') && parent.object === use;
  return isOwner ? isStoredTo(parent) : accessOf(use) !== 'read';
}

/** The key of the place that is given the call's value. */
export function resultOf(call: Call): string | undefined {
  let value = withParentheses(call);
  while (value.parent?.kind === 'cast') value = withParentheses(value.parent);
  const { parent } = value;
  if (parent?.kind === 'declarator') return parent.name?.text;
  const isPlain = parent?.kind === 'assignment' && parent.operator === '=';
  return isPlain ? keyOf(parent.left) : undefined;
}
