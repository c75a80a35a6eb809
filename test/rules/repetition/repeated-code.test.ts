import { describe, expect, test } from '@jest/globals';
import { repeatedCode } from '../../../src/rules/repetition/repeated-code/index.js';
import { reportsOf, testRule, viewOf } from '../../support/rule-tester.js';
import { each, inFunction, runChecks } from './samples.js';

const prelude = `#include <stdio.h>
#include <string.h>
void setup(int unit, int channel);
void add(int id, int handler);
int open_id, open_fn, read_id, read_fn, seek_id, seek_fn, close_id, close_fn;`;

const BOX = 'struct box { int width, height, depth, weight, slot[8]; };\n';
const FIELDS = 'width height depth weight';
const INDEXES = '0 1 2 3';
const COLORS = 'RED GREEN BLUE GREY';
const ENUM = 'enum color { RED, GREEN, BLUE, GREY };\n';
const withBox = (...body: string[]) => BOX + inFunction('void fit(struct box *box)', ...body);
const clamp = 'if (box->@ > @2) {\n\tputs("too big");\n\tbox->@ = @2;\n}';
const SUMS = `struct n {\n${each('a b c d', '\tint @_sum, @_last;')}\n};\n`;
const LIMITS = 'width:10 height:20 depth:30 weight:40';

describe('a loop', () => {
  testRule(repeatedCode, {
    prelude,
    valid: {
      'three copies': withBox(each('0 1 2', 'setup(7, @);')),
      'fewer than min-repeats': {
        code: withBox(each(INDEXES, 'setup(7, @);')),
        options: { 'min-repeats': 5 },
      },
      'a gap in the count': withBox(each('0 1 2 4', 'setup(7, @);')),
      'numbers that are codes': withBox(each('16 17 18 19', 'setup(7, @);')),
      'a table of values': withBox(each('0:9 1:4 2:7 3:2', 'box->slot[@] = @2;')),
      'a slip in the last copy': withBox(each('0:0 1:1 2:2 3:3 4:3', 'box->slot[@] = in[@2];')),
      'a copy repeated by mistake': withBox(each('0 1 2 3 3', 'setup(7, @);')),
      'the same statement on purpose': withBox(each('1 1 1 1', 'setup(7, @);')),
      'a comment on each copy': withBox(each(INDEXES, 'setup(7, @); /* pin @ */')),
      'code unrolled inside a loop': withBox('while (n--) {', each(INDEXES, 'd[@] = s[@];'), '}'),
      'an offset from a counter': withBox(each(INDEXES, 'setup(7, n + @);')),
      'a break that the loop would take': withBox(
        'while (more()) {',
        each(INDEXES, 'if (full(@))\n\tbreak;'),
        '}',
      ),
      'an index that a macro pastes': `#define PIN(n) pin##n\n${withBox(each(INDEXES, 'setup(7, PIN(@));'))}`,
      'an index that an unknown macro takes': withBox(each(INDEXES, 'setup(7, PIN(@));')),
      'an index that an intrinsic takes': withBox(each(INDEXES, 'use(_mm_extract_epi8(v, @));')),
      assertions: withBox(each(INDEXES, 'assert(box->slot[@] == 0);')),
      'a directive among the copies': withBox(
        each('0 1', 'setup(7, @);'),
        '#ifdef WIDE',
        each('2 3', 'setup(7, @);'),
        '#endif',
      ),
    },
    invalid: {
      'statements, with the counter declared as C89 wants': {
        code: withBox('int unit = 7;\n', each(INDEXES, 'setup(unit, @);')),
        message: 'counts from 0 to 3',
        safe: false,
        output: withBox('int unit = 7;\nint i;\n', 'for (i = 0; i < 4; i++)\n\tsetup(unit, i);'),
      },
      'statements where `i` is taken and loops declare their counters': {
        code: withBox('for (int i = 0; i < 2; i++)\n\tputs("");', each('1 2 3 4', 'setup(7, @);')),
        output: withBox(
          'for (int i = 0; i < 2; i++)\n\tputs("");',
          'for (int j = 1; j < 5; j++)\n\tsetup(7, j);',
        ),
      },
      'pairs of statements of one shape': {
        code: withBox(each(INDEXES, 'setup(7, @);\nadd(8, @);')),
        output: withBox('int i;\n', 'for (i = 0; i < 4; i++) {\n\tsetup(7, i);\n\tadd(8, i);\n}'),
      },
      'a long count from the middle': {
        code: withBox(each('2 3 4 5 6 7', 'setup(7, @);')),
        output: withBox('int i;\n', 'for (i = 2; i < 8; i++)\n\tsetup(7, i);'),
      },
      'a run beside a look-alike': {
        code: withBox(each(INDEXES, 'setup(7, @);'), 'add(8, 9);'),
        output: withBox('int i;\n', 'for (i = 0; i < 4; i++)\n\tsetup(7, i);', 'add(8, 9);'),
      },
      "blocks, in the file's brace style and with their comment": {
        code: `void f(int *on)\n{\n${each(INDEXES, '  if(on[@])\n  {\n    /* wake it */\n    setup(7, @);\n  }')}\n}\n`,
        output: `void f(int *on)\n{\n  int i;\n\n  for(i = 0; i < 4; i++)\n  {\n    if(on[i])\n    {\n      /* wake it */\n      setup(7, i);\n    }\n  }\n}\n`,
      },
    },
  });
});

