import { describe, expect, test } from '@jest/globals';
import { CFile } from '../../../src/c/file.js';
import { overlaps } from '../../../src/c/span.js';
import { View } from '../../../src/macros/view.js';
import type { Options } from '../../../src/rules/rule.js';
import { missedRename, missedRenameCheck } from '../../../src/rules/slips/missed-rename.js';
import { fitOf } from '../../../src/rules/slips/missed-rename/fit.js';
import { reportsOf, testRule, viewOf, type InvalidSample } from '../../support/rule-tester.js';
import { MARK, SLIPS, SOUND, TYPES } from './rename-samples.js';

const prelude = '#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>';

function slip(marked: string, message?: string): InvalidSample {
  const text = TYPES + marked;
  const line = text.slice(0, text.search(MARK)).split('\n').length;
  const output = text.includes('»?') ? null : text.replace(MARK, '$3');
  return { code: text.replace(MARK, '$1'), output, line, message, safe: false };
}

describe('copies, series and tables', () => {
  /** These score between the sensitivities, so only the lowest or the highest gets them right. */
  const borderline = ['the strides of colour planes', 'subscripts', 'arguments that count'];
  const optionsFor = (name: string, sensitivity: string): Options =>
    borderline.includes(name) ? { sensitivity } : {};
  const valid = Object.entries(SOUND).map(([name, code]) => [
    name,
    { code: TYPES + code, options: optionsFor(name, 'low') },
  ]);
  const invalid = Object.entries(SLIPS).map(([name, marked]) => [
    name,
    { ...slip(marked), options: optionsFor(name, 'high') },
  ]);
  testRule(missedRename, {
    prelude,
    valid: Object.fromEntries(valid),
    invalid: Object.fromEntries(invalid),
  });
});

test.each([
  ['tx_limit', 'exists'],
  ['spare_limit', 'misfits'],
])('a designator may become %s only if its struct has that member: %s', (predicted, fit) => {
  const code = `struct queue { int rx_limit, tx_limit; }; int spare_limit;
    struct queue first = { .rx_limit = 1 };`;
  const view = viewOf({ code });
  const stale = view.file.tokens.findLast(({ text }) => text === 'rx_limit')!;
  expect(fitOf(view, stale, predicted)).toBe(fit);
});

describe('the comment', () => {
  const reportOn = (name: string) =>
    reportsOf(missedRename, { ...slip(SLIPS[name]!), options: { sensitivity: 'high' } })[0]!;

  test.each([
    [
      'width and height',
      '`width` may be left over from a copy: elsewhere in this copy it became `height`. Should `width` be `height`?',
    ],
    [
      'a parameter that nothing reads',
      'the code it mirrors has `x` where this has `y`. Nothing reads `dy`.',
    ],
    ['arguments that count', '`1` may be left over from a copy: it comes twice in a series'],
    ['a whole line that was left as it stood', 'Should `old_len` be `new_len` and `old` be `new`?'],
  ])('on %s gives its reason', (name, reason) => {
    expect(reportOn(name).message).toContain(reason);
  });

  test('shows as many siblings as it speaks of', () => {
    const { message, evidence } = reportOn('the last of a run of flags');
    expect(message).toContain('Two other copies change both places.');
    expect(evidence!.map(({ label, code }) => [label, code!.trim()])).toEqual([
      ['The code it mirrors', 'if (caps & CAP_MUTE) puts("mute");'],
      ['Another copy', 'if (caps & CAP_LOOP) puts("loop");'],
      ['Another copy', 'if (caps & CAP_SEEK) puts("seek");'],
    ]);
  });

  test.each([
    ['x and y', 'x y'],
    ['a message signed by another function', 'list_add list_drop'],
  ])(
    'on %s is known by the stale text and its mend, as stored fingerprints need',
    (name, identity) => {
      expect(reportOn(name).identity).toBe(identity);
    },
  );
});

