import { describe, expect, test } from '@jest/globals';
import { CFile } from '../../../src/c/file.js';
import { applyEdits, type Span } from '../../../src/c/span.js';
import { View } from '../../../src/macros/view.js';
import { holdsSlip, slipRules } from '../../../src/rules/slips/index.js';
import { inFunction } from './samples.js';

/** `changed` is a piece of text on the one line that the change touches. */
function contextOf(code: string, changed?: string) {
  const file = new CFile('sample.c', code);
  const line = changed === undefined ? undefined : file.lineOf(code.indexOf(changed));
  const touches = ({ start, end }: Span) =>
    line === undefined || (file.lineOf(start) <= line && line <= file.lineOf(end));
  return { view: new View(file, { touches }), touches, adds: touches };
}

function reportsOf(code: string, changed?: string) {
  const context = contextOf(code, changed);
  return slipRules.flatMap((rule) =>
    rule
      .checks!.flatMap((check) => [...check.run(context, {})])
      .map((report) => ({ ...report, rule: rule.id })),
  );
}

describe('two copies', () => {
  const code = inFunction('struct box c = {\n.depth = 5,\n.name = s,\n.depth = 7,\n};');

  test('the later is blamed, and the earlier shown', () => {
    const [report] = reportsOf(code);
    expect(code.slice(report!.span.start, report!.span.end)).toBe('.depth = 7');
    expect(report!.evidence).toMatchObject([{ label: 'The earlier one', code: '.depth = 5,' }]);
  });

  test('the earlier is blamed and mended when only it is new', () => {
    const [report] = reportsOf(code, '.depth = 5');
    expect(code.slice(report!.span.start, report!.span.end)).toBe('.depth = 5');
    expect(report!.evidence).toMatchObject([{ label: 'The later one', code: '.depth = 7,' }]);
    expect(applyEdits(code, report!.rewrite!.edits)).toBe(code.replace('.depth = 5,\n', ''));
    expect(report!.rewrite!.safe).toBe(false);
  });

  test('they are one finding whichever is blamed', () => {
    expect(reportsOf(code, '.depth = 5')[0]!.identity).toBe(reportsOf(code)[0]!.identity);
  });
});

test.each([
  ['b->depth = n;\nb->depth = n;', 'duplicate-statement'],
  ['if (n) return 1;\nif (n) return 1;', 'duplicate-condition'],
  ['if (n) m = 1;\nif (n) m = 1;', 'duplicate-statement'],
  ['if (n || n) draw(1); else if (m) draw(2);', 'duplicate-operand'],
  ['int t[] = { [1] = 2, [2] = 3, [2] = 3, [3] = 4 };', 'overwritten-assignment'],
])('one rule reports %j', (body, rule) => {
  expect(reportsOf(inFunction(body)).map((report) => report.rule)).toEqual([rule]);
});

test('a missed rename that is also a repeat folds into that report', () => {
  const reports = reportsOf(
    'struct v { int x, y, z; };\n' +
      'int f(struct v *a, struct v *b) {\nreturn a->x == b->x &&\na->y == a->y &&\na->z == b->z;\n}\n' +
      'void g(struct v *a, struct v *b) {\na->x = b->x;\na->x = b->y;\na->z = b->z;\n}',
  );
  const homes = reports.filter(({ defect }) => defect?.home);
  const folded = reports.filter(({ defect }) => !defect?.home);
  expect(homes.map(({ rule }) => rule)).toEqual(['duplicate-operand', 'overwritten-assignment']);
  expect(folded.length).toBeGreaterThan(0);
  for (const { defect } of folded)
    expect(homes.map((home) => home.defect!.key)).toContain(defect?.key);
});

test('holdsSlip tells the spans that have a slip from those that have none', () => {
  const code = inFunction('draw(m);\ndraw(n - n);');
  const context = contextOf(code);
  const at = (text: string) => ({
    start: code.indexOf(text),
    end: code.indexOf(text) + text.length,
  });
  expect(holdsSlip(context, at('draw(m);'))).toBe(false);
  expect(holdsSlip(context, at('draw(n - n);'))).toBe(true);
});

test('one repeat is found among thousands of rows, statements and operands', () => {
  const ids = [...Array(5000).keys(), 4999];
  const code = [
    `struct row rows[] = { ${ids.map((id) => `{ "row${id}" },`).join('\n')} };`,
    `void f(void) { ${ids.map((id) => `install(&c${id});`).join('\n')} }`,
    `int g(int n) { return ${ids.map((id) => `n == ${id}`).join(' ||\n')}; }`,
  ].join('\n');
  const causes = reportsOf(code).filter(({ defect }) => defect?.home);
  expect(causes.map((report) => report.rule)).toEqual([
    'duplicate-statement',
    'duplicate-statement',
    'duplicate-operand',
  ]);
});
