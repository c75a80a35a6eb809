/** What a function that stands for a run must be passed. */
import { isUnevaluated } from '../../../c/effects.js';
import type { Expression, Member, Node } from '../../../c/syntax.js';
import { ancestorsOf, keyOf, sameTokens } from '../../../c/tree.js';
import { isCallee, isWritten, nodeOfToken, nodesIn, outerLocalsOf } from '../facts.js';
import type { Copy, Run } from '../runs.js';
import type { Column } from '../template.js';

/** One thing that the copies use: its places in the first copy, and what it is in each copy. */
export interface Input {
  places: readonly Node[];
  values: readonly Expression[];
}

/** The locals that all the copies share, then what varies. Undefined if one cannot be passed. */
export function inputsOf({ unit, copies }: Run, columns: readonly Column[]): Input[] | undefined {
  const [first] = copies;
  const varying = new Map<string, Input>();
  for (const { position } of columns) {
    const values = copies.map((copy) => {
      const token = copy.tokens[position];
      return token && (nodeOfToken(copy, token) as Expression | undefined);
    });
    if (!values.every((value) => value !== undefined) || values.some(isCallee)) return undefined;
    const key = values.map(keyOf).join('\n');
    varying.set(key, { values, places: [...(varying.get(key)?.places ?? []), values[0] as Node] });
  }
  const places = [...varying.values()].flatMap((input) => input.places);
  const isInPlace = (node: Node): boolean => ancestorsOf(node).some((n) => places.includes(n));
  if (places.some(isInPlace)) return undefined;
  const shared = [...outerLocalsOf(unit, first).values()].flatMap((names): Input[] => {
    const free = names.filter((name) => !places.includes(name) && !isInPlace(name));
    const [name] = free;
    return name ? [{ places: free, values: copies.map(() => name) }] : [];
  });
  const inputs = [...shared, ...varying.values()];
  const isFixed = (place: Node): boolean =>
    ancestorsOf(place).some(needsConstantOrType) ||
    (place.kind === 'member' && !isReachable(first, place));
  // A scratch variable belongs inside the function, and then its old declaration would be unused.
  const hasScratch = shared.some((input) => input.places.some(isOverwritten));
  if ([...varying.values()].some((input) => standsElsewhere(copies, input))) return undefined;
  return hasScratch || inputs.some((input) => input.places.some(isFixed)) ? undefined : inputs;
}

function needsConstantOrType(node: Node): boolean {
  return isUnevaluated(node) || node.kind === 'case' || node.kind === 'list';
}

/** `a->b` can be worked out before the copy runs: no test in it protects `a`, and `a` stays put. */
function isReachable(copy: Copy, member: Member): boolean {
  if (member.object.kind !== 'name') return false;
  const { name } = member.object;
  return nodesIn(copy).every(
    (node) =>
      node.kind !== 'name' ||
      node.name !== name ||
      node.parent?.kind === 'member' ||
      (node.parent?.kind === 'call' && node.from > member.from),
  );
}

function isOverwritten(place: Node): boolean {
  return isWritten(place) && place.parent?.kind === 'assignment' && place.parent.operator === '=';
}

/** In some copy the variable is used in another way too, where a write could change it unseen. */
function standsElsewhere(copies: readonly Copy[], { places, values }: Input): boolean {
  return values.some((value, index) => {
    if (value.kind === 'literal') return false;
    const uses = nodesIn(copies[index] as Copy).filter((node) => sameTokens(node, value));
    return uses.length > places.length;
  });
}
