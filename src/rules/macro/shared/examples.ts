/** Made-up uses that show an author what would go wrong, in the macro's own words. */
import { infixPrecedence, Precedence } from '../../../c/operators.js';
import type { Name, Node } from '../../../c/syntax.js';
import { firstToken, textOf, tokensOf } from '../../../c/tree.js';
import type { Macro } from '../../../macros/macro.js';
import { bindingOn } from '../../../macros/roles.js';
import { quote } from '../../wording.js';

/** A longer piece of the body would bury the point, or be cut off before it. */
const LONGEST_EXAMPLE = 44;
const MOST_PARAMETERS_SHOWN = 3;
const KEPT_BEFORE_DIFFERENCE = 20;

/** A call with an argument that this use of a parameter would split. */
export function splitArgument(macro: Macro, use: Name): string {
  const argument = looserThan(use, macro);
  const names = macro.parameters.map(({ name }) => name);
  const index = names.indexOf(use.name);
  const list =
    names.length > MOST_PARAMETERS_SHOWN
      ? [index > 0 && '…', argument, index < names.length - 1 && '…'].filter(Boolean)
      : names.with(index, argument);

  const operation = use.parent as Node;
  const whole = textOf(operation).replace(/[\w$]+/g, (word) =>
    word === use.name ? argument : word,
  );
  const result = whole.length > LONGEST_EXAMPLE ? nearest(operation, use, argument) : whole;
  return wouldCompute(`${macro.name}(${list.join(', ')})`, result);
}

/** Whether this use of a parameter would split even the commonest argument that has an operator. */
export function splitsSum(use: Name): boolean {
  const { parent } = use;
  const binding = bindingOn(use);
  const isAdded = parent?.kind === 'binary' && parent.operator === '+';
  return binding > infixPrecedence('+') && binding < Precedence.postfix && !isAdded;
}

/** The argument and the operator beside it. */
function nearest(operation: Node, use: Name, argument: string): string {
  const tokens = tokensOf(operation);
  const index = tokens.indexOf(firstToken(use));
  if (index === 0) return `${argument} ${tokens[1]?.text} …`;
  return `${operation.kind === 'cast' ? '(…' : '… '}${tokens[index - 1]?.text} ${argument}`;
}

function looserThan(use: Name, { body }: Macro): string {
  const isFree = (names: string[]): boolean =>
    !body.tokens.some(({ text }) => names.includes(text));
  const [a, b] = ['ab', 'mn', 'ij'].map((pair) => [...pair]).find(isFree) ?? ['u', 'v'];
  const parent = use.parent as Node;
  const binding = bindingOn(use);
  if (binding === Precedence.postfix) {
    return parent.kind === 'member' && parent.operator === '->' ? `&${a}` : `*${a}`;
  }
  if (splitsSum(use)) return `${a} + ${b}`;
  return binding > infixPrecedence('|') ? `${a} | ${b}` : `ok ? ${a} : ${b}`;
}

/** `around` puts an operator beside a call. A body that is too long to show gives no result. */
export function splitBody(
  { name, define }: Macro,
  body: Node,
  around: (call: string) => string,
): string {
  const text = textOf(body);
  const fits = text.length <= LONGEST_EXAMPLE;
  const parameters = define.parameters && `(${fits ? define.parameters.join(', ') : '…'})`;
  const use = around(name + (parameters ?? ''));
  if (fits) return wouldCompute(use, around(text));
  return `In \`${use}\` the operator would take only part of the macro`;
}

/** Two pieces of code as code spans. If they are long, each is cut down to where the two differ. */
export function quoteBoth(one: string | Node, other: string | Node): [string, string] {
  const [a = '', b = ''] = [one, other].map((each) =>
    typeof each === 'string' ? each : textOf(each),
  );
  if (Math.max(a.length, b.length) <= LONGEST_EXAMPLE) return [quote(a), quote(b)];
  let shared = 0;
  while (shared < a.length && a[shared] === b[shared]) shared++;
  const skipped = shared - KEPT_BEFORE_DIFFERENCE;
  const cut = (text: string): string => quote(skipped > 0 ? `…${text.slice(skipped)}` : text);
  return [cut(a), cut(b)];
}

/** The use is never cut short: after a long name, its end is the point. */
function wouldCompute(use: string, result: string): string {
  return `\`${use}\` would compute ${quote(result)}`;
}
