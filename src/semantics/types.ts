/** The types of variables and expressions, as far as declarations in view show. */
import { evaluatedNodes, isMutation, targetOf } from '../c/effects.js';
import { isUpperCase, looksLikeTypeName, QUALIFIERS, TYPE_KEYWORDS } from '../c/keywords.js';
import { memo } from '../c/memo.js';
import { isPlacement } from '../c/parser/declarators.js';
import { baseTypeOf, lastWordOf, type Variable } from '../c/scope.js';
import type { Call, Expression, Node, TypeName } from '../c/syntax.js';
import { spell, type Token } from '../c/token.js';
import { calleeName, firstToken, tokensOf, withoutParentheses } from '../c/tree.js';
import type { Unit } from '../c/unit.js';
import type { View } from '../macros/view.js';
import { isCallee, lastNameOf, rootOf } from './access.js';
import { holderOf, throughTypedefs, typedefNamed, typedefOf, variableOf } from './bindings.js';
import { headOf } from './cpp-classes.js';
import { libraryFunction } from './library.js';
import { suggests } from './names.js';
import type { Site } from './site.js';

export interface Type {
  /** The specifiers as written, such as `const struct frame`. Typedefs are not resolved. */
  base: string;
  pointers: number;
  /** Array dimensions, outside the pointers. */
  dimensions: number;
  /** For a function or a pointer to one, how many parameters it has. The rest is its result. */
  parameters?: number;
  /** The declaration that the type was read from. */
  variable?: Variable;
}

export type Category = 'integer' | 'floating' | 'pointer' | 'record' | 'unknown';

const FLOATING = /float|double|real|flt|_Complex|^_*f(16|32|64)$/i;
const VOLATILE =
  /volatile|atomic|^__(iomem|IO?M?|OM?)$|^_*(sfr(16|32|[bw])?|sbit)$|^vu_?(char|short|int|long|\d+)$/i;

const SIZED_TYPE = /\b_*(?:[usif]|[lb]e|u?int|u_int)(8|16|32|64)(?:_t)?\b/i;
/** The first that fits counts. */
const SIZES: readonly (readonly [RegExp, number])[] = [
  [/\b(long long|double|QWORD)\b/, 8],
  [/\b(void|char|bool|_Bool|u_?char|BYTE|U?CHAR)\b/, 1],
  [/\b(short|u_?short|wchar_t|WORD|U?SHORT)\b/, 2],
  [/\b(int|long|float|signed|unsigned|enum|s?size_t|u?intptr_t|ptrdiff_t|DWORD)\b/, 4],
];
const MOST_MACROS_FOLLOWED = 2;
const SMALL_INTEGER = /^(\d{1,9}|0x[\da-f]{1,7})$/i;

export function typeOfVariable(variable: Variable): Type {
  if (variable.role === 'enumerator') return { ...plain('int'), variable };
  const { pointers, isArray, sizes, parameters } = variable.declarator;
  const dimensions = isArray ? sizes.length : 0;
  return {
    base: baseTypeOf(variable),
    pointers,
    dimensions,
    parameters: parameters?.length,
    variable,
  };
}

/** Undefined when it is not in view, and for arithmetic, whose conversions are not worked out. */
export function typeOf(site: Site, expression: Expression): Type | undefined {
  const inner = withoutParentheses(expression);
  if (isMutation(inner)) return typeOf(site, targetOf(inner));
  switch (inner.kind) {
    case 'literal':
      return typeOfLiteral(firstToken(inner));
    case 'cast':
      return typeNamed(inner.type);
    case 'call':
      return resultOf(site, inner);
    case 'subscript':
      return elementOf(typeOf(site, inner.object));
    case 'prefix':
      if (inner.operator === '&') return pointerTo(typeOf(site, inner.operand));
      return inner.operator === '*' ? elementOf(typeOf(site, inner.operand)) : undefined;
    default: {
      const variable = variableOf(site, inner);
      return variable && typeOfVariable(variable);
    }
  }
}

function plain(base: string, pointers = 0): Type {
  return { base, pointers, dimensions: 0 };
}

