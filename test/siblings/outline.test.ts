import { expect, test } from '@jest/globals';
import { CFile } from '../../src/c/file.js';
import { View } from '../../src/macros/view.js';
import { originalOf } from '../../src/siblings/originals.js';
import { outlineOf } from '../../src/siblings/outline.js';

test.each([
  ['if (a) { f(a); } else if (b) g(); else h();', 'if(a)|f(a)<if|if(b)|g()<if|else<if|h()<else'],
  [
    'switch (k) { case 1: f(); case 2: { g(); } }',
    'switch(k)|case1<switch|f()<case|case2<switch|g()<case',
  ],
  ['int t[] = {\n{ 1, 2 }, { 3, 4 },\n};', 'intt[]=|{1,2}<int|{3,4}<int'],
  ['#define M(p) do { f(p); } while (0)\nint i;', 'M(p)|do<M|f(p)<do|while(0)<M|inti'],
])('the rows of %j and their heads', (code, expected) => {
  const outline = outlineOf(new CFile('a.c', code));
  const rows = outline.rows.map(({ from, to, head }) => {
    const text = outline.tokens.slice(from, to).map((token) => token.text);
    return text.join('') + (head ? `<${outline.text(head.from)}` : '');
  });
  expect(rows.join('|')).toBe(expected);
});

test('the original of a block is found in another file', () => {
  const code = (n: number) => `int pump${n}_start(int rate) {
    if (rate > PUMP${n}_TOP) return -1;
    power_up(PUMP${n}); set_rate(PUMP${n}, rate); return await_flow(PUMP${n}); }`;
  const peers = [
    new View(new CFile('calls.c', 'void all(void) { power_up(0); set_rate(0, await_flow(0)); }')),
    new View(new CFile('one.c', `int unrelated;\n${code(1)}`)),
  ];
  const view = new View(new CFile('two.c', code(2)), { peers: () => peers });
  const original = originalOf(view, view.file.tokens);
  expect([original?.file.path, original?.unit.name]).toEqual(['one.c', 'pump1_start']);
});

test.each([
  'namespace net { int f(int n) { return n; } }',
  'extern "C" { int f(int n) { return n; } }',
  'namespace net { class Port { int size; int f(int n) { return n; } }; }',
])('the function is the outermost head in `%s`', (code) => {
  const outline = outlineOf(new CFile('a.cpp', code));
  expect(outline.text(outline.rows.at(-1)!.top!.from + 1)).toBe('f');
});
