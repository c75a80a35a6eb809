import { duplicateCondition } from '../../../src/rules/slips/duplicate-condition/index.js';
import { testRule } from '../../support/rule-tester.js';
import { inFunctions, mended } from './samples.js';

testRule(duplicateCondition, {
  valid: inFunctions({
    'a narrower test first': 'if (n && m) draw(1); else if (n) draw(2);',
    'a retry': 'if (load(b)) draw(1); else if (load(b)) draw(2);',
    'a call between that may change it':
      'if (b->depth) draw(1); else if (load(b)) draw(2); else if (b->depth) draw(3);',
    'a volatile': 'if (p->status) draw(1); else if (p->status) draw(2);',
    'a body that changes it': 'if (!n) n = load(b);\nif (!n) return 1;',
    'a body that may change it': 'if (!b->depth) load(b);\nif (!b->depth) return 1;',
    'an assignment between': 'n = load(b);\nif (n) return n;\nn = load(b);\nif (n) return n;',
    'a variable whose address is known':
      'n = watch(&n);\nif (n) return n;\nload(b);\nif (n) return n;',
    'a macro between': 'n = load(b);\nif (n) return n;\nSTEP(b);\nif (n) return n;',
    'a variable that only macros set': 'step(b);\nif (n) return n;\nstep(b);\nif (n) return n;',
    'a global that a question may read':
      'extern int level;\nif (is_full()) draw(1); else if (level++) draw(2); else if (is_full()) draw(3);',
    'a union that is written between':
      'union { int word; struct { int busy : 1; } bits; } u = { n };\nif (u.bits.busy) return 1;\nu.word = m;\nif (u.bits.busy) return 2;',
    'a union out of view':
      'status_t u = first();\nif (u.bits.busy) return 1;\nu.word = m;\nif (u.bits.busy) return 2;',
    'a macro in view that sets it':
      '#define next() (n = load(b))\nn = load(b);\nif (n) return n;\nnext();\nif (n) return n;',
    'a store through a pointer to it':
      'int *q = &n;\nn = load(b);\nif (n) return n;\n*q = m;\nif (n) return n;',
    'a label between': 'n = load(b);\nif (n) return 1;\nretry:\nif (n) return 2;',
    'two things done on one condition': 'if (n) draw(1);\nif (n) init_box(b);',
    'two flags set on one condition': 'if (n) m |= OPT_A;\nif (n) m |= OPT_B;',
    'arms of one #if': '#ifdef A\nif (n) return 1;\n#else\nif (n) return 2;\n#endif',
    'links in arms of one #if':
      'if (m) draw(0);\n#ifdef A\nelse if (n) draw(1);\n#else\nelse if (n) draw(2);\n#endif',
    'an #elif that asks the opposite': '#ifdef A\nn++;\n#elif !defined(A)\nm++;\n#endif',
    'an inner loop that also moves the outer counter on':
      'for (n = 0; n < 9; n++) for (m = 0; m < 3; m++, n++) draw(m);',
    'an inner loop that the outer counter bounds':
      'for (n = 0; n < 9; n++) for (m = 0; m < n; m++) draw(m);',
    'an inner loop whose body steps its counter':
      'for (n = 0; n < 9; n++) for (m = 0; m < 3; n++) m += load(b);',
    'constant conditions': 'if (0) draw(1); else if (0) draw(2);',
  }),
  invalid: {
    'a branch that cannot run': mended(
      'if (!strcmp(s, "hard")) n = 1;\nelse if (!strcmp(s, "hard")) n = 0;',
      null,
      'the later branch can never run',
    ),
    'a whole branch pasted': mended(
      'if (n == OPT_A) {\n  draw(1);\n} else if (m) {\n  draw(2);\n} else if (n == OPT_A) {\n  draw(1);\n} else {\n  draw(3);\n}',
      'if (n == OPT_A) {\n  draw(1);\n} else if (m) {\n  draw(2);\n} else {\n  draw(3);\n}',
    ),
    'a guard that has a counterpart': mended(
      'if (!b->width) return 1;\nif (!b->width) return 1;',
      'if (!b->width) return 1;\nif (!b->height) return 1;',
    ),
    'a body that has moved on from its condition': mended(
      'int rx = n, tx = m;\nif (rx) draw(rx);\nif (rx) draw(tx);',
      'int rx = n, tx = m;\nif (rx) draw(rx);\nif (tx) draw(tx);',
    ),
    'a gap in a count': mended(
      'if (n == 1) m = 5; else if (n == 2) m = 6; else if (n == 2) m = 7; else if (n == 4) m = 8;',
      'if (n == 1) m = 5; else if (n == 2) m = 6; else if (n == 3) m = 7; else if (n == 4) m = 8;',
    ),
    'an alternative that was already taken': mended(
      'if (n) draw(1); else if (m || n) draw(2);',
      'if (n) draw(1); else if (m) draw(2);',
      'never true the second time',
    ),
    'several alternatives, once': mended('if (n || m) draw(1); else if (n || m) draw(2);', null),
    'a chain of ?:': mended('return n ? 1 : m ? 2 : n ? 3 : 4;', null),
    'a guard pasted': mended('if (!b)\n  return 1;\nif (!b)\n  return 1;', 'if (!b)\n  return 1;'),
    'a guard further down': mended('if (n) return 1;\nif (m) return 2;\nif (n) return 3;', null),
    'a result that was not stored': mended(
      'n = load(b);\nif (n < 0) return n;\nload(b->next);\nif (n < 0) return n;',
      null,
      'the second test is never true',
    ),
    'a second body that undoes the first': mended(
      'if (n == OPT_A) m = 5;\nif (n == OPT_A) m = 7;',
      null,
    ),
    'an #elif': mended(
      '#ifdef A\nn++;\n#elif B > 1\nm++;\n#elif defined A\nm--;\n#endif',
      null,
      'the later branch can never run',
    ),
    'an inner loop that steps the outer counter': mended(
      'for (n = 0; n < 9; n++)\nfor (int k = n; k < 9; n++) draw(k);',
      'for (n = 0; n < 9; n++)\nfor (int k = n; k < 9; k++) draw(k);',
      'starts `k` but steps `n`',
    ),
    'an inner loop that tests the outer counter': mended(
      'for (n = 0; n < 9; n++) { draw(n); for (m = 0; n < 4; m++) draw(m); }',
      'for (n = 0; n < 9; n++) { draw(n); for (m = 0; m < 4; m++) draw(m); }',
      'starts `m` but tests `n`',
    ),
    'a macro body': { code: '#define PICK(v) if (v > 1) a(); else if (v > 1) b()', output: null },
  },
});
