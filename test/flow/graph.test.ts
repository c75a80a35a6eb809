import { expect, test } from '@jest/globals';
import { lex } from '../../src/c/lexer.js';
import { parseBody } from '../../src/c/parser/index.js';
import { textOf } from '../../src/c/tree.js';
import { graphOf } from '../../src/flow/graph.js';
import { countEvaluations } from '../../src/flow/runs.js';
import { dominatorsOf, reachableFrom, solve } from '../../src/flow/solver.js';
import { expandedFunctionOf, macroOf } from '../../src/semantics/expanded.js';
import { viewOf } from '../support/rule-tester.js';

const statementsOf = (code: string) => parseBody(lex(code)).statements;

test.each([
  ['x + x;', 2],
  ['a ? x : x;', 1],
  ['x && x;', 2],
  ['0 && x;', 0],
  ['sizeof(x) + x;', 1],
  ['if (a) { x; return; } x;', 1],
  ['if (a) { x; goto out; } a; out: x;', 2],
  ['while (a) x; x;', 2],
  ['do { if (a) { x; break; } x; } while (0); x;', 2],
  ['switch (a) { case 1: x; break; case 2: x; }', 1],
  ['switch (a) { case 1: x; case 2: x; }', 2],
  ['while (0) x;', 0],
  ['({ if (a) return x; x; });', 1],
  ['__builtin_constant_p(x) ? x + x : f(x);', 1],
  ['__builtin_choose_expr(a, x + x, f(x));', 1],
  ['UNSEEN(x, x);', 1],
  ['if (sizeof(a) == 1) x; if (sizeof(a) == 2) x;', 0],
])('%s evaluates x %d times', (code, count) => {
  const isX = (node: { kind: string; name?: unknown }) => node.kind === 'name' && node.name === 'x';
  expect(countEvaluations(statementsOf(code), isX)).toBe(count);
});

test.each([
  ['a; if (b) c; d;', 'a b d'],
  ['if (a || b) return; c;', 'a'],
  ['do { a; if (b) break; c; } while (0); d;', 'a b d'],
  ['goto in; again: a; in: b; if (c) goto again; d;', 'b c d'],
  ['for (a; b; c) d;', 'a b'],
  ['for (;;) a;', ''],
])('every path through %s runs "%s"', (code, names) => {
  const graph = graphOf(statementsOf(code));
  const steps = [...dominatorsOf(graph, graph.exit)];
  const run = steps.filter(({ kind, node }) => kind === 'run' && node.kind === 'name');
  expect(run.map(({ node }) => textOf(node)).join(' ')).toBe(names);
});

test('the solver carries a state round a loop, in both directions', () => {
  const graph = graphOf(statementsOf('a; while (b) { c; d; } e;'));
  const seeing = (name: string, direction: 'next' | 'previous') => {
    const states = solve<boolean>(graph, {
      direction,
      start: false,
      transfer: ({ node }, state) => state || (node.kind === 'name' && node.name === name),
      join: (a, b) => a || b,
    });
    const steps = graph.steps.filter(({ kind, node }) => kind === 'run' && node.kind === 'name');
    return steps.flatMap(({ index, node }) => (states[index] ? textOf(node) : [])).join('');
  };
  expect(seeing('d', 'next')).toBe('bcde');
  expect(seeing('c', 'previous')).toBe('abcd');
});

test('an expanded function has the arms and the definitions of one build', () => {
  const code = `
#ifdef FAST
#define OPEN(x) if (x) {
#else
#define OPEN(x) if (x) { slow();
#endif
#define CLOSE return; }
void f(int a) {
  OPEN(a) work(); CLOSE
#ifdef FAST
  quick();
#endif
#ifndef FAST
  careful();
#endif
}`;
  const view = viewOf({ code });
  const site = { view, unit: view.file.items[0]! };
  const callsAt = (text: string) => {
    const { graph } = expandedFunctionOf(site, { at: code.indexOf(text) });
    const calls = [...reachableFrom([graph!.entry])].filter(({ node }) => node.kind === 'call');
    return calls.map(({ node }) => `${textOf(node)} ${macroOf(node)?.name ?? ''}`.trim()).sort();
  };
  expect(callsAt('quick')).toEqual(['quick()', 'work()']);
  expect(callsAt('careful')).toEqual(['careful()', 'slow() OPEN', 'work()']);

  const start = code.indexOf('a) work');
  const steps = expandedFunctionOf(site, { at: start }).stepsIn({ start, end: start + 1 });
  expect(steps.map(({ kind }) => kind)).toEqual(['run', 'true', 'false']);
});
