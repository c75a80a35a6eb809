import type { CFile } from '../../c/file.js';
import { valueOf } from '../../c/integers.js';
import { memo } from '../../c/memo.js';
import { replace, type Edit, type Span } from '../../c/span.js';
import type { Conditional, If, Node, Statement } from '../../c/syntax.js';
import { tokenAt, tokenKey } from '../../c/token.js';
import { isEmpty, sameTokens, spanOf, withoutParentheses, withParentheses } from '../../c/tree.js';
import { looksConstant } from '../../semantics/constants.js';
import { isRepeatable } from '../../semantics/effects.js';
import { areSameExpression } from '../../semantics/equality.js';
import { statementsOf } from '../../semantics/exits.js';
import type { Site } from '../../semantics/site.js';
import { holdsLastUse } from '../removal.js';
import type { Report, Rule, RuleContext } from '../rule.js';
import { quote } from '../wording.js';
import { confidenceAt, defectAt, sitesOf } from './duplicates/rule.js';
import { isSaidToBeMeant, proseOf, toLineEnd } from './remarks.js';

export const identicalBranches: Rule = {
  id: 'identical-branches',
  family: 'slip',
  summary: 'An `if` and its `else`, or the two arms of `?:`, that are the same',
  checks: [{ confidence: 'likely', run: memo(run) }],
};

function run({ view }: RuleContext): Report[] {
  return sitesOf(view).flatMap((site) =>
    [...site.unit.nodesOf('if'), ...site.unit.nodesOf('conditional')]
      .filter(hasEqualArms)
      .filter((choice) => !isMeant(site, choice))
      .map((choice) => report(site, choice)),
  );
}

type TwoArmed = (If | Conditional) & { then: Node; otherwise: Node };

function hasEqualArms(choice: If | Conditional): choice is TwoArmed {
  if (!choice.then || !choice.otherwise) return false;
  if (choice.kind === 'conditional')
    return !isEmpty(choice.then) && areSameExpression(choice.then, choice.otherwise);
  const [then, otherwise] = [statementsOf(choice.then), statementsOf(choice.otherwise)];
  return (
    then.length === otherwise.length &&
    then.every((statement, index) => sameTokens(statement, otherwise[index] as Statement)) &&
    then.some((statement) => statement.kind !== 'empty')
  );
}

function isMeant(site: Site, choice: TwoArmed): boolean {
  const { file } = site.view;
  const outer = withParentheses(choice);
  const { parent } = outer;
  const endsChain = parent?.kind === choice.kind && parent.otherwise === outer;
  const span = spanOf(choice);
  const hasDirective = file.directivesIn(span).some(({ start }) => start > span.start);
  if (endsChain || hasDirective || valueOf(choice.condition) !== undefined) return true;
  if (isSaidToBeMeant(file, spanOf(choice.condition))) return true;
  const isValue = choice.kind === 'conditional';
  if (isValue && isRowOfTable(site, choice)) return true;
  if (isValue && site.unit.define && isTestedForItsOwnSake(choice)) return true;
  // Each arm owns the comments from the end of what comes before it.
  const divider = tokenAt(choice.tokens, choice.then.to).start;
  const end = choice.kind === 'if' ? toLineEnd(file, span).end : span.end;
  const first = file.commentsIn({ start: spanOf(choice.condition).end, end: divider });
  return proseOf(file, first) !== proseOf(file, file.commentsIn({ start: divider, end }));
}

/** In a macro, `call() ? x : x` makes the call, and `p == (T)0 ? x : x` checks a type. */
function isTestedForItsOwnSake({ condition }: TwoArmed): boolean {
  const test = withoutParentheses(condition);
  if (test.kind !== 'binary' || test.operator !== '==') return test.kind === 'call';
  return [test.left, test.right].some((side) => withoutParentheses(side).kind === 'cast');
}

/** Where one condition picks a column for row after row of values, some rows agree by chance. */
function isRowOfTable({ view, unit }: Site, choice: Conditional): boolean {
  const test = `${tokenKey(view.file.tokensIn(spanOf(choice.condition)))} ?`;
  const rows = unit.define && view.file.defines.filter(({ body }) => tokenKey(body).includes(test));
  if (rows && rows.length > 2) return true;
  const others = unit
    .nodesOf('conditional')
    .filter((other) => other !== choice && areSameExpression(other.condition, choice.condition));
  return others.length > 1 && (looksConstant(choice.otherwise) || others.some(hasEqualArms));
}

function report(site: Site, choice: TwoArmed): Report {
  const condition = quote(withoutParentheses(choice.condition));
  const outcome =
    choice.kind === 'if'
      ? 'This `if` and its `else` run the same code'
      : `Both arms of this \`?:\` are ${quote(choice.then)}`;
  const canDropTest =
    isRepeatable(site, choice.condition) && !holdsLastUse(site.unit, choice.condition);
  return {
    span: spanOf(choice),
    confidence: confidenceAt(site.view, spanOf(choice)),
    defect: defectAt(site.view.file, spanOf(choice)),
    message: `${outcome}, so ${condition} decides nothing. Was one of them meant to differ?`,
    ...(canDropTest && { rewrite: { edits: [withOneArm(site.view.file, choice)], safe: false } }),
  };
}

function withOneArm(file: CFile, choice: TwoArmed): Edit {
  const whole = spanOf(choice);
  const kept = keptPart(file, choice);
  const [inner, outer] = [file.indentationAt(kept.start), file.indentationAt(whole.start)];
  const text = file.slice(kept).replaceAll('\r\n', '\n').replaceAll(`\n${inner}`, `\n${outer}`);
  return replace(whole, text);
}

/** An arm keeps its braces where they scope a declaration or make one statement of several. */
function keptPart(file: CFile, choice: TwoArmed): Span {
  if (choice.kind === 'conditional') return spanOf(choice.otherwise);
  const arm = choice.then;
  const span = spanOf(arm);
  if (arm.kind !== 'block' || choice.parent?.kind !== 'block') return span;
  const inside = file.slice({ start: span.start + 1, end: span.end - 1 });
  const declares = arm.statements.some((statement) => statement.kind === 'declaration');
  if (declares || /\/\/.*\s*$/.test(inside)) return span;
  return {
    start: span.start + 1 + inside.search(/[^\s\\]/),
    end: span.start + 1 + inside.replace(/[\s\\]+$/, '').length,
  };
}
