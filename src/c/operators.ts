import { words } from './token.js';

/** Higher binds tighter. */
export const Precedence = {
  comma: 1,
  assignment: 2,
  conditional: 3,
  unary: 16,
  postfix: 17,
  primary: 18,
} as const;

const BINARY_LEVELS = [
  '||',
  '&&',
  '|',
  '^',
  '&',
  '== !=',
  '< > <= >=',
  '<=>',
  '<< >>',
  '+ -',
  '* / %',
  '.* ->*',
];

export const ASSIGNMENTS = words('= += -= *= /= %= <<= >>= &= |= ^=');
export const COMPARISONS = words('== != < > <= >=');
export const PREFIX_OPERATORS = words('! ~ - + * & ++ -- &&');
export const KEYWORD_CALLS = words('new delete throw co_await co_yield');

const INFIX = new Map<string, number>([
  [',', Precedence.comma],
  ['?', Precedence.conditional],
  ...[...ASSIGNMENTS].map((operator) => [operator, Precedence.assignment] as const),
  ...BINARY_LEVELS.flatMap((level, index) =>
    level.split(' ').map((operator) => [operator, Precedence.conditional + 1 + index] as const),
  ),
]);

/** Zero for anything that is not an infix operator. */
export function infixPrecedence(operator: string): number {
  return INFIX.get(operator) ?? 0;
}
