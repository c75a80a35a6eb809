/**
 * New grouping gives operators other operands. `*q++` compiles for any pointer, and `(*q)++` only
 * for some, so each operation that the old code did not have must suit the types in view.
 */
import { isMutation, targetOf } from '../c/effects.js';
import { COMPARISONS } from '../c/operators.js';
import { parseBody } from '../c/parser/index.js';
import { declaredIn, hasSpecifier, isVisibleAt } from '../c/scope.js';
import type { Cast, Expression, Node } from '../c/syntax.js';
import type { Token } from '../c/token.js';
import { textOf, withoutParentheses } from '../c/tree.js';
import { throughTypedefs } from '../semantics/bindings.js';
import type { Site } from '../semantics/site.js';
import type { Category } from '../semantics/types.js';
import { isNumber, operandsOf, ValueTypes } from './value-types.js';

const HOLDS_POINTER = /\*|void|bool|long|ptr|size_t|64/i;

export interface Surroundings {
  /** The code around the expansion counts on its type. */
  isHandedOver?: boolean;
  isType(name: string): boolean;
  site(): Site;
}

interface Version {
  nodes: readonly Node[];
  types: ValueTypes;
  handedOver: Expression[];
}

export function staysWellTyped(
  before: readonly Token[],
  after: readonly Token[],
  surroundings: Surroundings,
): boolean {
  const [old, fresh] = [versionOf(before, surroundings), versionOf(after, surroundings)];
  const proven = new Set(old.nodes.map((node) => old.types.signatureOf(node)));
  const isFit = (node: Node): boolean =>
    proven.has(fresh.types.signatureOf(node)) || suitsOperands(node, fresh.types);
  const losesObject = fresh.nodes.filter(lacksObject).length > old.nodes.filter(lacksObject).length;
  return !losesObject && fresh.nodes.every(isFit) && handsOverAlike(old, fresh);
}

function versionOf(tokens: readonly Token[], surroundings: Surroundings): Version {
  const site = surroundings.site();
  const { nodes, statements } = parseBody(tokens, (name) => surroundings.isType(name));
  const own = declaredIn(nodes, 'local');
  const localAt: Site['localAt'] = (node, name) =>
    own.findLast((each) => each.name === name && isVisibleAt(each, node)) ??
    site.localAt?.(node, name);
  const results = statements.flatMap((each) => (each.kind === 'expression' ? each.expression : []));
  return {
    nodes,
    types: new ValueTypes({ ...site, localAt }),
    handedOver: [...(surroundings.isHandedOver ? results : []), ...nodes.flatMap(valuesHandedOver)],
  };
}

/** It stores to, or takes the address of, what is only a value. */
function lacksObject(node: Node): boolean {
  const [operand] = operandsOf(node).map(withoutParentheses);
  const needsObject = isMutation(node) || (node.kind === 'prefix' && node.operator === '&');
  if (!needsObject || !operand) return false;
  if (operand.kind === 'prefix') return operand.operator !== '*';
  return /^(postfix|binary|assignment|conditional|cast|unevaluated)$/.test(operand.kind);
}

/** In arithmetic, what is not in view is taken for an integer. Elsewhere it must be known. */
function suitsOperands(node: Node, types: ValueTypes): boolean {
  const categories = operandsOf(node).map((operand) => types.categoryOf(operand));
  const [first = 'unknown', second = 'unknown', third = 'unknown'] = categories;
  if (isMutation(node)) {
    const operator = node.operator.replace(/=$|(?<=[-+])[-+]$/, '');
    const isAssignable = operator
      ? suitsArithmetic(operator, first, second)
      : areAlike(first, second) || (node.kind === 'assignment' && isLiteral(node.right));
    return isAssignable && isModifiable(targetOf(node), types);
  }
  switch (node.kind) {
    case 'prefix':
      if (node.operator === '*') return first === 'pointer';
      if (node.operator === '!') return first !== 'record';
      if (node.operator === '&') return true;
      return suitsArithmetic(node.operator === '~' ? '^' : '*', first, 'integer');
    case 'binary':
      if (node.operator === ',') return true;
      if (categories.includes('record')) return false;
      if (/^(&&|\|\|)$/.test(node.operator)) return true;
      return COMPARISONS.has(node.operator)
        ? areAlike(first, second) || operandsOf(node).some(isLiteral)
        : suitsArithmetic(node.operator, first, second);
    case 'conditional':
      return first !== 'record' && (areAlike(second, third) || operandsOf(node).some(isLiteral));
    case 'subscript':
      return categories.includes('pointer') && suitsArithmetic('+', first, second);
    case 'member':
      return first === (node.operator === '->' ? 'pointer' : 'record');
    case 'call':
      return first === 'pointer';
    case 'cast':
      return suitsCast(first, node, types);
    default:
      return true;
  }
}

function suitsCast(from: Category, cast: Cast, types: ValueTypes): boolean {
  const to = types.categoryOf(cast);
  if (from === 'pointer') return to === 'pointer' || HOLDS_POINTER.test(textOf(cast.type));
  return from !== 'record' && !(from === 'floating' && to === 'pointer');
}

function suitsArithmetic(operator: string, ...operands: [Category, Category]): boolean {
  const [left, right] = operands;
  if (operands.includes('record')) return false;
  if (!operands.includes('pointer')) {
    return /^[-+*/]$/.test(operator) || !operands.includes('floating');
  }
  if (operands.includes('floating')) return false;
  if (operator === '+') return left !== right;
  return operator === '-' && (left === 'pointer' || left === 'unknown');
}

function isModifiable(target: Expression, types: ValueTypes): boolean {
  const type = types.of(target);
  if (!type) return withoutParentheses(target).kind === 'name';
  if (type.dimensions > 0 || (type.pointers === 0 && /\b(const|void)\b/.test(type.base))) {
    return false;
  }
  const [own, ...typedefs] = type.variable ? throughTypedefs(types.view, type.variable) : [];
  const stars = own?.declarator.tokens.slice(own.declarator.from, own.declarator.to) ?? [];
  const isConstantPointer = type.pointers > 0 && stars.some(({ text }) => text === 'const');
  return !isConstantPointer && !typedefs.some((each) => hasSpecifier(each, 'const'));
}

/** What a callee, a variable or a caller is given does not turn from a pointer into a number. */
function handsOverAlike(...versions: [Version, Version]): boolean {
  const [old = [], fresh = []] = versions.map(({ handedOver, types }) =>
    handedOver.map((value) => types.categoryOf(value)),
  );
  return old.length !== fresh.length || old.every((each, at) => areAlike(each, fresh[at] ?? each));
}

function valuesHandedOver(node: Node): Expression[] {
  switch (node.kind) {
    case 'call':
      return node.arguments;
    case 'list':
      return node.items;
    case 'declarator':
      return node.initializer ? [node.initializer] : [];
    case 'designated':
    case 'jump':
      return node.value ? [node.value] : [];
    default:
      return [];
  }
}

function areAlike(a: Category, b: Category): boolean {
  return a === b || a === 'unknown' || b === 'unknown' || (isNumber(a) && isNumber(b));
}

/** It may be a null pointer. */
function isLiteral(expression: Expression): boolean {
  return withoutParentheses(expression).kind === 'literal';
}