describe('a stringifying macro', () => {
  testRule(repeatedCode, {
    prelude,
    valid: {
      'a string with the wrong name': withBox(
        each('width:width height:height depth:depth weight:depth', 'printf("@ %d", box->@2);'),
      ),
      'strings that are not the names': withBox(
        each('w:width h:height d:depth kg:weight', 'printf("@ %d", box->@2);'),
      ),
      'error checks': withBox(each(FIELDS, 'if (save("@", box->@) < 0)\n\tgoto fail;')),
      'a return that the macro would hide': withBox(
        each(COLORS, 'if (!strcmp(text, "@"))\n\treturn @;'),
      ),
      'cases that return their names': {
        headers: { 'color.h': ENUM },
        code: inFunction(
          'const char *text(enum color c)',
          'switch (c) {',
          each(COLORS, 'case @: return "@";'),
          '}\nreturn "";',
        ),
      },
      'plain assignments': withBox(each(FIELDS, 'names.@ = "the @";')),
      'calls of a macro': withBox(each(FIELDS, 'SHOW_MEMBER("@", box->@);')),
      'a table': `struct op ops[] = {\n${each('open read seek close', '\t{ "@", @_fn },')}\n};`,
      'strings for translators': withBox(each(FIELDS, 'printf(_("@ is %d"), box->@);')),
      'wide strings': withBox(each(FIELDS, 'wprintf(L"@ %d", box->@);')),
      'a name that another macro would see expanded': `${each(FIELDS, '#define @ 1')}\n#define ID(x) id_##x\n${withBox(each(FIELDS, 'record_number("@", ID(@));'))}`,
    },
    invalid: {
      'printed fields, keeping a comment': {
        code: withBox(each(FIELDS, 'printf("@ = %d\\n", box->@);') + ' // in kg'),
        message: '`PRINT_FIELD`',
        output: withBox(
          '#define PRINT_FIELD(box, field) printf(#field " = %d\\n", (box)->field)',
          each(FIELDS, 'PRINT_FIELD(box, @);') + ' // in kg',
          '#undef PRINT_FIELD',
        ),
      },
      'cases, where a header has the obvious name': {
        headers: { 'color.h': `${ENUM}#define CASE_PRINT_NAME 1` },
        code: inFunction(
          'void show(enum color c)',
          'switch (c) {',
          each(COLORS, 'case @: puts("@"); break;'),
          '}',
        ),
        output: inFunction(
          'void show(enum color c)',
          'switch (c) {',
          '#define SHOW_CASE_PRINT_NAME(name) case name: puts(#name); break',
          each(COLORS, 'SHOW_CASE_PRINT_NAME(@);'),
          '#undef SHOW_CASE_PRINT_NAME',
          '}',
        ),
      },
      'blocks, which get a wrapper': {
        code: withBox(each(FIELDS, 'if (box->@ < 0) // unset\n\tputs("no @");')),
        output: withBox(
          '#define PRINT_FIELD(box, field)                   \\',
          'do {                                      \\',
          '\tif ((box)->field < 0) /* unset */ \\',
          '\t\tputs("no " #field);       \\',
          '} while (0)',
          each(FIELDS, 'PRINT_FIELD(box, @);'),
          '#undef PRINT_FIELD',
        ),
      },
    },
  });
});

