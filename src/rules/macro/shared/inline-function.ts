/** Turning a macro into a `static inline` function. */
import { dialectOf } from '../../../c/dialect.js';
import { isUnevaluated } from '../../../c/effects.js';
import { escapingJumps } from '../../../c/flow.js';
import { isUpperCase, TYPE_KEYWORDS } from '../../../c/keywords.js';
import { indentUnitOf } from '../../../c/layout.js';
import { baseTypeOf } from '../../../c/scope.js';
import { overlapping, replace } from '../../../c/span.js';
import type { Expression } from '../../../c/syntax.js';
import {
  ancestorsOf,
  precedenceOf,
  textOf,
  withoutParentheses,
  withParentheses,
} from '../../../c/tree.js';
import { directivesMentioning, mentions } from '../../../c/word-index.js';
import { alwaysRuns } from '../../../flow/runs.js';
import type { MacroCall } from '../../../macros/calls.js';
import type { Macro, Parameter } from '../../../macros/macro.js';
import { bindingOn, isAssigned } from '../../../macros/roles.js';
import { soleExpression } from '../../../macros/shape.js';
import type { Use } from '../../../macros/uses.js';
import { callsOf, conditionsOf, reachOf, usesOf } from '../../../project/index.js';
import { arithmeticTypeOf } from '../../../semantics/arithmetic.js';
import { variableOf } from '../../../semantics/bindings.js';
import { mayBeMacro } from '../../../semantics/interference.js';
import { libraryFunction } from '../../../semantics/library.js';
import type { Rewrite } from '../../rule.js';
import { isCode } from './facts.js';
import { freeNames } from './names.js';
import { isValueParameter } from './parameters.js';

/** Whether a function could do all that the macro does. */
export function needsNoMacro(macro: Macro): boolean {
  const { define, body, profile } = macro;
  if (!define.parameters || define.variadic) return false;
  if (!isCode(macro)) return false;
  if (define.body.some(({ text }) => /^(##?|__(LINE|FILE|func|FUNCTION|COUNTER)__)$/.test(text)))
    return false;
  if (profile.declares || escapingJumps(body.statements).length > 0) return false;
  const isPlainValue = (parameter: Parameter): boolean => {
    const { assigned, stringified, roles } = profile.arguments[parameter.index] ?? {};
    const isMeasured = parameter.uses.some((use) => ancestorsOf(use).some(isUnevaluated));
    const isCode = roles?.has('statement') || roles?.has('text');
    return (
      !assigned &&
      !stringified &&
      !isMeasured &&
      !parameter.uses.some(isAddressed) &&
      !isCode &&
      isValueParameter(macro, parameter)
    );
  };
  return (
    macro.parameters.every(isPlainValue) &&
    freeNames(macro, (name) => !isUpperCase(name)).length === 0 &&
    usesOf(macro).atLeast.every(isAtRunTime)
  );
}

function isAddressed(expression: Expression): boolean {
  const { parent } = withParentheses(expression);
  return parent?.kind === 'prefix' && parent.operator === '&';
}

/** All its callers are in view, and none needs a constant or an lvalue. */
function isOnlyUsedAtRunTime(macro: Macro): boolean {
  const { view, define } = macro;
  if (define.file.isHeader || conditionsOf(macro).atLeast.length > 0) return false;
  const uses = usesOf(macro).allInReach;
  return (
    !!uses?.every(({ unit }) => unit.kind === 'function') &&
    reachOf(view, define).uses.allInReach?.length === uses.length
  );
}

function isAtRunTime({ call, unit }: Use): boolean {
  if (!call || unit.kind === 'declaration' || isAssigned(call.node)) return false;
  if (isAddressed(call.node)) return false;
  return !ancestorsOf(call.node).some((outer) => {
    if (outer.kind === 'declarator') return outer.isArray;
    if (outer.kind === 'declaration')
      return outer.enumerators.length > 0 || outer.specifiers.some(({ text }) => text === 'static');
    return outer.kind === 'case' || isUnevaluated(outer);
  });
}

/** For an expression of built-in types that calls nothing, so that it compiles wherever it stands. */
export function asInlineFunction(macro: Macro): Rewrite | undefined {
  const { define, body, name } = macro;
  const { file } = define;
  const expression = soleExpression(body.statements);
  const isSelfContained = body
    .nodesOf('name')
    .every((use) => define.parameters?.includes(use.name));
  if (!expression || !isSelfContained || file.language !== 'c') return undefined;
  if (file.commentsIn(define).length > 0) return undefined;
  const isInsideItem = overlapping(file.items, define).length > 0;
  if (isInsideItem || !needsNoMacro(macro) || !isOnlyUsedAtRunTime(macro)) return undefined;
  // A header may declare the library's function of that name, which a macro only hides.
  if (libraryFunction(name) || !isOnlyCalledPlainly(macro, expression)) return undefined;

  const types = new Map(macro.parameters.map((each) => [each.name, typeOfArguments(macro, each)]));
  const result = arithmeticTypeOf(expression, (parameter) => types.get(parameter));
  if (!result || [...types.values()].includes(undefined)) return undefined;
  const list = [...types].map(([parameter, type]) => `${type} ${parameter}`).join(', ');
  const head = `static ${dialectOf(file).inline ?? 'inline'} ${result} ${name}(${list || 'void'})`;
  const value = textOf(withoutParentheses(expression));
  const text = `${head}\n{\n${indentUnitOf(file)}return ${value};\n}`;
  const caveat = 'A later call with arguments of another type will have them converted.';
  return { edits: [replace(define, text)], safe: false, caveat, restructures: true };
}

/** No use regroups the body, makes text of it, or needs the name to be a macro's. */
function isOnlyCalledPlainly(macro: Macro, expression: Expression): boolean {
  const { view, define, name } = macro;
  const isInMacroCall = ({ node }: MacroCall): boolean =>
    ancestorsOf(node).some((outer) => outer.kind === 'call' && mayBeMacro(view, outer));
  const regroups = ({ node }: MacroCall): boolean => bindingOn(node) > precedenceOf(expression);
  return (
    define.body.at(-1)?.text !== ';' &&
    directivesMentioning(view.file, name).length === 1 &&
    !view.headers.some(({ file }) => mentions(file, name)) &&
    !callsOf(macro).atLeast.some((call) => isInMacroCall(call) || regroups(call))
  );
}

/** The one built-in type that every call passes, in arguments that can be read at once. */
function typeOfArguments(macro: Macro, { index, uses }: Parameter): string | undefined {
  const isAlwaysRead = uses.some((use) => alwaysRuns(use));
  const types = callsOf(macro).atLeast.map((call) => {
    const argument = call.arguments[index];
    const variable = argument && variableOf(call, argument);
    if (!variable || (variable.role === 'member' && !isAlwaysRead)) return undefined;
    const { initializer, from, to } = variable.declarator;
    const isBareName = (initializer ? initializer.from - 1 : to) === from + 1;
    const type = baseTypeOf(variable).replace(/^const /, '');
    const isBuiltIn = type.split(' ').every((word) => TYPE_KEYWORDS.has(word));
    return isBareName && isBuiltIn && type !== '__auto_type' ? type : undefined;
  });
  return new Set(types).size === 1 ? types[0] : undefined;
}
