import { expect, test } from '@jest/globals';
import { lex } from '../../src/c/lexer.js';
import { LimitError } from '../../src/c/limits.js';
import { parseBody, parseExpression } from '../../src/c/parser/index.js';
import type { Node } from '../../src/c/syntax.js';
import { childrenOf, textOf } from '../../src/c/tree.js';

function outline(node: Node): string {
  const children = childrenOf(node);
  if (children.length === 0) return textOf(node);
  return `${'operator' in node ? node.operator : node.kind}[${children.map(outline).join(' ')}]`;
}

test.each([
  ['a - b - c * d', '-[-[a b] *[c d]]'],
  ['a = b = c ? d : e', '=[a =[b conditional[c d e]]]'],
  ['*p++ & ~m', '&[*[++[p]] ~[m]]'],
  ['(a) - b', '-[parenthesised[a] b]'],
  ['(size_t)-1', 'cast[size_t -[1]]'],
  ['(item *)p->next', 'cast[item * ->[p]]'],
  ['sizeof(a)[0] + 1', '+[sizeof[subscript[parenthesised[a] 0]] 1]'],
  ['f(struct s, "a" B "c")', 'call[f struct s "a" B "c"]'],
  ['(struct p){ .x = 1 }', 'cast[struct p list[designated[1]]]'],
  ['f(a b) + c', '+[call[f opaque[a b]] c]'],
])('groups %s', (code, tree) => {
  expect(outline(parseExpression(lex(code)))).toBe(tree);
});

test.each([
  ['item *p = q; a * b + c;', ['declaration', 'expression']],
  ['STACK_OF(cert) *p; u8 v[4];', ['declaration', 'declaration']],
  ['for_each(p) *p = 0; g();', ['macro-loop', 'expression']],
  ['TRACE(a)\ng();', ['expression', 'expression']],
  ['WHEN(a) { } else g();', ['if']],
  ['case 1: out: return;', ['case', 'label', 'jump']],
  ['asm volatile("" : "=r"(a)); ) g();', ['asm', 'stray', 'expression']],
])('reads the statements of %j', (code, kinds) => {
  expect(parseBody(lex(code)).statements.map(({ kind }) => kind)).toEqual(kinds);
});

test('takes long chains, which are not nesting', () => {
  const sum = parseBody(lex(`n = ${'a + '.repeat(20_000)}a;`));
  const chain = parseBody(lex(`${'if (a) b(); else '.repeat(5_000)};`));
  expect([sum.statements.length, chain.statements.length]).toEqual([1, 1]);
});

test.each(['(', '{'])('refuses endless nesting of %s', (open) => {
  const code = open.repeat(5000) + (open === '(' ? ')' : '}').repeat(5000);
  expect(() => parseBody(lex(code))).toThrow(LimitError);
});
