/** The parameters of a function that stands for a repeat: their types, names and arguments. */
import { isUpperCase } from '../../../c/keywords.js';
import { lex } from '../../../c/lexer.js';
import { contains, replace, type Edit } from '../../../c/span.js';
import type { Expression, Node } from '../../../c/syntax.js';
import { calleeName, firstToken, spanOf, textOf } from '../../../c/tree.js';
import type { View } from '../../../macros/view.js';
import { isCallee } from '../../../semantics/access.js';
import { variableAt, variableOf } from '../../../semantics/bindings.js';
import type { Site } from '../../../semantics/site.js';
import { nameApartFrom, nameWordsOf, sharedNounOf } from '../names.js';
import {
  constantTypeOf,
  declare,
  hasConstantOwner,
  hasVariants,
  parameterTypeOf,
  TEXT,
} from '../parameter-types.js';
import type { Repeat } from '../repeats.js';
import type { Build } from '../soundness/builds.js';
import { numberTypeFor, placesOf, takesText } from '../soundness/constants.js';
import { isTag } from '../soundness/moving.js';
import { passingsOf, type Passing } from '../soundness/passing.js';
import type { Input } from './inputs.js';

export interface Parameter {
  declaration: string;
  name: string;
  /** The argument of each call. */
  values: readonly string[];
  /** They turn the first copy into the function's body. */
  edits: Edit[];
}

interface Typed {
  /** Of the parameter, so with a `*` if it is an address. */
  type: string;
  passing: Passing;
}

/** Undefined unless every type is in view and every argument means the same before the call. */
export function parametersOf(
  view: View,
  { unit, copies }: Repeat,
  inputs: readonly Input[],
  builds: readonly Build[],
): Parameter[] | undefined {
  const site = { view, unit };
  const replaced = inputs.flatMap(({ places }) => places.map(spanOf));
  const taken = copies[0].tokens.filter((token) => !replaced.some((span) => contains(span, token)));
  const parameters: Parameter[] = [];
  for (const input of inputs) {
    const isConstant = input.values.every((value) => constantTypeOf(site, value));
    const typed = (isConstant ? typedConstant : typedVariable)(site, input, builds);
    if (!typed) return undefined;
    const isShared = input.values[0] === input.values[1];
    const hidesNothing = (name: string): boolean =>
      !view.macros.isDefined(name) && (isShared || !view.globalNamed(name));
    const texts = input.values.map(textOf);
    const names = isShared ? texts : namesFor(site, input.places, texts, typed.type);
    const [wanted, ...others] = names.filter(hidesNothing);
    if (!wanted) return undefined;
    const typeWords = lex(typed.type);
    const hidesType = ({ name }: Parameter): boolean =>
      typeWords.some(({ text }, index) => text === name && !isTag(typeWords, index));
    if (parameters.some(hidesType)) return undefined;
    taken.push(...typeWords);
    const name = nameApartFrom(taken, wanted, ...others);
    if (!hidesNothing(name)) return undefined;
    taken.push(...lex(name));
    const isAddress = typed.passing === 'address';
    parameters.push({
      name,
      declaration: declare(typed.type, name),
      values: texts.map((text) => (isAddress ? `&${text}` : text)),
      edits: input.places.map((place) =>
        isAddress ? throughPointer(place, name) : replace(spanOf(place), name),
      ),
    });
  }
  return parameters;
}

function typedConstant(written: Site, input: Input, builds: readonly Build[]): Typed | undefined {
  const common = theOne(input.values.map((value) => constantTypeOf(written, value)));
  const inBuilds = builds.map((site) =>
    input.places
      .flatMap((place) =>
        site.copies.slice(0, 1).flatMap((copy) => placesOf(copy, firstToken(place))),
      )
      .map((place) => ({ site, place })),
  );
  // Where a macro drops it, the parameter would be unused.
  if (!common || inBuilds.some((places) => places.length === 0)) return undefined;
  const places = inBuilds.flat();
  const isText = common === TEXT && places.every(({ site, place }) => takesText(site, place));
  const type = common === TEXT ? isText && TEXT : numberTypeFor(places, common);
  return type ? { type, passing: 'value' } : undefined;
}

function typedVariable(site: Site, { values }: Input, builds: readonly Build[]): Typed | undefined {
  const variables = values.map((value) => variableOf(site, value));
  const common = commonTypeOf(site, values);
  if (!common) return undefined;
  const allowed = builds.flatMap((build) =>
    build.copies.map((copy, index) => passingsOf(build, copy, values[index] as Expression)),
  );
  const passing = allowed[0]?.find((way) => allowed.every((ways) => ways.includes(way)));
  if (!passing) return undefined;

  const type = passing === 'address' ? declare(common, '*') : common;
  const isIndirect = passing === 'address' || variables.some((each) => each?.declarator.isArray);
  if (!isIndirect || !values.some((value) => hasConstantOwner(site, value)))
    return { type, passing };
  if (/\*.*\*/.test(type)) return undefined;
  return { type: /\bconst\b/.test(type) ? type : `const ${type}`, passing };
}

/** It takes no expansion to tell, so it is asked first. */
export function hasOneType(site: Site, { values }: Input): boolean {
  const constants = values.map((value) => constantTypeOf(site, value));
  return (constants.every(Boolean) ? theOne(constants) : commonTypeOf(site, values)) !== undefined;
}

function commonTypeOf(site: Site, values: readonly Expression[]): string | undefined {
  const types = [...new Set(values)].map((value) => {
    const variable = variableOf(site, value);
    const isPlain = variable && variable.role !== 'enumerator' && !hasVariants(site, variable);
    return isPlain ? parameterTypeOf(site, variable) : undefined;
  });
  return theOne(types);
}

function theOne(types: readonly (string | undefined)[]): string | undefined {
  return new Set(types).size === 1 ? types[0] : undefined;
}

/** Puts `*name` in a place, as a person would write it there. */
export function throughPointer(place: Node, name: string): Edit {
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

/** The likeliest first. */
export function namesFor(
  site: Site,
  places: readonly Node[],
  values: readonly string[],
  type: string,
): string[] {
  const lastNames = values.map((value) => value.replace(/^\w+(\.|->)/, ''));
  const tag = /\b(?:struct|union) (\w+)/.exec(type)?.[1] ?? '';
  const told = [
    ...places.map(roleOf),
    sharedNounOf(lastNames),
    isUpperCase(tag) ? undefined : nameWordsOf(tag).at(-1),
    ...places.map((place) => nameInPrototype(site, place)),
  ];
  const isWord = /^"[\w.-]+"$/.test(lastNames[0] ?? '');
  const plain = type !== TEXT ? ['value', 'other'] : [isWord ? 'name' : 'text', 'message'];
  return [...told.filter((name) => name !== undefined), ...plain];
}

function roleOf(place: Node): string | undefined {
  const { parent } = place;
  if (parent?.kind === 'subscript' && parent.index === place) return 'idx';
  if (parent?.kind !== 'binary' || parent.right !== place) return undefined;
  if (parent.operator === '&') return 'flag';
  return /^[<>]=?$/.test(parent.operator) ? 'limit' : undefined;
}

/** What the function that it is passed to calls it. */
function nameInPrototype(site: Site, place: Node): string | undefined {
  const call = place.parent;
  if (call?.kind !== 'call') return undefined;
  const parameters = variableAt(site, call, calleeName(call) ?? '')?.declarator.parameters;
  const parameter = parameters?.[call.arguments.findIndex((argument) => argument === place)];
  const name = parameter?.declarators[0]?.name?.text;
  return name && /^[a-z]\w{2,}$/.test(name) ? name : undefined;
}
