/** Two `if`s with one condition, in one block, with nothing between that could change it. */
import { mutationsIn, targetOf } from '../../c/effects.js';
import { valueOf } from '../../c/integers.js';
import { partsOf } from '../../c/name-parts.js';
import type { If, Node, Statement } from '../../c/syntax.js';
import { descendants, sameTokens, spanOf, tokensOf } from '../../c/tree.js';
import { quote } from '../wording.js';
import { areSameTest, hashOfTest, testOf } from './conditions.js';
import { predictedCopy } from './prediction.js';
import { isSaidToBeMeant } from './remarks.js';
import { removal } from './removal.js';
import { pick, repeatsIn } from './repeats.js';
import { areCompiledTogether, isRedefinedBetween, type Pair, type Slip } from './slip.js';
import { isSteady, mayChange } from './steadiness.js';
import { lastNameOf } from './storage.js';
import type { Site } from './site.js';
import { storeOf } from './stores.js';

const FARTHEST = 24;
const MOST_PLAIN_STATEMENTS_BETWEEN = 2;

export function repeatedGuards(site: Site, statements: readonly Statement[]): Slip[] {
  const tests = statements.map((each) => (each.kind === 'if' ? testOf(each.condition) : undefined));
  const repeats = repeatsIn(
    tests,
    (test) => test && hashOfTest(test),
    (a, b) => !!a && !!b && areSameTest(a, b),
  );
  return repeats.flatMap((indexes) => {
    if (indexes.later - indexes.earlier > FARTHEST) return [];
    const pair = pick(statements as If[], indexes);
    const between = statements.slice(indexes.earlier + 1, indexes.later);
    const isFaulty = isExit(pair.earlier)
      ? isDead(site, pair, between, statements[indexes.earlier - 1])
      : between.length === 0 &&
        isPasted(pair) &&
        !mayChange(site, pair.earlier, pair.later.condition);
    if (!isFaulty || mayBeMeant(site, pair)) return [];
    const near = statements.slice(
      Math.max(0, indexes.earlier - FARTHEST),
      indexes.later + FARTHEST,
    );
    return [
      slipOf(
        site,
        pair,
        between,
        near.filter((each) => each.kind === 'if'),
      ),
    ];
  });
}

/** An `if` that leaves when its condition holds. */
export function isExit(statement: Statement): statement is If {
  if (statement.kind !== 'if' || statement.otherwise) return false;
  return bodyOf(statement).at(-1)?.kind === 'jump';
}

function bodyOf({ then }: If): readonly Statement[] {
  return then.kind === 'block' ? then.statements : [then];
}

function isDead(
  site: Site,
  { later }: Pair<If>,
  between: Statement[],
  before?: Statement,
): boolean {
  const plain = between.filter((statement) => !isExit(statement));
  if (plain.length > MOST_PLAIN_STATEMENTS_BETWEEN) return false;
  // If nothing is seen to set what the first one tests, a macro does, and may do so again.
  if (plain.length > 0 && !(before && setsAny(before, later.condition))) return false;
  const run = between.map((statement) => (isExit(statement) ? statement.condition : statement));
  if (run.some((code) => mayChange(site, code, later.condition))) return false;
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
    const [only, ...more] = bodyOf(guard);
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
  return new Set(names.flatMap(({ text }) => partsOf(text)).map((part) => part.toLowerCase()));
}

function mayBeMeant(site: Site, { earlier, later }: Pair<If>): boolean {
  const { file } = site.view;
  const [first, second] = [spanOf(earlier), spanOf(later)];
  return (
    !areCompiledTogether(file, first, second) ||
    isRedefinedBetween(file, first, second) ||
    file.hasConditionalIn({ start: first.end, end: second.start }) ||
    valueOf(later.condition) !== undefined ||
    isSaidToBeMeant(file, second) ||
    !isSteady(site, later.condition)
  );
}

function slipOf(site: Site, pair: Pair<If>, between: Statement[], guards: If[]): Slip {
  const { earlier, later } = pair;
  const outcome = isExit(earlier)
    ? ', so the second test is never true.'
    : '. Was one of them meant to test something else?';
  return {
    earlier: spanOf(earlier.condition),
    later: spanOf(later.condition),
    message: `${quote(later.condition)} is tested twice with nothing between to change it${outcome}`,
    mend(side) {
      // The statement between may be what lacks an assignment.
      if (!between.every(isExit)) return undefined;
      if (!sameTokens(earlier, later))
        return predictedCopy(
          site,
          pair[side].condition,
          guards.map(({ condition }) => condition),
        );
      return predictedCopy(site, pair[side], guards) ?? removal(site.view.file, spanOf(pair[side]));
    },
  };
}
