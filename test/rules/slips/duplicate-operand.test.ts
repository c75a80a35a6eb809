import { duplicateOperand } from '../../../src/rules/slips/duplicate-operand/index.js';
import { testRule } from '../../support/rule-tester.js';
import { inFunctions, mended } from './samples.js';

testRule(duplicateOperand, {
  valid: {
    ...inFunctions({
      'side effects': 'return n++ && n++;',
      'unknown calls': 'return load(b) || load(b);',
      'reads from a stream': 'return get_bits(b, 1) | get_bits(b, 1);',
      'a volatile member': 'return p->status == p->status || (p->status && p->status);',
      'a register behind a macro': '#define READY (*(volatile int *)64)\nreturn READY && READY;',
      'a macro with an effect': '#define TAKE(q) (*(q)++)\nreturn TAKE(s) && TAKE(s);',
      'an assignment between': 'return n && (n = m - 1, 1) && n;',
      'a call between that may change it': 'return b->next && load(b) && b->next;',
      'a NaN test': 'return p->gain != p->gain;',
      'a NaN test through a typedef': 'typedef double ratio; ratio r = n; return r != r;',
      constants: 'return (OPT_A == OPT_A) + (1 - 1) + (0 | n | 0) + ((0 << 2) | n | (0 << 2));',
      'groups that each have their mask': 'return (n & OPT_A) & (m & OPT_A);',
      'squares and sums': 'return n * n + n + n;',
      'arms of one #if': 'return n\n#ifdef A\n|| m\n#else\n|| m\n#endif\n;',
      'a parameter marked as used': 'n = n;',
      'an element that a shuffle leaves': 'b->fds[1] = b->fds[0]; b->fds[0] = b->fds[0];',
      'an assignment that holds a place': 'for (n = n; n < m; n++) if (s) m--; else m = m;',
      'a register written back': 'TIMER->FLAGS = TIMER->FLAGS;',
      'a comment that owns up': 'b->depth = b->depth; /* touch the page on purpose */',
      'operands that are not evaluated': 'return sizeof(b - b);',
      'a comparison of two pairs': 'return fd_cmp(b, b, n, m);',
      'an assertion of reflexivity': 'assert(!id_cmp(b, b));',
      'a compare-and-swap': 'return cmpxchg(b, n, n);',
    }),
    'a placeholder whose value is zero':
      'enum { R = 1, W = 2, NO = 0 };\nint rights[] = { R | NO | NO, NO | W | NO };',
    'a parameter that only some builds use':
      'int f(int h) {\nh = h;\n#ifdef A\nreturn g(h);\n#endif\n}',
    'an #if that tests a macro and its value': '#if defined(A) && A\n#endif\n',
    'a question whose body, in another file, reads on': {
      code: 'int f(struct in *in) { return is_set(in) || is_set(in); }',
      others: { 'in.c': 'int is_set(struct in *in) { return *in->at++; }' },
    },
    'a macro that tests for NaN': '#define IS_NAN(x) ((x) != (x))',
    'an operator that a macro supplies': '#define APPLY(p, op, v) *p = *p op v;',
    'a function that is seen to have an effect':
      'int calls; int is_odd(void) { return calls++ & 1; }\nint f(void) { return is_odd() || is_odd(); }',
    'a test of reflexivity': { path: 'tests/id.c', code: 'int f(id *a) { return id_cmp(a, a); }' },
  },
  invalid: {
    'a || chain, at a distance': mended(
      'return b->depth || b->name || b->depth;',
      'return b->depth || b->name;',
      '`b->depth` appears twice in this `||` chain',
    ),
    flags: mended('return OPT_A | OPT_B | OPT_A;', 'return OPT_A | OPT_B;'),
    'one test in two spellings': mended('return b != NULL && b;', 'return b != NULL;', 'repeats'),
    'a comparison turned round': mended('return n == m || m == n;', 'return n == m;'),
    'a contradiction': mended('return !(n & 1) && (n & 1);', null, 'always false'),
    'a question asked twice': mended(
      'return !strcmp(s, "a") ||\n  !strcmp(s, "a");',
      'return !strcmp(s, "a");',
    ),
    'a local that the call between cannot reach': mended(
      'return n && load(b) && n;',
      'return n && load(b);',
    ),
    'a member that has a counterpart': mended(
      'return b->width > 0 && b->width > 0;',
      'return b->width > 0 && b->height > 0;',
    ),
    'a gap in a count': mended(
      'return n == 1 || n == 2 || n == 2 || n == 4;',
      'return n == 1 || n == 2 || n == 3 || n == 4;',
    ),
    'a comparison': mended('return n < n;', 'return n < m;', 'always false'),
    'a difference': mended('return b->depth - b->depth;', null, 'always 0'),
    'an order of floats': mended('return p->gain < p->gain;', null),
    'an assignment': mended('draw(1);\nb->depth = b->depth;', 'draw(1);', 'assigned to itself'),
    'a comparator': {
      code: 'int strcmp(const char *, const char *); struct k { char *name; };\nint order(struct k *a, struct k *b) { return strcmp(b->name, b->name); }',
      output:
        'int strcmp(const char *, const char *); struct k { char *name; };\nint order(struct k *a, struct k *b) { return strcmp(a->name, b->name); }',
    },
    'an #if, however `defined` is written': {
      code: '#if defined(A) || defined(B) || defined A\nint x;\n#endif\n',
      message: '`defined(A)` appears twice',
      output: null,
    },
    'a call whose body, in another file, only reads': {
      code: 'int load(int *);\nint f(int *a) { return load(a) || load(a); }',
      others: { 'load.c': 'int load(int *a) { return a[1]; }' },
      output: 'int load(int *);\nint f(int *a) { return load(a); }',
    },
    'a macro body': {
      code: "#define IS_BLANK(c) ((c) == ' ' || (c) == '\\t' || (c) == ' ')\n",
      output: "#define IS_BLANK(c) ((c) == ' ' || (c) == '\\t')\n",
    },
    'a macro argument': mended(
      '#define CHECK(c) (void)(c)\nCHECK(m == m);',
      '#define CHECK(c) (void)(c)\nCHECK(n == m);',
    ),
  },
});
