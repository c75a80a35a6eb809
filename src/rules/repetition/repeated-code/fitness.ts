/** Whether a repeat could be written once at all, by any extraction. */
import { memo } from '../../../c/memo.js';
import { ancestorsOf } from '../../../c/tree.js';
import { calledName } from '../../../semantics/calls.js';
import { isTranslation } from '../../../semantics/library.js';
import { isPlainCode, isTestCase, nodeOfToken } from '../shared/copies.js';
import { isUnrolled } from '../shared/unrolled.js';
import { isList, type Repeat } from './repeats.js';
import { isLaidOutAsCopies } from './source-text.js';
import { areDistinct, hasOddCopy, isCohesive, stemsOf, wholeStems } from './stems.js';

/** Copies that differ in more ways than this are not the same thing done again. */
const MOST_DIFFERENCES = 5;

export const isFit = memo(
  (repeat: Repeat): boolean => hasOwnMeaning(repeat) && (isList(repeat) || isOneThing(repeat)),
);

/** No macro around it, and no translator's tool, depends on how it is spelled. */
function hasOwnMeaning({ copies: [copy], columns }: Repeat): boolean {
  const isTranslated = columns.some(({ token }) => {
    const call = token.kind === 'string' ? nodeOfToken(copy, token)?.parent : undefined;
    return call?.kind === 'call' && isTranslation(calledName(call));
  });
  const isInExpression = copy.nodes
    .flatMap(ancestorsOf)
    .some(({ kind }) => kind === 'call' || kind === 'statement-expression');
  return !isTranslated && !isInExpression && isPlainCode(copy);
}

/** One copy can stand for them all. */
function isOneThing(repeat: Repeat): boolean {
  const { unit, copies, columns } = repeat;
  const [copy] = copies;
  return (
    (columns.length <= MOST_DIFFERENCES || wholeStems(columns).length <= MOST_DIFFERENCES) &&
    (copy.nodes.length === 1 || isCohesive(copy, stemsOf(columns))) &&
    areDistinct(copies.map((_, index) => columns.map(({ values }) => values[index]).join('\n'))) &&
    !hasOddCopy(columns) &&
    isLaidOutAsCopies(repeat) &&
    !isTestCase(unit, copy) &&
    !isUnrolled(repeat, copy)
  );
}