test('a function pasted from an untouched file has that file as its sibling', () => {
  const start = (n: number, dma = n) => `#include "soc.h"
    void spi${n}_start(int rate) {
      power(SPI${n}_CLOCK);
      claim(SPI${n}_PINS, rate > 0);
      route(SPI${dma}_DMA, rate);
      unmask(SPI${n}_IRQ, rate / 2); }`;
  const names = ['CLOCK', 'PINS', 'DMA', 'IRQ'].flatMap((name) => [`SPI0_${name}`, `SPI1_${name}`]);
  const sample = {
    headers: { 'soc.h': `enum { ${names.join()} };` },
    others: { 'spi0.c': start(0) },
    base: '',
  };
  const reports = reportsOf(missedRename, { ...sample, code: start(1, 0) });
  expect(reports).toMatchObject([
    { identity: 'SPI0_DMA SPI1_DMA', evidence: [{ at: { file: { path: 'spi0.c' } } }] },
  ]);
  expect(reportsOf(missedRename, { ...sample, code: start(1) })).toEqual([]);
});

describe('in a change', () => {
  const code = `${TYPES}
    #define UART0_IRQ IRQ0
    #define UART1_IRQ IRQ1
    #define UART2_IRQ IRQ2
    #define UART3_IRQ IRQ2`;

  function reportsTouching(text: string) {
    const start = code.indexOf(text);
    const touches = (span: { start: number; end: number }) =>
      overlaps(span, { start, end: start + text.length });
    const view = new View(new CFile('sample.c', code), { touches });
    return [...missedRenameCheck.run({ view, touches, adds: touches }, {})];
  }

  test('an unchanged line is the sibling of a new one, and is shown', () => {
    const [report, ...others] = reportsTouching('UART3_IRQ');
    expect(others).toEqual([]);
    expect(code.slice(report!.span.start, report!.span.end)).toBe('#define UART3_IRQ IRQ2');
    expect(report!.evidence?.[0]?.code?.trim()).toBe('#define UART2_IRQ IRQ2');
  });

  test('an old slip beside a new line is left alone', () => {
    expect(reportsTouching('UART1_IRQ')).toEqual([]);
  });
});

test.each([
  [
    'an element past the end',
    'int b[4];',
    'int b[3];',
    'a[0] = b[0];\na[1] = b[1];\na[2] = b[2];\na[3] = b[2];',
  ],
  [
    'a function with other parameters',
    'void on0(int), on1(int), on2(int), on3(int);',
    'void on0(int), on1(int), on2(int), on3(int, int);',
    'on0(a[0]);\non1(a[1]);\non2(a[2]);\non2(a[3]);',
  ],
  [
    'a function that takes a pointer where the other takes a value',
    'void on0(int), on1(int), on2(int), on3(long);',
    'void on0(int), on1(int), on2(int), on3(int *);',
    'on0(a[0]);\non1(a[1]);\non2(a[2]);\non2(a[3]);',
  ],
  [
    'a constant as a target',
    'int v0, v1, v2, v3;',
    'int v0, v1, v2; const int v3;',
    'v0 = a[0];\nv1 = a[1];\nv2 = a[2];\nv2 = a[3];',
  ],
])('%s is not predicted', (_, fitting, misfitting, body) => {
  const count = (declared: string) =>
    reportsOf(missedRename, {
      code: `${declared}\nvoid f(int *a) {\n${body} }`,
      options: { sensitivity: 'high' },
    }).length;
  expect([count(fitting), count(misfitting)]).toEqual([1, 0]);
});

test('a pointer of another type is predicted, but not offered as a rewrite', () => {
  const code = `struct set { struct a *keys; struct b *values; struct c *marks; };
    void f(struct set *s) {
      if (s->keys) release(s->keys);
      if (s->values) release(s->values);
      if (s->marks) release(s->values); }`;
  const [report, ...others] = reportsOf(missedRename, { code });
  expect([report?.identity, report?.rewrite, others]).toEqual(['values marks', undefined, []]);
});

test('a member whose type cannot be read is not offered as a rewrite', () => {
  const code = `struct set { char *keys; char *values; FLAG(marks); };
    void f(struct set *s) {
      if (s->keys) release(s->keys);
      if (s->values) release(s->values);
      if (s->marks) release(s->values); }`;
  const [report] = reportsOf(missedRename, { code });
  expect([report?.identity, report?.rewrite]).toEqual(['values marks', undefined]);
});

