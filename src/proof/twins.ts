/** A macro may be defined twice in the same words. Once one copy changes, compilers complain. */
import type { Define } from '../c/define.js';
import { areExclusive, enclosingBranches } from '../c/directives.js';
import type { CFile } from '../c/file.js';
import { definesOf, eventsOf } from '../macros/events.js';
import { signatureOf } from '../macros/table.js';
import type { View } from '../macros/view.js';
import { BREAKS, SAME, unread, worstOf, type Verdict } from './verdict.js';

const MOST_FILES = 100;

/** `users` are the views of files that use the name. */
export function judgeTwins(view: View, define: Define, users: readonly View[]): Verdict {
  const { repository, file } = view;
  const paths = repository.pathsDeclaring(define.name).filter((path) => path !== file.path);
  const twins = [file, ...repository.filesAt(paths.slice(0, MOST_FILES))]
    .flatMap((each) => definesOf(each, define.name))
    .filter((other) => other !== define && signatureOf(other) === signatureOf(define))
    .filter((other) => !areExclusive(other.branch, define.branch));
  return worstOf(twins.map((twin) => judgeTwin(view, define, twin, users)));
}

function judgeTwin(view: View, define: Define, twin: Define, users: readonly View[]): Verdict {
  const sees = ({ files }: View, { path }: CFile): boolean =>
    files.some((each) => each.path === path);
  const isUndefined = ({ file, name }: Define): boolean =>
    eventsOf(file, name).some((event) => !event.define);
  if (isUndefined(define) || isUndefined(twin)) return SAME;
  // Of two definitions, a `.c` file's own comes last, and only the last needs a guard.
  const mayComeLast = [define, twin].filter(
    ({ file }, _, both) => !file.isHeader || both.every((each) => each.file.isHeader),
  );
  if (mayComeLast.every(isGuarded)) return SAME;
  const views = [view, ...users, view.repository.viewOf(twin.file)];
  const common = views.find((each) => sees(each, define.file) && sees(each, twin.file));
  if (common)
    return common.files.some((file) => choosesBetween(file, define, twin)) ? SAME : BREAKS;
  return define.file.isHeader && twin.file.isHeader ? unread('twin', twin.file.path) : SAME;
}

/** It includes the one's file or the other's, as for two architectures. */
function choosesBetween({ includes }: CFile, ...defines: [Define, Define]): boolean {
  const [ones = [], others = []] = defines.map(({ file }) =>
    includes.filter(({ ending }) => `/${file.path}`.endsWith(`/${ending}`)),
  );
  return ones.some((one) =>
    others.some((other) => areExclusive(one.directive.branch, other.directive.branch)),
  );
}

/** It stands under a test of its own name, such as `#ifndef NAME`. */
function isGuarded({ branch, name }: Define): boolean {
  return enclosingBranches(branch).some(({ arms }) =>
    arms.some(({ opener }) => opener.tokens.some(({ text }) => text === name)),
  );
}
