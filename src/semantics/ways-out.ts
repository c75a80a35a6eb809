/** The ways out of a function, written or hidden in macros, and the calls that each makes on its way. */
import { escapingJumps } from '../c/flow.js';
import { memoByKey } from '../c/memo.js';
import type { Call, Jump, Label, Name, Node, Statement } from '../c/syntax.js';
import { ancestorsOf, descendants, firstToken, textOf } from '../c/tree.js';
import type { Unit } from '../c/unit.js';
import { MacroCall, nodeOfUse, variantsIn } from '../macros/calls.js';
import { originOf } from '../macros/expanded-token.js';
import type { View } from '../macros/view.js';
import { withoutCasts } from './access.js';
import type { Site } from './site.js';

/** A call that is a statement, or a lone name, which is a macro for one. */
export type Step = Call | Name;

export interface WayOut {
  /** The jump, or the call of the macro that holds it. */
  node: Node;
  /** In the jump's own branch, and from its label on. */
  steps: Step[];
}

export const waysIn = memoByKey(waysOutOf);

function waysOutOf(view: View, unit: Unit): WayOut[] {
  const written = unit
    .nodesOf('jump')
    .filter(leavesFunction)
    .map((jump) => ({ node: jump, steps: stepsOn(unit, jump) }));
  const hidden = leavingCallsIn({ view, unit }).flatMap((call) => {
    const exits = ownExits(call.expansions()[0]?.statements ?? []);
    return exits.map((jump) => ({ node: call.node, steps: stepsOn(unit, jump) }));
  });
  return [...written, ...hidden].sort((a, b) => a.node.from - b.node.from);
}

/** The calls of macros that may leave the function, whether or not a change touches them. */
export function leavingCallsIn({ view, unit }: Site): MacroCall[] {
  return unit.nodesOf('name').flatMap((name) => {
    if (!view.macros.mayDefine(name.name)) return [];
    const [define] = variantsIn(view, unit, firstToken(name).start)(name.name);
    const node = define && nodeOfUse(name, define);
    const call = node && new MacroCall(view, unit, node, define);
    return call && mayLeave(call) ? call : [];
  });
}

export function mayLeave({ profile: { jumps } }: MacroCall): boolean {
  return jumps.has('return') || jumps.has('goto');
}

/** The `return`s and outward `goto`s of an expansion that no argument brought. */
export function ownExits(statements: readonly Statement[]): Jump[] {
  return escapingJumps(statements).filter(
    (jump) => leavesFunction(jump) && originOf(firstToken(jump)).define,
  );
}

function leavesFunction({ keyword }: Jump): boolean {
  return keyword === 'return' || keyword === 'goto';
}

/** The jump may be in the expansion of a macro that the function calls. */
export function stepsOn(unit: Unit, jump: Jump): Step[] {
  const arm = [jump, ...ancestorsOf(jump)].find(({ parent }) => parent?.kind === 'if');
  const before = arm ? stepsIn([arm]).filter(({ to }) => to <= jump.from) : [];
  const label = labelOf(unit, jump);
  return [...before, ...(label ? stepsFrom(label) : [])];
}

/** Where a `goto` lands. Nothing for another jump. */
export function labelOf(unit: Unit, { keyword, value }: Jump): Label | undefined {
  const target = keyword === 'goto' && value && textOf(value);
  return unit.nodesOf('label').find(({ name }) => name === target);
}

/** Those from a statement to the first jump of its block, or to that block's end. */
export function stepsFrom(start: Node): Step[] {
  const { parent } = start;
  const rest = parent?.kind === 'block' ? parent.statements.filter((s) => s.from >= start.to) : [];
  const end = rest.findIndex(({ kind }) => kind === 'jump');
  return stepsIn(end < 0 ? rest : rest.slice(0, end));
}

export function stepsIn(roots: readonly Node[]): Step[] {
  return descendants(roots).flatMap((node) => {
    const action = node.kind === 'expression' ? withoutCasts(node.expression) : undefined;
    return action?.kind === 'call' || action?.kind === 'name' ? [action] : [];
  });
}
