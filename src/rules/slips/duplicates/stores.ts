/** Stores that a later store undoes before anything could read them. */
import { callsIn } from '../../../c/effects.js';
import type { Assignment, Statement } from '../../../c/syntax.js';
import { sameTokens, spanOf, withoutParentheses } from '../../../c/tree.js';
import { assignmentOf, lastNameOf, storeOf, withoutCasts } from '../../../semantics/access.js';
import { isRepeatable } from '../../../semantics/effects.js';
import { allocates } from '../../../semantics/guesses.js';
import { mayBeRead } from '../../../semantics/liveness.js';
import type { Site } from '../../../semantics/site.js';
import { mayBeRegister } from '../../../semantics/types.js';
import {
  fewOf,
  loneRepeats,
  mapPair,
  pick,
  repeatedNodes,
  type Pair,
} from '../../../siblings/repeats.js';
import { FARTHEST, isExcused } from './rule.js';

export interface Overwrite extends Pair<number> {
  stores: Pair<Assignment>;
}

const DISCARDED = /dummy|unused|junk|discard|ignore|trash/i;

/** The two statements may be equal, or differ in their values. */
export function overwritesIn(site: Site, statements: readonly Statement[]): Overwrite[] {
  const stores = statements.map(storeOf);
  const repeats = repeatedNodes(stores.map((store) => store?.left));
  const unread = repeats.filter(({ earlier, later }) => {
    if (later - earlier > FARTHEST) return false;
    const run = statements.slice(earlier, later + 1).map(assignmentOf);
    return run.every((store) => store !== undefined) && !mayBeRead(site, run);
  });
  return fewOf(loneRepeats(unread))
    .map((indexes) => ({ ...indexes, stores: pick(stores as Assignment[], indexes) }))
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
