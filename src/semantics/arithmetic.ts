/** The type of arithmetic on built-in types, where it is the same on every platform. */
import { COMPARISONS } from '../c/operators.js';
import type { Expression } from '../c/syntax.js';
import { textOf, withoutParentheses } from '../c/tree.js';

/** `typeOfName` gives a spelling such as `unsigned long`. Undefined if the type is not certain. */
export function arithmeticTypeOf(
  expression: Expression,
  typeOfName: (name: string) => string | undefined,
): string | undefined {
  const typeOf = (operand: Expression): string | undefined => arithmeticTypeOf(operand, typeOfName);
  const inner = withoutParentheses(expression);
  switch (inner.kind) {
    case 'name':
      return promoted(typeOfName(inner.name));
    case 'literal':
      return /^(\d{1,9}|0x[\da-f]{1,7}|'\\?.')$/i.test(textOf(inner)) ? 'int' : undefined;
    case 'prefix':
      if (inner.operator === '!') return 'int';
      return /^[-+~]$/.test(inner.operator) ? typeOf(inner.operand) : undefined;
    case 'conditional':
      return common(typeOf(inner.then ?? inner.condition), typeOf(inner.otherwise));
    case 'binary':
      if (COMPARISONS.has(inner.operator) || /^(&&|\|\|)$/.test(inner.operator)) return 'int';
      if (/^(<<|>>)$/.test(inner.operator)) return typeOf(inner.left);
      return inner.operator === ',' ? undefined : common(typeOf(inner.left), typeOf(inner.right));
    default:
      return undefined;
  }
}

function promoted(type: string | undefined): string | undefined {
  return /char|short|_Bool|bool/.test(type ?? '') ? 'int' : type;
}

/** The usual arithmetic conversions, in the cases where one side simply wins. */
function common(a: string | undefined, b: string | undefined): string | undefined {
  if (a === b || b === 'int') return a;
  return a === 'int' ? b : undefined;
}
