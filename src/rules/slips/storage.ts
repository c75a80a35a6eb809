/** What kind of storage an expression names, as far as declarations in view show. */
import { evaluatedNodes } from '../../c/effects.js';
import { isUpperCase } from '../../c/keywords.js';
import { addTo, memo } from '../../c/memo.js';
import { partsOf } from '../../c/name-parts.js';
import { hasSpecifier, localAt, type Variable } from '../../c/scope.js';
import type { Expression, Name, Node } from '../../c/syntax.js';
import type { Token } from '../../c/token.js';
import { tokensOf, withoutParentheses } from '../../c/tree.js';
import type { Unit } from '../../c/unit.js';
import type { View } from '../../macros/view.js';
import type { Site } from './site.js';

const MOST_TYPEDEF_STEPS = 4;
const REGISTER_WORD = /^(regs?|registers?|mmio|io|iomem|sfr|fifo|doorbell|csr)$/i;
const VOLATILE = /volatile|atomic|^__(iomem|IO?M?|OM?)$|^vu_?(char|short|int|long|\d+)$/i;

/** The tokens that give a variable its type, through typedefs. */
export function typeTokensOf(view: View, variable: Variable): Token[] {
  const tokens: Token[] = [];
  let typed: Variable | undefined = variable;
  for (let step = 0; typed && step < MOST_TYPEDEF_STEPS; step++) {
    const { declaration, declarator }: Variable = typed;
    const stars = declarator.tokens.slice(
      declarator.from,
      declarator.initializer?.from ?? declarator.to,
    );
    tokens.push(...declaration.specifiers, ...stars.filter((token) => token !== declarator.name));
    typed = view.typedefOf(typed);
  }
  return tokens;
}

export function marksVolatile(token: Token): boolean {
  return token.kind !== 'string' && VOLATILE.test(token.text);
}

/** Whether anything that the node reads or writes is declared or cast `volatile`. */
export function touchesVolatile({ view, unit }: Site, root: Node): boolean {
  const isVolatile = (variable: Variable): boolean =>
    !variable.declarator.parameters && typeTokensOf(view, variable).some(marksVolatile);
  return evaluatedNodes(root).some((node) => {
    if (node.kind === 'type') return node.tokens.slice(node.from, node.to).some(marksVolatile);
    if (node.kind !== 'name' && node.kind !== 'member') return false;
    if (node.parent?.kind === 'call' && node.parent.callee === node) return false;
    const variable = view.variableOf(unit, node);
    if (variable) return isVolatile(variable);
    return node.kind === 'member' && view.declarationsOf(node.member.text).some(isVolatile);
  });
}

/** Made of literals and upper-case names alone. */
export function isConstant(expression: Expression): boolean {
  return evaluatedNodes(expression).every(
    (node) =>
      node.kind !== 'name' || isUpperCase(node.name) || /^(true|false|nullptr)$/.test(node.name),
  );
}

/** Named or reached as hardware is, with no declaration in view to say otherwise. */
export function isRegisterLike({ view, unit }: Site, target: Expression): boolean {
  const root = rootOf(target);
  if (root.kind !== 'name') {
    return root.kind !== 'prefix' || !view.variableOf(unit, root.operand);
  }
  const parts = tokensOf(target).flatMap((token) => partsOf(token.text));
  if (parts.some((part) => REGISTER_WORD.test(part))) return !view.variableOf(unit, target);
  return (
    (isUpperCase(root.name) || isUpperCase(lastNameOf(target))) && !view.variableOf(unit, target)
  );
}

/** The `c` of `a->b.c[i]`. */
export function lastNameOf(target: Expression): string {
  const holder = holderOf(target);
  if (holder.kind === 'member') return holder.member.text;
  return holder.kind === 'name' ? holder.name : '';
}

/** The array or pointer that `*a[i]` reads from. */
export function holderOf(expression: Expression): Expression {
  let inner = withoutParentheses(expression);
  while (inner.kind === 'subscript' || inner.kind === 'prefix') {
    inner = withoutParentheses(inner.kind === 'prefix' ? inner.operand : inner.object);
  }
  return inner;
}

/** The variable that `a.b[i]->c` starts from, if it starts from one. */
export function rootOf(expression: Expression): Expression {
  let root = withoutParentheses(expression);
  while (root.kind === 'member' || root.kind === 'subscript') {
    root = withoutParentheses(root.object);
  }
  return root;
}

const usesByName = memo((unit: Unit): ReadonlyMap<string, Name[]> => {
  const uses = new Map<string, Name[]>();
  for (const node of unit.nodesOf('name')) addTo(uses, node.name, node);
  return uses;
});

export function usesOf(unit: Unit, name: string): readonly Name[] {
  return usesByName(unit).get(name) ?? [];
}

const addressedNames = memo((unit: Unit): ReadonlySet<string> => {
  const roots = unit
    .nodesOf('prefix')
    .filter((prefix) => prefix.operator === '&')
    .map((prefix) => rootOf(prefix.operand));
  return new Set(roots.flatMap((root) => (root.kind === 'name' ? [root.name] : [])));
});

/** A local variable whose address is never taken, so that no function can reach it. */
export function isPrivate(unit: Unit, node: Node): boolean {
  if (node.kind !== 'name' || addressedNames(unit).has(node.name)) return false;
  const variable = localAt(unit, node, node.name);
  if (!variable || variable.declarator.isArray) return false;
  const isShared = hasSpecifier(variable, 'static') || hasSpecifier(variable, 'extern');
  return !isShared && (variable.role === 'local' || variable.role === 'parameter');
}
