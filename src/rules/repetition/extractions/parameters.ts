/** The parameters of a function that stands for a run: their types, and which go by address. */
import { isMutation, targetOf } from '../../../c/effects.js';
import { isUpperCase } from '../../../c/keywords.js';
import { COMPARISONS } from '../../../c/operators.js';
import { baseTypeOf, hasSpecifier, type Variable } from '../../../c/scope.js';
import { replace, type Edit } from '../../../c/span.js';
import type { Expression, Node } from '../../../c/syntax.js';
import { calleeName, firstToken, isLoop, spanOf, textOf } from '../../../c/tree.js';
import type { Unit } from '../../../c/unit.js';
import type { View } from '../../../macros/view.js';
import { callsOf, isCallee, isWritten, nodesIn } from '../facts.js';
import { nameApartFrom } from '../names.js';
import type { Run } from '../runs.js';

import { constantTypeOf, declare, variableTypeOf } from '../types.js';
import type { Input } from './inputs.js';

export interface Parameter {
  declaration: string;
  name: string;
  /** The argument of each call. */
  values: readonly string[];

  /** They turn the first copy into the function's body. */
  edits: Edit[];
}

const UNSIGNED = /unsigned|\b(size_t|_*(u|uint)\d+(_t)?|u_?(int|long)|uintptr_t|DWORD|UINT\d*)\b/;

/** Library calls that change none of the program's variables. */
const HARMLESS =
  /^(f?printf|f?puts|f?putc|putchar|perror|str(len|n?cmp|chr|str)|memcmp|f?abs|free)$/;

/** Undefined unless every type is in view and every argument means the same before the call. */
export function parametersOf(
  view: View,
  run: Run,
  inputs: readonly Input[],
): Parameter[] | undefined {
  const replaced = inputs.flatMap(({ places }) => places.map(spanOf));
  const taken: { text: string }[] = run.copies[0].tokens.filter(
    (token) => !replaced.some(({ start, end }) => start <= token.start && token.end <= end),
  );
  const parameters: Parameter[] = [];
  for (const input of inputs) {
    const type = typeOf(view, run, input);
    const isAddress = type && needsAddress(view, run, input, type.variable);
    if (!type || isAddress === undefined) return undefined;
    const name = nameApartFrom(taken, ...namesFor(input, type.text));
    const isIndirect = isAddress || type.variable?.declarator.isArray;
    const isReadOnly =
      isIndirect && input.values.some((value) => hasConstantOwner(view, run, value));
    if (isReadOnly && /\*.*\*/.test(type.text + (isAddress ? '*' : ''))) return undefined;
    const text = isReadOnly && !type.text.startsWith('const') ? `const ${type.text}` : type.text;
    if (view.macros.isDefined(name)) return undefined;
    taken.push({ text: name });
    parameters.push({
      name,
      declaration: declare(isAddress ? declare(text, '*') : text, name),
      values: input.values.map((value) => (isAddress ? '&' : '') + textOf(value)),
      edits: input.places.map((place) =>
        isAddress ? throughPointer(place, name) : replace(spanOf(place), name),
      ),
    });
  }
  return parameters;
}

interface Type {
  text: string;
  /** Absent for a constant. */
  variable: Variable | undefined;
}

/** The type that the input has in every copy. */
function typeOf(view: View, { unit }: Run, { places, values }: Input): Type | undefined {
  let common: Type | undefined;
  for (const value of new Set(values)) {
    const constant = constantTypeOf(view, unit, value, places);
    const variable = constant ? undefined : view.variableOf(unit, value);
    const text = constant ?? (variable && variableTypeOf(unit, variable));
    if (!text) return undefined;
    common ??= { text, variable };
    if (text !== common.text || !variable !== !common.variable) return undefined;
  }
  return common?.text === 'int' && !common.variable ? integerFor(view, unit, places) : common;
}

