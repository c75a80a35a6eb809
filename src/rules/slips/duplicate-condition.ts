import type { CFile } from '../../c/file.js';
import { valueOf } from '../../c/integers.js';
import type { Edit } from '../../c/span.js';
import type { Conditional, Expression, If, Node } from '../../c/syntax.js';
import { sameTokens, spanOf, withoutParentheses, withParentheses } from '../../c/tree.js';
import type { Rule } from '../rule.js';
import { quote } from '../wording.js';
import { areSameTest, hashOfTest, operandsOf, testOf, type Test } from './conditions.js';
import { predictedCopy } from './prediction.js';
import { joinedRemoval, operandRemoval } from './removal.js';
import { repeatedGuards } from './repeated-guards.js';
import { fewOf, pick, repeatsIn } from './repeats.js';
import { Series } from './series.js';
import { areCompiledTogether, reportOf, type Pair, type Slip } from './slip.js';
import { sitesOf, type Site } from './site.js';

type Link = If | Conditional;

/** One of the `||` alternatives of a link's condition. */
interface Alternative {
  link: Link;
  test: Test;
  isWhole: boolean;
}

export const duplicateCondition: Rule = {
  id: 'duplicate-condition',
  family: 'slip',
  summary: 'The same condition twice in an `else if` chain, or in consecutive `if`s',
  level: 'warning',
  *check(context) {
    const { view } = context;
    for (const site of sitesOf(view)) {
      const { unit } = site;
      const heads = [...unit.nodesOf('if'), ...unit.nodesOf('conditional')].filter(startsChain);
      const slips = [
        ...heads.flatMap((head) => repeatedLinks(site, head)),
        ...site.blocks.flatMap((list) => repeatedGuards(site, list)),
      ];
      for (const slip of slips) yield reportOf(context, slip);
    }
  },
};

function nextLink(link: Node | undefined): Link | undefined {
  if (link?.kind === 'if') return link.otherwise?.kind === 'if' ? link.otherwise : undefined;
  const otherwise = link?.kind === 'conditional' ? withoutParentheses(link.otherwise) : undefined;
  return otherwise?.kind === 'conditional' ? otherwise : undefined;
}

function startsChain(link: Link): boolean {
  return nextLink(link) !== undefined && nextLink(withParentheses(link).parent) !== link;
}

function repeatedLinks(site: Site, head: Link): Slip[] {
  const alternatives: Alternative[] = [];
  for (let link: Link | undefined = head; link; link = nextLink(link)) {
    const operands = operandsOf(link.condition, '||');
    const isWhole = operands.length === 1;
    for (const operand of operands) alternatives.push({ link, test: testOf(operand), isWhole });
  }
  const repeats = repeatsIn(
    alternatives,
    ({ test }) => hashOfTest(test) ^ Number(test.denied),
    (a, b) => a.link !== b.link && areSameTest(a.test, b.test),
  );
  if (repeats.length === 0) return [];

  const { file } = site.view;
  const written = alternatives.map(({ test }) => test.written);
  const series = new Series(site, written);
  const reported = new Set<Link>();
  return fewOf(repeats).flatMap((indexes) => {
    const pair = pick(alternatives, indexes);
    const copies = pick(written, indexes);
    if (reported.has(pair.later.link) || valueOf(copies.later) !== undefined) return [];
    if (!areCompiledTogether(file, spanOf(copies.earlier), spanOf(copies.later))) return [];
    if (!series.staysTheSame(indexes)) return [];
    reported.add(pair.later.link);
    return [slipOf(site, pair, written)];
  });
}

function slipOf(site: Site, pair: Pair<Alternative>, siblings: Expression[]): Slip {
  const { file } = site.view;
  const { earlier, later } = pair;
  const isSame = sameTokens(earlier.link.condition, later.link.condition);
  const isDead = isSame || later.isWhole;
  const copyOf = ({ link, test }: Alternative): Expression =>
    isSame ? link.condition : test.written;
  const outcome = isDead ? 'the later branch can never run' : 'it is never true the second time';
  const hasSameBody = sameTokens(earlier.link.then ?? earlier.link, later.link.then ?? later.link);
  return {
    earlier: spanOf(copyOf(earlier)),
    later: spanOf(copyOf(later)),
    message: `${quote(withoutParentheses(copyOf(later)))} is tested twice in this chain, so ${outcome}.`,
    mend(side) {
      const { link, test, isWhole } = pair[side];
      if (isSame && hasSameBody) return linkRemoval(file, link);
      if (isSame && !isWhole) return undefined;
      return (
        predictedCopy(site, test.written, siblings) ??
        (isWhole ? undefined : operandRemoval(file, test.written))
      );
    },
  };
}

function linkRemoval(file: CFile, link: Link): Edit[] | undefined {
  const { parent, otherwise } = link;
  if (link.kind === 'if' && link.then && parent?.kind === 'if' && parent.otherwise === link) {
    const span = { start: spanOf(parent.then).end, end: spanOf(link.then).end };
    return joinedRemoval(file, span);
  }
  return (
    otherwise && joinedRemoval(file, { start: spanOf(link).start, end: spanOf(otherwise).start })
  );
}
