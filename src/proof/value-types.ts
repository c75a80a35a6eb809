/** The types of an expansion's expressions, with arithmetic followed far enough to tell pointers. */
import { isMutation, targetOf } from '../c/effects.js';
import { COMPARISONS } from '../c/operators.js';
import type { Binary, Expression, Node } from '../c/syntax.js';
import { keyOf, textOf, withoutParentheses } from '../c/tree.js';
import type { View } from '../macros/view.js';
import type { Site } from '../semantics/site.js';
import { categoryOf, elementOf, typeOf, type Category, type Type } from '../semantics/types.js';

const INTEGER: Type = { base: 'int', pointers: 0, dimensions: 0 };
const FLOATING: Type = { ...INTEGER, base: 'double' };

export class ValueTypes {
  readonly view: View;
  private readonly known = new Map<Expression, Type | undefined>();

  constructor(private readonly site: Site) {
    this.view = site.view;
  }

  of(expression: Expression): Type | undefined {
    if (!this.known.has(expression)) {
      this.known.set(expression, this.workOut(withoutParentheses(expression)));
    }
    return this.known.get(expression);
  }

  categoryOf(expression: Expression): Category {
    const type = this.of(expression);
    return type ? categoryOf(this.view, type) : 'unknown';
  }

  /** Equal for two operations of which both compile or neither does. */
  signatureOf(node: Node): string {
    const operands = operandsOf(node).map((operand) => this.describe(operand));
    return `${node.kind} ${operatorOf(node)}(${operands.join()})`;
  }

  /** By its type if that is known, and else by how it is made. */
  private describe(expression: Expression): string {
    const inner = withoutParentheses(expression);
    const type = this.of(inner);
    if (type) return `<${type.base} ${type.pointers} ${type.dimensions} ${type.parameters}>`;
    const isOffset =
      inner.kind === 'binary' && isSum(inner) && this.categoryOf(inner.right) === 'integer';
    if (isOffset) return this.describe(inner.left);
    return operandsOf(inner).length > 0 ? this.signatureOf(inner) : keyOf(inner);
  }

  private workOut(node: Expression): Type | undefined {
    if (isMutation(node)) return this.of(targetOf(node));
    switch (node.kind) {
      case 'binary':
        return this.ofBinary(node);
      case 'conditional': {
        const arms = [node.then ?? node.condition, node.otherwise] as const;
        const areAlike = this.categoryOf(arms[0]) === this.categoryOf(arms[1]);
        return areAlike ? this.of(arms[0]) : this.ofArithmetic(arms);
      }
      case 'prefix':
        if (node.operator === '*') return elementOf(this.of(node.operand));
        if (/^[!~]$/.test(node.operator)) return INTEGER;
        if (node.operator !== '&') return this.ofArithmetic([node.operand]);
        return typeOf(this.site, node) ?? { ...INTEGER, base: 'void', pointers: 1 };
      case 'subscript':
        return elementOf(this.of(node.object));
      case 'unevaluated':
        return INTEGER;
      case 'literal':
        if (/^(0x[\da-f]+|\d+)[ul]*$/i.test(textOf(node))) return INTEGER;
        return /^\d*\.\d|^\d+[.e]/i.test(textOf(node)) ? FLOATING : typeOf(this.site, node);
      default:
        return typeOf(this.site, node);
    }
  }

  private ofBinary(node: Binary): Type | undefined {
    const { operator, left, right } = node;
    if (operator === ',') return this.of(right);
    if (COMPARISONS.has(operator) || !/^[-+*/]$/.test(operator)) return INTEGER;
    const [pointer, other] = [left, right].filter((side) => this.categoryOf(side) === 'pointer');
    if (!pointer || !isSum(node)) return this.ofArithmetic([left, right]);
    if (other) return INTEGER;
    // What is not in view may be a second pointer.
    return operator === '-' && this.categoryOf(right) !== 'integer' ? undefined : this.of(pointer);
  }

  private ofArithmetic(operands: readonly Expression[]): Type | undefined {
    const categories = operands.map((operand) => this.categoryOf(operand));
    if (!categories.every(isNumber)) return undefined;
    return categories.includes('floating') ? FLOATING : INTEGER;
  }
}

export function isNumber(category: Category): boolean {
  return category === 'integer' || category === 'floating';
}

function isSum({ operator }: Binary): boolean {
  return operator === '+' || operator === '-';
}

/** None for what is no operation. A call's arguments are not among them. */
export function operandsOf(node: Node): Expression[] {
  switch (node.kind) {
    case 'prefix':
    case 'postfix':
    case 'cast':
      return [node.operand];
    case 'binary':
    case 'assignment':
      return [node.left, node.right];
    case 'conditional':
      return [node.condition, node.then ?? node.condition, node.otherwise];
    case 'subscript':
      return [node.object, node.index];
    case 'member':
      return [node.object];
    case 'call':
      return [node.callee];
    default:
      return [];
  }
}

function operatorOf(node: Node): string {
  if (node.kind === 'cast') return keyOf(node.type);
  if (node.kind === 'member') return node.operator + node.member.text;
  return 'operator' in node ? node.operator : '';
}
