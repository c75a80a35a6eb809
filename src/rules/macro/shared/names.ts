import { localAt, variablesOf } from '../../../c/scope.js';
import type { Name, Node } from '../../../c/syntax.js';
import { words } from '../../../c/token.js';
import type { Macro } from '../../../macros/macro.js';
import { roleOf } from '../../../macros/roles.js';
import { callsOf } from '../../../project/index.js';

const LIBRARY_VARIABLES = words('stdin stdout stderr errno');

/** The variables that the body uses and nothing in view declares. `among` spares most the search. */
export function freeNames(macro: Macro, among: (name: string, use: Name) => boolean): Name[] {
  return macro.body.nodesOf('name').filter((node) => {
    if (!among(node.name, node) || node.name.includes('#') || node.name.startsWith('__VA_'))
      return false;
    const role = roleOf(node);
    if (role !== 'value' && role !== 'operand') return false;
    if (LIBRARY_VARIABLES.has(node.name)) return false;
    if (localAt(macro.body, node, node.name) || macro.knows(node.name)) return false;
    return !isDeclaredByInnerMacro(macro, node.name);
  });
}

/** As `i` may be by `LOCALS` in `{ LOCALS; i = 0; }`. */
function isDeclaredByInnerMacro(macro: Macro, name: string): boolean {
  const declares = (node: Node): boolean => node.kind === 'declarator' && node.name?.text === name;
  const isOwn = macro.body.nodes.some(declares);
  return !isOwn && macro.expansions().some(({ nodes }) => nodes.some(declares));
}

/** Some caller has a local or a parameter of that name. */
export function isCallersLocal(macro: Macro, name: string): boolean {
  return callsOf(macro).atLeast.some(({ unit, node }) => localAt(unit, node, name));
}

/** The variables that the body declares in a block or a loop of its own, under names that it chose. */
export function localNamesOf({ body, define }: Macro): string[] {
  if (body.nodesOf('declarator').length === 0) return [];
  return [...variablesOf(body)]
    .filter(([, variables]) => variables.some(({ role, scope }) => role === 'local' && scope))
    .map(([name]) => name)
    .filter((name) => !define.parameters?.includes(name) && !name.includes('#'));
}

/** A name like `name` that nothing in view uses. A final `_` keeps clear of reserved names. */
export function freshName(macro: Macro, name: string): string {
  let fresh = `${name}_`;
  for (let suffix = 2; macro.view.mentions(fresh); suffix++) fresh = `${name}${suffix}_`;
  return fresh;
}