function typeOfLiteral({ text }: Token): Type | undefined {
  if (SMALL_INTEGER.test(text) || text.startsWith("'")) return plain('int');
  if (/^\d+\.\d*f?$/.test(text)) return plain(text.endsWith('f') ? 'float' : 'double');
  return text.startsWith('"') ? plain('const char', 1) : undefined;
}

function typeNamed(type: TypeName): Type | undefined {
  const [, base, stars] = /^([\w ]*\w)([ *]*)$/.exec(spell(tokensOf(type))) ?? [];
  return base ? plain(base, stars?.replaceAll(' ', '').length) : undefined;
}

function resultOf(site: Site, call: Call): Type | undefined {
  const callee = typeOf(site, call.callee);
  if (callee)
    return callee.parameters === undefined ? undefined : { ...callee, parameters: undefined };
  const result = libraryFunction(calleeName(call) ?? '')?.returns;
  return result === undefined ? undefined : plain(result);
}

export function elementOf(type: Type | undefined): Type | undefined {
  if (!type || type.parameters !== undefined) return undefined;
  if (type.dimensions > 0) return { ...type, dimensions: type.dimensions - 1 };
  return type.pointers > 0 ? { ...type, pointers: type.pointers - 1 } : undefined;
}

function pointerTo(type: Type | undefined): Type | undefined {
  const isSimple = type?.dimensions === 0 && type.parameters === undefined;
  return isSimple ? { ...type, pointers: type.pointers + 1 } : undefined;
}

/** Apart from `const`, and with an array as the pointer that it decays to. */
export function areSameType(a: Type, b: Type): boolean {
  const unqualified = ({ base }: Type): string => base.replace(/\bconst\b\s*/g, '').trim();
  return (
    unqualified(a) === unqualified(b) &&
    a.pointers + a.dimensions === b.pointers + b.dimensions &&
    a.parameters === b.parameters
  );
}

/** It looks through typedefs. */
export function categoryOf(view: View, type: Type): Category {
  const layers = layersOf(view, type);
  const isIndirect = ({ pointers, dimensions, parameters }: Type): boolean =>
    pointers + dimensions > 0 || parameters !== undefined;
  if (layers.some(isIndirect)) return 'pointer';
  if (view.file.language === 'c++') return categoryInCpp(view, layers.at(-1) ?? type);
  const words = layers.flatMap(({ base }) => base.split(' '));
  if (words.some((word) => /^(struct|union|class)$/.test(word))) return 'record';
  if (words.includes('enum')) return 'integer';
  if (words.some((word) => FLOATING.test(word))) return 'floating';
  const isInteger = (word: string): boolean => TYPE_KEYWORDS.has(word) || looksLikeTypeName(word);
  return words.some(isInteger) ? 'integer' : 'unknown';
}

/** A name tells less than in C: `value_type` or `FloatArray` may well be a class. */
function categoryInCpp(view: View, { base }: Type): Category {
  if (/<|\b(struct|union|class)\b|string\b/i.test(base) && !/\benum\b/.test(base)) return 'record';
  if (/\b(float|double|q?real|f32|f64)\b/i.test(base)) return 'floating';
  if (SIZED_TYPE.test(base) || SIZES.some(([pattern]) => pattern.test(base))) return 'integer';
  const tag = headOf(view, lastWordOf(base.replace(/\bconst\b/g, '').trim()))?.keyword;
  return tag === undefined ? 'unknown' : tag === 'enum' ? 'integer' : 'record';
}

/** For a 32-bit target, and through typedefs. A struct is taken to be wider than a byte. */
export function leastSizeOf(view: View, type: Type): number | undefined {
  const category = categoryOf(view, type);
  if (category === 'pointer' || category === 'record') return category === 'pointer' ? 4 : 2;
  for (const { base } of layersOf(view, type)) {
    const bits = SIZED_TYPE.exec(base)?.[1];
    const size = bits ? Number(bits) / 8 : SIZES.find(([pattern]) => pattern.test(base))?.[1];
    if (size !== undefined) return size;
  }
  return undefined;
}