test.each([
  ['char *marks', true],
  ['int marks', false],
])('with an owner of unknown type, `%s` elsewhere decides on the rewrite', (marks, isOffered) => {
  const code = `struct set { char *keys; char *values; ${marks}; };
    void f(void) {
      if (s->keys) release(s->keys);
      if (s->values) release(s->values);
      if (s->marks) release(s->values); }`;
  const [report] = reportsOf(missedRename, { code });
  expect([report?.identity, !!report?.rewrite]).toEqual(['values marks', isOffered]);
});

test.each([
  ['"m"', true],
  ['3', false],
])('a macro for %s in the place of one for a string', (marks, isOffered) => {
  const code = `#define KEYS_NAME "k"\n#define VALUES_NAME "v"\n#define MARKS_NAME ${marks}
    void f(int keys, int values, int marks) {
      put(keys, KEYS_NAME);
      put(values, VALUES_NAME);
      put(marks, VALUES_NAME); }`;
  const [report] = reportsOf(missedRename, { code });
  expect([report?.identity, !!report?.rewrite]).toEqual(['VALUES_NAME MARKS_NAME', isOffered]);
});

test('a name that no header in view has is sought in the repository', () => {
  const code = `void f(struct link *l) {
    l->rx_len = RX_RING_SIZE;
    l->rx_head = RX_RING_BASE;
    l->tx_len = TX_RING_SIZE;
    l->tx_head = RX_RING_BASE; }`;
  const count = (board: string) =>
    reportsOf(missedRename, { code, others: { 'boards/a/conf.h': board } }).length;
  expect([count('#define TX_RING_BASE 8'), count('#define TX_SLOTS 8')]).toEqual([1, 0]);
});

test('a header decides whether the predicted member exists', () => {
  const code =
    'void f(struct s *a, struct t *b) {\na->width = b->width * 2;\na->height = b->width * 2; }';
  const count = (header: string) =>
    reportsOf(missedRename, { code, headers: { 't.h': header } }).length;
  expect(count('struct t { int width, height; };')).toBe(1);
  expect(count('struct t { int width; }; struct u { int height; };')).toBe(0);
  expect(count('')).toBe(0);
});

test('a file with more slips than are followed up says so', () => {
  const copy = (i: number) => {
    // Words that recur from slip to slip would look like a habit.
    const stem = `${i}`.replace(/\d/g, (digit) => 'abcdefghij'[Number(digit)]!);
    const [one, two, three] = ['p', 'q', 'r'].map((letter) => `${letter}${stem}${letter}`);
    return `void f${i}(char *${one}, char *${two}, char *${three}) {
      if (${one}) release(${one});
      if (${two}) release(${two});
      if (${three}) release(${two}); }`;
  };
  const view = viewOf({ code: TYPES + Array.from({ length: 310 }, (_, i) => copy(i)).join('\n') });
  const reports = [...missedRenameCheck.run({ view, touches: () => true, adds: () => true }, {})];
  expect(reports.length).toBeLessThanOrEqual(300);
  expect(view.skips.map(({ reason }) => reason)).toEqual([expect.stringContaining('first 300')]);
});

describe('the two bands', () => {
  // It scores between the model's second and third limits.
  const code = SLIPS['arguments that count']!.replace(MARK, '$1');

  test.each([
    ['high', undefined, ['likely', '`1` may be left over']],
    ['normal', undefined, []],
    ['normal', '', ['likely', '`1` may be left over']],
    ['low', '', ['possible', 'Should `1` be `2`?']],
  ])('at %s, with the base %j, give %j', (sensitivity, base, [confidence, start]) => {
    const reports = reportsOf(missedRename, { code, base, options: { sensitivity } });
    const seen = reports.map((it) => [it.confidence, it.message.slice(0, start?.length)]);
    expect(seen).toEqual(confidence ? [[confidence, start]] : []);
  });
});

test('a comment above a row of two lines may say that it is meant', () => {
  const code = (comment: string) => `${TYPES} void f(struct port *p, struct port *q) {
    use(p->rx_len,
        q->rx_len);
    ${comment}
    use(p->tx_len,
        q->rx_len); }`;
  const count = (comment: string) =>
    reportsOf(missedRename, { code: code(comment), options: { sensitivity: 'high' } }).length;
  expect([count('/* The sender. */'), count('/* rx_len on purpose. */')]).toEqual([1, 0]);
});
