import { duplicateStatement } from '../../../src/rules/slips/duplicate-statement/index.js';
import { testRule } from '../../support/rule-tester.js';
import { inFunctions, mended } from './samples.js';

const table = (rows: string) => `struct { const char *name; int id; } colours[] = {\n${rows}\n};\n`;

const header = (guard: string, name: string) =>
  `#ifndef ${guard}\n#define ${guard}\nvoid ${name}_start(void);\n#endif /* ${guard} */\n`;
const finish = (parameters: string, body: string) =>
  `void text_free(char *);\nvoid finish(${parameters})\n{\n${body}\n}\n`;

testRule(duplicateStatement, {
  valid: {
    'a quote on both sides of a text':
      'void f(char *s, char *q, char *t) { strcat(s, q); strcat(s, t); strcat(s, q); }',
    'a release before a function that is declared not to return':
      'void stop(int) __attribute__((noreturn));\nvoid f(char *p, int n) { if (n) { free(p); stop(n); } free(p); }',
    'the top bit of the next register':
      '#define CTL_A (1u << 29)\n#define CTL_B (1u << 30)\n#define CTL_C (1u << 31)\n#define CTL2_D (1u << 31)\n',
    ...inFunctions({
      'reads from a stream': 'read_byte(b);\nread_byte(b);',
      'values read from a stream': 'n = next_token(b);\nn = next_token(b);',
      'register writes': 'writel(1, b);\nwritel(2, b);\nwritel(2, b);\nwritel(3, b);',
      'a sequence of raw values': 'lcd(b, 0x10);\nlcd(b, 0x11);\nlcd(b, 0x11);\nlcd(b, 0x12);',
      'a volatile target': 'p->status = 1;\np->status = 1;',
      'unrolled steps': 'draw(n);\ndraw(n);\ndraw(n);\ndraw(m);',
      'a pair of unknown calls with no run around them': 'm = n;\ndraw(n);\ndraw(n);',
      counting: 'n++;\nn++;\nm += 2;\nm += 2;\nn = n * 2;\nn = n * 2;',
      'arguments with effects': 'set_option(b, n++, 0);\nset_option(b, n++, 0);',
      'sizes that are added up': 'n += sizeof(int);\nn += sizeof(int);\nn += 1;\nn += m;',
      'bits that are smeared': 'n |= n >> 1;\nn |= n >> 1;',
      'commands to a device': 'lcd(b, CMD_IDLE, n);\nlcd(b, CMD_START, m);\nlcd(b, CMD_IDLE, n);',
      'data fed to a hash': 'sha_update(b, s, n);\nsha_update(b, s, n);\nsha_update(b, p, m);',
      'raw settings': 'set_mode(b, 0x10);\nset_mode(b, 0x10);',
      'quotes around a value': 'set_text(b, "\'");\nset_text(b, s);\nset_text(b, "\'");',
      'a check that is made again after an effect': 'same(n, m);\nsame(swap(&n), s);\nsame(n, m);',
      'a value that is written out twice': 'put_u32(b, n);\nput_u32(b, m);\nput_u32(b, m);',
      'a guarded write with no run around it': 'if (n) put_u32(b, m);\nif (n) put_u32(b, m);',
      'two levels that are closed in turn': 'json_close(b);\njson_close(b);',
      'two levels of a writer that opens them':
        'out_open_list(b, s);\nout_close(b);\nout_close(b);',
      'a buffer that is freed, filled and freed': 'free(b->items);\nload(b);\nfree(b->items);',
      'a pointer that moves on between two frees': 'free(b->items);\nb = b->next;\nfree(b->items);',
      'a global that a call may renew': 'free(cache);\nwhile (n--) draw(n);\nfree(cache);',
      'two members of a union': 'union any u;\nfree(u.raw);\nu.text = s;\nfree(u.raw);',
      'a free whose guard has changed': 'if (n) free(b);\nn = !n;\nif (n) free(b);',
      'two variables of one name': 'if (n) { char *s = text(); free(s); }\nfree(s);',
      'a free on each of two paths': 'if (n) { free(b); return 1; }\nfree(b);',
      'a free that a flag keeps from running twice':
        'if (n) { draw(n); free(b); }\nif (!n) { draw(m); free(b); }',
      'a macro that may clear what it frees': 'if (n) { draw(n); SAFE_FREE(b); }\nSAFE_FREE(b);',
      'a macro between that renews the thing':
        '#define NEXT() (b = b->next)\nfree(b->items);\nNEXT();\nfree(b->items);',
      'a macro between that sets an argument':
        '#define RENEW(k) do { b = make(k); } while (0)\nset_option(b, 1, 3);\nRENEW(2);\nset_option(b, 1, 3);',
      'a macro out of view between': 'set_option(b, n, 3);\nNEXT_BOX();\nset_option(b, n, 3);',
      'calls under two headings':
        '/* reader */\nwant(b, "codec");\nwant(b, "clock");\n/* writer */\nwant(b, "disk");\nwant(b, "codec");',
      'a store that another member of a union undoes':
        'union { int word; float real; } *u = any();\nu->word = 1;\nu->real = 2;\nu->word = 1;',
      'two references that are dropped':
        'struct box *top = b->next;\nnode_unlock(top);\nnode_unlock(top);\nload(b);',
      'a register that is read twice': 'n = UART->DATA;\nn = UART->DATA;',
      'a store that a call between may undo': 'b->depth = 0;\nn = load(b);\nb->depth = 0;',
      'a search for something free':
        'ret = get_free_slot(b);\nwhile (n) n--;\nret = get_free_slot(b);',
      'a setting that a variable changes back': 'set_rate(b, n);\nset_rate(b, m);\nset_rate(b, n);',
      'a pulse': 'set_option(b, 1, 0);\nset_option(b, 1, 1);\nset_option(b, 1, 0);',
      'other work between': 'init_box(b);\nload(b);\ninit_box(b);',
      'rulers in output': 'printf("----\\n");\nprintf("%d\\n", n);\nprintf("----\\n");',
      'blank lines in output': 'printf("a\\n");\nprintf("\\n");\nprintf("\\n");',
      'a comment that owns up': '/* The chip needs this twice. */\ninit_box(b);\ninit_box(b);',
      'comments that tell them apart': "free_box(b); /* ours */\nfree_box(b); /* the list's */",
      'arms of one #if': '#ifdef A\ninit_box(b);\n#else\ninit_box(b);\n#endif',
      'different #ifs': '#ifdef A\ninit_box(b);\n#endif\n#ifdef B\ninit_box(b);\n#endif',
      'a macro redefined between':
        'set_option(b, K, 1);\n#undef K\n#define K 2\nset_option(b, K, 1);',
      'an if that changes its own condition': 'if (!n) n = load(b);\nif (!n) n = load(b);',
      'an error code that is set before each test':
        'n = -1;\nif (!s) return n;\nn = -1;\nif (!p) return n;',
      'a value that is read again after a call': 'n = b->depth;\nload(b);\nn = b->depth;',
      'a group that moves on': 'b = b->next;\nb->depth = n;\nb = b->next;\nb->depth = n;',
      'one ending for two cases': 'switch (n) { case 1: return 1; case 2: return 1; }',
      'repeated exits, which are a repeated condition': 'if (n) return 1;\nif (n) return 1;',
    }),
    'a test of what a second call gives': {
      path: 'tests/map.c',
      code: 'int f(map *m) { int ret;\nret = unset(m, 1);\nif (ret) return 1;\nret = unset(m, 1);\nif (ret) return 1; }',
    },
    'a group whose function is seen to read on': {
      code: 'void f(in *s) { int n;\nn = word(s);\nshow(n);\nn = word(s);\nshow(n); }',
      others: { 'in.c': 'int word(in *s) { return *s->at++; }' },
    },
    'a macro that closes one block and opens another':
      '#define CATCH top = saved; } else { top = saved;\n',
    'rows under two headings':
      'struct r t[] = {\nGROUP("in"),\nNEEDS(A, "codec"),\nNEEDS(A, "disk"),\nGROUP("out"),\nNEEDS(A, "codec"),\n};',
    'rows under headings of the same shape': table(
      '{ "Video:", 0 }, { "quality", Q }, { "size", S }, { "Audio:", 0 }, { "quality", Q }',
    ),
    'rows under two comments': table(
      '/* in */\n{ "red", 1 },\n{ "blue", 2 },\n/* out */\n{ "teal", 3 },\n{ "blue", 2 },',
    ),
    sizes: 'enum { H_BLOCK = 16, H_KEY = 32, H_STATE = 64, H_OUT = 64 };',
    'a last flag that is an alias': 'enum { F_A = 1, F_B = 2, F_C = 4, F_LAST = 4 };',
    'a getter under a second name':
      'struct v { int w; };\nint get_w(struct v *v) { return v->w; }\nint get_width(struct v *v) { return v->w; }',
    'a header that stands in for another': {
      path: 'uart_old.h',
      code: header('UART_H', 'uart'),
      others: { 'uart.h': header('UART_H', 'uart') },
    },
    "another platform's header": {
      path: 'avr/spi.h',
      code: header('UART_H', 'spi'),
      others: { 'arm/uart.h': header('UART_H', 'uart'), 'pic/uart.h': header('UART_H', 'uart') },
    },
    'two names for one bit':
      '#define F_A (1 << 0)\n#define F_B (1 << 1)\n#define F_BEE (1 << 1)\n#define F_C (1 << 2)\n',
    'bits of two registers':
      '#define R_TX_A BIT(0)\n#define R_TX_B BIT(1)\n#define R_RX_A BIT(1)\n#define R_RX_B BIT(3)\n',
    'a table of numbers': 'int steps[] = { 1, 2, 2, 3, 4, 5 };',
    'a register sequence': 'struct r seq[] = { { A, 1 }, { B, 2 }, { B, 2 }, { C, 3 }, {} };',
    'placeholder rows': table('{ "red", 1 }, { "reserved", 0 }, { "reserved", 0 }, { "blue", 2 }'),
    'a table that repeats throughout': table('{ "a", 1 }, { "a", 1 }, { "b", 2 }, { "b", 2 }'),
    'rows with their own captions': table(
      '{ "a", 1 },\n{ "b", 2 }, /* old */\n{ "b", 2 }, /* new */',
    ),
    letters: "int word[] = { W('b'), W('o'), W('o'), W('k'), W('s') };",
    'the inputs of a multiplexer': 'int inputs[] = { FROM(OSC), FROM(PLL), FROM(PLL), FROM(EXT) };',
    'a matrix': 'int m[][2] = { { A, A }, { A, A }, { B, A }, { C, B } };',
    'numbered inputs': 'const char *inputs[] = { "osc", "pll1", "pll1", "pll2" };',
    'a labelled matrix':
      'struct r t[] = { { "a", N, Y, Y, Y, Y, Y }, { "a", N, Y, Y, Y, Y, Y }, { "b" } };',
    'keys and values': 'const char *map[] = { "x86", "intel", "x64", "intel", NULL };',
    'tables that two indexes share': 'const int *all[] = { low, low, mid, high, NULL };',
    'a command line': 'const char *argv[] = { "-e", "one", "-e", "two", NULL };',
    'choices padded out': 'const char *parents[] = { "osc", "pll_a", "pll_b", "pll_b" };',
    'the fields of a struct': 'struct ops ops = { "disk", start, start, stop };',
    'a macro under each of two headings': '/* old */\n#define A 1\n/* new */\n#define A 1\n',
    'prototypes in both arms': '#ifdef A\nint f(void);\n#else\nint f(void);\n#endif\n',
    'a macro defined again after #undef': '#define A 1\n#undef A\n#define A 1\n',
    'a macro defined in both arms': '#ifdef B\n#define A 1\n#else\n#define A 1\n#endif\n',
  },
  invalid: {
    'a release with one thing left out': {
      code: finish('char *head, char *body', 'text_free(head);\ntext_free(head);'),
      check: 'release',
      output: finish('char *head, char *body', 'text_free(head);\ntext_free(body);'),
    },
    'a release with two things left out': {
      code: finish('char *head, char *body, char *foot', 'text_free(head);\ntext_free(head);'),
      output: null,
    },
    'a release with a member left out': {
      code: `struct m { char *to, *cc; };\n${finish('struct m *m', 'text_free(m->to);\ntext_free(m->to);')}`,
      output: `struct m { char *to, *cc; };\n${finish('struct m *m', 'text_free(m->to);\ntext_free(m->cc);')}`,
    },
    'a release of a member whose struct is out of view': {
      code: finish('struct m *m', 'text_free(m->to);\ntext_free(m->to);'),
      output: null,
    },
    'a release that runs on into another, past a label': mended(
      'if (n) goto out;\nfree(b->items);\nout:\nfree(b->items);',
      null,
    ),
    'a release of an element': mended('int *fds = b->items;\nclose(fds[n]);\nclose(fds[n]);', null),
    'a release in a branch and after it': mended('if (n) { draw(n); free(b); }\nfree(b);', null),
    'a call with a parameter left unused': mended('draw(n);\ndraw(n);', 'draw(n);\ndraw(m);'),
    'a sentence that is printed twice': mended(
      'int puts(const char *);\nputs("no such box");\nputs("no such box");',
      'int puts(const char *);\nputs("no such box");',
    ),
    'a new flag with the value of the last': {
      code: 'enum { Read = 1, Write = 2, Run = 4, Append = 4 };',
      check: 'flag',
      output: 'enum { Read = 1, Write = 2, Run = 4, Append = 8 };',
    },
    'the same among macros': {
      code: '#define O_IN 0x02u\n#define O_OUT 0x04u\n#define O_RAW 0x08u\n#define O_SYNC 0x08u\n',
      output:
        '#define O_IN 0x02u\n#define O_OUT 0x04u\n#define O_RAW 0x08u\n#define O_SYNC 0x10u\n',
    },
    'a copied include guard': {
      path: 'uart2.h',
      code: header('DRV_UART_H', 'uart2'),
      others: { 'uart.h': header('DRV_UART_H', 'uart') },
      check: 'include-guard',
      output: header('DRV_UART2_H', 'uart2'),
    },
    "a getter with its neighbour's body": {
      code: 'struct v { int w, h; };\nint get_w(struct v *v) { return v->w; }\nint get_h(struct v *v) { return v->w; }',
      check: 'accessor',
      output:
        'struct v { int w, h; };\nint get_w(struct v *v) { return v->w; }\nint get_h(struct v *v) { return v->h; }',
    },
    'a repeat in a test, which hardly matters': {
      ...mended('init_box(b);\ninit_box(b);', 'init_box(b);'),
      path: 'tests/box.c',
      confidence: 'unlikely',
    },
    'a handle that is closed twice': mended('foo_close(b);\nfoo_close(b);', 'foo_close(b);'),
    'a handle that is opened once and closed twice': mended(
      'foo_open(b);\nfoo_close(b);\nfoo_close(b);',
      'foo_open(b);\nfoo_close(b);',
    ),
    'a second free, past a loop and other calls': mended(
      'free(b->items);\nwhile (n--) draw(n);\nfree(b->next);\nfree(b->items);',
      'free(b->items);\nwhile (n--) draw(n);\nfree(b->next);',
    ),
    'a second free under the same guard': mended(
      'if (b->items) free(b->items);\ndraw(n);\nif (b->items) free(b->items);',
      null,
    ),
    'a run of calls that comes back to its first': mended(
      'watch(b->next);\nwatch(b->items);\nwatch(b->next);',
      'watch(b->next);\nwatch(b->items);',
    ),
    'an assertion': mended('assert(n > m);\nassert(n > m);', 'assert(n > m);'),
    'a member that is filled twice by one call': mended(
      'b->depth = count("box");\nb->width = spare();\nb->depth = count("box");',
      'b->depth = count("box");\nb->width = spare();',
    ),
    'a store': mended(
      'b->depth = 0;\nb->name = s;\nb->depth = 0;',
      'b->depth = 0;\nb->name = s;',
      '`b->depth = 0;` is written twice',
    ),
    'an index that was not advanced': mended(
      'b->fds[0] = -1;\nb->fds[0] = -1;',
      'b->fds[0] = -1;\nb->fds[1] = -1;',
    ),
    'a member that has a counterpart': mended(
      'p->rx_bytes = 0;\np->rx_bytes = 0;',
      'p->rx_bytes = 0;\np->tx_bytes = 0;',
    ),
    'a counterpart that is already there': mended(
      'p->tx_bytes = 0;\np->rx_bytes = 0;\np->rx_bytes = 0;',
      'p->tx_bytes = 0;\np->rx_bytes = 0;',
    ),
    'a row whose next number is defined': {
      code: `enum { UART1, UART2, UART3 };\n${table('{ "uart1", UART1 },\n{ "uart2", UART2 },\n{ "uart2", UART2 },')}`,
      output: `enum { UART1, UART2, UART3 };\n${table('{ "uart1", UART1 },\n{ "uart2", UART2 },\n{ "uart3", UART3 },')}`,
    },
    'a count that skips a step': mended(
      'draw(1);\ndraw(2);\ndraw(2);\ndraw(4);',
      'draw(1);\ndraw(2);\ndraw(3);\ndraw(4);',
    ),
    'a repeat that a note complains of': mended(
      'init_box(b);\n/* FIXME: done twice */\ninit_box(b);',
      'init_box(b);\n/* FIXME: done twice */',
    ),
    'a store of a macro that reads nothing': mended(
      '#define off 0\nb->depth = off;\nb->depth = off;',
      '#define off 0\nb->depth = off;',
    ),
    'a call that settles things': mended('init_box(b);\ninit_box(b);', 'init_box(b);'),
    'a call further down its run': mended(
      'set_option(b, OPT_A, 1);\nset_option(b, OPT_B, 1);\nset_option(b, OPT_A, 1);',
      'set_option(b, OPT_A, 1);\nset_option(b, OPT_B, 1);',
    ),
    'a copy of a field': mended(
      'b->depth = b->next->depth;\nb->depth = b->next->depth;',
      'b->depth = b->next->depth;',
    ),
    'an allocation': mended(
      'void *box_alloc(int);\nb->items = box_alloc(n);\nb->items = box_alloc(n);',
      'void *box_alloc(int);\nb->items = box_alloc(n);',
    ),
    'a flag': mended('n |= OPT_A;\nn |= OPT_B;\nn |= OPT_A;', 'n |= OPT_A;\nn |= OPT_B;'),
    'a field in a sum': mended(
      'n += b->width;\nn += b->height;\nn += b->depth;\nn += b->depth;',
      'n += b->width;\nn += b->height;\nn += b->depth;',
    ),
    'a line of output': mended(
      'printf("n is %d\\n", n);\nprintf("m is %d\\n", m);\nprintf("m is %d\\n", m);',
      'printf("n is %d\\n", n);\nprintf("m is %d\\n", m);',
    ),
    'a group, once': mended(
      'init_box(b);\nset_option(b, 2, 1);\n\ninit_box(b);\nset_option(b, 2, 1);\n',
      'init_box(b);\nset_option(b, 2, 1);\n',
      'These 2 statements',
    ),
    'an if': mended(
      'if (n) draw(n);\nif (m) draw(m);\nif (m) draw(m);',
      'if (n) draw(n);\nif (m) draw(m);',
    ),
    'a guarded write among others that each stand once': mended(
      'if (n & 1) put_u8(b, 1);\nif (n & 2) put_u8(b, 2);\nif (n & 4) put_u8(b, 4);\nif (n & 4) put_u8(b, 4);',
      'if (n & 1) put_u8(b, 1);\nif (n & 2) put_u8(b, 2);\nif (n & 4) put_u8(b, 4);',
    ),
    'a field that is written out twice among others': mended(
      'put_u32(s, b->width);\nput_u32(s, b->height);\nput_u32(s, b->depth);\nput_u32(s, b->depth);',
      'put_u32(s, b->width);\nput_u32(s, b->height);\nput_u32(s, b->depth);',
    ),
    'a copy whose caption alone was changed': mended(
      '/* clear the box */\ninit_box(b);\n/* clear the lid */\ninit_box(b);',
      '/* clear the box */\ninit_box(b);\n/* clear the lid */',
    ),
    'copies under two equal #ifs': mended(
      '#ifdef A\ninit_box(b);\n#endif\n#ifdef A\ninit_box(b);\n#endif',
      '#ifdef A\ninit_box(b);\n#endif\n#ifdef A\n#endif',
    ),
    'a row': {
      code: table('{ "red", 7 },\n{ "green", 9 },\n{ "green", 9 },\n{ "blue", 4 },'),
      line: 4,
      output: table('{ "red", 7 },\n{ "green", 9 },\n{ "blue", 4 },'),
    },
    'a row of plain names': mended(
      'int t[][2] = { { OPT_A, n }, { OPT_B, m }, { OPT_B, m }, { OPT_C, n } };',
      'int t[][2] = { { OPT_A, n }, { OPT_B, m }, { OPT_C, n } };',
    ),
    'a last row with no comma': {
      code: table('{ "red", 7 },\n{ "green", 9 },\n{ "green", 9 }'),
      output: table('{ "red", 7 },\n{ "green", 9 }'),
    },
    'a name in a list that has an end marker': mended(
      'int modes[] = { MODE_OFF, MODE_SLOW, MODE_FAST, MODE_SLOW, MODE_NONE };',
      'int modes[] = { MODE_OFF, MODE_SLOW, MODE_FAST, MODE_NONE };',
    ),
    'a string in an indexed list, which cannot just go': {
      code: 'const char *names[] = { "red", "green", "green", "grey" };',
      output: null,
    },
    'a #define': {
      code: '#define BASE 16\n#define LIMIT 32\n#define LIMIT 32\n#define STEP 4\n',
      message: '`LIMIT` is defined twice',
      output: '#define BASE 16\n#define LIMIT 32\n#define STEP 4\n',
    },
    'a #define with two values': {
      code: '#define PORT1_IRQ 4\nint a;\n#define PORT1_IRQ 5\n',
      output: null,
    },
    'a bit that leaves a gap': {
      code: 'enum { F_A = 1 << 0, F_B = 1 << 1, F_C = 1 << 1, F_D = 1 << 3 };',
      message: '`F_C` has bit 1, like `F_B`',
      output: 'enum { F_A = 1 << 0, F_B = 1 << 1, F_C = 1 << 2, F_D = 1 << 3 };',
    },
    'a mask that leaves a gap': {
      code: '#define F_A 0x04\n#define F_B 0x08\n#define F_C 0x08\n#define F_D 0x20\n',
      message: 'Should it be bit 4?',
      output: '#define F_A 0x04\n#define F_B 0x08\n#define F_C 0x10\n#define F_D 0x20\n',
    },
    'a call some lines on': mended(
      'init_box(b);\ndraw(m);\nn = 2;\ninit_box(b);',
      'init_box(b);\ndraw(m);\nn = 2;',
    ),
    'a call whose body only sets things': {
      code: 'void idle(int *s) { *s = 0; }\nvoid f(int *s) {\nidle(s);\nidle(s);\n}',
      output: 'void idle(int *s) { *s = 0; }\nvoid f(int *s) {\nidle(s);\n}',
    },
    'a guarded call in a run': mended(
      'int set(struct box *, const char *);\nif (set(b, "user")) return 1;\nif (set(b, "host")) return 1;\nif (set(b, "user")) return 1;',
      'int set(struct box *, const char *);\nif (set(b, "user")) return 1;\nif (set(b, "host")) return 1;',
    ),
    'an allocation with its check': mended(
      'void *box_alloc(void);\nb = box_alloc();\nif (!b) return 1;\nb = box_alloc();\nif (!b) return 1;',
      'void *box_alloc(void);\nb = box_alloc();\nif (!b) return 1;',
    ),
    'a return': mended(
      'switch (n) {\ncase 1:\nreturn 1;\ncase 2:\nreturn 1;\nreturn 1;\n}',
      'switch (n) {\ncase 1:\nreturn 1;\ncase 2:\nreturn 1;\n}',
    ),
    'a prototype': {
      code: 'int start(void);\nchar *name(int id);\nint start(void);\n',
      message: '`start` is declared twice',
      output: 'int start(void);\nchar *name(int id);\n',
    },
    'the last line of a macro': {
      code: '#define FIELDS(X) \\\n  X(ID) \\\n  X(MODE) \\\n  X(NAME) \\\n  X(NAME)\nint after;\n',
      output: '#define FIELDS(X) \\\n  X(ID) \\\n  X(MODE) \\\n  X(NAME)\nint after;\n',
    },
    'a block that is a macro argument': mended(
      '#define ONCE(body) body\nONCE({ init_box(b); init_box(b); });',
      '#define ONCE(body) body\nONCE({ init_box(b); });',
    ),
  },
});
