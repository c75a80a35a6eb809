/** Properties that hold for any input. The tests run them briefly and bench/fuzz.ts at length. */
import assert from 'node:assert/strict';
import { createPatch } from 'diff';
import fc from 'fast-check';
import { decode } from '../../src/c/decode.js';
import { applyFixes } from '../../src/cli/apply-fixes.js';
import { CFile } from '../../src/c/file.js';
import { lex } from '../../src/c/lexer.js';
import { LimitError } from '../../src/c/limits.js';
import { defaultConfig, loadConfig } from '../../src/config/index.js';
import { expand, MAX_EXPANSION_TOKENS } from '../../src/macros/expander.js';
import { inProcessAnalyser, reviewFiles } from '../../src/review/index.js';
import { PatchError, readPatch } from '../../src/review/patch.js';
import type { LineEdits } from '../../src/review/types.js';
import { rules } from '../../src/rules/index.js';
import { MemorySnapshot } from './memory-snapshot.js';

const soup = (pieces: string[], maxLength: number, separator = '') =>
  fc
    .array(fc.constantFrom(...pieces), { maxLength, size: 'max' })
    .map((some) => some.join(separator));

const CHARACTERS = [
  ...'ab1 \t\n\r\\"\'/*#<>.+-=(){};,?%:é\u{1f600}',
  '/*',
  '*/',
  '//',
  '\\\n',
  '\\ \n',
  'u8',
  '0x',
  'e+',
  '#define ',
  '#if 0\n',
  '#endif\n',
  '#include ',
];
const MACRO_TOKENS = 'A B C x y ( ( ) ) , # ## __VA_ARGS__ __VA_OPT__ + 1 "s" ;'.split(' ');
const C_WORDS = [
  ...'A B C x y i p->x_min p->y_min 0 1 2 "x" ( ) ( ) { } [ ] ; ; , = == && || + * - ++ ? : & .'.split(
    ' ',
  ),
  ...'if else do while for switch case break return int struct sizeof A(x) B(i++,y) x=y; f(x);'.split(
    ' ',
  ),
  ...[
    '\n',
    '\n',
    '\\\n',
    '// c',
    '/* c */',
    '\n#if X\n',
    '\n#else\n',
    '\n#endif\n',
    '\n#undef A\n',
  ],
];

const definitions = (pieces: string[]) =>
  fc
    .array(
      fc.tuple(
        fc.constantFrom('A', 'B', 'C'),
        fc.constantFrom('', '()', '(x)', '(x, y)', '(x, ...)', '(y...)', '(x', ' (x)'),
        soup(pieces, 14, ' '),
      ),
      { maxLength: 4 },
    )
    .map((all) => all.map(([name, head, body]) => `#define ${name}${head} ${body}\n`).join(''));

function unless(expected: new () => Error, run: () => void) {
  try {
    run();
  } catch (error) {
    if (!(error instanceof expected)) throw error;
  }
}

const lineList = fc.array(fc.constantFrom('a', 'b', 'c', '', '-- x', '@@ -1 +1 @@', '\\'), {
  maxLength: 30,
});
const kept = (lines: string[], { added }: LineEdits) =>
  lines.filter((_, n) => !added.includes(n + 1));

const analyser = inProcessAnalyser();
const everyRule = Object.fromEntries(
  rules.map(({ id }) => [id, { level: 'on', options: {} } as const]),
);

export const properties = {
  'a fix changes no other byte, whatever the code page': fc.property(
    fc.uint8Array({ min: 14, maxLength: 40 }),
    (comment) => {
      const file = (code: string) => Buffer.concat([Buffer.from(`${code} //`), comment]);
      const original = decode(file('a')).text;
      const fix = { line: 1, endLine: 1, original, text: `(a)${original.slice(1)}`, safe: true };
      assert.deepEqual(applyFixes(file('a'), [fix]), file('(a)'));
    },
  ),

  'tokens are in order, inside the text and spelt as written': fc.property(
    soup(CHARACTERS, 60),
    (text) => {
      let previousEnd = 0;
      for (const { start, end, text: spelling } of lex(text)) {
        assert(previousEnd <= start && start < end && end <= text.length);
        const written = text.slice(start, end);
        if (!/[\\%:]/.test(written)) assert.equal(spelling, written);
        previousEnd = end;
      }
      unless(LimitError, () => new CFile('a.c', text).units.forEach((unit) => unit.nodes));
    },
  ),

  'expansion ends, within its limit': fc.property(
    definitions(MACRO_TOKENS),
    soup(MACRO_TOKENS, 20, ' '),
    (macros, use) => {
      const { defines } = new CFile('a.c', macros);
      const lookup = (name: string) => defines.findLast((define) => define.name === name);
      unless(LimitError, () => assert(expand(lex(use), lookup).length <= MAX_EXPANSION_TOKENS));
    },
  ),

  'a patch accounts for every line of both versions': fc.property(
    lineList,
    lineList,
    fc.nat(3),
    (before, after, context) => {
      const textOf = (lines: string[]) => lines.map((line) => `${line}\n`).join('');
      const changes = readPatch(
        createPatch('a.c', textOf(before), textOf(after), '', '', { context }),
      );
      assert.deepEqual(kept(after, changes), kept(before, changes.reversed));
      assert(changes.added.every((n) => changes.hunks.some((h) => h.line <= n && n <= h.endLine)));
    },
  ),

  'a damaged patch is refused, or read in order': fc.property(
    soup(
      [
        '@@ -1,2 +1,2 @@',
        '@@ -3 +3,0 @@',
        '@@ -0,0 +1 @@',
        '@@ -9 +9 @@',
        '@@',
        '+a',
        '-a',
        ' a',
        '',
        '\\',
        'diff ',
      ],
      10,
      '\n',
    ),
    (patch) =>
      unless(PatchError, () => {
        const { added } = readPatch(patch);
        assert(added.every((line, index) => line > (added[index - 1] ?? 0)));
      }),
  ),

  'any config gives usable settings': fc.asyncProperty(
    soup(
      [
        'rules:',
        'ignore:',
        'overrides:',
        'paths:',
        'multi-statement:',
        'level:',
        'drafts:',
        '__proto__:',
        '<<:',
        '\n',
        '\n  ',
        '- ',
        '[',
        ']',
        '{',
        '}',
        ',',
        '&a',
        '*a',
        'off',
        '1',
        '~',
        '"**"',
        '?',
        '!!set',
        '!!binary',
      ],
      14,
      ' ',
    ),
    async (text) => {
      const { config, problems } = await loadConfig(text, { name: 'c.yml' });
      assert(config.include.length > 0 && typeof config.drafts === 'boolean');
      assert(problems.every(({ line }) => line >= 1 && line <= text.split('\n').length));
    },
  ),

  'no rule fails on broken C': fc.asyncProperty(
    definitions(C_WORDS),
    soup(C_WORDS, 50, ' '),
    async (macros, body) => {
      const snapshot = new MemorySnapshot({
        'a.c': `${macros}void f(int x, int y) {\n${body}\n}\n`,
      });
      const config = { ...defaultConfig, rules: everyRule };
      const { skipped } = await reviewFiles(snapshot, ['a.c'], config, { analyser });
      assert.deepEqual(
        skipped.filter(({ reason }) => /failed on it|took over/.test(reason)),
        [],
      );
    },
  ),
} as Record<string, fc.IAsyncProperty<unknown>>;
