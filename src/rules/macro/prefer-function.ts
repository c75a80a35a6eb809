import { isUnevaluated } from '../../c/effects.js';
import { escapingJumps } from '../../c/flow.js';
import { isUpperCase } from '../../c/keywords.js';
import { words } from '../../c/token.js';
import type { Node } from '../../c/syntax.js';
import { ancestorsOf, withParentheses } from '../../c/tree.js';
import type { Macro, Parameter } from '../../macros/macro.js';
import { isAssigned } from '../../macros/roles.js';
import type { Use } from '../../macros/uses.js';
import { usesOf } from '../../project/index.js';
import type { Fault, Rule } from '../rule.js';
import { quote } from '../wording.js';
import { definitionCheck } from './shared/definition-check.js';
import { isCode } from './shared/facts.js';
import { freeNames } from './shared/names.js';
import { isValueParameter } from './shared/parameters.js';

const ONLY_IN_MACROS = words('# ## __LINE__ __FILE__ __func__ __FUNCTION__ __COUNTER__');

export const preferFunction: Rule = {
  id: 'prefer-function',
  family: 'macro-definition',
  summary: 'A macro that needs nothing that only macros have',
  offByDefault: true,
  checks: [definitionCheck({ confidence: 'unlikely' }, needlessMacro)],
};

function needlessMacro(macro: Macro): Fault | undefined {
  const { parameters, name, define, body } = macro;
  if (parameters.length === 0 || define.variadic || macro.isLocal || !isCode(macro))
    return undefined;
  if (define.body.some(({ text }) => ONLY_IN_MACROS.has(text))) return undefined;
  if (macro.profile.declares || escapingJumps(body.statements).length > 0) return undefined;
  if (!parameters.every((parameter) => isPlainValue(macro, parameter))) return undefined;
  const takesNames = freeNames(macro, (other) => !isUpperCase(other)).length > 0;
  if (takesNames || !usesOf(macro).atLeast.every(isAtRunTime)) return undefined;
  return {
    message: `${quote(name)} could be a \`static inline\` function, which would check the types of its arguments and evaluate each once.`,
  };
}

function isPlainValue(macro: Macro, parameter: Parameter): boolean {
  const { assigned, stringified, roles } = macro.profile.arguments[parameter.index] ?? {};
  if (assigned || stringified || roles?.has('statement') || roles?.has('text')) return false;
  const isRead = (use: Node): boolean => !isAddressed(use) && !ancestorsOf(use).some(isUnevaluated);
  return (
    parameter.uses.length > 0 && parameter.uses.every(isRead) && isValueParameter(macro, parameter)
  );
}

function isAddressed(node: Node): boolean {
  const { parent } = withParentheses(node);
  return parent?.kind === 'prefix' && parent.operator === '&';
}

/** It needs no constant and no lvalue. */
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
