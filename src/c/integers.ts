/** Integer arithmetic on expressions, in 64 bits. */
import type { Expression } from './syntax.js';
import { firstToken } from './tree.js';

/** Gives a value to a part that is not arithmetic (a name, a call), or leaves it unknown. */
export type Leaves = (leaf: Expression) => bigint | undefined;

const truth = (condition: boolean): bigint => (condition ? 1n : 0n);

const BINARY: Record<string, (a: bigint, b: bigint) => bigint | undefined> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0n ? undefined : a / b),
  '%': (a, b) => (b === 0n ? undefined : a % b),
  '<<': (a, b) => a << (b & 63n),
  '>>': (a, b) => a >> (b & 63n),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '==': (a, b) => truth(a === b),
  '!=': (a, b) => truth(a !== b),
  '<': (a, b) => truth(a < b),
  '>': (a, b) => truth(a > b),
  '<=': (a, b) => truth(a <= b),
  '>=': (a, b) => truth(a >= b),
};

const PREFIX: Record<string, (a: bigint) => bigint> = {
  '+': (a) => a,
  '-': (a) => -a,
  '~': (a) => ~a,
  '!': (a) => truth(a === 0n),
};

const INTEGER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)[ul]*$/i;

export function integerOf(spelling: string): bigint | undefined {
  const digits = INTEGER.exec(spelling.replace(/(?<=\w)'/g, ''))?.[1];
  if (digits === undefined) return undefined;
  return BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
}

/** Casts are taken to keep their operand's value. */
export function valueOf(expression: Expression, leaves?: Leaves): bigint | undefined {
  switch (expression.kind) {
    case 'literal':
      return integerOf(firstToken(expression).text) ?? leaves?.(expression);
    case 'parenthesised':
      return valueOf(expression.inner, leaves);
    case 'cast':
      return valueOf(expression.operand, leaves);
    case 'prefix': {
      const apply = PREFIX[expression.operator];
      if (!apply) return leaves?.(expression);
      const operand = valueOf(expression.operand, leaves);
      return operand === undefined ? undefined : apply(operand);
    }
    case 'binary':
      return binaryValue(expression.operator, expression.left, expression.right, leaves);
    case 'conditional': {
      const condition = valueOf(expression.condition, leaves);
      if (condition === undefined) return undefined;
      const taken = condition ? (expression.then ?? expression.condition) : expression.otherwise;
      return valueOf(taken, leaves);
    }
    case 'name':
      if (expression.name === 'true') return 1n;
      return /^(false|NULL|nullptr)$/.test(expression.name) ? 0n : leaves?.(expression);
    default:
      return leaves?.(expression);
  }
}

function binaryValue(
  operator: string,
  leftSide: Expression,
  rightSide: Expression,
  leaves?: Leaves,
): bigint | undefined {
  const right = valueOf(rightSide, leaves);
  if (operator === ',') return right;
  const left = valueOf(leftSide, leaves);
  if (operator === '&&' && (left === 0n || right === 0n)) return 0n;
  if (operator === '||' && (left || right)) return 1n;
  if (left === undefined || right === undefined) return undefined;
  if (operator === '&&' || operator === '||') return truth(operator === '&&');
  const value = BINARY[operator]?.(left, right);
  return value === undefined ? undefined : BigInt.asIntN(64, value);
}
