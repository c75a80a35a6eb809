import { describe, expect, test } from '@jest/globals';
import { invalidArgument } from '../../../src/rules/macro/invalid-argument/index.js';
import { multiStatement } from '../../../src/rules/macro/multi-statement.js';
import { precedenceChange } from '../../../src/rules/macro/precedence-change/index.js';
import { quoteBoth } from '../../../src/rules/macro/shared/examples.js';
import { reportsOf, type Sample } from '../../support/rule-tester.js';

const headers = { 'm.h': '#define ONE(a) use(a)\n#define TWICE(a) (a * 2)' };
const caller = (name: string, call: string) => `int ${name}(int n) { return ${call}; }\n`;
const untouched = (...calls: string[]) => ({
  'old.c': `#include "m.h"\n${calls.map((call, at) => caller(`old${at}`, call)).join('')}`,
});

describe('a call that would not compile', () => {
  const call = caller('f', 'ONE(n, 1)');
  test.each<[string, Sample, string[]]>([
    ['is an error in a change', { code: call, base: '', others: untouched('ONE(n)') }, ['proven']],
    [
      'is misread if an old call is like it',
      { code: call, base: '', others: untouched('ONE(n, 2)') },
      [],
    ],
    ['is a warning where there is no base', { code: call }, ['likely']],
    ['is misread if every build has two such', { code: call + caller('g', 'ONE(n, 2)') }, []],
    ['may be in code that no one builds', { code: `#ifdef RARE\n${call}#endif` }, ['likely']],
    [
      'is taken never to meet a definition under another condition',
      {
        code: `#ifndef HAVE_TWO\n#define TWO(a) a\n#endif\n#ifdef PORT\n${caller('f', 'TWO(n, 1)')}#endif`,
      },
      [],
    ],
    [
      'may reach the library in the builds that lack the macro',
      {
        code: `#ifndef OWN\n#define fcntl(a, b, c) my_fcntl(a, b, c)\n#endif\n${caller('f', 'fcntl(n, 1)')}`,
        base: '',
      },
      ['likely'],
    ],
    ['may be prose', { code: 'void f(void) {\n#if N\nRepeat ONE(n, 1) twice\n#endif\n}' }, []],
    ['may be text for an unknown macro', { code: caller('f', 'QUOTE(ONE(n, 1))'), base: '' }, []],
    [
      'breaks nothing in a macro that nothing uses',
      { code: '#define M(n) ONE(n, 1)', base: '' },
      ['likely'],
    ],
  ])('%s', (_, sample, expected) => {
    const reports = reportsOf(invalidArgument, { headers, ...sample });
    expect(reports.map(({ confidence }) => confidence)).toEqual(expected);
  });
});

describe('a call that computes the wrong value', () => {
  const code = caller('f', 'TWICE(n + 1)');
  test.each<[string, Sample, string]>([
    [
      'is an error though an old call is like it',
      { code, base: '', others: untouched('TWICE(n + 2)', 'TWICE(n)') },
      'proven',
    ],
    [
      'is a convention if all old calls are',
      { code, base: '', others: untouched('TWICE(n + 2)', 'TWICE(n - 3)') },
      'unlikely',
    ],
    [
      'is an error in whole files, however many are like it',
      { code, others: untouched('TWICE(n + 2)', 'TWICE(n - 3)') },
      'proven',
    ],
  ])('%s', (_, sample, expected) => {
    const reports = reportsOf(precedenceChange, { headers, ...sample });
    expect(reports.map(({ confidence }) => confidence)).toEqual([expected]);
  });
});

test('the calls of one change do not excuse each other', () => {
  const code = ['f', 'g', 'h'].map((name) => caller(name, 'TWICE(n + 1)')).join('');
  const reports = reportsOf(precedenceChange, { headers, code, base: '' });
  expect(reports.map(({ confidence }) => confidence)).toEqual(['proven', 'proven', 'proven']);
});

describe('a new macro that is a bare block', () => {
  const blocks = (...names: string[]) =>
    names.map((name) => `#define ${name}(s) { put(s); }\n`).join('');
  test.each([
    ['is worth a comment beside a few like it', blocks('A', 'B'), 'hazard'],
    ['is the house style among many', blocks('A', 'B', 'C', 'D', 'E'), 'unlikely'],
  ])('%s', (_, base, expected) => {
    const reports = reportsOf(multiStatement, { base, code: base + blocks('NEW') });
    expect(reports.at(-1)?.confidence).toBe(expected);
  });
});

test.each([
  ['a hazard in a test gets no comment', '', 'unlikely'],
  ['a broken call in a test is still a bug', 'void f(int n) { if (n) BOTH(n); }', 'proven'],
])('%s', (_, use, expected) => {
  const code = `#define BOTH(s) get(s); put(s)\n${use}`;
  const reports = reportsOf(multiStatement, { path: 'tests/a.c', code });
  expect(reports.map(({ confidence }) => confidence)).toEqual([expected]);
});

test('two long pieces of code are quoted where they differ', () => {
  const start = 'settings->network.interfaces[index].counters.received_bytes';
  expect(quoteBoth(`${start} + 1 * 2`, `${start} + (1 * 2)`)).toEqual([
    '`…rs.received_bytes + 1 * 2`',
    '`…rs.received_bytes + (1 * 2)`',
  ]);
});
