/** Where a unit uses its variables and members. */
import { memo } from '../../../c/memo.js';
import { localAt } from '../../../c/scope.js';
import type { Member, Name, Node } from '../../../c/syntax.js';
import type { Token } from '../../../c/token.js';
import { firstToken, keyOf } from '../../../c/tree.js';
import type { Unit } from '../../../c/unit.js';
import type { View } from '../../../macros/view.js';

export interface Use {
  unit: Unit;
  node: Name | Member;
}

const usesByOffset = memo((unit: Unit): ReadonlyMap<number, Name | Member> => {
  const uses = new Map<number, Name | Member>();
  for (const node of unit.nodesOf('name')) uses.set(firstToken(node).start, node);
  for (const node of unit.nodesOf('member')) uses.set(node.member.start, node);
  return uses;
});

/** Nothing if the token is a type, a label, a designator or a name being declared. */
export function useAt(view: View, token: Token): Use | undefined {
  const unit = token.kind === 'identifier' ? view.file.unitAt(token.start) : undefined;
  const node = unit && usesByOffset(unit).get(token.start);
  return unit && node && { unit, node };
}

const namesIn = memo((unit: Unit) => new Set(unit.nodesOf('name').map(({ name }) => name)));

const accessesIn = memo(
  (unit: Unit) => new Set(unit.nodesOf('member').map((node) => accessKey(node, node.member.text))),
);

function accessKey({ object }: Member, member: string): string {
  return `${keyOf(object)} ${member}`;
}

/** Whether the unit uses that name already; for a member, on the same object. */
export function isUsedBeside({ unit, node }: Use, name: string): boolean {
  if (node.kind === 'name') return namesIn(unit).has(name);
  return accessesIn(unit).has(accessKey(node, name));
}

const namesRead = memo(
  (unit: Unit) =>
    new Set(
      unit
        .nodesOf('name')
        .filter(isRead)
        .map(({ name }) => name),
    ),
);

function isRead(node: Name): boolean {
  const { parent } = node;
  // `f(&x)` most often asks `f` to fill it in.
  if (parent?.kind === 'prefix' && parent.operator === '&') return parent.parent?.kind !== 'call';
  if (parent?.kind !== 'assignment' || parent.left !== node) return true;
  return parent.parent?.kind !== 'expression';
}

/** The use reads a variable, while a parameter or local called `name` is in scope and never read. */
export function passesOver({ unit, node }: Use, name: string): boolean {
  if (node.kind !== 'name' || !isRead(node) || namesRead(unit).has(name)) return false;
  // A macro that assigns its parameter hands the value to its caller.
  if (unit.define?.parameters?.includes(name)) return !namesIn(unit).has(name);
  const role = localAt(unit, node, name)?.role;
  return role === 'local' || role === 'parameter';
}

const MOST_ANCESTORS = 32;

/** Innermost first. A long sum or `else if` chain is a deep tree, and only what is near matters. */
export function nearAncestorsOf(node: Node): Node[] {
  const near: Node[] = [];
  for (let outer = node.parent; outer && near.length < MOST_ANCESTORS; outer = outer.parent) {
    near.push(outer);
  }
  return near;
}
