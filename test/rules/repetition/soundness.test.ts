import { expect, test } from '@jest/globals';
import { repeatedCode } from '../../../src/rules/repetition/repeated-code/index.js';
import { reportsOf } from '../../support/rule-tester.js';
import { each, inFunction } from './samples.js';

const TYPES = `struct size { int a, b, c, d, e, f, g, h; };
struct item { int a, b, c, d, e, f, g, h; struct size size; struct item *next; };
void note(int), tick(void);
`;
const FIELDS = 'a b c d e f g h';
const INDEXES = '0 1 2 3 4 5';
const HEAD = 'static void run(struct item *p, struct item *q, int n)';
const CLAMP = 'if (p->@ > 9) {\n\tnote(n);\n\tp->@ = 9;\n}';

/** What stands above the function, what opens it, and one copy. */
type Sample = { above?: string; opening?: string; copy?: string };

function rewritesOf(values: string, { above = '', opening = '', copy = CLAMP }: Sample) {
  const code = `${TYPES}${above}\n${inFunction(HEAD, opening, each(values, copy))}`;
  return reportsOf(repeatedCode, code).map(({ rewrite }) =>
    rewrite!.edits.map(({ text }) => text).join(''),
  );
}

const clampTo = (value: string) => CLAMP.replace('= 9', `= ${value}`);

test.each<[string, Sample, string]>([
  ['a member that is stored into', {}, '(n, &p->h);'],
  [
    'one that a macro stores into',
    { above: '#define halve(x) ((x) /= 2)', copy: CLAMP.replace('p->@ = 9', 'halve(p->@)') },
    '&p->h',
  ],
  [
    'one that a call may change',
    { copy: 'if (p->@ > 9) {\n\ttick();\n\tnote(p->@);\n}' },
    '(&p->h);',
  ],
  ['one that is only read', { copy: 'if (p->@ > 9) {\n\tnote(p->@);\n\ttick();\n}' }, '(p->h);'],
  [
    'a member of a member of a constant',
    {
      opening: 'const struct item *it = p;',
      copy: 'if (it->size.@ > 9) {\n\tputs("big");\n\tnote(it->size.@ + rand());\n}',
    },
    '(const int *value)',
  ],
])('a function is passed %s', (_, sample, argument) => {
  expect(rewritesOf(FIELDS, sample)).toEqual([expect.stringContaining(argument)]);
});

test.each<[string, Sample]>([
  ['reads through a pointer that the copy may not follow', { copy: clampTo('q->@') }],
  ['does so on the way to a nested member', { copy: clampTo('q->next->size.@') }],
  ['reads an element that the copy may not', { copy: clampTo('q[n].@') }],
  ['takes a step once that the copy takes twice', { copy: CLAMP.replaceAll('p->', 'p[n++].') }],
  [
    'locates a member before the copy moves on',
    { copy: 'if (p->next->@) {\n\tp++;\n\tp->next->@ = 0;\n}' },
  ],
  [
    'drops `volatile`',
    { above: 'volatile struct size port;', copy: CLAMP.replaceAll('p->', 'port.') },
  ],
  [
    'points into a packed struct',
    {
      above: 'struct { char pad; int a, b, c, d, e, f, g, h; } __attribute__((packed)) wire;',
      copy: CLAMP.replaceAll('p->', 'wire.'),
    },
  ],
  [
    'points into a struct inside a packed one',
    {
      above: 'struct { char pad; struct size size; } __attribute__((packed)) *wire;',
      copy: CLAMP.replaceAll('p->', 'wire->size.').replace('note(n)', 'puts("cut")'),
    },
  ],
  ['points into one that a pragma packs', { above: '#pragma pack(1)' }],
  [
    'makes the target of a `const` pointer constant',
    {
      above: 'typedef struct item *handle;',
      opening: 'const handle it = p;',
      copy: CLAMP.replaceAll('p->', 'it->'),
    },
  ],
  [
    'hides a type behind a parameter',
    {
      above: 'typedef int n;\nn a, b, c, d, e, f, g, h;',
      copy: CLAMP.replaceAll('p->', ''),
    },
  ],
  [
    'takes the address of a register',
    { opening: 'register int a, b, c, d, e, f, g, h;', copy: CLAMP.replaceAll('p->', '') },
  ],
  ['names a local typedef', { opening: 'typedef char byte;', copy: clampTo('(byte)p->@') }],
  ['names a local enumerator', { opening: 'enum { TOP = 9 };', copy: clampTo('TOP') }],
  [
    'names a local tag',
    { opening: 'struct size { char c; };', copy: clampTo('sizeof(struct size)') },
  ],
  ['names a local macro', { opening: '#define TOP 9', copy: clampTo('TOP') }],
  ['names a local prototype', { opening: 'int top(void);', copy: clampTo('top()') }],
  ['measures a local array', { opening: 'char text[9];', copy: clampTo('sizeof text') }],
  ['calls its caller', { copy: CLAMP.replace('note(n)', 'run(0, 0, n)') }],
  [
    'shares a static',
    { above: '#define once() ({ static int done; !done++; })', copy: clampTo('once()') },
  ],
  ['has one line number', { above: '#define HERE __LINE__', copy: clampTo('HERE') }],
  ['frees its stack too soon', { copy: clampTo('!alloca(n)') }],
  ['takes a return that a macro hides', { above: '#define note(x) if (x) return' }],
])('no function is offered that %s', (_, sample) => {
  expect(rewritesOf(FIELDS, sample)).toEqual([]);
});

test('a loop is offered where a macro only passes the index on', () => {
  const sample = { above: '#define USE(i) note(i)', copy: 'USE(@);' };
  expect(rewritesOf(INDEXES, sample)).toEqual([expect.stringContaining('USE(i);')]);
});

test.each([
  ['a builtin needs a constant', '__builtin_prefetch(p, 0, i)'],
  ['the assembler does', '__asm__("int %0" : : "i"(i))'],
  ['a static assertion does', 'do { _Static_assert(i < 9, ""); note(i); } while (0)'],
  ['a label does', 'switch (n) { case i: tick(); }'],
  ['an array would vary in length', 'do { char room[i + 1] = { 0 }; note(*room); } while (0)'],
  ['a bit-field would', 'note(sizeof(struct { int bits : i + 1; }))'],
  ['each copy has a static', 'do { static int count; note(count += i); } while (0)'],
  ['the index is spelled', 'puts(#i)'],
  ['the loop would take a break', 'if (n == i) break'],
  ['a compound literal would die', 'q = &(struct item){ i }'],
])('no loop is offered where %s', (_, body) => {
  expect(rewritesOf(INDEXES, { above: `#define USE(i) ${body}`, copy: 'USE(@);' })).toEqual([]);
});
