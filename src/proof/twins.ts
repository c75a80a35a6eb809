/** A macro may be defined twice in the same words. Once one copy changes, compilers complain. */
import type { Define } from '../c/define.js';
import { areExclusive } from '../c/directives.js';
import type { CFile } from '../c/file.js';
import { definesOf, eventsOf, type Event } from '../macros/events.js';
import { mayMean } from '../macros/headers.js';
import { signatureOf } from '../macros/table.js';
import type { View } from '../macros/view.js';
import { definitionsOf, isDefault, viewOf } from '../project/index.js';
import { BREAKS, SAME, unread, worstOf, type Verdict } from './verdict.js';

/** `users` are the views of files that use the name. */
export function judgeTwins(view: View, define: Define, users: readonly View[]): Verdict {
  // A gap that could hide a twin could hide a use too, and is told of as that.
  const others = definitionsOf(view, define.name).atLeast;
  const own = users.flatMap(({ file }) => definesOf(file, define.name));
  const twins = [...new Set([...own, ...others])]
    .filter((other) => other.file === view.file || other.file.path !== view.file.path)
    .filter((other) => other !== define && signatureOf(other) === signatureOf(define))
    .filter((other) => !areExclusive(other.branch, define.branch));
  return worstOf(twins.map((twin) => judgeTwin(view, define, twin, users)));
}

function judgeTwin(view: View, define: Define, twin: Define, users: readonly View[]): Verdict {
  const sees = ({ files }: View, { path }: CFile): boolean =>
    files.some((each) => each.path === path);
  if (ordersOf(define, twin).every(([first, last]) => areKeptApart(first, last))) return SAME;
  const views = [view, ...users, viewOf(view, twin.file)];
  const common = views.find((each) => sees(each, define.file) && sees(each, twin.file));
  if (common)
    return common.files.some((file) => choosesBetween(file, define, twin)) ? SAME : BREAKS;
  return define.file.isHeader && twin.file.isHeader ? unread('twin', twin.file.path) : SAME;
}

/** A `.c` file's own definition comes after a header's. */
function ordersOf(a: Define, b: Define): [first: Define, last: Define][] {
  const mayFollow = (first: Define, last: Define): boolean =>
    first.file === last.file
      ? first.start < last.start
      : first.file.isHeader || !last.file.isHeader;
  const orders: [Define, Define][] = [
    [a, b],
    [b, a],
  ];
  return orders.filter(([first, last]) => mayFollow(first, last));
}

/** By an `#undef` between them, or by a guard around the last. */
function areKeptApart(first: Define, last: Define): boolean {
  const undefs = [first, last]
    .flatMap(({ file, name }) => eventsOf(file, name))
    .filter((event) => !event.define);
  const isBetween = ({ file, start }: Event): boolean =>
    (file !== first.file || start > first.start) && (file !== last.file || start < last.start);
  return isDefault(last) || undefs.some(isBetween);
}

/** It includes the one's file or the other's, as for two architectures. */
function choosesBetween({ includes }: CFile, ...defines: [Define, Define]): boolean {
  const [ones = [], others = []] = defines.map(({ file }) =>
    includes.filter((include) => mayMean(include, file.path)),
  );
  return ones.some((one) =>
    others.some((other) => areExclusive(one.directive.branch, other.directive.branch)),
  );
}
