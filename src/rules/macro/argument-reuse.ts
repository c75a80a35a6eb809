import { dialectOf } from '../../c/dialect.js';
import { evaluatedNodes, isMutation } from '../../c/effects.js';
import { isWrapper } from '../../c/flow.js';
import { isUpperCase } from '../../c/keywords.js';
import { insert, replace } from '../../c/span.js';
import type { Name, Node } from '../../c/syntax.js';
import { firstToken, spanOf, withoutParentheses, withParentheses } from '../../c/tree.js';
import { countEvaluations } from '../../macros/evaluations.js';
import { macrosIn, type Macro, type Parameter } from '../../macros/macro.js';
import { soleExpression } from '../../macros/shape.js';
import { isOutsideBranches } from '../../semantics/order.js';
import type { Rewrite, Rule } from '../rule.js';
import { listOf, quote, times } from '../wording.js';
import { findRepeatedEffects } from './double-evaluation.js';
import { beforeChange } from './shared/base.js';
import { isCode } from './shared/code.js';
import { breaksCall, flawReport } from './shared/defects.js';
import { aligned } from './shared/editing.js';
import { asInlineFunction, isOnlyUsedAtRunTime } from './shared/inline-function.js';
import { freshName } from './shared/names.js';
import { isValueParameter } from './shared/parameters.js';

export const argumentReuse: Rule = {
  id: 'argument-reuse',
  family: 'macro-definition',
  summary: 'A value parameter that is evaluated more than once',
  level: 'note',
  *check(context) {
    for (const macro of macrosIn(context.view)) {
      const reused = macro.parameters.filter((parameter) => isReused(macro, parameter));
      if (reused.length === 0) continue;
      const old = beforeChange(context, macro);
      const isRaised = (parameter: Parameter): boolean => {
        const before = old?.parameters[parameter.index];
        return !!old && !!before && evaluations(old, before) === 1;
      };
      const raised = reused.filter(isRaised);
      const sameParameters = old?.parameters.length === macro.parameters.length;
      const named = sameParameters ? raised : reused;
      const [first] = named;
      if (!first) continue;

      const passesForFunction = !isUpperCase(
        macro.name.replace(/(?<=[A-Z\d])[a-z]{1,2}(?![a-z])/g, ''),
      );
      const isHazard = sameParameters || passesForFunction;
      const isIdiom =
        named.every(isOnlyHandle) || macro.body.tokens.some(({ text }) => text === 'defined');
      if (isIdiom && !breaksCall(macro, 'reuse', findRepeatedEffects)) continue;
      const count = named.length === 1 ? times(evaluations(macro, first)) : 'more than once';
      const names = listOf(named.map(({ name }) => quote(name)));
      yield* flawReport(macro, 'reuse', findRepeatedEffects, {
        level: isHazard ? 'warning' : 'note',
        message: `An argument such as \`*p++\` would repeat its side effect, because ${quote(macro.name)} ${sameParameters ? 'now ' : ''}evaluates ${names} ${count}.`,
        identity: `${macro.name} ${named.map(({ index }) => index).join()}${sameParameters ? ' raised' : ''}`,
        rewrite: asInlineFunction(macro) ?? withTemporaries(macro, named),
      });
    }
  },
};

/** By the body's own uses: a nested macro that repeats its argument has its own finding. */
function evaluations(macro: Macro, { uses, index }: Parameter): number {
  const own = countEvaluations(macro.body.statements, (node) => uses.includes(node as Name));
  return own < 2 ? own : Math.min(own, macro.profile.arguments[index]?.most ?? 0);
}

function isReused(macro: Macro, parameter: Parameter): boolean {
  if (parameter.uses.length < 2 || evaluations(macro, parameter) < 2) return false;
  if (!isCode(macro)) return false;
  const { assigned, looped, roles } = macro.profile.arguments[parameter.index] ?? {};
  if (assigned || looped || roles?.has('statement') || roles?.has('callee')) return false;
  return !macro.profile.isLoopHead && !macro.profile.declares && isValueParameter(macro, parameter);
}

/** The object that the macro works on, as in `(q)->head == (q)->tail`. Callers pass a plain name. */
function isOnlyHandle({ uses }: Parameter): boolean {
  return uses.some((use) => {
    const whole = withParentheses(use);
    const { parent } = whole;
    if (parent?.kind === 'prefix') return parent.operator === '&';
    return (parent?.kind === 'member' || parent?.kind === 'subscript') && parent.object === whole;
  });
}

/** Copies each argument once. It needs `typeof`, so it is offered only where the file has that. */
function withTemporaries(macro: Macro, reused: readonly Parameter[]): Rewrite | undefined {
  const { define, body } = macro;
  const { typeOf, statementExpressions } = dialectOf(define.file);
  const canMove = (each: Parameter): boolean =>
    canBeCopied(macro, each) && isReadAtOnce(macro, each);
  if (!typeOf || !reused.every(canMove)) return undefined;
  const copies = reused.map(({ name, uses }) => ({ name, uses, copy: freshName(macro, name) }));
  const declarations = copies
    .map(({ name, copy }) => `${typeOf}(${name}) ${copy} = (${name});`)
    .join(' ');
  const renames = copies.flatMap(({ uses, copy }) => uses.map((use) => replace(spanOf(use), copy)));

  const expression = soleExpression(body.statements);
  const [first] = body.statements;
  const block =
    expression?.kind === 'statement-expression' ? expression.body : isWrapper(first) && first.body;
  let opening;
  if (block && block.kind === 'block') {
    const inner = firstToken(block.statements[0] as Node);
    const gap = inner.indent >= 0 ? ` \\\n${define.file.indentationAt(inner.start)}` : ' ';
    opening = [insert(inner.start, declarations + gap)];
  } else if (expression && statementExpressions && isOnlyUsedAtRunTime(macro)) {
    const { start, end } = spanOf(expression);
    opening = [insert(start, `({ ${declarations} `), insert(end, '; })')];
  }
  const caveat = `${listOf(reused.map(({ name }) => quote(name)))} will be evaluated just once.`;
  return opening && { edits: aligned(define, [...opening, ...renames]), safe: false, caveat };
}

/** Its first evaluation is sure to happen, and nothing that could change its value comes before. */
function isReadAtOnce(macro: Macro, { uses }: Parameter): boolean {
  const evaluated = macro.body.statements.flatMap(evaluatedNodes);
  const first = evaluated.find((node) => uses.includes(node as Name));
  if (!first || !isOutsideBranches(first)) return false;
  const acts = (node: Node): boolean =>
    isMutation(node) || /^(jump|call|asm|label|opaque|macro-loop)$/.test(node.kind);
  return !evaluated.some((node) => node.to <= first.from && acts(node));
}

/** An array cannot be copied, and `typeof` refuses a bit-field. */
function canBeCopied(macro: Macro, { uses, index }: Parameter): boolean {
  const isArithmetic = uses.some((use) => {
    const { parent } = withParentheses(use);
    return parent?.kind === 'binary' && /^([*/%&|^<>]|<<|>>|[<>]=)$/.test(parent.operator);
  });
  const mayBeBitField = macro.calls.some(({ arguments: { [index]: argument } }) => {
    return !argument || withoutParentheses(argument).kind === 'member';
  });
  return isArithmetic && !mayBeBitField && !macro.profile.arguments[index]?.stringified;
}