/** The type, and then what each typedef that it is spelled with stands for. */
export function layersOf(view: View, type: Type): Type[] {
  const name = type.variable ? undefined : type.base.split(' ').at(-1);
  const named = name && !TYPE_KEYWORDS.has(name) ? typedefNamed(view, name) : undefined;
  const first = type.variable ? typedefOf(view, type.variable) : named;
  return [type, ...(first ? [...throughTypedefs(view, first)] : []).map(typeOfVariable)];
}

const hintsAtFloats = memo((unit: Unit): boolean =>
  unit.tokens.some(({ text }) => FLOATING.test(text) || /nan(?!d|o)/i.test(text)),
);

/** A member whose type is not in view is judged by the code around it. */
export function mayBeFloating(site: Site, expression: Expression): boolean {
  const type = typeOf(site, expression);
  if (type) return /^(floating|unknown)$/.test(categoryOf(site.view, type));
  const holder = holderOf(expression);
  return rootOf(holder) === holder || hintsAtFloats(site.unit);
}

/** As it would stand before a new variable's name (`int `, `char *`), if it can be written so. */
export function spellType({
  base,
  pointers,
  dimensions,
  parameters,
  variable,
}: Type): string | undefined {
  if (dimensions > 0 || parameters !== undefined) return undefined;
  if (variable && !isPlainlyDeclared(variable)) return undefined;
  const hasAttribute = !/^[\w ]+$/.test(base) || /\b__/.test(base);
  const isNameless = base === 'enum' || (base === 'void' && pointers === 0);
  return hasAttribute || isNameless ? undefined : `${base} ${'*'.repeat(pointers)}`;
}

/** With no qualifier among its stars, and no struct defined on the spot. */
function isPlainlyDeclared({ declaration, declarator }: Variable): boolean {
  const { tokens, from, name } = declarator;
  const stars = tokens.slice(from, name ? tokens.indexOf(name, from) : from);
  const isPlain = stars.every(({ text }) => !QUALIFIERS.has(text) && text !== '(');
  return isPlain && declaration.members.length === 0;
}

/** By itself or as a macro, as after `#define REG volatile uint8_t`. */
function spellsVolatile(view: View, token: Token, depth = 0): boolean {
  if (token.kind !== 'string' && VOLATILE.test(token.text)) return true;
  if (token.kind !== 'identifier' || depth > MOST_MACROS_FOLLOWED) return false;
  return view.macros
    .variants(token.text, Infinity)
    .some(({ body }) => body.some((each) => spellsVolatile(view, each, depth + 1)));
}

/** It, or what it points to, is volatile, atomic or put at an address. */
export function isVolatile(view: View, variable: Variable): boolean {
  if (variable.declarator.parameters) return false;
  return [...throughTypedefs(view, variable)].some(({ declaration, declarator }) => {
    const { tokens, from, to, initializer, name } = declarator;
    const stars = tokens.slice(from, initializer?.from ?? to).filter((token) => token !== name);
    const isMark = (token: Token): boolean => isPlacement(token) || spellsVolatile(view, token);
    return declaration.specifiers.some(isMark) || stars.some(isMark);
  });
}

/** Whether anything that the node reads or writes is declared or cast `volatile`. */
export function touchesVolatile(site: Site, root: Node): boolean {
  const { view } = site;
  return evaluatedNodes(root).some((node) => {
    if (node.kind === 'type') return tokensOf(node).some((each) => spellsVolatile(view, each));
    if ((node.kind !== 'name' && node.kind !== 'member') || isCallee(node)) return false;
    const variable = variableOf(site, node);
    if (variable) return isVolatile(view, variable);
    const namesakes = node.kind === 'member' ? view.declarationsOf(node.member.text) : [];
    return namesakes.some((each) => isVolatile(view, each));
  });
}

/** Named or reached as hardware is, with no declaration in view to say otherwise. */
export function mayBeRegister(site: Site, target: Expression): boolean {
  const root = rootOf(target);
  if (root.kind !== 'name') return root.kind !== 'prefix' || !variableOf(site, root.operand);
  const isSoNamed =
    tokensOf(target).some(({ text }) => suggests(text, 'register')) ||
    [root.name, lastNameOf(target)].some(isUpperCase);
  return isSoNamed && !variableOf(site, target);
}
