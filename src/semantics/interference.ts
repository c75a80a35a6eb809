/** Whether one piece of code may change what another reads. Unsure means yes. */
import { callsIn, evaluatedNodes, isMutation, targetOf } from '../c/effects.js';
import { isUpperCase } from '../c/keywords.js';
import type { Call, Node } from '../c/syntax.js';
import { tokensOf, withoutParentheses } from '../c/tree.js';
import type { Unit } from '../c/unit.js';
import type { View } from '../macros/view.js';
import { isCallee, isPrivate, lastNameOf } from './access.js';
import { effectOf, isLikelyPure } from './effects.js';
import { calledName } from './guesses.js';
import type { Site } from './site.js';

/** Whether running `code` may change the value of `expression`. */
export function mayChange(site: Site, code: Node, expression: Node): boolean {
  const { view, unit } = site;
  const read = new Set(tokensOf(expression).map(({ text }) => text));
  const isOutOfReach = readsOnlyPrivates(unit, expression);
  return evaluatedNodes(code).some((node) => {
    if (node.kind === 'declarator') return read.has(node.name?.text ?? '');
    if (isMutation(node)) {
      const target = withoutParentheses(targetOf(node));
      if (read.has(lastNameOf(target))) return true;
      if (isOutOfReach) return false;
      const mayAlias = target.kind !== 'member' && !isPrivate(unit, target);
      return mayAlias || callsIn(expression).length > 0;
    }
    if (node.kind === 'call' && isOutOfReach && !mayBeMacro(view, node)) return false;
    const mayAct = node.kind === 'name' ? !isCallee(node) : /^(call|opaque|asm)$/.test(node.kind);
    return node.kind === 'macro-loop' || (mayAct && !isLikelyPure(effectOf(site, node)));
  });
}

/** It reads only constants and locals that nothing points to. */
function readsOnlyPrivates(unit: Unit, expression: Node): boolean {
  const nodes = evaluatedNodes(expression);
  const isIndirect = (node: Node): boolean =>
    node.kind === 'prefix' ? node.operator === '*' : /^(member|subscript|call)$/.test(node.kind);
  const variables = nodes.filter((node) => node.kind === 'name' && !isUpperCase(node.name));
  return (
    variables.length > 0 &&
    !nodes.some(isIndirect) &&
    variables.every((node) => isPrivate(unit, node))
  );
}

/** A macro can reach the caller's locals. */
export function mayBeMacro(view: View, call: Call): boolean {
  const name = calledName(call);
  return isUpperCase(name) || view.macros.isDefined(name);
}
