/** Turning a macro into a `static inline` function. */
import { dialectOf } from '../../../c/dialect.js';
import { isUnevaluated } from '../../../c/effects.js';
import { escapingJumps } from '../../../c/flow.js';
import { TYPE_KEYWORDS } from '../../../c/keywords.js';
import { indentUnitOf } from '../../../c/layout.js';
import { COMPARISONS } from '../../../c/operators.js';
import { baseTypeOf } from '../../../c/scope.js';
import { overlapping, replace } from '../../../c/span.js';
import type { Expression } from '../../../c/syntax.js';
import { ancestorsOf, textOf, withoutParentheses, withParentheses } from '../../../c/tree.js';
import { directivesMentioning } from '../../../c/word-index.js';
import type { Macro, Parameter } from '../../../macros/macro.js';
import { isAssigned } from '../../../macros/roles.js';
import { soleExpression } from '../../../macros/shape.js';
import type { Use } from '../../../macros/uses.js';
import type { Rewrite } from '../../rule.js';
import { freeNames } from './names.js';
import { isValueParameter } from './parameters.js';

/** Whether a function could do all that the macro does. */
export function needsNoMacro(macro: Macro): boolean {
  const { define, body, profile } = macro;
  if (!define.parameters || define.variadic) return false;
  if (macro.shape !== 'expression' && macro.shape !== 'statements') return false;
  if (define.body.some(({ text }) => /^(##?|__(LINE|FILE|func|FUNCTION|COUNTER)__)$/.test(text)))
    return false;
  if (profile.declares || escapingJumps(body.statements).length > 0) return false;
  const isPlainValue = (parameter: Parameter): boolean => {
    const { assigned, stringified, roles } = profile.arguments[parameter.index] ?? {};
    const isMeasured = parameter.uses.some((use) => ancestorsOf(use).some(isUnevaluated));
    const isAddressed = parameter.uses.some((use) => {
      const { parent } = withParentheses(use);
      return parent?.kind === 'prefix' && parent.operator === '&';
    });
    const isCode = roles?.has('statement') || roles?.has('text');
    return (
      !assigned &&
      !stringified &&
      !isMeasured &&
      !isAddressed &&
      !isCode &&
      isValueParameter(macro, parameter)
    );
  };
  return (
    macro.parameters.every(isPlainValue) &&
    freeNames(macro, (name) => /[a-z]/.test(name)).length === 0 &&
    macro.uses.every(isAtRunTime)
  );
}

/** All its callers are in view, and none needs a constant or an lvalue. */
export function isOnlyUsedAtRunTime(macro: Macro): boolean {
  const { file } = macro.define;
  const isInCondition = directivesMentioning(file, macro.name).some(
    (each) => each.isConditional && each.tokens.some(({ text }) => text === macro.name),
  );
  return (
    !file.isHeader &&
    !isInCondition &&
    macro.uses.every((use) => use.unit.kind === 'function' && isAtRunTime(use))
  );
}

function isAtRunTime({ call, unit }: Use): boolean {
  if (!call || unit.kind === 'declaration' || isAssigned(call.node)) return false;
  return !ancestorsOf(call.node).some((outer) => {
    if (outer.kind === 'declarator') return outer.isArray;
    if (outer.kind === 'declaration')
      return outer.enumerators.length > 0 || outer.specifiers.some(({ text }) => text === 'static');
    return outer.kind === 'case' || isUnevaluated(outer);
  });
}

/** For an expression of built-in types that calls nothing, so that it compiles wherever it stands. */
export function asInlineFunction(macro: Macro): Rewrite | undefined {
  const { define, body } = macro;
  const { file } = define;
  const expression = soleExpression(body.statements);
  const isSelfContained = body
    .nodesOf('name')
    .every(({ name }) => define.parameters?.includes(name));
  if (!expression || !isSelfContained || file.commentsIn(define).length > 0) return undefined;
  const isInsideItem = overlapping(file.items, define).length > 0;
  if (isInsideItem || !needsNoMacro(macro) || !isOnlyUsedAtRunTime(macro)) return undefined;

  const types = macro.parameters.map((parameter) => typeOfArguments(macro, parameter));
  const result = resultType(withoutParentheses(expression), types);
  if (!result || types.includes(undefined)) return undefined;
  const list = macro.parameters.map(({ name, index }) => `${types[index]} ${name}`).join(', ');
  const head = `static ${dialectOf(file).inline ?? 'inline'} ${result} ${macro.name}(${list || 'void'})`;
  const value = textOf(withoutParentheses(expression));
  const text = `${head}\n{\n${indentUnitOf(file)}return ${value};\n}`;
  return { edits: [replace(define, text)], safe: false };
}

/** The one built-in type that every call in view passes. */
function typeOfArguments(macro: Macro, { index }: Parameter): string | undefined {
  const types = macro.calls.map(({ view, unit, arguments: { [index]: argument } }) => {
    const variable = argument && view.variableOf(unit, argument);
    if (!variable || variable.declarator.pointers > 0 || variable.declarator.isArray)
      return undefined;
    const type = baseTypeOf(variable).replace(/^const /, '');
    return type.split(' ').every((word) => TYPE_KEYWORDS.has(word)) ? type : undefined;
  });
  return new Set(types).size === 1 ? types[0] : undefined;
}

function resultType(expression: Expression, types: (string | undefined)[]): string | undefined {
  const isTest =
    expression.kind === 'binary' &&
    (COMPARISONS.has(expression.operator) || /^(&&|\|\|)$/.test(expression.operator));
  if (isTest) return 'int';
  const [type] = types;
  const hasWiderPart = expression.tokens.some(
    ({ kind, text }) => kind === 'keyword' || (kind === 'number' && !/^\d{1,9}$/.test(text)),
  );
  const isPromoted = /char|short|_Bool|bool/.test(type ?? '');
  return new Set(types).size === 1 && !hasWiderPart && !isPromoted ? type : undefined;
}
