/** The types of values that become parameters. */
import { QUALIFIERS } from '../../c/keywords.js';
import { baseTypeOf, variablesOf, type Variable } from '../../c/scope.js';
import type { Call, Expression, Node } from '../../c/syntax.js';
import { calleeName, firstToken, tokensOf } from '../../c/tree.js';
import type { Unit } from '../../c/unit.js';
import type { View } from '../../macros/view.js';

const SMALL_INTEGER = /^(\d{1,9}|0x[\da-f]{1,7})$/i;
const TAKES_CONSTANT_STRINGS = /^(f?puts|perror|getenv|fopen|str(len|dup|n?(case)?cmp|str))$/;

/** `int x`, but `char *x`. */
export function declare(type: string, declarator: string): string {
  return type.endsWith('*') ? type + declarator : `${type} ${declarator}`;
}

/** As a parameter would be declared, if that is simple and can be written outside the function. */
export function variableTypeOf(unit: Unit, variable: Variable): string | undefined {
  const { declarator, declaration, role } = variable;
  const { pointers, isArray, sizes, parameters } = declarator;
  const isBitField = sizes.length > Number(isArray);
  if (parameters || isBitField || role === 'enumerator') return undefined;
  const stem = tokensOf(declarator).slice(0, 2 * pointers);
  if (pointers + Number(isArray) > 1 && stem.some(({ text }) => QUALIFIERS.has(text)))
    return undefined;
  if (declaration.members.length + declaration.enumerators.length > 0) return undefined;
  const words = declaration.specifiers.filter(({ kind }) => kind !== 'keyword');
  const isLocalType = words.some(({ text }) => variablesOf(unit).has(text) && !isTagged(variable));
  const hasLocalStruct = unit.nodesOf('declaration').some(({ members }) => members.length > 0);
  if (words.length > 1 || isLocalType || hasLocalStruct) return undefined;
  const stars = '*'.repeat(pointers + Number(isArray));
  return stars ? `${baseTypeOf(variable)} ${stars}` : baseTypeOf(variable);
}

function isTagged({ declaration }: Variable): boolean {
  return declaration.specifiers.some(({ text }) => text === 'struct' || text === 'union');
}

/** The type of a literal, an enumerator or a macro that is one number. `places` are its uses. */
export function constantTypeOf(
  view: View,
  unit: Unit,
  value: Expression,
  places: readonly Node[],
): string | undefined {
  const { kind, text, start } = firstToken(value);
  if (value.kind === 'name') {
    const variants = view.macros.variants(text, start);
    const isNumber = variants.every(
      ({ body }) => body.length === 1 && SMALL_INTEGER.test(body[0]?.text ?? ''),
    );
    if (variants.length > 0) return isNumber ? 'int' : undefined;
    return view.variableAt(unit, value, text)?.role === 'enumerator' ? 'int' : undefined;
  }
  if (value.kind !== 'literal') return undefined;
  if (SMALL_INTEGER.test(text) || (kind === 'char' && text.startsWith("'"))) return 'int';
  if (/^\d+\.\d*f?$/.test(text)) return text.endsWith('f') ? 'float' : 'double';
  const isText = text.startsWith('"') && places.every((place) => takesText(view, unit, place));
  return isText ? 'const char *' : undefined;
}

/** A `const char *` variable may stand there: it is no format, and loses no `const`. */
function takesText(view: View, unit: Unit, place: Node): boolean {
  if (place.parent?.kind !== 'call') return false;
  const call: Call = place.parent;
  const callee = calleeName(call) ?? '';
  const index = call.arguments.findIndex((argument) => argument === place);
  const isFormat = (argument: Node): boolean => /^".*%/.test(firstToken(argument).text);
  if (call.arguments.slice(0, index).some(isFormat) || TAKES_CONSTANT_STRINGS.test(callee)) {
    return true;
  }
  const parameters = view.variableAt(unit, call, callee)?.declarator.parameters ?? [];
  const isBeforeRest = parameters[index + 1] && firstToken(parameters[index + 1] as Node).text;
  const isConstant = parameters[index]?.specifiers.some(({ text }) => text === 'const') ?? false;
  return isConstant && isBeforeRest !== '...';
}
