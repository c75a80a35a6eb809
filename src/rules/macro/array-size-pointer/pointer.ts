import { variablesOf, type Variable } from '../../../c/scope.js';
import type { MacroCall } from '../../../macros/calls.js';
import type { Expansion } from '../../../macros/expansion.js';
import { measureOf } from '../../../macros/sizes.js';
import { variableOf } from '../../../semantics/bindings.js';
import { quote } from '../../wording.js';
import { callCheck, ofEachArgument } from '../shared/call-check.js';
import { judgeCall } from '../shared/judge.js';

/** A macro that asks for the argument's type first may have a plan for pointers. */
const CHOOSERS = ['_Generic', '__builtin_choose_expr', '__builtin_constant_p'];

export const pointer = callCheck(
  { name: 'pointer', summary: 'The size of an array, taken of a pointer', confidence: 'proven' },
  ofEachArgument((call, argument, index) => {
    const variable = measuredVariable(call, index);
    if (!variable || !isPointer(variable)) return undefined;
    const what = variable.declarator.isArray ? 'an array parameter, and so a pointer' : 'a pointer';
    const message = `${quote(argument)} is ${what}, so ${quote(call.name)} works from the size of the pointer, not of what it points to.`;
    return judgeCall(call, (each) => (measures(each) ? { message } : undefined));
  }),
);

/** The variable that the argument names, if the macro takes its size and it is one thing in all builds. */
export function measuredVariable(call: MacroCall, index: number): Variable | undefined {
  const argument = call.arguments[index];
  if (!argument || !['name', 'member', 'parenthesised'].includes(argument.kind)) return undefined;
  const variable = call.profile.arguments[index]?.measured && variableOf(call, argument);
  return variable && !hasOtherDeclaration(call, variable) ? variable : undefined;
}

/** Under another `#if` the name may be an array, or a macro for one. */
function hasOtherDeclaration({ view, unit }: MacroCall, variable: Variable): boolean {
  const { name, role, scope } = variable;
  if (view.macros.isDefined(name)) return true;
  if (role === 'member') return false;
  const all = role === 'global' ? view.declarationsOf(name) : (variablesOf(unit).get(name) ?? []);
  return all.some((other) => other.scope === scope && isPointer(other) !== isPointer(variable));
}

export function isPointer({ declarator, role }: Variable): boolean {
  if (declarator.parameters) return false;
  return declarator.isArray ? role === 'parameter' : declarator.pointers > 0;
}

export function measures({ tokens, nodes }: Expansion): boolean {
  return !tokens.some(({ text }) => CHOOSERS.includes(text)) && nodes.some(measureOf);
}
