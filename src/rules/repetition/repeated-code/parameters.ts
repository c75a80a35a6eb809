/** The parameters of a function that stands for a repeat: their types, names and arguments. */
import { lex } from '../../../c/lexer.js';
import { contains, replace, type Edit } from '../../../c/span.js';
import type { Expression, Node } from '../../../c/syntax.js';
import { COMPARISONS } from '../../../c/operators.js';
import { ancestorsOf, firstToken, keyOf, spanOf, textOf } from '../../../c/tree.js';
import type { Build } from '../../../proof/extraction/builds.js';
import { constantTypeFor } from '../../../proof/extraction/constants.js';
import { declaredTypeOf, passingFor } from '../../../proof/extraction/passing.js';
import type { Variation } from '../../../proof/replacement.js';
import { accessOf, isCallee } from '../../../semantics/access.js';
import { variableOf } from '../../../semantics/bindings.js';
import { looksConstant } from '../../../semantics/constants.js';
import { nodeOfToken, outerLocalsOf } from '../shared/copies.js';
import { nameApartFrom, nounOf } from '../shared/names.js';
import type { Repeat } from './repeats.js';

/** One thing that the copies use: its places in the first copy, and what it is in each copy. */
export interface PassedValue {
  places: readonly Node[];
  values: readonly Expression[];
  isShared: boolean;
}

export interface FunctionParameter extends Variation {
  declaration: string;
  /** They turn the first copy into the function's body. */
  edits: Edit[];
}

/** The locals that all the copies share, then what varies. Undefined if one cannot be passed. */
export function inputsOf(repeat: Repeat): PassedValue[] | undefined {
  const { unit, copies, columns } = repeat;
  const varying = new Map<string, PassedValue>();
  for (const { position } of columns) {
    const values = copies.flatMap((copy) => {
      const token = copy.tokens[position];
      return (token && (nodeOfToken(copy, token) as Expression | undefined)) ?? [];
    });
    if (values.length < copies.length || values.some(isCallee)) return undefined;
    const key = values.map(keyOf).join('\n');
    const places = [...(varying.get(key)?.places ?? []), values[0] as Node];
    varying.set(key, { values, places, isShared: false });
  }
  const places = [...varying.values()].flatMap((input) => input.places);
  const isInPlace = (node: Node): boolean => ancestorsOf(node).some((n) => places.includes(n));
  const shared = [...outerLocalsOf(unit, copies[0]).values()].flatMap((uses): PassedValue[] => {
    const free = uses.filter((use) => !places.includes(use) && !isInPlace(use));
    const [use] = free;
    return use ? [{ places: free, values: copies.map(() => use), isShared: true }] : [];
  });
  // A scratch variable belongs inside the function, and then its old declaration would be unused.
  const hasScratch = shared.some((input) => input.places.some((use) => accessOf(use) === 'write'));
  const inputs = [...shared, ...varying.values()];
  const isTyped = ({ values }: PassedValue): boolean =>
    values.every(looksConstant) || declaredTypeOf(repeat, values) !== undefined;
  return !hasScratch && !places.some(isInPlace) && inputs.every(isTyped) ? inputs : undefined;
}

/** Undefined unless every type is in view and every argument means the same before the call. */
export function parametersOf(
  repeat: Repeat,
  inputs: readonly PassedValue[],
  builds: readonly Build[],
): FunctionParameter[] | undefined {
  const { view, copies } = repeat;
  const replaced = inputs.flatMap(({ places }) => places.map(spanOf));
  const taken = copies[0].tokens.filter((token) => !replaced.some((span) => contains(span, token)));
  const parameters: FunctionParameter[] = [];
  for (const { places, values, isShared } of inputs) {
    const constantType = constantTypeFor(builds, values, places.map(firstToken));
    const { type, isAddress } = passingFor(repeat, builds, values) ?? { type: constantType };
    if (!type) return undefined;
    const texts = values.map(textOf);
    const hidesNothing = (name: string): boolean =>
      !view.macros.isDefined(name) && (isShared || !view.globalNamed(name));
    const [wanted, ...others] = (isShared ? texts : namesFor(repeat, places)).filter(hidesNothing);
    const name = wanted && nameApartFrom(taken, wanted, ...others);
    if (!name || !hidesNothing(name)) return undefined;
    taken.push(...lex(name));
    parameters.push({
      name,
      declaration: type.endsWith('*') ? type + name : `${type} ${name}`,
      values: texts.map((text) => (isAddress ? `&${text}` : text)),
      edits: places.map((place) =>
        isAddress ? throughPointer(place, name) : replace(spanOf(place), name),
      ),
    });
  }
  return parameters;
}

/** Puts `*name` in a place, as a person would write it there. */
function throughPointer(place: Node, name: string): Edit {
  const { parent } = place;
  if (parent?.kind === 'prefix' && parent.operator === '&') return replace(spanOf(parent), name);
  const bindsTighter =
    parent?.kind === 'member' ||
    parent?.kind === 'postfix' ||
    (parent?.kind === 'subscript' && parent.object === place) ||
    (parent?.kind === 'binary' && parent.operator === '/');
  return replace(spanOf(place), bindsTighter ? `(*${name})` : `*${name}`);
}

/** By what the copy does with it, or what the function that it is passed to calls it. */
function namesFor(repeat: Repeat, places: readonly Node[]): string[] {
  const told = places.flatMap((place) => {
    const { parent } = place;
    if (parent?.kind === 'subscript') return parent.index === place ? 'idx' : [];
    if (parent?.kind === 'binary') {
      return parent.right === place && COMPARISONS.has(parent.operator) ? 'limit' : [];
    }
    if (parent?.kind !== 'call') return [];
    const index = parent.arguments.findIndex((argument) => argument === place);
    const parameter = variableOf(repeat, parent.callee)?.declarator.parameters?.[index];
    const name = parameter?.declarators[0]?.name?.text ?? '_';
    return name.startsWith('_') ? [] : name;
  });
  return [...told, nounOf(places) === 'flag' ? 'flag' : 'value', 'other'];
}