describe('a pasting macro', () => {
  testRule(repeatedCode, {
    prelude,
    valid: {
      'a table of methods': withBox(each('open read seek close', 'disk->ops.@ = disk_@;')),
      'plain assignments':
        SUMS + inFunction('void f(struct n *n)', each('a b c d', 'n->@_sum += n->@_last;')),
      'public getters': BOX + each(FIELDS, 'int get_@(struct box *b) { return b->@; }'),
      'calls of public functions': withBox(each(FIELDS, 'register_@(box->@, @_limit, 1);')),
      'a mapping of constants': withBox(
        'switch (c) {',
        each(COLORS, 'case OUR_@:\n\tout = THEIR_@;\n\tbreak;'),
        '}',
      ),
      'public functions with more to them': each(
        FIELDS,
        'int get_@(struct box *b)\n{\n\tlock(b);\n\treturn b->@;\n}',
      ),
    },
    invalid: {
      calls: {
        code: withBox(each('open read seek close', 'add(@_id, @_fn + 1);')),
        message: '`open_id` and `open_fn`',
        output: withBox(
          '#define ADD_NAME(name) add(name##_id, name##_fn + 1)',
          each('open read seek close', 'ADD_NAME(@);'),
          '#undef ADD_NAME',
        ),
      },
      getters: {
        code: `${BOX}${each(FIELDS, 'static int get_@(struct box *b) { return b->@; }')}\n`,
        output: `${BOX}#define DEFINE_GET_FUNCTION(field) \\
    static int get_##field(struct box *b) { return b->field; }

${each(FIELDS, 'DEFINE_GET_FUNCTION(@)')}

#undef DEFINE_GET_FUNCTION
`,
      },
    },
  });
});

describe('an X-macro list', () => {
  const table = (names: string) =>
    `const char *names[] = { ${each(names, '"@",').replaceAll('\n', ' ')} };\n`;
  testRule(repeatedCode, {
    prelude,
    valid: {
      'an enum alone': ENUM,
      'the strings of another enum': `enum tx { TX_A, TX_B, TX_C, TX_D };\n${table('RX_A RX_B RX_C RX_D')}`,
      'another order': ENUM + table('RED BLUE GREEN GREY'),
      'a missing name': `enum color { RED, GREEN, BLUE, GREY, PINK, TEAL };\n${table(COLORS)}`,
      'a value that cannot be counted on from': `enum color { RED = BASE, GREEN, BLUE, GREY };\n${table(COLORS)}`,
      'a table whose comments would be lost': `${ENUM}const char *names[] = {\n${each(COLORS, '\t"@", /* since @ */')}\n};`,
    },
    invalid: {
      'an enum and its strings, with no comma that C89 forbids': {
        code: ENUM + table(COLORS),
        message: 'listed again in `names`',
        output: `#define COLOR_LIST(X) \\
    X(RED),           \\
    X(GREEN),         \\
    X(BLUE),          \\
    X(GREY)

#define COLOR_ENUMERATOR(name) name
enum color { COLOR_LIST(COLOR_ENUMERATOR) };
#undef COLOR_ENUMERATOR
#define COLOR_STRING(name) #name
const char *names[] = { COLOR_LIST(COLOR_STRING), };
#undef COLOR_STRING
`,
      },
      'values and comments': {
        code: `enum color {\n\t/* Warm. */\n\tRED = 1,\n\tGREEN, // go\n\tBLUE = 8,\n\tGREY,\n};\n${table(COLORS)}`,
        output: `#define COLOR_LIST(X)        \\
\t/* Warm. */          \\
\tX(RED, 1)            \\
\tX(GREEN, 2) /* go */ \\
\tX(BLUE, 8)           \\
\tX(GREY, 9)

#define COLOR_ENUMERATOR(name, value) name = value,
enum color {
\tCOLOR_LIST(COLOR_ENUMERATOR)
};
#undef COLOR_ENUMERATOR
#define COLOR_STRING(name, value) #name,
const char *names[] = { COLOR_LIST(COLOR_STRING) };
#undef COLOR_STRING
`,
      },
      'a typedef with a count, and labels in another case': {
        code: `typedef enum { C_RED, C_TEAL, C_BLUE, C_GREY, C_COUNT } hue_t;\n${table('red teal blue grey')}`,
        output: `#define HUE_LIST(X)   \\
    X(C_RED, "red")   \\
    X(C_TEAL, "teal") \\
    X(C_BLUE, "blue") \\
    X(C_GREY, "grey")

#define HUE_ENUMERATOR(name, text) name,
typedef enum { HUE_LIST(HUE_ENUMERATOR) C_COUNT } hue_t;
#undef HUE_ENUMERATOR
#define HUE_STRING(name, text) text,
const char *names[] = { HUE_LIST(HUE_STRING) };
#undef HUE_STRING
`,
      },
    },
  });
});

