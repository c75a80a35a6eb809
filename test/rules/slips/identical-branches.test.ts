import { describe } from '@jest/globals';
import { identicalBranches } from '../../../src/rules/slips/identical-branches.js';
import { testRule } from '../../support/rule-tester.js';
import { inFunctions, mended } from './samples.js';

testRule(identicalBranches, {
  valid: inFunctions({
    'different arms': 'if (n) draw(1); else draw(2);',
    'case bodies': 'switch (n) { case 1: draw(1); break; case 2: draw(1); break; }',
    'arms of a longer chain': 'if (n) draw(1); else if (m) draw(2); else draw(2);',
    'the end of a chain of ?:': 'return n ? 1 : (m ? 2 : 2);',
    'comments that differ': 'if (n)\n  draw(1); /* measured */\nelse\n  draw(1); /* a guess */',
    'a comment in one arm': 'if (n) {\n  draw(1);\n} else {\n  /* Not tuned yet. */\n  draw(1);\n}',
    'a macro defined anew for each arm':
      'if (n) {\n#define STEP 1\n  draw(STEP);\n} else {\n#define STEP 2\n  draw(STEP);\n}',
    'a comment that owns up':
      '/* Alike on purpose: each has its own key. */\nif (n) draw(1); else draw(1);',
    'a macro that makes a call and gives a value': '#define FILLED(t) (load(t) ? t : t)',
    'a macro that checks a type': '#define ENTRY(f) ((f) == (handler)0 ? (f) : (f))',
    'empty arms': 'if (n) { } else { }',
    'arms that differ in dead code':
      'if (n) {\n#if 0\n  draw(2);\n#endif\n  draw(1);\n} else {\n  draw(1);\n}',
    'macros with equal values': '#define A 1\n#define B 1\nreturn n ? A : B;',
    'a row of a table that a condition picks from':
      'b->width = n ? 8 : 4;\nb->height = n ? 2 : 2;\nb->depth = n ? 6 : 3;',
    'a type check': 'return 1 ? n : n;',
  }),
  invalid: {
    'if and else': mended(
      'if (n)\n  draw(1);\nelse\n  draw(1);',
      'draw(1);',
      '`n` decides nothing',
    ),
    blocks: mended(
      '  if (n) {\n    draw(1);\n    draw(2);\n  } else {\n    draw(1);\n    draw(2);\n  }',
      '  draw(1);\n  draw(2);',
    ),
    'braces on one arm only': mended('if (n) { draw(1); } else draw(1);', 'draw(1);'),
    'equal comments': mended(
      'if (n) {\n  /* Go. */\n  draw(1);\n} else {\n  /* Go. */\n  draw(1);\n}',
      '/* Go. */\ndraw(1);',
    ),
    'a declaration, which keeps its braces': mended(
      'if (n) {\n  int m = 1;\n  draw(m);\n} else {\n  int m = 1;\n  draw(m);\n}',
      '{\n  int m = 1;\n  draw(m);\n}',
    ),
    'the body of a loop, which keeps its braces': mended(
      'while (m--) if (n) { draw(1); draw(2); } else { draw(1); draw(2); }',
      'while (m--) { draw(1); draw(2); }',
    ),
    '?:': mended('return n ? b->depth : b->depth;', 'return b->depth;', 'Both arms'),
    'a condition with an effect, which must stay': mended(
      'if (load(b)) draw(1); else draw(1);',
      null,
    ),
    'the only use of a local, which must stay': mended(
      'int big = n > 9;\nreturn big ? 1 : 1;',
      null,
    ),
    'a macro body': {
      code: '#define PICK(c, a) ((c) ? (a) : (a))\n',
      output: '#define PICK(c, a) ((a))\n',
    },
  },
});

describe('in macros', () => {
  testRule(identicalBranches, {
    valid: {
      'a run that picks a column':
        '#define A(x) (x ? 4 : 3)\n#define B(x) (x ? 8 : 1)\n#define C(x) (x ? 2 : 2)\n',
    },
    invalid: {
      'one that stands alone': { code: '#define C(x) (x ? 2 : 2)\n', output: '#define C(x) (2)\n' },
    },
  });
});
