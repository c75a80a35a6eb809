/** Which declaration a name refers to. */
import type { CFile } from './file.js';
import { isStorage, isTag } from './keywords.js';
import { groupBy, memo } from './memo.js';
import { overlapping } from './span.js';
import type { Declaration, Declarator, Node } from './syntax.js';
import { spell } from './token.js';
import { isBraceless, isInside } from './tree.js';
import type { Unit } from './unit.js';
import { mentions, occurrencesIn } from './word-index.js';

export interface Variable {
  name: string;
  declaration: Declaration;
  declarator: Declarator;
  role: 'local' | 'parameter' | 'member' | 'enumerator' | 'global';
  /** The block, loop or function that it is visible in; absent at the top of its tree. */
  scope: Node | undefined;
  /** The class or struct of a member, if that has a name. */
  className: string;
}

/**
 * Everything that the nodes of one tree declare. `outermost` is the role of its top level, unless that
 * lies in the class `within`.
 */
export function declaredIn(
  nodes: readonly Node[],
  outermost: 'local' | 'global',
  within = '',
): Variable[] {
  const variables: Variable[] = [];
  for (const declarator of nodes) {
    if (declarator.kind !== 'declarator' || !declarator.name) continue;
    const declaration = declarator.parent as Declaration;
    const placed = place(declarator, declaration, outermost);
    if (!placed) continue;
    const { role, scope } = placed;
    const outer = role === 'global' ? lastWordOf(declarator.qualifier) || within : '';
    variables.push({
      name: declarator.name.text,
      declaration,
      declarator,
      role: outer ? 'member' : role,
      scope,
      className: scope?.kind === 'declaration' ? typeNameOf(scope) : outer,
    });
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
  if (owner?.kind === 'function') {
    const isMethod = owner.parent?.kind === 'declaration';
    return isMethod
      ? { role: 'member', scope: owner.parent }
      : { role: 'global', scope: undefined };
  }
  // What `if (T x = f())` declares lasts to the end of the statement.
  const isInCondition = isBraceless(owner) && owner?.parent?.kind === 'statement-expression';
  return {
    role: owner ? 'local' : outermost,
    scope: isInCondition ? owner?.parent?.parent : owner,
  };
}

/** The `b` of `a::b<T>`. */
export function lastWordOf(name: string): string {
  if (!/[:<\s]/.test(name)) return name;
  let plain = name;
  while (/<[^<>]*>/.test(plain)) plain = plain.replace(/<[^<>]*>/g, '');
  return /\w*$/.exec(plain.trim())?.[0] ?? '';
}

/** The `b` of `const a::b<T>`, of `struct b` and of `class b : a`; empty for a built-in type. */
export function typeNameOf({ specifiers }: Declaration): string {
  const bases = specifiers.findIndex(({ text }) => text === ':');
  const words = specifiers
    .slice(0, bases < 0 ? undefined : bases)
    .filter((token) => token.kind !== 'keyword' || isTag(token))
    .filter(({ text }) => text !== 'final');
  const last = words.at(-1);
  if (!last || isTag(last)) return '';
  return last.kind === 'identifier' ? last.text : lastWordOf(spell(words));
}

/** The class whose members the unit may name bare; empty if there is none. */
export function classOf(unit: Unit): string {
  const [first] = unit.kind === 'function' ? unit.statements : [];
  const qualifier = first?.kind === 'function' && first.head.declarators.at(-1)?.qualifier;
  return qualifier ? lastWordOf(qualifier) : unit.className;
}

/** What a unit declares, by name. */
export const variablesOf = memo((unit: Unit): ReadonlyMap<string, Variable[]> => {
  const outermost = unit.kind === 'macro' ? 'local' : 'global';
  const variables = declaredIn(unit.nodesOf('declarator'), outermost, unit.className);
  return groupBy(variables, ({ name }) => name);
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

const typedefItemsOf = memo(
  (file: CFile) => new Set(['typedef', 'using'].flatMap((word) => itemsMentioning(file, word))),
);

/** The same for a typedef, which spares the many structs and prototypes that only use the name. */
export function typedefIn(file: CFile, name: string): Variable | undefined {
  if (!mentions(file, 'typedef') && !mentions(file, 'using')) return undefined;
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
  return spell(declaration.specifiers.filter((token) => !isStorage(token)));
}