describe('a function', () => {
  testRule(repeatedCode, {
    prelude,
    valid: {
      'types that are not in view': inFunction('void fit(struct box *box)', each(LIMITS, clamp)),
      'types that differ': withBox(each(LIMITS, clamp)).replace(
        'depth, weight',
        'depth; long weight',
      ),
      'bit-fields': withBox(each(LIMITS, clamp)).replace(
        'width, height, depth, weight',
        'width:8, height:8, depth:8, weight:8',
      ),
      'a return': withBox(each(LIMITS, clamp.replace('puts("too big")', 'return'))),
      'a guard on the object': withBox(each(LIMITS, clamp.replace('(box', '(box && box'))),
      "a macro that prints the function's name": `#define warn(s) printf("%s: " s, __func__)\n${withBox(each(LIMITS, clamp.replace('puts', 'warn')))}`,
      'a macro that uses a local': `#define warn(s) puts(box ? s : "")\n${withBox(each(LIMITS, clamp.replace('puts', 'warn')))}`,
      'a macro that measures an array': `#define clear(a) memset(a, 0, sizeof(a))\n${inFunction('void wipe(void)', 'char a[2], b[3], c[4], d[5];', each('a b c d', 'if (ask(@, 1, 2)) {\n\tputs("wiped");\n\tclear(@);\n}'))}`,
      'a macro that needs a constant': `#define bit(n) ({ _Static_assert((n) < 64, ""); 1 << (n); })\n${withBox(each(LIMITS, clamp.replace('= @2', '= bit(@2)')))}`,
      'formats that vary': withBox(
        each(
          'width:a height:b depth:c weight:d',
          clamp.replace('puts("too big")', 'printf("@2")').replaceAll(/ @2/g, ' 9'),
        ),
      ),
      'a function that is hardly shorter': withBox(each(FIELDS, 'if (box->@ < 0)\n\tbox->@ = 0;')),
      'statements that only stand side by side': withBox(
        each('a:b c:d e:f g:h', 'release(box->@, 1, 2, 3);\nrelease(box->@2, 1, 2, 3);'),
      ),
    },
    invalid: {
      'blocks that change a member': {
        code: withBox(each(LIMITS, clamp)).replace('void fit', '/* Fits it. */\nvoid fit'),
        message: '`update_field`',
        output: [
          BOX,
          inFunction(
            'static void update_field(int *value, int limit)',
            'if (*value > limit) {\n\tputs("too big");\n\t*value = limit;\n}',
          ),
          '\n/* Fits it. */\n',
          inFunction('void fit(struct box *box)', each(LIMITS, 'update_field(&box->@, @2);')),
        ].join(''),
      },
      'steps on several locals': {
        code: inFunction(
          'void showAll(FILE *out, char *a, char *b, char *c, char *d, char *e, char *f)',
          each(
            'a b c d e f',
            'fputs(@, out);\nfprintf(out, " has %zu\\n", strlen(@));\nfflush(out);',
          ),
        ),
        output: `${inFunction(
          'static void printValue(FILE *out, char *value)',
          'fputs(value, out);\nfprintf(out, " has %zu\\n", strlen(value));\nfflush(out);',
        )}\n${inFunction(
          'void showAll(FILE *out, char *a, char *b, char *c, char *d, char *e, char *f)',
          each('a b c d e f', 'printValue(out, @);'),
        )}`,
      },
    },
  });
});

test('a run that the change only extends is not reported', () => {
  const code = withBox(each('0 1 2 3 4', 'setup(7, @);'));
  const context = {
    view: viewOf({ code }),
    touches: () => true,
    adds: ({ start }: { start: number }) => start >= code.indexOf('setup(7, 1)'),
  };
  expect([...runChecks(repeatedCode, context, { 'min-repeats': 4 })]).toEqual([]);
  expect(reportsOf(repeatedCode, code)).toHaveLength(1);
});
