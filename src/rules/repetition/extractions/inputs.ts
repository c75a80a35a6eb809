/** What a function that stands for a repeat must be passed. */
import type { Expression, Node } from '../../../c/syntax.js';
import { ancestorsOf, keyOf } from '../../../c/tree.js';
import { accessOf, isCallee } from '../../../semantics/access.js';
import type { Column } from '../../../siblings/lockstep.js';
import { nodeOfToken, outerLocalsOf } from '../copies.js';
import type { Repeat } from '../repeats.js';

/** One thing that the copies use: its places in the first copy, and what it is in each copy. */
export interface Input {
  places: readonly Node[];
  values: readonly Expression[];
}

/** The locals that all the copies share, then what varies. Undefined if one cannot be passed. */
export function inputsOf(
  { unit, copies }: Repeat,
  columns: readonly Column[],
): Input[] | undefined {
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
  const locals = outerLocalsOf(unit, first);
  if ([...locals.keys()].some(({ role }) => role === 'enumerator')) return undefined;
  const shared = [...locals.values()].flatMap((names): Input[] => {
    const free = names.filter((name) => !places.includes(name) && !isInPlace(name));
    const [name] = free;
    return name ? [{ places: free, values: copies.map(() => name) }] : [];
  });
  // A scratch variable belongs inside the function, and then its old declaration would be unused.
  const hasScratch = shared.some((input) => input.places.some((use) => accessOf(use) === 'write'));
  return hasScratch ? undefined : [...shared, ...varying.values()];
}
