/** Stores that a later store undoes before anything could read them. */
import { callsIn } from '../../../c/effects.js';
import { memo } from '../../../c/memo.js';
import type { Assignment, Statement } from '../../../c/syntax.js';
import { sameTokens, spanOf, withoutParentheses } from '../../../c/tree.js';
import { assignmentOf, lastNameOf, storeOf, withoutCasts } from '../../../semantics/access.js';
import { isRepeatable } from '../../../semantics/effects.js';
import { allocates } from '../../../semantics/guesses.js';
import { mayBeRead } from '../../../semantics/liveness.js';
import type { Site } from '../../../semantics/site.js';
import { mayBeRegister } from '../../../semantics/types.js';
import { repeatedTargets } from '../../../siblings/near-repeats.js';
import { fewOf, loneRepeats, mapPair, pick, type Pair } from '../../../siblings/repeats.js';
import { blocksOf, isExcused } from './rule.js';

export interface Overwrite extends Pair<number> {
  block: readonly Statement[];
  stores: Pair<Assignment>;
}

const DISCARDED = /dummy|unused|junk|discard|ignore|trash/i;

/** The two statements may be equal, or differ in their values. */
export const overwritesIn = memo((site: Site) =>
  blocksOf(site).flatMap((block) => inBlock(site, block)),
);

function inBlock(site: Site, block: readonly Statement[]): Overwrite[] {
  const repeats = repeatedTargets(block);
  if (repeats.length === 0) return [];
  const stores = block.map(storeOf);
  const unread = repeats.filter(({ earlier, later }) => {
    const run = block.slice(earlier, later + 1).map(assignmentOf);
    return run.every((store) => store !== undefined) && !mayBeRead(site, run);
  });
  return fewOf(loneRepeats(unread))
    .map((indexes) => ({ ...indexes, block, stores: pick(stores as Assignment[], indexes) }))
    .filter((overwrite) => !mayBeMeant(site, overwrite.stores));
}

function mayBeMeant(site: Site, stores: Pair<Assignment>): boolean {
  const target = stores.later.left;
  return (
    isExcused(site.view.file, mapPair(stores, spanOf)) ||
    DISCARDED.test(lastNameOf(target)) ||
    callsIn(target).length > 0 ||
    mayBeRegister(site, target) ||
    !isRepeatable(site, target)
  );
}

/** A call that is made for its effect often fills a variable, or clears what it was given. */
export function mayBeForEffect(site: Site, { left, right }: Assignment): boolean {
  const value = withoutCasts(right);
  const isGiven = value.kind === 'call' && value.arguments.some((each) => sameTokens(each, left));
  const isScratch = isGiven || withoutParentheses(left).kind === 'name';
  return isScratch && !allocates(value) && !isRepeatable(site, value);
}
