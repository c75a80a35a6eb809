import { expect, test } from '@jest/globals';
import { CFile } from '../../src/c/file.js';
import { scopeEscape } from '../../src/rules/macro/scope-escape/index.js';
import { leak } from '../../src/rules/macro/scope-escape/leak.js';
import { reviewFiles } from '../support/review-files.js';
import { reportsOf, viewOf } from '../support/rule-tester.js';

const CHECK = '#define CHECK(x) do { if ((x) < 0) return -1; } while (0)\n';
const LOCK = 'pthread_mutex_lock(&m);';
const UNLOCK = 'pthread_mutex_unlock(&m);';

/** A function whose written paths all unlock. The first check under each lock is marked as a leak. */
function randomFunction(seed: number): string {
  let state = seed;
  const below = (limit: number) => (state = (state * 48271) % 2147483647) % limit;
  const block = (depth: number, lock?: { isLeaked: boolean }): string =>
    Array.from({ length: 1 + below(3) }, () => statement(depth + 1, lock)).join('\n');
  const statement = (depth: number, lock?: { isLeaked: boolean }): string => {
    const inner = () => block(depth, lock);
    const unlock = lock ? UNLOCK : '';
    switch (below(depth > 3 ? 4 : 10)) {
      case 0:
        return 'work();';
      case 1: {
        const mark = lock && !lock.isLeaked ? ' /* leak */' : '';
        if (lock) lock.isLeaked = true;
        return `CHECK(work());${mark}`;
      }
      case 2:
        return `if (ask()) { ${unlock} return 1; }`;
      case 3:
        return `if (ask()) { ${unlock} goto out; }`;
      case 4:
        return `if (ask()) {\n${inner()}\n} else {\n${inner()}\n}`;
      case 5:
        return `while (ask()) {\n${inner()}\nif (ask()) break;\n}`;
      case 6:
        return `switch (ask()) {\ncase 0:\n${inner()}\nbreak;\ndefault:\n${inner()}\n}`;
      default: {
        if (lock) return inner();
        const taken = { isLeaked: false };
        const held = block(depth, taken);
        const end = below(2)
          ? UNLOCK
          : `if (ask()) { ${UNLOCK} } else {\n${block(depth, taken)}\n${UNLOCK} }`;
        return `${LOCK}\n${held}\n${end}`;
      }
    }
  };
  return `${CHECK}int f(void)\n{\n${block(0)}\n${block(0)}\nout:\nreturn 0;\n}\n`;
}

test('in random functions, exactly the checks under a lock are errors', () => {
  let leaks = 0;
  for (let seed = 1; seed <= 60; seed++) {
    const code = randomFunction(seed * 7919);
    const file = new CFile('', code);
    const marked = [...code.matchAll(/leak/g)].map(({ index }) => `proven ${file.lineOf(index)}`);
    const found = reportsOf(scopeEscape, code).map(
      ({ confidence, span }) => `${confidence} ${file.lineOf(span.start)}`,
    );
    expect({ code, found }).toEqual({ code, found: marked });
    leaks += marked.length;
  }
  expect(leaks).toBeGreaterThan(15);
});

const functionWith = (first: string, last: string) =>
  `int f(void)\n{\n${first}\na();\nb();\nc();\nCHECK(work());\nd();\n${last}\nreturn 0;\n}\n`;

test('a change that takes a lock above an untouched check is told, once', async () => {
  const [before, after] = [functionWith('', ''), functionWith(LOCK, UNLOCK)];
  const { findings } = await reviewFiles({ 'a.c': CHECK + before }, { 'a.c': CHECK + after });
  expect(findings.map(({ check, level }) => [check, level])).toEqual([
    ['scope-escape/leak', 'error'],
  ]);

  const edited = after.replace('b();', 'e();');
  const later = await reviewFiles({ 'a.c': CHECK + after }, { 'a.c': CHECK + edited });
  expect(later.findings).toEqual([]);
});

test('a macro that no longer unlocks is told at its definition', async () => {
  const user = `#include "check.h"\n${functionWith(LOCK, UNLOCK)}`;
  const careful = CHECK.replace('return -1;', `{ ${UNLOCK} return -1; }`);
  const { findings } = await reviewFiles(
    { 'check.h': careful, 'a.c': user },
    { 'check.h': CHECK, 'a.c': user },
  );
  expect(findings.map(({ check, path }) => [check, path])).toEqual([
    ['scope-escape/leak', 'check.h'],
  ]);
});

test('a function too deep for a graph is listed as not checked', () => {
  const sum = `k = ${Array.from({ length: 20_000 }, (_, n) => `v${n}`).join(' + ')};`;
  const view = viewOf({ code: CHECK + functionWith(LOCK, sum + UNLOCK) });
  expect([...leak.run({ view, touches: () => true, adds: () => true }, {})]).toEqual([]);
  expect(view.skips.map(({ reason }) => reason)).toEqual([expect.stringContaining('for leaks')]);
});
