/** Whether a variable may stand where a constant does, with no error and no new warning. */
import { isUnevaluated } from '../../../c/effects.js';
import { COMPARISONS } from '../../../c/operators.js';
import type { Call, Expression, Node } from '../../../c/syntax.js';
import { words, type Token } from '../../../c/token.js';
import { ancestorsOf, calleeName, firstToken, tokensOf, withParentheses } from '../../../c/tree.js';
import { originOf } from '../../../macros/expanded-token.js';
import { throughTypedefs, typedefNamed, variableAt } from '../../../semantics/bindings.js';
import { looksConstant } from '../../../semantics/constants.js';
import type { Site } from '../../../semantics/site.js';
import { typeOf, typeOfVariable } from '../../../semantics/types.js';
import { nodesIn, type Code } from '../copies.js';
import { inEachBuild } from './builds.js';

const FIXED_CONTEXTS = words('case list designated opaque asm');
/** The operations whose result carries an operand's value on. */
const ARITHMETIC = words('parenthesised binary prefix cast conditional');
/** Compiler builtins and SIMD intrinsics, some of which take immediates. */
const INTRINSIC = /^_[_a-zA-Z]|^vec_|^v\w+_[supf](8|16|32|64)$|^sv\w+_[sufb]\d+/;
const ASKS_FOR_CONSTANT = /^(_*asm_*|__builtin_(?!expect)\w+|_mm\w+|_*error_*)$/;
const TAKES_CONSTANT_STRINGS = /^(f?puts|perror|getenv|fopen|str(len|dup|n?(case)?cmp|str))$/;

/** After the integer promotions. */
const SIGNED = /\b(char|short|float|double|bool|_Bool|u?int(8|16)_t|int\d+_t|ssize_t|off_t)\b/;
const UNSIGNED = /\b(unsigned|size_t|uint(32|64|ptr|max)_t)\b/;

/** What a token of the written copy has become in its expansion. */
export function placesOf(copy: Code, written: Token): Node[] {
  const isWritten = (token: Token): boolean =>
    token.start === written.start && originOf(token).define === undefined;
  // One that is no node of its own, as in an attribute or a joined string, is judged by its parent.
  return copy.tokens.filter(isWritten).flatMap((token) => {
    const holds = ({ tokens, from, to }: Node): boolean => tokens.slice(from, to).includes(token);
    const nodes = nodesIn(copy).filter(holds);
    return nodes.filter((node) => !nodes.some(({ parent }) => parent === node));
  });
}

/** Its value is worked out when the program runs, and nothing asks for its type or its spelling. */
export function isEvaluated(place: Node): boolean {
  let inner = place;
  for (const outer of ancestorsOf(place)) {
    if (FIXED_CONTEXTS.has(outer.kind) || isUnevaluated(outer)) return false;
    if (outer.kind === 'declarator' && inner !== outer.initializer) return false;
    if (outer.kind === 'declaration' && outer.enumerators.length > 0) return false;
    inner = outer;
  }
  return true;
}

/** The first type that a variable can have in all the places of a number. */
export function numberTypeFor(
  places: readonly { site: Site; place: Node }[],
  type: string,
): string | undefined {
  if (!places.every(({ place }) => isLoneToken(place) && isEvaluated(place))) return undefined;
  if (places.every(({ site, place }) => takesNumber(site, place))) return type;
  const isUnsigned = places.every(({ site, place }) => takesUnsigned(site, place));
  return type === 'int' && isUnsigned ? 'unsigned' : undefined;
}

function isLoneToken({ kind, from, to }: Node): boolean {
  return (kind === 'literal' || kind === 'name') && to - from === 1;
}

/** Follows the number through the arithmetic around it, to whatever uses the result. */
function takesNumber(site: Site, place: Node): boolean {
  let inner = place;
  for (const outer of ancestorsOf(place)) {
    // A branch on a constant may hold a check that fails the build unless the branch is dropped.
    if ('condition' in outer && outer.condition === inner) return !looksConstant(outer.condition);
    if (outer.kind === 'call') return !mayWantConstant(site, outer, inner);
    if (outer.kind === 'cast' && mayBePointer(site, outer)) return false;
    const other = counterpartOf(outer, inner);
    if (other && signOf(site, other) !== 'signed') return false;
    if (!ARITHMETIC.has(outer.kind)) break;
    inner = outer;
  }
  return true;
}

