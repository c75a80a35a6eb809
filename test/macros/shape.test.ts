import { expect, test } from '@jest/globals';
import { CFile } from '../../src/c/file.js';
import { roleOf } from '../../src/macros/roles.js';
import { shapeOf } from '../../src/macros/shape.js';

const bodyOf = (body: string) => new CFile('a.h', `#define M(p) ${body}`).macros[0]!;

test.each([
  ['', 'empty'],
  ['(p) + 1', 'expression'],
  ['({ typeof(*p) v = *(p); v; })', 'expression'],
  ['container_of(p, struct s, node)', 'expression'],
  ['f(#p, p##_id); g()', 'statements'],
  ['do { list_for_each(p) { use(p); } } while (0)', 'statements'],
  ['static int p __attribute__((unused))', 'declarations'],
  ['static inline u32 get_##p(struct s *s) { return s->p; }', 'declarations'],
  ['{ .name = #p, 0 }', 'initializer'],
  ['.a = 1, .b = p', 'initializer'],
  ['for (p = 0; p < 4; p++) if (p)', 'loop-head'],
  ['do {', 'fragment'],
  ['p + 4(%esp)', 'fragment'],
  ['switch (0) case 0: default: if (p) ; else', 'loop-head'],
  ['static_cast<p>(x)', 'expression'],
  ['mov p, %eax; ret', 'fragment'],
  ['. = ALIGN(p); *(.text)', 'fragment'],
])('the shape of `%s` is %s', (body, shape) => {
  expect(shapeOf(bodyOf(body))).toBe(shape);
});

test.each([
  ['p * 2', 'operand'],
  ['(char *)p', 'operand'],
  ['f(p)', 'value'],
  ['a[p]', 'value'],
  ['({ f(); p; })', 'value'],
  ['p(1)', 'callee'],
  ['do { p; } while (0)', 'statement'],
  ['goto p', 'name'],
  ['offsetof(struct s, p[1])', 'name'],
  ['(1 p 2)', 'text'],
])('the role of p in `%s` is %s', (body, role) => {
  const use = bodyOf(body)
    .nodesOf('name')
    .find(({ name }) => name === 'p');
  expect(roleOf(use)).toBe(role);
});
