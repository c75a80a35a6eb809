import { mutationsIn, targetOf } from '../../../c/effects.js';
import { valueOf } from '../../../c/integers.js';
import type { If, Node, Statement } from '../../../c/syntax.js';
import { sameTokens, spanOf, tokensOf } from '../../../c/tree.js';
import { lastNameOf, storeOf } from '../../../semantics/access.js';
import { askTheSame, hashOfTest, testOf } from '../../../semantics/conditions.js';
import { isGuardClause, statementsOf } from '../../../semantics/exits.js';
import { mayChangeBetween } from '../../../semantics/interference.js';
import type { Site } from '../../../semantics/site.js';
import { wordTextsOf } from '../../../semantics/words.js';
import { FARTHEST, mapPair, pick, repeatsIn, type Twins } from '../../../siblings/repeats.js';
import { removal } from '../../removal.js';
import { quote } from '../../wording.js';
import { predictedCopy } from '../duplicates/prediction.js';
import { duplicateCheck, inBlocks, isExcused, type Duplicate } from '../duplicates/rule.js';
import { isGetter, isStable } from '../duplicates/stable.js';

const MOST_PLAIN_STATEMENTS_BETWEEN = 2;

export const guard = duplicateCheck(
  'guard',
  'Two `if`s with one condition, and nothing between that could change it',
  inBlocks(repeatedGuards),
);

function repeatedGuards(site: Site, block: readonly Statement[]): Duplicate[] {
  const guards = block.flatMap((node, at) =>
    node.kind === 'if' ? { node, at, ...testOf(node.condition) } : [],
  );
  return repeatsIn(guards, hashOfTest, askTheSame).flatMap((indexes) => {
    const { earlier, later } = pick(guards, indexes);
    if (earlier.denied !== later.denied || later.at - earlier.at > FARTHEST) return [];
    const pair = { earlier: earlier.node, later: later.node };
    const between = block.slice(earlier.at + 1, later.at);
    const mayBeSlip = isGuardClause(pair.earlier)
      ? followsClosely(pair, between, block[earlier.at - 1])
      : between.length === 0 && isPasted(pair);
    return mayBeSlip && isSettled(site, pair) ? duplicateOf(site, pair, between, block) : [];
  });
}

function followsClosely({ later }: Twins<If>, between: Statement[], before?: Statement): boolean {
  const plain = between.filter((statement) => !isGuardClause(statement));
  const tested = tokensOf(later.condition).map(({ text }) => text);
  const setsIt = (statement: Statement): boolean =>
    statement.kind === 'declaration'
      ? statement.declarators.some(({ name }) => tested.includes(name?.text ?? ''))
      : mutationsIn(statement).some((mutation) => tested.includes(lastNameOf(targetOf(mutation))));
  if (plain.length > MOST_PLAIN_STATEMENTS_BETWEEN || plain.some(setsIt)) return false;
  // If nothing is seen to set what the first one tests, a macro does, and may do so again.
  return plain.length === 0 || (!!before && setsIt(before));
}

/**
 * Testing one thing twice is a common style. It is a slip when the second body undoes the first,
 * or is a copy that has lost a word of the condition. Equal bodies are a repeated statement.
 */
function isPasted({ earlier, later }: Twins<If>): boolean {
  if (earlier.otherwise || later.otherwise || sameTokens(earlier.then, later.then)) return false;
  const [first, second] = [tokensOf(earlier.then), tokensOf(later.then)];
  if (first.length !== second.length) return false;
  const [one, other] = [earlier, later].map((guard) => {
    const [only, ...more] = statementsOf(guard.then);
    return only && more.length === 0 ? storeOf(only) : undefined;
  });
  if (one && other && sameTokens(one.left, other.left)) {
    return !tokensOf(other.right).some(({ text }) => text === lastNameOf(one.left));
  }
  const [tested, kept] = [wordsIn(later.condition), wordsIn(later.then)];
  const lost = [...wordsIn(earlier.then)].filter((word) => !kept.has(word));
  return lost.length === 1 && tested.has(lost[0] as string);
}

function wordsIn(node: Node): Set<string> {
  const names = tokensOf(node).filter(({ kind }) => kind === 'identifier' || kind === 'string');
  return new Set(names.flatMap(({ text }) => wordTextsOf(text)));
}

/** The second test is sure to come out as the first did. */
function isSettled(site: Site, pair: Twins<If>): boolean {
  const { file } = site.view;
  const spans = mapPair(pair, spanOf);
  const { earlier, later } = mapPair(pair, ({ condition }) => condition);
  return (
    !isExcused(file, spans) &&
    !file.hasConditionalIn({ start: spans.earlier.end, end: spans.later.start }) &&
    valueOf(later) === undefined &&
    !mayChangeBetween(site, earlier, later, (call) => isGetter(site, call)) &&
    isStable(site, later)
  );
}

function duplicateOf(
  site: Site,
  pair: Twins<If>,
  between: Statement[],
  block: readonly Statement[],
): Duplicate {
  const conditions = mapPair(pair, ({ condition }) => condition);
  const outcome = isGuardClause(pair.earlier)
    ? ', so the second test is never true.'
    : '. Was one of them meant to test something else?';
  return {
    ...mapPair(conditions, spanOf),
    message: `${quote(conditions.later)} is tested twice with nothing between to change it${outcome}`,
    fix(side) {
      // The statement between may be what lacks an assignment.
      if (!between.every(isGuardClause)) return undefined;
      const guards = block.filter((each) => each.kind === 'if');
      if (sameTokens(pair.earlier, pair.later)) {
        return (
          predictedCopy(site, pair[side], guards) ?? removal(site.view.file, spanOf(pair[side]))
        );
      }
      const siblings = guards.map(({ condition }) => condition);
      return predictedCopy(site, conditions[side], siblings);
    },
  };
}
