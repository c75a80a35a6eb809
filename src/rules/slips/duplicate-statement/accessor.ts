import { lastWordOf } from '../../../c/scope.js';
import { replace } from '../../../c/span.js';
import type { Statement } from '../../../c/syntax.js';
import { spanOf, tokensOf } from '../../../c/tree.js';
import type { Unit } from '../../../c/unit.js';
import type { View } from '../../../macros/view.js';
import { isFunction } from '../../../semantics/bindings.js';
import { fellowOf, membersNamed } from '../../../semantics/members.js';
import { renameBetween, renamed } from '../../../siblings/renames.js';
import { mapPair, pick, repeatedParts } from '../../../siblings/repeats.js';
import { quote } from '../../wording.js';
import { duplicateCheck, isExcused, type Duplicate } from '../duplicates/rule.js';

/** How many functions and declarations apart two accessors may stand. */
const FARTHEST = 6;
const LONGEST_FUNCTION = 40;

export const accessor = duplicateCheck(
  'accessor',
  'A getter or setter with the body of its neighbour, though a member has its own name',
  repeatsIn,
);

function bodyOf(unit: Unit): Statement | undefined {
  const isShort = unit.kind === 'function' && unit.tokens.length <= LONGEST_FUNCTION;
  const [definition] = isShort ? unit.statements : [];
  const [only, more] = definition?.kind === 'function' ? definition.body.statements : [];
  return more ? undefined : only;
}

function areDataMembers(view: View, name: string, other: string): boolean {
  return membersNamed(view, name).some((member) => {
    const fellow = fellowOf(view, member, other);
    return !!fellow && !isFunction(fellow) && !isFunction(member);
  });
}

function repeatsIn(view: View): Duplicate[] {
  const { items } = view.file;
  const isNearChange = (index: number): boolean =>
    items
      .slice(Math.max(0, index - FARTHEST), index + FARTHEST + 1)
      .some((each) => view.touches(each));
  const units = view.isChange ? items.filter((_, index) => isNearChange(index)) : items;
  return repeatedParts(units, bodyOf).flatMap((indexes) => {
    const pair = pick(units, indexes);
    const bodies = mapPair(pair, (unit) => bodyOf(unit) as Statement);
    const names = mapPair(pair, ({ name }) => lastWordOf(name));
    const spans = mapPair(bodies, spanOf);
    if (indexes.later - indexes.earlier > FARTHEST || isExcused(view.file, spans)) return [];
    // `bottom() { return right_; }` beside `right()`: the names' difference leads to `bottom_`.
    const rename = renameBetween(names.earlier, names.later);
    const edits = tokensOf(bodies.later).flatMap((token) => {
      const fresh =
        token.kind === 'identifier' && rename.from && rename.to && renamed(token.text, rename);
      return fresh && areDataMembers(view, token.text, fresh) ? replace(token, fresh) : [];
    });
    if (!edits[0]) return [];
    const message = `${quote(names.later)} has the same body as ${quote(names.earlier)}. Was ${quote(edits[0].text)} meant?`;
    return { ...spans, message, fix: (side) => (side === 'later' ? edits : undefined) };
  });
}
