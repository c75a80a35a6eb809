import { expect, test } from '@jest/globals';
import { applyEdits } from '../../../src/c/span.js';
import { rules } from '../../../src/rules/index.js';
import { repeatedCode } from '../../../src/rules/repetition/repeated-code/index.js';
import { useExistingMacro } from '../../../src/rules/repetition/use-existing-macro/index.js';
import { runC } from '../../support/gcc.js';
import { reportsOf } from '../../support/rule-tester.js';
import { each, inFunction } from './samples.js';

const STRICT_C89 = ['-std=c89', '-pedantic', '-Wall', '-Wextra', '-Werror'];
const FIELDS = 'width height depth weight';
const COLORS = 'RED GREEN BLUE GREY';
const BOX = `struct box { int width, height, depth, weight; };
static struct box box = { 5, 60, 7, 80 };
`;
const SHOW_BOX = 'printf("%d %d %d %d\\n", box.width, box.height, box.depth, box.weight);';
const main = (...body: string[]) => inFunction('int main(void)', ...body, 'return 0;');

/** For each kind: a part of the message, and a program. */
const programs: Record<string, [string, string]> = {
  'a loop': ['A loop', main(each('0 1 2 3 4', 'printf("%d\\n", 1 << @);'))],
  'a stringifying macro': [
    'inside a string',
    BOX +
      main('struct box *p = &box;', each(FIELDS, 'if (p->@ > 6)\n\tprintf("\\t@=%d\\n", p->@);')),
  ],
  'a stringifying macro for cases': [
    'inside a string',
    `enum { ${COLORS.replaceAll(' ', ', ')} = 9 };\n` +
      inFunction(
        'static void show(int color)',
        'switch (color) {',
        each('GREY RED BLUE GREEN', 'case @:\n\tputs("@");\n\tbreak;'),
        '}',
      ) +
      main('show(GREY);\nshow(7);\nshow(RED);'),
  ],
  'a pasting macro': [
    'one word',
    `${BOX}${each(FIELDS, 'static int twice_@(struct box *b)\n{\n\treturn 2 * b->@;\n}\n')}\n` +
      main(
        'printf("%d %d\\n", twice_width(&box) - twice_height(&box),',
        'twice_depth(&box) * twice_weight(&box));',
      ),
  ],
  'an X-macro list': [
    'X-macro',
    `enum color {\n${each(COLORS, '\tCOLOR_@,')}\n\tCOLOR_COUNT\n};\n` +
      `static const char *const names[] = {\n${each(COLORS, '\t"@",')}\n\tNULL\n};\n` +
      inFunction(
        'static const char *describe(int color)',
        'switch (color) {',
        each(COLORS, 'case COLOR_@:\n\treturn "it is @";'),
        '}\nreturn "none";',
      ) +
      main('printf("%s %s %d\\n", names[COLOR_BLUE], describe(3), COLOR_COUNT);'),
  ],
  'a function that writes its argument': [
    'With a function',
    BOX +
      main(
        'int total = 0;',
        each(
          'width:3 height:50 depth:9 weight:70',
          'if (box.@ > @2) {\n\ttotal += box.@ - @2;\n\tputs("cut");\n\tbox.@ = @2;\n}',
        ),
        SHOW_BOX,
        'printf("%d\\n", total);',
      ),
  ],
  'a function whose argument a call changes': [
    'With a function',
    `${BOX}static void grow(void) { box.width++; box.height++; box.depth++; box.weight++; }\n` +
      main(
        each(
          FIELDS,
          'printf("%d to ", box.@);\ngrow();\nputs("now");\ngrow();\nprintf("%d\\n", box.@);',
        ),
      ),
  ],
  'a function of read-only members': [
    'With a function',
    'struct box { long width, height, depth, weight; };\n' +
      'static void rule(void) { puts("--"); }\n' +
      main(
        'static const struct box box = { 5, 60, 7, 80 };',
        each(
          'width:3 height:70 depth:9 weight:70',
          'if (box.@ > @2) {\n\trule();\n\tprintf("%ld\\n", box.@);\n}',
        ),
      ),
  ],
  'an existing macro': [
    'written out',
    '#define COUNT(a) (sizeof(a) / sizeof((a)[0]))\nstatic const short primes[] = { 2, 3, 5 };\n' +
      main('printf("%d\\n", (int)(sizeof primes / sizeof *primes));'),
  ],
};

test.each(Object.entries(programs))('%s keeps the output and passes every rule', (_, sample) => {
  const [message, program] = sample;
  const before = `#include <stdio.h>\n#include <string.h>\n${program}`;
  const reports = [repeatedCode, useExistingMacro].flatMap((rule) => reportsOf(rule, before));
  expect(reports.map((report) => report.message)).toEqual([expect.stringContaining(message)]);
  const after = applyEdits(before, reports[0]!.rewrite!.edits);

  const output = runC(before, STRICT_C89);
  expect(output).not.toBe('');
  expect(runC(after, STRICT_C89)).toBe(output);
  const complaints = rules.flatMap((rule) => reportsOf(rule, after).map((each) => each.message));
  expect(complaints).toEqual([]);
});
