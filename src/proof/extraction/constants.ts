/** Whether a variable may stand where a constant does, with no error and no new warning. */
import { ASM_KEYWORDS } from '../../c/keywords.js';
import { COMPARISONS } from '../../c/operators.js';
import type { Call, Expression, Node } from '../../c/syntax.js';
import { words, type Token } from '../../c/token.js';
import { ancestorsOf, firstToken, tokensOf, withParentheses } from '../../c/tree.js';
import { expand } from '../../macros/expander.js';
import { throughTypedefs, typedefNamed, variableOf } from '../../semantics/bindings.js';
import { calledName } from '../../semantics/calls.js';
import { looksConstant } from '../../semantics/constants.js';
import { isIntrinsic, libraryFunction } from '../../semantics/library.js';
import type { Site } from '../../semantics/site.js';
import { spellType, typeOf, typeOfVariable } from '../../semantics/types.js';
import { holdsInEachBuild } from '../replacement.js';
import { isEvaluated, isNumberMacro, placesOf, type Build } from './builds.js';

const TEXT = 'const char *';
/** The operations whose result carries an operand's value on. */
const ARITHMETIC = words('parenthesised binary prefix cast conditional');
/** After the integer promotions. */
const SIGNED = /\b(char|short|float|double|bool|_Bool|u?int(8|16)_t|int\d+_t|ssize_t|off_t)\b/;
const UNSIGNED = /\b(unsigned|size_t|uint(32|64|ptr|max)_t)\b/;

/** The type of a parameter for literals or macros that are one number, written at `tokens`. */
export function constantTypeFor(
  builds: readonly Build[],
  values: readonly Expression[],
  tokens: readonly Token[],
): string | undefined {
  const [type, other] = new Set(
    builds.flatMap((site) => values.map((v) => typeOfConstant(site, v))),
  );
  if (!type || other !== undefined) return undefined;
  if (type === TEXT) return holdsAtEach(builds, tokens, takesText) ? TEXT : undefined;
  return takesVariable(builds, tokens) ? type : undefined;
}

/** Empty if it is no such constant. */
function typeOfConstant(site: Site, value: Expression): string {
  const { text, start } = firstToken(value);
  const type = value.kind === 'literal' ? typeOf(site, value) : undefined;
  if (type) return spellType(type)?.trimEnd() ?? '';
  const variants = value.kind === 'name' ? site.view.macros.variants(text, start) : [];
  return variants.length > 0 && variants.every(isNumberMacro) ? 'int' : '';
}

/** A variable of a signed type can stand in all the places of a number. */
export function takesVariable(builds: readonly Build[], tokens: readonly Token[]): boolean {
  return holdsAtEach(builds, tokens, takesNumber);
}

/** Not where a macro drops the constant either: the variable would be unused. */
function holdsAtEach(
  builds: readonly Build[],
  tokens: readonly Token[],
  test: (site: Site, place: Node) => boolean,
): boolean {
  return builds.every((build) => {
    const places = tokens.flatMap((token) => placesOf(build, token));
    const holds = (place: Node): boolean =>
      place.to - place.from === 1 && isEvaluated(place) && test(build, place);
    return places.length > 0 && places.every(holds);
  });
}

/** Follows the number through the arithmetic around it, to whatever uses the result. */
function takesNumber(site: Site, place: Node): boolean {
  let inner = place;
  for (const outer of ancestorsOf(place)) {
    // A branch on a constant may hold a check that fails the build unless the branch is dropped.
    if ('condition' in outer && outer.condition === inner) return !looksConstant(outer.condition);
    if (outer.kind === 'call') return !mayWantConstant(site, outer);
    if (outer.kind === 'cast' && !signOf(site, outer)) return false;
    const other = counterpartOf(outer, inner);
    if (other && signOf(site, other) !== 'signed') return false;
    if (!ARITHMETIC.has(outer.kind)) break;
    inner = outer;
  }
  return true;
}

/** The operand that `inner` is compared or chosen with: compilers warn if their signs differ. */
function counterpartOf(outer: Node, inner: Node): Expression | undefined {
  if (outer.kind === 'conditional') return inner === outer.then ? outer.otherwise : outer.then;
  if (outer.kind !== 'binary' || !COMPARISONS.has(outer.operator)) return undefined;
  return inner === outer.left ? outer.right : outer.left;
}

/** Undefined if it is a pointer, or not known. */
function signOf(site: Site, expression: Expression): 'signed' | 'unsigned' | undefined {
  const type = typeOf(site, expression);
  const typedef = type && typedefNamed(site.view, type.base.replace(/\bconst\b/g, '').trim());
  const typedefs = typedef ? [...throughTypedefs(site.view, typedef)] : [];
  const layers = [type, ...typedefs.map(typeOfVariable)];
  if (layers.some((layer) => !layer || layer.pointers + layer.dimensions > 0)) return undefined;
  const base = layers.at(-1)?.base ?? '';
  if (UNSIGNED.test(base) && !SIGNED.test(base)) return 'unsigned';
  return SIGNED.test(base) || /\b(int|long|signed)\b/.test(base) ? 'signed' : undefined;
}

/** An intrinsic, or a function in view that may be inlined to hand its argument to one. */
function mayWantConstant(site: Site, call: Call): boolean {
  const asks = ({ text }: Token): boolean =>
    text !== '__builtin_expect' && (isIntrinsic(text) || ASM_KEYWORDS.has(text));
  const definition = variableOf(site, call.callee)?.declaration.parent;
  if (definition?.kind !== 'function') return asks(firstToken(call));
  const isPlain = holdsInEachBuild(site.view, site.unit.start, ({ lookup }) => {
    return !expand(tokensOf(definition), lookup).some(asks);
  });
  return !isPlain;
}

/** A `const char *` variable may stand there: it is no format, and loses no `const`. */
function takesText(site: Site, place: Node): boolean {
  const argument = withParentheses(place);
  const call = argument.parent;
  if (call?.kind !== 'call') return false;
  const index = call.arguments.findIndex((each) => each === argument);
  const parameters = variableOf(site, call.callee)?.declarator.parameters;
  if (!parameters) {
    const name = calledName(call);
    const isFormat = (each: Node): boolean => /^".*%/.test(firstToken(each).text);
    if (name.endsWith('printf')) return call.arguments.slice(0, index).some(isFormat);
    const known = libraryFunction(name);
    return name === 'puts' || name === 'fputs' || (!!known && !known.action);
  }
  const rest = parameters.findIndex((each) => /^(\.\.\.|va_list)$/.test(firstToken(each).text));
  if (rest >= 0 && index >= rest - 1) return index >= rest;
  return parameters[index]?.specifiers.some(({ text }) => text === 'const') ?? false;
}
