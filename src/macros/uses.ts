/** From a definition to the places that use it. */
import type { Define } from '../c/define.js';
import { memo } from '../c/memo.js';
import { occurrencesIn } from '../c/word-index.js';
import { firstIndexWhere } from '../c/span.js';
import type { Node } from '../c/syntax.js';
import type { Token } from '../c/token.js';
import { calleeName, firstToken } from '../c/tree.js';
import type { Unit } from '../c/unit.js';
import { MacroCall, nodeOfUse, variantsIn } from './calls.js';
import { signatureOf } from './table.js';
import type { View } from './view.js';

/** A mention of a macro's name in code. */
export interface Use {
  view: View;
  unit: Unit;
  token: Token;
  /** Absent where it is not called, or stands in a type or a declarator. */
  call: MacroCall | undefined;
  /** Its file is known to see this definition. */
  certain: boolean;
}

/** Every use that may mean this definition: in its own file, and in the other files under review. */
export function usesOf(view: View, define: Define): Use[] {
  return [view, ...view.callers].flatMap((each) => usesIn(each, define));
}

function usesIn(view: View, define: Define): Use[] {
  const uses: Use[] = [];
  const isOwn = view.file === define.file;
  if (!isOwn && !define.file.isHeader) return uses;
  for (const start of occurrencesIn(view.file, define.name)) {
    const unit = view.file.unitAt(start);
    if (!unit || unit.define === define) continue;
    const token = tokenStartingAt(unit, start);
    if (token?.text !== define.name || unit.define?.parameters?.includes(define.name)) continue;
    const seen = variantsIn(view, unit, start)(define.name);
    const certain = seen.some((each) => isSameDefinition(each, define));
    if (!certain && (isOwn || seen.some(({ file }) => file.path !== define.file.path))) continue;
    const name = nameNodes(unit).get(start);
    const node = name && nodeOfUse(name, define);
    uses.push({
      view,
      unit,
      token,
      certain,
      call: node && new MacroCall(view, unit, node, define, true),
    });
  }
  return uses;
}

function isSameDefinition(a: Define, b: Define): boolean {
  return a === b || (a.file.path === b.file.path && signatureOf(a) === signatureOf(b));
}

function tokenStartingAt(unit: Unit, start: number): Token | undefined {
  const tokens = unit.nodes[0]?.tokens ?? [];
  const token = tokens[firstIndexWhere(tokens, (each) => each.start >= start)];
  return token?.start === start ? token : undefined;
}

const nameNodes = memo(
  (unit: Unit) => new Map(unit.nodesOf('name').map((name) => [firstToken(name).start, name])),
);

/** The macro call that the node is a whole argument of, if it is one. */
export function enclosingCall(
  view: View,
  unit: Unit,
  node: Node,
): { call: MacroCall; index: number } | undefined {
  const { parent } = node;
  if (parent?.kind !== 'call' || parent.callee === node) return undefined;
  const [define] = variantsIn(view, unit, firstToken(parent).start)(calleeName(parent) ?? '');
  const index = parent.arguments.findIndex((argument) => argument === node);
  return define && { call: new MacroCall(view, unit, parent, define), index };
}
