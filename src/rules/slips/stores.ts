/** Stores that a later store undoes before anything could read them. */
import { evaluatedNodes } from '../../c/effects.js';
import { memo } from '../../c/memo.js';
import type { Assignment, Statement } from '../../c/syntax.js';
import { sameTokens, spanOf } from '../../c/tree.js';
import { mayBeRead } from './readers.js';
import { isSaidToBeMeant } from './remarks.js';
import { fewOf, hashOf, loneRepeats, pick, repeatsIn } from './repeats.js';
import { areCompiledTogether, isRedefinedBetween, type Pair } from './slip.js';
import { isSteady } from './steadiness.js';
import { isRegisterLike, lastNameOf } from './storage.js';
import type { Site } from './site.js';

export interface Overwrite extends Pair<number> {
  stores: Pair<Assignment>;
}

const FARTHEST = 24;
const DISCARDED = /dummy|unused|junk|discard|ignore|trash/i;

/** The statement's plain assignment, if that is all it is. */
export function storeOf(statement: Statement): Assignment | undefined {
  if (statement.kind !== 'expression') return undefined;
  const { expression } = statement;
  return expression.kind === 'assignment' && expression.operator === '=' ? expression : undefined;
}

/** For each block that has any. The two statements may be equal, or differ in their values. */
export const overwritesAt = memo((site: Site): ReadonlyMap<readonly Statement[], Overwrite[]> => {
  const byBlock = new Map<readonly Statement[], Overwrite[]>();
  for (const statements of site.blocks) {
    const found = overwritesIn(site, statements);
    if (found.length > 0) byBlock.set(statements, found);
  }
  return byBlock;
});

function overwritesIn(site: Site, statements: readonly Statement[]): Overwrite[] {
  const stores = statements.map(storeOf);
  const repeats = repeatsIn(
    stores,
    (store) => store && hashOf(store.left),
    (a, b) => !!a && !!b && sameTokens(a.left, b.left),
  );
  if (repeats.length === 0) return [];
  const unread = repeats.filter(({ earlier, later }) => {
    if (later - earlier > FARTHEST) return false;
    const run = stores.slice(earlier, later + 1);
    return run.every((store) => store !== undefined) && !mayBeRead(site, run);
  });
  return fewOf(loneRepeats(unread))
    .map((indexes) => ({ ...indexes, stores: pick(stores as Assignment[], indexes) }))
    .filter((overwrite) => !mayBeMeant(site, overwrite.stores));
}

function mayBeMeant(site: Site, stores: Pair<Assignment>): boolean {
  const { file } = site.view;
  const [earlier, later] = [spanOf(stores.earlier), spanOf(stores.later)];
  const target = stores.later.left;
  return (
    !areCompiledTogether(file, earlier, later) ||
    isRedefinedBetween(file, earlier, later) ||
    isSaidToBeMeant(file, earlier, later) ||
    DISCARDED.test(lastNameOf(target)) ||
    evaluatedNodes(target).some((node) => node.kind === 'call') ||
    isRegisterLike(site, target) ||
    !isSteady(site, target)
  );
}
