/** Which parameters stand for values, by the body, the macros that it calls and the calls in view. */
import type { Name } from '../../../c/syntax.js';
import { firstToken } from '../../../c/tree.js';
import type { Macro, Parameter } from '../../../macros/macro.js';
import { roleOf } from '../../../macros/roles.js';
import { isValue } from '../../../macros/shape.js';
import { callsOf } from '../../../project/index.js';
import { suggests } from '../../../semantics/names.js';

export function isValueParameter(macro: Macro, parameter: Parameter): boolean {
  const { roles, pasted, stringified, most } = macro.profile.arguments[parameter.index] ?? {};
  if (!roles || pasted || roles.has('name') || (stringified && most === 0)) return false;
  if (isNameInBody(macro, parameter) || isUsedAsType(parameter) || isOperator(macro, parameter))
    return false;
  return callsOf(macro).atLeast.every((call) => {
    const argument = call.arguments[parameter.index];
    return argument !== undefined && isValue(argument);
  });
}

/** `(a) op -(b)` reads as a cast. */
function isOperator({ define }: Macro, { name, uses }: Parameter): boolean {
  const followsParameter = ({ parent }: Name): boolean =>
    parent?.kind === 'cast' && define.parameterIndex(firstToken(parent.type)) >= 0;
  return suggests(name, 'operatorParameter') && uses.some(followsParameter);
}

/** Holds too where a macro that the body calls is not in view. */
function isNameInBody({ body }: Macro, { name, uses }: Parameter): boolean {
  const mentions = body.tokens.filter((token) => token.text === name);
  return mentions.length > uses.length || uses.some((use) => roleOf(use) === 'name');
}

/** `type * x` and `type[n]` read as arithmetic where a declaration cannot be told from its place. */
function isUsedAsType({ name, uses }: Parameter): boolean {
  return uses.some((use) => {
    const { parent, tokens, to } = use;
    if (parent?.from !== use.from) return false;
    if (parent.kind === 'subscript') return suggests(name, 'typeParameter');
    if (parent.kind !== 'binary' || parent.operator !== '*') return false;
    if (parent.right.kind === 'literal') return false;
    const isLopsided = tokens[to]?.spaced === true && tokens[to + 1]?.spaced === false;
    return suggests(name, 'typeParameter') || (isLopsided && parent.parent?.kind === 'call');
  });
}