/** Only where no arithmetic depends on the sign. */
function takesUnsigned(site: Site, place: Node): boolean {
  const inner = withParentheses(place);
  const { parent } = inner;
  if (parent?.kind === 'subscript') return parent.index === inner;
  if (parent?.kind === 'assignment') return parent.operator === '=';
  const other = parent?.kind === 'binary' && counterpartOf(parent, inner);
  return !!other && !looksConstant(other) && signOf(site, other) === 'unsigned';
}

/** The operand that `inner` is compared or chosen with: compilers warn if their signs differ. */
function counterpartOf(outer: Node, inner: Node): Expression | undefined {
  if (outer.kind === 'conditional') return inner === outer.then ? outer.otherwise : outer.then;
  if (outer.kind !== 'binary' || !COMPARISONS.has(outer.operator)) return undefined;
  return inner === outer.left ? outer.right : outer.left;
}

function signOf(site: Site, expression: Expression): 'signed' | 'unsigned' | undefined {
  const base = scalarTypeOf(site, expression) ?? '';
  if (SIGNED.test(base)) return 'signed';
  if (UNSIGNED.test(base)) return 'unsigned';
  return /\b(int|long|signed)\b/.test(base) ? 'signed' : undefined;
}

function mayBePointer(site: Site, cast: Expression): boolean {
  return signOf(site, cast) === undefined && scalarTypeOf(site, cast) !== 'void';
}

/** What its typedefs come down to. Undefined if it is a pointer, or not known. */
function scalarTypeOf(site: Site, expression: Expression): string | undefined {
  const type = typeOf(site, expression);
  if (!type) return undefined;
  const typedef = typedefNamed(site.view, type.base.replace(/\bconst\b/g, '').trim());
  const typedefs = typedef ? [...throughTypedefs(site.view, typedef)] : [];
  const layers = [type, ...typedefs.map(typeOfVariable)];
  const isScalar = layers.every(({ pointers, dimensions }) => pointers + dimensions === 0);
  return isScalar ? layers.at(-1)?.base : undefined;
}

/** An intrinsic, or an inline function that hands its argument to one or to the assembler. */
function mayWantConstant(site: Site, call: Call, argument: Node): boolean {
  const name = calleeName(call) ?? '';
  if (name === '__builtin_expect') return looksConstant(argument as Expression);
  const definitions = site.view.declarationsOf(name).flatMap(({ declaration: { parent } }) => {
    return parent?.kind === 'function' ? [parent] : [];
  });
  if (definitions.length === 0) return INTRINSIC.test(name);
  return definitions.some((definition) => {
    if (!definition.head.specifiers.some(({ text }) => /inline/i.test(text))) return false;
    const builds = inEachBuild(site.view, site.unit.start, (expand) =>
      expand(tokensOf(definition)),
    );
    return builds?.flat().some(({ text }) => ASKS_FOR_CONSTANT.test(text)) ?? true;
  });
}

/** A `const char *` variable may stand there: it is no format, and loses no `const`. */
export function takesText(site: Site, place: Node): boolean {
  const argument = withParentheses(place);
  const call = argument.parent;
  if (call?.kind !== 'call' || !isLoneToken(place) || !isEvaluated(place)) return false;
  const callee = calleeName(call) ?? '';
  const index = call.arguments.findIndex((each) => each === argument);
  const parameters = variableAt(site, call, callee)?.declarator.parameters;
  if (!parameters) {
    const isFormat = (each: Node): boolean => /^".*%/.test(firstToken(each).text);
    const isFormatted = /printf$/.test(callee) && call.arguments.slice(0, index).some(isFormat);
    return isFormatted || TAKES_CONSTANT_STRINGS.test(callee);
  }
  const rest = parameters.findIndex((each) => /^(\.\.\.|va_list)$/.test(firstToken(each).text));
  if (rest >= 0 && index >= rest - 1) return index >= rest;
  return /^(const char|char const|const void)$/.test(
    parameters[index]?.specifiers.map(({ text }) => text).join(' ') ?? '',
  );
}
