/** What a review could not see: parts of the file, and uses of the macros that a change alters. */
import { MAX_NESTING } from '../../c/limits.js';
import { trigraphsIn } from '../../c/spellings.js';
import type { Define } from '../../c/define.js';
import type { CFile } from '../../c/file.js';
import { definesOf } from '../../macros/events.js';
import { signatureOf } from '../../macros/table.js';
import type { UnreadPart, View } from '../../macros/view.js';
import { describeGap, type Gap, isLasting, isPublic, searchGapsOf } from '../../project/index.js';
import type { Skipped } from '../types.js';

/** The code under review that the lexer or the parser could not read. */
export function unreadParts(view: View): UnreadPart[] {
  const tooDeep = view.units.filter((unit) => unit.isTooDeep);
  const trigraph = trigraphsIn(view.file).find((span) => view.touches(span));
  return [
    ...tooDeep.map((span) => ({
      span,
      reason: `what starts here is nested more than ${MAX_NESTING} levels deep`,
    })),
    ...(trigraph ? [{ span: trigraph, reason: 'it has trigraphs, which are not read' }] : []),
  ];
}

const MOST_LISTED = 20;

export interface SearchGap {
  gap: Gap;
  define: Define;
}

export function gapsInSearchesFrom(view: View): SearchGap[] {
  if (!view.isChange) return [];
  return searchGapsOf(view).filter(
    ({ gap, define }) => view.touches(define) && gap.kind !== 'include',
  );
}

/** The searched macros that none of the files had: they are new, or come from another file. */
export function newMacrosAmong(gaps: readonly SearchGap[], origins: readonly CFile[]): string[] {
  const isNew = (define: Define): boolean =>
    isPublic(define) && origins.every((file) => definesOf(file, define.name).length === 0);
  return [...new Set(gaps.flatMap(({ define }) => (isNew(define) ? define.name : [])))];
}

/** `origins` are the file before the change, and then the files that code has moved here from. */
export function unsearchedOf(gaps: readonly SearchGap[], origins: readonly CFile[]): Skipped[] {
  const telling = gaps.filter((each) => mayHideBreakage(each, origins));
  const open = telling.find(({ gap }) => !isLasting(gap));
  const byPath = new Map(telling.map((each) => [each.gap.path, each]));
  const lasting = [...byPath.values()].filter(({ gap }) => isLasting(gap)).slice(0, MOST_LISTED);
  return [...(open ? [cutShort(open)] : []), ...lasting.map(outOfReach)];
}

/** Only changed files use a new macro, and those are read. A `.c` file's own is hardly ever shared. */
function mayHideBreakage({ gap: { kind }, define }: SearchGap, origins: readonly CFile[]): boolean {
  if (kind === 'budget' || kind === 'clock') return true;
  const signaturesIn = (file: CFile): string =>
    definesOf(file, define.name).map(signatureOf).join('\n');
  const earlier = origins.map(signaturesIn).find(Boolean);
  return earlier !== undefined && earlier !== signaturesIn(define.file) && isPublic(define);
}

function cutShort({ gap, define: { name, file } }: SearchGap): Skipped {
  const reason = `not every use of \`${name}\` was checked (${describeGap(gap)})`;
  return { path: file.path, reason, cause: 'search' };
}

function outOfReach({ gap: { path = '', reason } }: SearchGap): Skipped {
  const told = `${reason}, so uses of the changed macros there were not checked`;
  return { path, reason: told, onPurpose: true, cause: 'out-of-reach' };
}
