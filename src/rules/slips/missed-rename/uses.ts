/** Where a unit uses its variables and members. */
import type { CFile } from '../../../c/file.js';
import { addTo, memo } from '../../../c/memo.js';
import { localAt } from '../../../c/scope.js';
import type { Member, Name } from '../../../c/syntax.js';
import type { Token } from '../../../c/token.js';
import { firstToken, sameTokens } from '../../../c/tree.js';
import type { Unit } from '../../../c/unit.js';
import { accessOf, readsOf, usesOf } from '../../../semantics/access.js';

export interface Reference {
  unit: Unit;
  node: Name | Member;
}

const membersIn = memo((unit: Unit): ReadonlyMap<string, Member[]> => {
  const members = new Map<string, Member[]>();
  for (const node of unit.nodesOf('member')) addTo(members, node.member.text, node);
  return members;
});

/** Nothing if the token is a type, a label, a designator or a name being declared. */
export function referenceAt(file: CFile, { kind, text, start }: Token): Reference | undefined {
  const unit = kind === 'identifier' ? file.unitAt(start) : undefined;
  if (!unit) return undefined;
  const node =
    usesOf(unit, text).find((name) => firstToken(name).start === start) ??
    membersIn(unit)
      .get(text)
      ?.find(({ member }) => member.start === start);
  return node && { unit, node };
}

/** The unit's uses of a name; for a member, on the same object. */
export function usesBeside({ unit, node }: Reference, name: string): readonly (Name | Member)[] {
  if (node.kind === 'name') return usesOf(unit, name);
  return (membersIn(unit).get(name) ?? []).filter(({ object }) => sameTokens(object, node.object));
}

/** The use reads a variable, while a parameter or local called `name` is in scope and never read. */
export function isNeverRead({ unit, node }: Reference, name: string): boolean {
  if (node.kind !== 'name' || accessOf(node) === 'write') return false;
  // A macro that assigns its parameter hands the value to its caller.
  if (unit.define?.parameters?.includes(name)) return usesOf(unit, name).length === 0;
  const variable = localAt(unit, node, name);
  if (variable?.role !== 'local' && variable?.role !== 'parameter') return false;
  // `f(&x)` most often asks `f` to fill it in.
  return readsOf(unit, name).every((read) => accessOf(read) === 'address' && read.from < node.from);
}
