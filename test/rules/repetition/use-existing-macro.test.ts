import { useExistingMacro } from '../../../src/rules/repetition/use-existing-macro/index.js';
import { testRule } from '../../support/rule-tester.js';

const COUNT = '#define COUNT(a) (sizeof(a) / sizeof((a)[0]))\n';
const MIN = '#define MIN(a, b) ((a) < (b) ? (a) : (b))\n';
const LIST = `struct node { struct node *next; };
#define each_node(p, head) for ((p) = (head); (p); (p) = (p)->next)
`;
const SPELLED = 'sizeof(t) / sizeof(t[0])';
const returning = (expression: string) => `int f(int x, int y) { return ${expression}; }\n`;
const walking = (head: string, type = 'node') =>
  `void f(struct ${type} *all) { struct ${type} *n; ${head} use(n); }\n`;

testRule(useExistingMacro, {
  prelude: 'int t[4]; void use(void *);',
  valid: {
    'no such macro': returning(SPELLED),
    'two arrays': COUNT + returning('sizeof(t) / sizeof(u[0])'),
    'a pointer, where the macro wants an array': `${COUNT.replace('))\n', ') + must_be_array(a))\n')}int *t;\n${returning(SPELLED)}`,
    'a macro defined later': returning(SPELLED) + COUNT,
    'a macro undefined earlier': `${COUNT}#undef COUNT\n${returning(SPELLED)}`,
    'a macro of some builds only': `#ifdef DEBUG\n${COUNT}#endif\n${returning(SPELLED)}`,
    'a header of some builds only': {
      headers: { 'util.h': COUNT },
      code: `#ifdef DEBUG\n#include "util.h"\n#endif\n${returning(SPELLED)}`,
    },
    'a header included later': {
      headers: { 'util.h': COUNT },
      code: `${returning(SPELLED)}#include "util.h"\n`,
    },
    "a distant header's macro": {
      headers: { 'net.h': '#include "tcp.h"\n', 'tcp.h': MIN },
      code: `#include "net.h"\n${returning('x < y ? x : y')}`,
    },
    'an argument that the macro would regroup': `#define COUNT(a) (sizeof(a) / sizeof(a[0]))\n${returning('sizeof((row)p) / sizeof(((row)p)[0])')}`,
    'an argument with an effect': MIN + returning('next() < y ? next() : y'),
    'arithmetic that matches by chance': `#define REG(n) ((n) * 4 + 16)\n${returning('x * 4 + 16')}`,
    'two names for one expansion': MIN + MIN.replace('MIN', 'EARLIER') + returning('x < y ? x : y'),
    'a comment inside': MIN + returning('x < y ? x /* fits */ : y'),
    'the body of another macro': `${COUNT}#define SIZE (${SPELLED})\n`,
    'a walk over another struct': {
      headers: { 'list.h': LIST },
      code: `#include "list.h"\n${walking('for (n = all; n; n = n->next)', 'entry')}`,
    },
    'a walk that stops elsewhere': LIST + walking('for (n = all; n->next; n = n->next)'),
  },
  invalid: {
    'an element count': {
      code: COUNT + returning(SPELLED),
      message: '`COUNT(t)`',
      output: COUNT + returning('COUNT(t)'),
    },
    'another spelling, in parentheses': {
      code: `${COUNT}int f(void) { return(sizeof t / sizeof *t); }`,
      output: `${COUNT}int f(void) { return COUNT(t); }`,
    },
    'an element count with a type check, two headers away': {
      headers: {
        'all.h': '#include "util.h"\n',
        'util.h':
          '#define must_be_array(a) 0\n#define COUNT(a) (sizeof(a) / sizeof((a)[0]) + must_be_array(a))\n',
      },
      code: `#include "all.h"\nint t[4];\n${returning(SPELLED)}`,
      output: `#include "all.h"\nint t[4];\n${returning('COUNT(t)')}`,
    },
    'a minimum': {
      code: MIN + returning('1 + (x < y ? x : y)'),
      output: MIN + returning('1 + MIN(x, y)'),
    },
    'a list walk': {
      headers: { 'list.h': LIST },
      code: `#include "list.h"\n${walking('for (n = all; n; n = n->next)')}`,
      output: `#include "list.h"\n${walking('each_node(n, all)')}`,
    },
  },
});
