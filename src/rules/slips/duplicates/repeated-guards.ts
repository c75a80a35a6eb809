/** Two `if`s with one condition, in one block, with nothing between that could change it. */
import { mutationsIn, targetOf } from '../../../c/effects.js';
import { valueOf } from '../../../c/integers.js';
import type { If, Node, Statement } from '../../../c/syntax.js';
import { descendants, sameTokens, spanOf, tokensOf } from '../../../c/tree.js';
import { lastNameOf, storeOf } from '../../../semantics/access.js';
import { isRepeatable } from '../../../semantics/effects.js';
import { isGuardClause, runningPartOf, statementsOf } from '../../../semantics/exits.js';
import { mayChange } from '../../../semantics/interference.js';
import type { Site } from '../../../semantics/site.js';
import { wordTextsOf } from '../../../semantics/words.js';
import { repeatedTests } from '../../../siblings/near-repeats.js';
import { mapPair, pick, type Pair } from '../../../siblings/repeats.js';
import { removal } from '../../removal.js';
import { quote } from '../../wording.js';
import { predictedCopy } from './prediction.js';
import { isExcused, type Duplicate } from './rule.js';

const MOST_PLAIN_STATEMENTS_BETWEEN = 2;

export function repeatedGuards(site: Site, statements: readonly Statement[]): Duplicate[] {
  return repeatedTests(statements).flatMap((indexes) => {
    const pair = pick(statements as If[], indexes);
    const between = statements.slice(indexes.earlier + 1, indexes.later);
    const isFaulty = isGuardClause(pair.earlier)
      ? isDead(site, pair, between, statements[indexes.earlier - 1])
      : between.length === 0 &&
        isPasted(pair) &&
        !mayChange(site, pair.earlier, pair.later.condition);
    return isFaulty && !mayBeMeant(site, pair)
      ? [duplicateOf(site, pair, between, statements)]
      : [];
  });
}

function isDead(
  site: Site,
  { later }: Pair<If>,
  between: Statement[],
  before?: Statement,
): boolean {
  const plain = between.filter((statement) => !isGuardClause(statement));
  if (plain.length > MOST_PLAIN_STATEMENTS_BETWEEN) return false;
  // If nothing is seen to set what the first one tests, a macro does, and may do so again.
  if (plain.length > 0 && !(before && setsAny(before, later.condition))) return false;
  if (between.some((each) => mayChange(site, runningPartOf(each), later.condition))) return false;
  return !descendants(between).some(({ kind }) => kind === 'label' || kind === 'case');
}

function setsAny(statement: Statement, condition: Node): boolean {
  const set =
    statement.kind === 'declaration'
      ? statement.declarators.map(({ name }) => name?.text)
      : mutationsIn(statement).map((mutation) => lastNameOf(targetOf(mutation)));
  return tokensOf(condition).some(({ text }) => set.includes(text));
}

/**
 * Testing one thing twice is a common style. It is a slip when the second body undoes the first,
 * or is a copy that has lost a word of the condition. Equal bodies are a repeated statement.
 */
function isPasted({ earlier, later }: Pair<If>): boolean {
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

function mayBeMeant(site: Site, pair: Pair<If>): boolean {
  const { file } = site.view;
  const spans = mapPair(pair, spanOf);
  return (
    isExcused(file, spans) ||
    file.hasConditionalIn({ start: spans.earlier.end, end: spans.later.start }) ||
    valueOf(pair.later.condition) !== undefined ||
    !isRepeatable(site, pair.later.condition)
  );
}

function duplicateOf(
  site: Site,
  pair: Pair<If>,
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
    mend(side) {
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
