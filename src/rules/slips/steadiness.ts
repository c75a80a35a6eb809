/** Whether an expression gives the same answer twice. Unsure means no. */
import { callsIn, evaluatedNodes, isMutation, isUnevaluated, targetOf } from '../../c/effects.js';
import { isUpperCase } from '../../c/keywords.js';
import { ASSIGNMENTS } from '../../c/operators.js';
import type { Call, Name, Node } from '../../c/syntax.js';
import { tokenAt, type Token } from '../../c/token.js';
import { firstToken, isEmpty, tokensOf, withoutParentheses } from '../../c/tree.js';
import type { Unit } from '../../c/unit.js';
import { impurityOf } from '../../macros/purity.js';
import type { View } from '../../macros/view.js';
import { calledName, mannerOf } from './call-names.js';
import { isPrivate, lastNameOf, marksVolatile, touchesVolatile } from './storage.js';
import type { Site } from './site.js';

const DEEPEST_DEFINITION = 4;
const LONGEST_DEFINITION = 200;
const EVER_CHANGING = /^(\+\+|--|_*asm_*|__COUNTER__|__LINE__)$/;

/** `trusted` is a callee that the code around shows to be a mere question. */
export function isSteady(site: Site, root: Node, trusted?: string): boolean {
  const nodes = evaluatedNodes(root);
  return (
    !nodes.some((node) => acts(site.view, node, trusted)) &&
    !touchesVolatile(site, root) &&
    !nodes.some((node) => node.kind === 'call' && impurityOf(site.view, node))
  );
}

/** Whether running the node may do more than give a value. */
export function hasEffects(view: View, root: Node, trusted?: string): boolean {
  return evaluatedNodes(root).some((node) => acts(view, node, trusted));
}

function acts(view: View, node: Node, trusted?: string): boolean {
  switch (node.kind) {
    case 'call':
      return !isUnevaluated(node) && !onlyAsks(view, node, trusted);
    case 'name':
      return !isCallee(node) && nameActs(view, node);
    case 'opaque':
      return !isEmpty(node);
    case 'asm':
    case 'macro-loop':
    case 'statement-expression':
      return true;
    default:
      return isMutation(node);
  }
}

function isCallee(name: Name): boolean {
  return name.parent?.kind === 'call' && name.parent.callee === name;
}

function nameActs(view: View, name: Name): boolean {
  if (EVER_CHANGING.test(name.name)) return true;
  const { start } = firstToken(name);
  return view.macros.variants(name.name, start).some(({ body }) => tokensAct(view, body, start, 1));
}

function onlyAsks(view: View, call: Call, trusted?: string): boolean {
  const name = calledName(call);
  if (name === trusted && /^(asks|unknown)$/.test(mannerOf(name))) return true;
  return name !== '' && isQuestion(view, name, firstToken(call).start, 0);
}

function isQuestion(view: View, name: string, offset: number, depth: number): boolean {
  const manner = mannerOf(name);
  if (manner === 'asks' || name === '__builtin_expect') return true;
  if (depth >= DEEPEST_DEFINITION) return false;
  const macros = view.macros.variants(name, offset);
  if (macros.length > 0) {
    return macros.every(
      ({ parameters, body }) => parameters && !tokensAct(view, body, offset, depth + 1),
    );
  }
  if (manner !== 'unknown') return false;
  return isUpperCase(name);
}

function tokensAct(view: View, tokens: readonly Token[], offset: number, depth: number): boolean {
  if (tokens.length > LONGEST_DEFINITION) return true;
  return tokens.some((token, index) => {
    const { kind, text } = token;
    if (ASSIGNMENTS.has(text) || EVER_CHANGING.test(text) || marksVolatile(token)) return true;
    const isCalled = kind === 'identifier' && tokenAt(tokens, index + 1).text === '(';
    return isCalled && !isQuestion(view, text, offset, depth);
  });
}

/** Whether running `code` may change the value of `expression`. */
export function mayChange(site: Site, code: Node, expression: Node, trusted?: string): boolean {
  const { view, unit } = site;
  const reads = (text: string): boolean =>
    tokensOf(expression).some((token) => token.text === text);
  const asksAround = (): boolean => callsIn(expression).length > 0;
  return evaluatedNodes(code).some((node) => {
    if (node.kind === 'declarator') return reads(node.name?.text ?? '');
    if (!isMutation(node)) {
      if (!acts(view, node, trusted)) return false;
      return node.kind !== 'call' || !isOutOfReach(unit, expression) || mayBeMacro(view, node);
    }
    const target = withoutParentheses(targetOf(node));
    if (reads(lastNameOf(target))) return true;
    if (isOutOfReach(unit, expression)) return false;
    return asksAround() || (target.kind !== 'member' && !isPrivate(unit, target));
  });
}

/** It reads only constants and locals that nothing points to. */
function isOutOfReach(unit: Unit, expression: Node): boolean {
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
