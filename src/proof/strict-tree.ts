/** tree-sitter's tree of a difference, if it is C or C++ that a compiler could accept. */
import { parseStrictly, type StrictNode } from '../c/grammar.js';
import { KEYWORDS } from '../c/keywords.js';
import type { Language } from '../c/language.js';
import type { Place } from './differences.js';

/** The code around a difference, for each way that it may be read. The first that fits is taken. */
const BLOCK = ['void f(void) { ', ' }'] as const;
const LIST = ['int x[] = { ', ' };'] as const;
const EXPRESSION = ['void f(void) { if ((', ')) ; }'] as const;
export const READINGS: Record<Place, readonly (readonly [string, string])[]> = {
  block: [BLOCK],
  'statement-expression': [BLOCK],
  // The top level of an included list may lie anywhere.
  declarations: [['', ''], ['struct s { ', ' };'], BLOCK, LIST],
  list: [LIST],
  parentheses: [EXPRESSION, ['void f(', ');']],
  for: [['void f(void) { for (', ') ; }']],
  member: [['int x[] = { .', ' = 0 };']],
};

const LVALUE =
  /^((qualified_)?identifier|template_function|string_literal|(field|subscript|call|compound_literal)_expression)$/;
const TAKES_OPERANDS = /^(binary|unary|cast|pointer|sizeof|update)_expression$/;

export function treeOf(
  code: string,
  [open, close]: readonly [string, string],
  language: Language = 'c',
): StrictNode | undefined {
  const parsed = parseStrictly(open + code + close, language);
  const root = parsed && withPostfixFirst(language === 'c++' ? inShapeOfC(parsed) : parsed);
  return root && !nodesOf(root).some(isIllFormed) ? root : undefined;
}

/** The grammar of C++ has nodes of its own for a condition and a subscript. */
function inShapeOfC(parsed: StrictNode): StrictNode {
  const children = parsed.children.map(inShapeOfC).flatMap((child) => {
    if (child.type !== 'subscript_argument_list') return child;
    return child.children.map((each, at) => (at === 1 ? { ...each, field: 'index' } : each));
  });
  const isCondition = parsed.type === 'condition_clause' && children.length === 3;
  return { ...parsed, type: isCondition ? 'parenthesized_expression' : parsed.type, children };
}

/** tree-sitter reads `!a++` as `(!a)++`. */
function withPostfixFirst(parsed: StrictNode): StrictNode {
  const node = { ...parsed, children: parsed.children.map(withPostfixFirst) };
  const [unary, postfix] = node.children;
  const [prefix, operand] = unary?.type === 'unary_expression' ? unary.children : [];
  if (node.type !== 'update_expression' || !unary || !postfix || !prefix || !operand) return node;
  const update = withPostfixFirst({ ...node, field: 'argument', children: [operand, postfix] });
  return { ...unary, field: node.field, children: [prefix, update] };
}

export function nodesOf(root: StrictNode): StrictNode[] {
  return [root, ...root.children.flatMap(nodesOf)];
}

export function fieldOf(node: StrictNode, field: string): StrictNode | undefined {
  return node.children.find((child) => child.field === field);
}

export function operatorOf(node: StrictNode): string | undefined {
  return fieldOf(node, 'operator')?.type;
}

export function withoutParentheses(node: StrictNode): StrictNode {
  const [, inner] = node.children;
  return node.type === 'parenthesized_expression' && inner ? withoutParentheses(inner) : node;
}

/** What a unary operator, a member access, a subscript or an assignment applies to. */
export function operandOf(node: StrictNode): StrictNode {
  return withoutParentheses(fieldOf(node, 'argument') ?? fieldOf(node, 'left') ?? node);
}

/** tree-sitter is made for editors, and lets these pass. */
function isIllFormed(node: StrictNode): boolean {
  const { type, children } = node;
  const isAssignment = (child?: StrictNode): boolean => child?.type === 'assignment_expression';
  if (TAKES_OPERANDS.test(type) && children.some(isAssignment)) return true;
  switch (type) {
    case 'identifier':
    case 'type_identifier':
      return KEYWORDS.has(node.text);
    case 'macro_type_specifier':
      return true;
    case 'argument_list':
      return children.some((child) => child.type === 'compound_statement');
    case 'if_statement':
    case 'while_statement':
    case 'do_statement':
    case 'switch_statement':
      return fieldOf(node, 'condition')?.children[1]?.type === 'compound_statement';
    case 'translation_unit':
      return children.some((child) => /(?<!expression)_statement$/.test(child.type));
    case 'conditional_expression':
      return isAssignment(fieldOf(node, 'alternative'));
    case 'assignment_expression':
    case 'update_expression':
      return !isLvalue(operandOf(node));
    case 'pointer_expression':
      return operatorOf(node) === '&' ? !isLvalue(operandOf(node)) : isNumber(operandOf(node));
    case 'field_expression':
      return isNumber(operandOf(node));
    default:
      return false;
  }
}

function isLvalue(node: StrictNode): boolean {
  return LVALUE.test(node.type) || (node.type === 'pointer_expression' && operatorOf(node) === '*');
}

/** Whatever its operands are. */
function isNumber(node: StrictNode): boolean {
  if (node.type === 'binary_expression') return !/^[-+]$/.test(operatorOf(node) ?? '');
  return /^(number_literal|(unary|sizeof)_expression)$/.test(node.type);
}
