import { expect, test } from '@jest/globals';
import { CFile } from '../../src/c/file.js';
import { View } from '../../src/macros/view.js';
import { isVolatile } from '../../src/semantics/types.js';

test.each([
  ['sfr x = 0xA0;', true],
  ['sbit x = P2 ^ 3;', true],
  ['__sfr __at(0x80) x;', true],
  ['__sfr __at 0x80 x;', true],
  ['__sbit __at (0x80 + 1) x;', true],
  ['unsigned char xdata x _at_ 0x8000;', true],
  ['persistent unsigned char x @ 0x70;', true],
  ['unsigned char x __at(0x70);', true],
  ['#define REG volatile\nREG int x;', true],
  ['#define SHARED volatile\n#define REG8 SHARED char\ntypedef REG8 port;\nport x;', true],
  ['#define REG const\nREG int x;', false],
  ['unsigned char data low, x;', false],
  ['unsigned char code x[] = { 1 };', false],
  ['static bit x;', false],
  ['__IO uint32_t X;', true],
])('%j declares `x`; volatile: %s', (text, expected) => {
  const view = new View(new CFile('a.c', text));
  expect(isVolatile(view, view.globalNamed('x') ?? view.globalNamed('X')!)).toBe(expected);
});

test.each([
  'void f(void) interrupt 1 using 2',
  'void f(void) __interrupt(1) __using(1)',
  'void interrupt low_priority f(void)',
  'void __interrupt(high_priority) f(void)',
  'interrupt [TIM0_OVF] void f(void)',
  '@far @interrupt void f(void)',
  'int f(int n) reentrant',
])('%s is a function', (head) => {
  const { items } = new CFile('a.c', `${head}\n{ g(); }\nint n;`);
  expect(items.map(({ kind, name }) => `${kind} ${name}`)).toEqual(['function f', 'declaration n']);
});

test.each([
  "#asm\n nop ; it's {\n#endasm",
  '#pragma asm\n mov a, #1\n#pragma endasm',
  '__asm\n mov a, #1 ; load\n nop\n__endasm;',
  '_asm nop _endasm',
])('the code after %j is read', (block) => {
  const { items } = new CFile('a.c', `void f(void) {\n${block}\nif (a) b();\n}\nint n;`);
  const [body] = items[0]!.nodesOf('block');
  expect(body!.statements.map(({ kind }) => kind)).toEqual(['asm', 'if']);
  expect(items).toHaveLength(2);
});

test.each([
  ['extern int max_t;', '(max_t) - 1', 'binary'],
  ['typedef int max_t;', '(max_t) - 1', 'cast'],
  ['void g(max_t);', '(max_t) - 1', 'cast'],
  ['int (next)(void *);', '(next)(p)', 'call'],
  ['int next(void *);', '(next)(p)', 'call'],
  ['int (*next)(void *);', '(next)(p)', 'call'],
  ['next g(void);', '(next)(p)', 'cast'],
])('after %s, %s is a %s', (declaration, code, kind) => {
  const { units } = new View(new CFile('a.c', `${declaration}\nint f(void) { return ${code}; }`));
  expect(units.at(-1)!.nodesOf('jump')[0]!.value!.kind).toBe(kind);
});
