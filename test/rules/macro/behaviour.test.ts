/** gcc shows that what each call rule reports is a real bug, and that its rewrite ends it. */
import { expect, test } from '@jest/globals';
import { applyEdits } from '../../../src/c/span.js';
import { rules } from '../../../src/rules/index.js';
import { runC } from '../../support/gcc.js';
import { reportsOf } from '../../support/rule-tester.js';

const programs = [
  {
    rule: 'double-evaluation',
    macros: '#define MAX(a, b) ((a) > (b) ? (a) : (b))',
    body: 'int i = 5;\nint most = MAX(i++, 2);\nprintf("%d %d", most, i);',
    buggy: '6 7',
    meant: '5 6',
  },
  {
    rule: 'dropped-side-effect',
    macros:
      '#ifdef TRACE\n#define CHECK(c) ((c) ? 0 : puts("no"))\n#else\n#define CHECK(c) ((void)0)\n#endif',
    body: 'int taken = 0;\nCHECK(taken++ < 4);\nprintf("%d", taken);',
    buggy: '0',
    meant: '1',
  },
  {
    rule: 'unguarded-expansion',
    macros: '#define BOTH() printf("a"); printf("b")',
    body: 'int on = 0;\nif (on)\n  BOTH();\nprintf(".");',
    buggy: 'b.',
    meant: '.',
  },
  {
    rule: 'unguarded-expansion',
    macros: '#define SAY(loud) if (loud) printf("!")',
    body: 'int on = 1;\nif (on)\n  SAY(0);\nelse\n  printf("off");',
    buggy: 'off',
    meant: '',
  },
  {
    rule: 'precedence-change',
    macros: '#define TWICE(x) (x * 2)',
    body: 'int n = 3;\nprintf("%d", TWICE(n + 1));',
    buggy: '5',
    meant: '8',
  },
  {
    rule: 'precedence-change',
    macros: '#define SIZE 4 + 4',
    body: 'printf("%d", SIZE * 2);',
    buggy: '12',
    meant: '16',
  },
  {
    rule: 'array-size-pointer',
    macros: '#define COUNT(a) (sizeof(a) / sizeof(*(a)))',
    body: 'int v[4] = { 1, 1, 1, 1 };\nmemset(v, 0, COUNT(v));\nprintf("%d", v[3]);',
    buggy: '1',
    meant: '0',
  },
  {
    rule: 'array-size-pointer',
    macros: '#define LENGTH(s) (sizeof(s) - 1)',
    body: 'const char *s = "a";\nprintf("%d", LENGTH(s) == strlen(s));',
    buggy: '0',
  },
  {
    rule: 'name-capture',
    macros: '#define SWAP(a, b) do { int tmp = (a); (a) = (b); (b) = tmp; } while (0)',
    body: 'int x = 1, tmp = 2;\nSWAP(x, tmp);\nprintf("%d %d", x, tmp);',
    buggy: '1 2',
  },
  {
    rule: 'swallowed-break',
    macros: '#define QUIETLY(s) do { s; } while (0)',
    body: 'for (int i = 0; i < 3; i++) {\nQUIETLY(if (i == 1) break);\nprintf("%d", i);\n}',
    buggy: '012',
  },
  {
    rule: 'scope-escape',
    macros: '#define LOCKED for (int on = printf("lock "); on; on = 0, printf("unlock"))',
    body: 'LOCKED { return 0; }',
    buggy: 'lock ',
  },
];

test.each(programs)('$rule: $macros', ({ rule, macros, body, buggy, meant }) => {
  const code = `int main(void) {\n${body}\nreturn 0;\n}\n`;
  const run = (text: string) => runC(`#include <stdio.h>\n#include <string.h>\n${macros}\n${text}`);
  const reports = reportsOf(
    rules.find(({ id }) => id === rule)!,
    { code, headers: { 'm.h': macros } },
  );

  expect(reports).toHaveLength(1);
  expect(run(code)).toBe(buggy);
  const { rewrite } = reports[0]!;
  expect(rewrite && run(applyEdits(code, rewrite.edits))).toBe(meant);
});

test("renaming a macro's local ends the capture", () => {
  const code = `#define SWAP(a, b) do { int tmp = (a); (a) = (b); (b) = tmp; } while (0)
int printf(const char *, ...);
int main(void) { int x = 1, tmp = 2; SWAP(x, tmp); printf("%d %d", x, tmp); }`;
  const [definition] = reportsOf(
    rules.find(({ id }) => id === 'name-capture')!,
    code,
  );

  expect(definition!.confidence).toBe('proven');
  expect(runC(applyEdits(code, definition!.rewrite!.edits))).toBe('2 1');
});
