import type { CFile } from '../../../c/file.js';
import { valueOf } from '../../../c/integers.js';
import type { Edit } from '../../../c/span.js';
import type { Conditional, Expression, If, Node } from '../../../c/syntax.js';
import { sameTokens, spanOf, withoutParentheses, withParentheses } from '../../../c/tree.js';
import type { View } from '../../../macros/view.js';
import { conditionOf } from '../../../macros/conditions.js';
import { areCompiledTogether } from '../../../semantics/builds.js';
import { areSameTest, hashOfTest, operandsOf, testOf } from '../../../semantics/conditions.js';
import type { Site } from '../../../semantics/site.js';
import { fewOf, mapPair, pick, repeatsIn, type Twins } from '../../../siblings/repeats.js';
import { joinedRemoval, operandRemoval } from '../../removal.js';
import { quote } from '../../wording.js';
import { keepsItsValue } from '../duplicates/chains.js';
import { predictedCopy } from '../duplicates/prediction.js';
import { atEach, duplicateCheck, type Duplicate } from '../duplicates/rule.js';

type ChainLink = If | Conditional;

/** One of the `||` alternatives of a condition. */
interface Alternative {
  condition: Expression;
  written: Expression;
}

export const chain = duplicateCheck(
  'chain',
  'A condition that an earlier link of its `else if`, `#elif` or `?:` chain has taken',
  atEach(['if', 'conditional'], repeatedLinks),
  repeatedArms,
);

function nextLink(link: Node | undefined): ChainLink | undefined {
  if (link?.kind === 'if') return link.otherwise?.kind === 'if' ? link.otherwise : undefined;
  const otherwise = link?.kind === 'conditional' ? withoutParentheses(link.otherwise) : undefined;
  return otherwise?.kind === 'conditional' ? otherwise : undefined;
}

function alternativesOf(condition: Expression): Alternative[] {
  return operandsOf(condition, '||').map((written) => ({ condition, written }));
}

/** At most one for each condition. */
function repeatsAmong(
  alternatives: Alternative[],
  holds: (indexes: Twins<number>) => boolean = () => true,
): Twins<Alternative>[] {
  const repeats = repeatsIn(
    alternatives.map(({ condition, written }) => ({ condition, ...testOf(written) })),
    (test) => hashOfTest(test) ^ Number(test.denied),
    (a, b) => a.condition !== b.condition && areSameTest(a, b) && valueOf(b.written) === undefined,
  );
  return fewOf(repeats)
    .filter(holds)
    .map((indexes) => pick(alternatives, indexes))
    .filter(({ later }, index, all) => all[index - 1]?.later.condition !== later.condition);
}

function duplicateOf(pair: Twins<Alternative>): Duplicate {
  const isSame = sameTokens(pair.earlier.condition, pair.later.condition);
  const copies = mapPair(pair, ({ condition, written }) => (isSame ? condition : written));
  const isDead = isSame || isWhole(pair.later);
  const outcome = isDead ? 'the later branch can never run' : 'it is never true the second time';
  const message = `${quote(withoutParentheses(copies.later))} is tested twice in this chain, so ${outcome}.`;
  return { ...mapPair(copies, spanOf), message };
}

function isWhole({ condition, written }: Alternative): boolean {
  return withoutParentheses(condition) === written;
}

function repeatedArms({ file }: View): Duplicate[] {
  const chains = file.directives.flatMap(({ name, branch }) =>
    name.startsWith('elif') && branch && branch.arms[1] === branch ? [branch.arms] : [],
  );
  return chains.flatMap((arms) => {
    const conditions = arms.flatMap(({ opener, dead }) => (!dead && conditionOf(opener)) || []);
    return repeatsAmong(conditions.flatMap(alternativesOf)).map(duplicateOf);
  });
}

function repeatedLinks(site: Site, head: ChainLink): Duplicate[] {
  if (!nextLink(head) || nextLink(withParentheses(head).parent) === head) return [];
  const { file } = site.view;
  const alternatives: Alternative[] = [];
  for (let link: ChainLink | undefined = head; link; link = nextLink(link)) {
    alternatives.push(...alternativesOf(link.condition));
  }
  const tests = alternatives.map(({ written }) => written);
  const holds = (indexes: Twins<number>): boolean => {
    const { earlier, later } = mapPair(pick(tests, indexes), spanOf);
    return areCompiledTogether(file, earlier, later) && keepsItsValue(site, tests, indexes, true);
  };
  return repeatsAmong(alternatives, holds).map((pair) => ({
    ...duplicateOf(pair),
    fix(side) {
      const links = mapPair(pair, ({ condition }) => condition.parent as ChainLink);
      const { earlier, later } = links;
      const { written } = pair[side];
      if (sameTokens(earlier.condition, later.condition)) {
        const hasSameBody = sameTokens(earlier.then ?? earlier, later.then ?? later);
        if (hasSameBody) return linkRemoval(file, links[side]);
        if (!isWhole(pair[side])) return undefined;
      }
      const predicted = predictedCopy(site, written, tests);
      return predicted ?? (isWhole(pair[side]) ? undefined : operandRemoval(file, written));
    },
  }));
}

function linkRemoval(file: CFile, link: ChainLink): Edit[] | undefined {
  const { parent, otherwise } = link;
  if (link.kind === 'if' && parent?.kind === 'if' && parent.otherwise === link) {
    return joinedRemoval(file, { start: spanOf(parent.then).end, end: spanOf(link.then).end });
  }
  return otherwise && joinedRemoval(file, { ...spanOf(link), end: spanOf(otherwise).start });
}