/** A number that is compared takes the sign of the other side, or compilers would warn. */
function integerFor(view: View, unit: Unit, places: readonly Node[]): Type | undefined {
  const signs = places.flatMap((place) => {
    const { parent } = place;
    if (parent?.kind !== 'binary' || !COMPARISONS.has(parent.operator)) return [];
    const other = view.variableOf(unit, parent.left === place ? parent.right : parent.left);
    return other ? UNSIGNED.test(baseTypeOf(other)) : undefined;
  });
  if (signs.every((isUnsigned) => isUnsigned === false))
    return { text: 'int', variable: undefined };
  // In arithmetic an unsigned number would change the result.
  const operations = places.filter(
    ({ parent }) => parent?.kind === 'binary' || parent?.kind === 'prefix',
  );
  const isUnsigned = signs.every(Boolean) && operations.length === signs.length;
  return isUnsigned ? { text: 'unsigned', variable: undefined } : undefined;
}

function hasConstantOwner(view: View, { unit }: Run, value: Expression): boolean {
  const owner = value.kind === 'member' ? view.variableOf(unit, value.object) : undefined;
  return owner !== undefined && hasSpecifier(owner, 'const');
}

/** Whether it goes by address; undefined if it can go neither that way nor by value. */
function needsAddress(
  view: View,
  run: Run,
  { places, values }: Input,
  variable: Variable | undefined,
): boolean | undefined {
  if (!variable) return false;

  if (variable.declarator.isArray) return places.some(isWritten) ? undefined : false;
  const mayChange =
    places.some((place) => isWritten(place) || isStruct(place)) ||
    !values.every((value) => isSteady(view, run, value, places));
  if (!mayChange) return false;
  const hasNoPlainAddress =
    hasSpecifier(variable, 'register') ||
    /\b(volatile|const)\b/.test(textOf(variable.declarator)) ||
    hasSpecifier(variable, 'volatile');
  return hasNoPlainAddress ? undefined : true;
}

/** Nothing that the copy does can change the value before its last use. */
function isSteady(view: View, run: Run, value: Expression, places: readonly Node[]): boolean {
  const { unit, copies } = run;
  if (value.kind === 'name' && view.variableAt(unit, value, value.name)?.role !== 'global') {
    const isEscaped = unit
      .nodesOf('prefix')
      .some(({ operator, operand }) => operator === '&' && textOf(operand) === value.name);
    if (!isEscaped) return true;
  }
  const effects = [
    ...callsOf(copies[0]).filter((call) => !HARMLESS.test(calleeName(call) ?? '')),
    ...nodesIn(copies[0]).filter((node) => isMutation(node) && targetOf(node).kind !== 'name'),
  ];
  const lastUse = Math.max(...places.map((place) => place.from));
  const repeats = nodesIn(copies[0]).some(isLoop);
  return effects.every((effect) => !repeats && effect.to > lastUse);
}

function isStruct({ parent }: Node): boolean {
  return parent?.kind === 'member' && parent.operator === '.';
}

function throughPointer(place: Node, name: string): Edit {
  const { parent } = place;
  if (parent?.kind === 'prefix' && parent.operator === '&') return replace(spanOf(parent), name);
  if (parent?.kind === 'member' && parent.operator === '.') {
    return replace({ start: firstToken(place).start, end: parent.member.start }, `${name}->`);
  }
  const bindsTighter =
    isCallee(place) ||
    parent?.kind === 'member' ||
    parent?.kind === 'postfix' ||
    (parent?.kind === 'subscript' && parent.object === place) ||
    (parent?.kind === 'binary' && parent.operator === '/');
  return replace(spanOf(place), bindsTighter ? `(*${name})` : `*${name}`);
}

function namesFor({ places, values }: Input, type: string): [string, ...string[]] {
  const [first] = values;
  if (first?.kind === 'name' && values.every((value) => value === first)) return [first.name];
  if (type === 'const char *' && first?.kind === 'literal') {
    return /^"[\w-]+"$/.test(textOf(first)) ? ['name', 'text'] : ['text', 'message'];
  }
  const tag = /\b(?:struct|union) (\w+)/.exec(type)?.[1];
  if (tag && !isUpperCase(tag)) return [tag.split('_').at(-1) || tag, 'item'];
  const comparison = places.map(({ parent }) => parent).find((node) => node?.kind === 'binary');
  const isLimit = comparison?.kind === 'binary' && /^[<>]/.test(comparison.operator);
  if (isLimit && places.includes(comparison.right)) return ['limit', 'bound'];
  return first?.kind === 'literal' ? ['number', 'value'] : ['value', 'other'];
}
