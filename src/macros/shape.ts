/** What kind of C a macro's body is, if any. */
import { loneBrackets } from '../c/brackets.js';
import { isMutation } from '../c/effects.js';
import { awaitsBody } from '../c/flow.js';
import { parsesAs } from '../c/grammar.js';
import { looksLikeLoopName } from '../c/keywords.js';
import { memo } from '../c/memo.js';
import type { Parsed } from '../c/standard-form.js';
import type { Expression, Node, Statement } from '../c/syntax.js';
import { tokenAt } from '../c/token.js';
import { endsWithSemicolon, firstToken, isEmpty, withoutParentheses } from '../c/tree.js';
import { originOf } from './expanded-token.js';

export type Shape =
  | 'empty'
  | 'expression'
  | 'statements'
  /** Types, variables, fields or functions. */
  | 'declarations'
  | 'initializer'
  /** `for (…)` or `if (…)`, which the caller completes. */
  | 'loop-head'
  /** Half of a pair, an operator, assembly, a linker script: nothing that C's grammar names. */
  | 'fragment';

/** Our tree proposes a shape, and tree-sitter must accept the body in that place. */
export const shapeOf = memo((body: Parsed & { statements: readonly Statement[] }): Shape => {
  const { statements, tokens } = body;
  const last = statements.at(-1);
  if (!last) return 'empty';
  if (loneBrackets(tokens).length > 0 || body.nodes.some(isForeign)) return 'fragment';
  if (statements.some(isOnlyForClasses)) return 'declarations';
  const confirm = (shape: Exclude<Shape, 'empty' | 'fragment'>): Shape =>
    parsesAs(body, shape) ? shape : 'fragment';

  if (statements.length === 1 && last.kind === 'expression' && !endsWithSemicolon(last)) {
    return confirm(last.expression.kind === 'list' ? 'initializer' : 'expression');
  }
  if (awaitsBody(last)) return confirm('loop-head');
  const kinds = new Set(
    statements.map((each) => (body.isCpp && isStaticAssertion(each) ? 'declaration' : each.kind)),
  );
  kinds.delete('empty');
  const onlyDeclares = kinds.size === 1 && kinds.has('declaration');
  if (kinds.has('function') || onlyDeclares) return confirm('declarations');
  return statements.length > 1 && statements.some(isPointless) ? 'fragment' : confirm('statements');
});

/** `public:`, `virtual …`, `template …`: the body belongs in a class or a namespace. */
function isOnlyForClasses(statement: Statement): boolean {
  const { kind, text } = firstToken(statement);
  return (
    kind === 'keyword' &&
    /^(public|protected|private|virtual|friend|explicit|template|namespace)$/.test(text)
  );
}

function isStaticAssertion(statement: Statement): boolean {
  return firstToken(statement).text === 'static_assert';
}

/** `4(%esp)` and `a<b> (c)` parse, as a call of a number and a chain of comparisons. */
function isForeign(node: Node): boolean {
  if (node.kind === 'call') return firstToken(node).kind === 'number';
  if (node.kind !== 'binary' || node.operator !== '>') return false;
  return node.left.kind === 'binary' && node.left.operator === '<';
}

/** Assembly such as `push %eax; ret` happens to parse, as statements that do nothing. */
function isPointless(statement: Statement): boolean {
  if (statement.kind === 'declaration')
    return statement.declarators.some((each) => !each.name || /^[%#$]/.test(firstToken(each).text));
  if (statement.kind !== 'expression') return false;
  const expression = withoutParentheses(statement.expression);
  const mayAct = ['call', 'name', 'cast', 'conditional', 'statement-expression'];
  if (mayAct.includes(expression.kind) || isMutation(expression)) return false;
  return !(
    expression.kind === 'binary' && [',', '&&', '||', '<<', '>>'].includes(expression.operator)
  );
}

/**
 * Whether a name stands beside other code with nothing between them, as only a macro can. In an
 * expansion it is one that is not in view, which may be `do`, `while (0)` or anything else.
 */
export function restsOnUnknown(nodes: readonly Node[]): boolean {
  if (isBetweenNames(nodes)) return true;
  return nodes.some((node) => {
    if (node.kind === 'macro-loop')
      return !node.parent && !looksLikeLoopName(firstToken(node).text);
    if (node.kind !== 'expression' || node.parent || endsWithSemicolon(node)) return false;
    const { expression, tokens, from, to } = node;
    if (expression.kind === 'opaque') return true;
    const followsBlock = expression.kind === 'name' && tokenAt(tokens, from - 1).text === '}';
    return followsBlock || to < tokens.length;
  });
}

/** `OPEN a = 0; b = 0; CLOSE`, whose start reads as a declaration. */
function isBetweenNames(nodes: readonly Node[]): boolean {
  const [first] = nodes;
  if (first?.kind !== 'declaration' || firstToken(first).kind !== 'identifier') return false;
  const last = nodes.at(-1);
  const isAlone =
    last?.kind === 'name' && last.parent?.kind === 'expression' && !last.parent.parent;
  return isAlone && originOf(firstToken(last)).argument < 0;
}

/** The statements of a body, without the empty ones that stray semicolons make. */
export function realStatements(statements: readonly Statement[]): Statement[] {
  return statements.filter(({ kind }) => kind !== 'empty');
}

/** The expression that a body is, with or without a final `;`. */
export function soleExpression(statements: readonly Statement[]): Expression | undefined {
  const [only, second] = realStatements(statements);
  return only?.kind === 'expression' && !second ? only.expression : undefined;
}

/** Whether an argument is a plain expression, rather than a type, a statement or loose tokens. */
export function isValue(argument: Node): boolean {
  return !isEmpty(argument) && !['type', 'opaque', 'list', 'designated'].includes(argument.kind);
}
