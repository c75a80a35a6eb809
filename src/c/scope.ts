/** Which declaration a name refers to. */
import type { CFile } from './file.js';
import { STORAGE_KEYWORDS } from './keywords.js';
import { addTo, memo } from './memo.js';
import { overlapping } from './span.js';
import type { Declaration, Declarator, Node } from './syntax.js';
import { spell } from './token.js';
import { isInside } from './tree.js';
import type { Unit } from './unit.js';
import { mentions, occurrencesIn } from './word-index.js';

export interface Variable {
  name: string;
  declaration: Declaration;
  declarator: Declarator;
  role: 'local' | 'parameter' | 'member' | 'enumerator' | 'global';
  /** The block, loop or function that it is visible in; absent at the top of its tree. */
  scope: Node | undefined;
}

/** Everything that the nodes of one tree declare. `outermost` is the role of its top level. */
export function declaredIn(nodes: readonly Node[], outermost: 'local' | 'global'): Variable[] {
  const variables: Variable[] = [];
  for (const declarator of nodes) {
    if (declarator.kind !== 'declarator' || !declarator.name) continue;
    const declaration = declarator.parent as Declaration;
    const placed = place(declarator, declaration, outermost);
    if (placed) variables.push({ name: declarator.name.text, declaration, declarator, ...placed });
  }
  return variables;
}

function place(
  declarator: Declarator,
  declaration: Declaration,
  outermost: 'local' | 'global',
): Pick<Variable, 'role' | 'scope'> | undefined {
  const owner = declaration.parent;
  const [firstEnumerator] = declaration.enumerators;
  if (firstEnumerator && declarator.from < (declaration.declarators[0]?.from ?? Infinity)) {
    return { role: 'enumerator', scope: owner?.kind === 'block' ? owner : undefined };
  }
  if (owner?.kind === 'declaration') return { role: 'member', scope: owner };
  if (owner?.kind === 'declarator') {
    const definition = owner.parent?.parent;
    return definition?.kind === 'function' ? { role: 'parameter', scope: definition } : undefined;
  }
  if (owner?.kind === 'function') return { role: 'global', scope: undefined };
  return { role: owner ? 'local' : outermost, scope: owner };
}

/** What a unit declares, by name. */
export const variablesOf = memo((unit: Unit): ReadonlyMap<string, Variable[]> => {
  const byName = new Map<string, Variable[]>();
  const outermost = unit.kind === 'macro' ? 'local' : 'global';
  for (const variable of declaredIn(unit.nodesOf('declarator'), outermost)) {
    addTo(byName, variable.name, variable);
  }
  return byName;
});

export function isVisibleAt(variable: Variable, node: Node): boolean {
  if (variable.role === 'member' || variable.declarator.from > node.from) return false;
  return !variable.scope || isInside(node, variable.scope);
}

/** The declaration in `unit` that `name` refers to at `node`. */
export function localAt(unit: Unit, node: Node, name: string): Variable | undefined {
  return variablesOf(unit)
    .get(name)
    ?.findLast((variable) => isVisibleAt(variable, node));
}

const NO_VARIABLES: readonly Variable[] = [];
const topLevelCache = memo<CFile, Map<string, Variable[]>>(() => new Map());

/**
 * The globals, functions, typedefs, enumerators and members of that name. Only the items that
 * could declare it are parsed.
 */
export function topLevelDeclarations(file: CFile, name: string): readonly Variable[] {
  const cache = topLevelCache(file);
  let found = cache.get(name);
  if (!found) {
    const items = itemsMentioning(file, name);
    if (items.length === 0) return NO_VARIABLES;
    cache.set(name, (found = declaredAtTop(items, name)));
  }
  return found;
}

const typedefItemsOf = memo((file: CFile) => new Set(itemsMentioning(file, 'typedef')));

/** The same for a typedef, which spares the many structs and prototypes that only use the name. */
export function typedefIn(file: CFile, name: string): Variable | undefined {
  if (!mentions(file, 'typedef')) return undefined;
  const items = itemsMentioning(file, name).filter((item) => typedefItemsOf(file).has(item));
  return declaredAtTop(items, name).find((variable) => hasSpecifier(variable, 'typedef'));
}

/** Outside the body, if it is a function. */
function itemsMentioning(file: CFile, word: string): Unit[] {
  const items: Unit[] = [];
  for (const start of occurrencesIn(file, word)) {
    // A header that only has the word in a comment or a macro is then never lexed.
    const point = { start, end: start + 1 };
    if (file.isInCommentOrDirective(point)) continue;
    const [item] = overlapping(file.items, point);
    if (!item || item === items.at(-1)) continue;
    if (item.kind !== 'function' || start < file.text.indexOf('{', item.start)) items.push(item);
  }
  return items;
}

function declaredAtTop(items: readonly Unit[], name: string): Variable[] {
  return items
    .flatMap((item) => variablesOf(item).get(name) ?? [])
    .filter(({ role }) => role !== 'local' && role !== 'parameter');
}

export function hasSpecifier({ declaration }: Variable, keyword: string): boolean {
  return declaration.specifiers.some((token) => token.text === keyword);
}

/** The type that its specifiers name, such as `const struct frame`: no stars, no `static`. */
export function baseTypeOf({ declaration }: Variable): string {
  return spell(declaration.specifiers.filter((token) => !STORAGE_KEYWORDS.has(token.text)));
}
