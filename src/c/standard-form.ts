/**
 * Respells code for tree-sitter, which knows nothing of attribute macros, loop macros, types as
 * arguments or `typeof`, and C++ as the C that has its shape. Structure is kept; names and literals are not.
 */
import { ATTRIBUTE_KEYWORDS, STORAGE_KEYWORDS } from './keywords.js';
import { looksLikeCpp } from './parser/cpp-names.js';
import type { Declaration, Declarator, Node } from './syntax.js';
import { tokenAt, type Token } from './token.js';
import { endsWithSemicolon, firstToken, isBraceless, isEmpty, isKeywordCall } from './tree.js';

export interface Parsed {
  readonly tokens: readonly Token[];
  readonly nodes: readonly Node[];
  readonly isCpp?: boolean;
}

/** The tokens `from` up to `to` are spelled `text`. */
interface Respelling {
  from: number;
  to: number;
  text: string;
}

export function inStandardC({ tokens, nodes, isCpp = looksLikeCpp(tokens) }: Parsed): string {
  const respellings = new Map<number, Respelling>();
  const semicolonsAt = new Set<number>();
  for (const node of nodes) {
    for (const each of respellingsOf(node, isCpp)) {
      if (each.to > each.from && !respellings.has(each.from)) respellings.set(each.from, each);
    }
    if (bringsOwnSemicolon(node) && node.to < tokens.length) semicolonsAt.add(node.to);
  }
  const spelled: string[] = [];
  for (let index = 0; index < tokens.length;) {
    const respelling = respellings.get(index);
    spelled.push(respelling?.text ?? plainSpelling(tokenAt(tokens, index)));
    index = respelling?.to ?? index + 1;
    if (semicolonsAt.has(index)) spelled.push(';');
  }
  return spelled.join(' ').replace(/\[ \[ x \] \]/g, '');
}

function plainSpelling({ kind, text }: Token): string {
  if (kind === 'identifier') return 'x';
  return text === '__extension__' || text === 'constexpr' ? '' : text;
}

/** A macro used as a statement, with no `;` after it. */
function bringsOwnSemicolon(node: Node): boolean {
  if (node.kind !== 'expression' || endsWithSemicolon(node)) return false;
  return node.expression.kind === 'call' || node.expression.kind === 'name';
}

function respellingsOf(node: Node, isCpp: boolean): Respelling[] {
  const as = (text: string, { from, to }: Node = node): Respelling[] => [{ from, to, text }];
  switch (node.kind) {
    case 'literal':
      return as('0');
    case 'name':
    case 'lambda':
      return as('x');
    case 'list':
      // `return {}`, `f({a, b})` and `x = {a}`
      return /^(jump|call|assignment)$/.test(node.parent?.kind ?? '') && isCpp ? as('x') : [];
    case 'member':
      return [{ from: node.object.to, to: node.to, text: '. x' }];
    case 'cast':
      return firstToken(node).text === '(' ? [] : as('x()');
    case 'statement-expression':
      return firstToken(node).text === '(' ? [] : as('x');
    case 'try':
      return [{ from: node.from, to: node.body.from, text: 'if (x)' }];
    case 'catch':
      return [{ from: node.from, to: node.body.from, text: 'while (x)' }];
    case 'for':
      return node.condition && isEmpty(node.condition) ? as('x; x;', node.setup) : [];
    case 'type':
      return as(node.parent?.kind === 'call' ? 'x' : 'int');
    case 'unevaluated':
      return as('sizeof x');
    case 'opaque':
    case 'designated':
      return node.parent?.kind === 'call' ? as('x') : [];
    case 'call':
      if (isKeywordCall(node)) return as('x()');
      return node.arguments.some(isEmpty)
        ? [{ from: node.callee.to, to: node.to, text: '()' }]
        : [];
    case 'case':
      return as(isBraceless(node.parent) ? '' : 'case 0: ;');
    case 'function':
      return [{ from: node.head.to, to: node.body.from, text: '' }];
    case 'label':
      return as(isBraceless(node.parent) ? '' : 'x: ;');
    case 'switch':
      return isBraceless(node.body) ? [{ from: node.from, to: node.from + 1, text: 'while' }] : [];
    case 'macro-loop':
      return as('while (x)', node.head);
    case 'if':
      return node.from === node.condition.from ? as('if (x)', node.condition) : [];
    case 'asm':
      return as(endsWithSemicolon(node) ? 'x();' : 'x()');
    case 'declaration':
      return respellDeclaration(node);
    default:
      return [];
  }
}

/** Keeps the initializers and the punctuation; the type and the declarators become `int x`. */
function respellDeclaration(declaration: Declaration): Respelling[] {
  const { from, to, declarators, specifiers } = declaration;
  const [first] = declarators;
  const { text } = firstToken(declaration);
  if (!first) {
    const isBareSpecifier = STORAGE_KEYWORDS.has(text) || ATTRIBUTE_KEYWORDS.has(text);
    const end = endsWithSemicolon(declaration) ? to - 1 : to;
    return [{ from, to: end, text: isBareSpecifier ? 'x()' : 'struct x' }];
  }
  const type = specifiers.length === 0 ? 'int ' : '';
  const parameters = declaration.parent?.kind === 'function' ? '(void)' : '';
  return [
    { from, to: first.from, text: 'int' },
    ...declarators.map((declarator) => ({
      from: declarator.from,
      to: startOfInitializer(declarator),
      text: `${declarator === first ? type : ''}x${parameters}`,
    })),
  ];
}

/** The index of its `=`. The `(a)` of `T x(a)` goes with the name. */
function startOfInitializer({ tokens, to, initializer }: Declarator): number {
  return initializer && tokenAt(tokens, initializer.from - 1).text === '='
    ? initializer.from - 1
    : to;
}
