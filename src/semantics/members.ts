/** The members of the structs and unions in view. */
import type { Variable } from '../c/scope.js';
import type { View } from '../macros/view.js';

export function membersNamed(view: View, name: string): Variable[] {
  return view.declarationsOf(name).filter(({ role }) => role === 'member');
}

/** The member of that name in the same struct as another. */
export function fellowOf(
  view: View,
  { scope, className }: Variable,
  name: string,
): Variable | undefined {
  return membersNamed(view, name).find(
    (member) => member.scope === scope && member.className === className,
  );
}

export function shareAStruct(view: View, name: string, other: string): boolean {
  return membersNamed(view, name).some((member) => fellowOf(view, member, other));
}
