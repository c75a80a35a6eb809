/** The types of values that become parameters, as they can be written above the function. */
import { QUALIFIERS } from '../../c/keywords.js';
import { hasSpecifier, variablesOf, type Variable } from '../../c/scope.js';
import type { Expression } from '../../c/syntax.js';
import type { Token } from '../../c/token.js';
import { firstToken, withoutParentheses } from '../../c/tree.js';
import type { View } from '../../macros/view.js';
import { throughTypedefs, variableOf } from '../../semantics/bindings.js';
import type { Site } from '../../semantics/site.js';
import { spellType, typeOf, typeOfVariable } from '../../semantics/types.js';

export const TEXT = 'const char *';

const SMALL_INTEGER = /^(\d{1,9}|0x[\da-f]{1,7})$/i;
const STANDARD_INTEGER = /\b(u?int(8|16|32|64|ptr|max)|s?size|off|time|ptrdiff)_t$/;
const STANDARD_ARRAY = /\b(va_list|\w*jmp_buf)\b/;

/** `int x`, but `char *x`. */
export function declare(type: string, declarator: string): string {
  return type.endsWith('*') ? type + declarator : `${type} ${declarator}`;
}

/** An array is the pointer that it decays to. Undefined if the type is not simple. */
export function parameterTypeOf(site: Site, variable: Variable): string | undefined {
  const { declaration, declarator } = variable;
  const type = typeOfVariable(variable);
  const isBitField = declarator.sizes.length > type.dimensions;
  if (isBitField || type.dimensions > 1 || declaration.enumerators.length > 0) return undefined;
  const names = declaration.specifiers.filter(({ kind }) => kind !== 'keyword');
  if (names.length > 1 || hasSpecifier(variable, 'typedef')) return undefined;
  const pointers = type.pointers + type.dimensions;
  if (pointers === 0 && isArrayByTypedef(site.view, variable)) return undefined;
  return spellType({ ...type, pointers, dimensions: 0 })?.trimEnd();
}

function isArrayByTypedef(view: View, variable: Variable): boolean {
  // Most are these, and a search of the headers is slow.
  if (STANDARD_INTEGER.test(typeOfVariable(variable).base)) return false;
  return [...throughTypedefs(view, variable)]
    .map(typeOfVariable)
    .some(({ base, dimensions }) => dimensions > 0 || STANDARD_ARRAY.test(base));
}

/** The arms of an `#if` declare it in different ways. */
export function hasVariants(site: Site, variable: Variable): boolean {
  const { name, role, scope } = variable;
  const local = variablesOf(site.unit).get(name) ?? [];
  const all = local.includes(variable) ? local : site.view.declarationsOf(name);
  const namesakes = all.filter((other) => other.role === role && other.scope === scope);
  return new Set(namesakes.map((other) => parameterTypeOf(site, other))).size > 1;
}

/** What a member lies in, from the inside out: `a->b.c[i].d` lies in `c`, in `b` and behind `a`. */
export function ownersOf(site: Site, value: Expression): Variable[] {
  if (value.kind !== 'member' && value.kind !== 'subscript') return [];
  const object = withoutParentheses(value.object);
  const owner = variableOf(site, object);
  const isPointer =
    value.kind === 'member'
      ? value.operator === '->' && object.kind !== 'subscript'
      : !!owner && !owner.declarator.isArray;
  return [...(owner ? [owner] : []), ...(isPointer ? [] : ownersOf(site, object))];
}

/** It is a member of a `const` struct. */
export function hasConstantOwner(site: Site, value: Expression): boolean {
  const isConstant = ({ declaration }: Variable): boolean =>
    declaration.specifiers.some(({ text }) => QUALIFIERS.has(text));
  return ownersOf(site, value).some((owner) =>
    [...throughTypedefs(site.view, owner)].some(isConstant),
  );
}

/** The type of a literal, an enumerator, or a macro that is one number. */
export function constantTypeOf(site: Site, value: Expression): string | undefined {
  if (value.kind === 'literal') {
    const type = value.to - value.from === 1 ? typeOf(site, value) : undefined;
    return type && spellType(type)?.trimEnd();
  }
  if (value.kind !== 'name') return undefined;
  if (isNumberMacro(site.view, firstToken(value))) return 'int';
  const variable = variableOf(site, value);
  return variable?.role === 'enumerator' && fitsInt(variable) ? 'int' : undefined;
}

export function isNumberMacro(view: View, { kind, text, start }: Token): boolean {
  const variants = kind === 'identifier' ? view.macros.variants(text, start) : [];
  return (
    variants.length > 0 &&
    variants.every(({ body }) => body.length === 1 && SMALL_INTEGER.test(body[0]?.text ?? ''))
  );
}

/** Compilers give a wider type to an enum that needs one. */
function fitsInt({ declaration: { tokens, enumerators } }: Variable): boolean {
  const body = tokens.slice(enumerators[0]?.from, enumerators.at(-1)?.to);
  const mayWiden = ({ kind, text }: Token): boolean =>
    kind === 'number' ? !SMALL_INTEGER.test(text) : text === '(' || text === '~';
  return !body.some(mayWiden);
}
