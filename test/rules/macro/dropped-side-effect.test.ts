import { expect, test } from '@jest/globals';
import { droppedSideEffect } from '../../../src/rules/macro/dropped-side-effect/index.js';
import { calling } from '../../support/calls.js';
import { reportsOf, testRule } from '../../support/rule-tester.js';

const LOG = '#ifdef DEBUG\n#define LOG(f, x) print(f, x)\n#else\n#define LOG(f, x)\n#endif';

const LAZY_LOG = '#define LOG_DEBUG(f, x) do { if (verbose) print(f, x); } while (0)';
const checkAs = (name: string) =>
  `#ifdef DEBUG\n#define ${name}(c) do { if (!(c)) stop(); } while (0)\n#else\n#define ${name}(c)\n#endif\n`;

/** An assertion about `shift`, whose body is in another file. */
const asserting = (body: string, rest = '') => ({
  code: 'void f(struct q *q) { assert(shift(q)); }',
  others: { 'q.c': `${rest}\nint shift(struct q *q) { ${body} }` },
});

testRule(droppedSideEffect, {
  prelude: '#include <assert.h>\nint verbose; void print(const char *, int);',
  valid: {
    'a method of an object that only debug builds have': {
      path: 'q.cc',
      code: 'struct Seen { int n; int add() { return ++n; } };\n#ifdef _DEBUG\nstatic Seen seen;\n#endif\nvoid f() { assert(seen.add()); }',
    },
    'a wrapper of assert in a file that keeps its assertions':
      '#undef NDEBUG\n#include <assert.h>\n#define ASSERT_OK(e) assert((e) == 0)\nvoid f(int *n) { ASSERT_OK(++*n); }',
    'a file that refuses to build without assertions':
      '#ifdef NDEBUG\n#error needs assertions\n#endif\nvoid f(int *n) { assert(++*n); }',
    "a file that switches the project's checks on": {
      code: '#define DEBUG\n#include "check.h"\nvoid f(int *n) { ASSERT(++*n); }',
      headers: { 'check.h': checkAs('ASSERT') },
    },
    'a macro that chooses one of its arguments':
      '#if BOARD\n#define PICK(a, b) (a)\n#else\n#define PICK(a, b) (b)\n#endif\nint x, y;\nint f(void) { return PICK(x++, y++); }',
    'a variant that bans the assertion':
      '#ifdef OLD\n#define ASSERT_ONE(x) check((x) == 1)\n#else\n#define ASSERT_ONE(x) fail("use another")\n#endif\nvoid f(int *n) { ASSERT_ONE(++*n); }',
    'a log line that names a thing in the next of some buffers': {
      ...calling(LOG, 'void f(struct q *q) { LOG("%s", queue_name(q)); }'),
      others: { 'q.c': 'char *queue_name(struct q *q) { return q->texts[q->turn++]; }' },
    },
    'a counter that only debug builds have':
      '#ifndef NDEBUG\nstatic int depth;\n#endif\nvoid f(void) { assert(++depth < 10); }',
    'a local that the same call fills again':
      'int f(char *s) { int n; assert(parse(s, &n)); parse(s, &n); return n; }',
    'an assertion that cannot fail, there to run a store in debug builds':
      'void f(struct q *q, int keep) { assert(keep || (q->at = 0, 1)); }',
    'a check that is `assert` only where debugging is on':
      '#ifdef LIB_DEBUG\n#define MUST(c) assert(c)\n#else\n#define MUST(c) ((c) || stop())\n#endif\nvoid f(int *n) { MUST(++*n); }',
    'an atomic read that adds zero':
      '#define READ(c) __atomic_fetch_add(&(c), 0, 5)\nvoid f(struct q *q) { assert(READ(q->n)); }',
    'an atomic read that swaps a value for itself':
      'void f(struct q *q) { assert(__sync_val_compare_and_swap(&q->n, 0, 0)); }',
    'a read under a lock that is given back':
      '#define READ(q) ({ pthread_mutex_lock(&q->m); int n_ = q->n; pthread_mutex_unlock(&q->m); n_; })\nvoid f(struct q *q) { assert(READ(q)); }',
    'a local that is set again before it is read':
      'int f(void) { int n; assert((n = g()) > 0); n = h(); return n; }',
    'a local that only the other arm reads':
      'int f(int a) { int n = 0; if (a) { assert(++n); return 0; } return n; }',
    'a call in an arm that the macros in view rule out':
      '#define LEVEL 1\nvoid f(int *n) {\n#if LEVEL > 2\nassert(++*n);\n#endif\n}',
    'a const method': {
      path: 'q.cc',
      code: 'struct Q { bool open() const; };\nvoid f(Q &q) { assert(q.open()); }',
    },
    'text in a ring of buffers that a helper turns':
      '#include <assert.h>\nstatic char ring[4][16]; static int turn;\nstatic char *slot(void) { return ring[turn++ & 3]; }\nchar *show(int n) { char *text = slot(); snprintf(text, 16, "%d", n); return text; }\nvoid f(void) { assert(show(1)); }',
    'a result that an assertion keeps in every build':
      '#define MUST_ASSERT(c) do { if (!(c)) die(); } while (0)\nvoid f(int n) { MUST_ASSERT(n = g()); }',
    'a count for the log that is only marked as unused': calling(
      '#ifdef TRACE\n#define LOG(...) say(__VA_ARGS__)\n#else\n#define LOG(...)\n#endif',
      'void f(void) { int n = 0; (void)n; while (g()) LOG("%d", n++); }',
    ),
    'what a failed check returns': calling(
      '#ifdef CHECKS\n#define NEED(c, v) do { if (!(c)) return (v); } while (0)\n#else\n#define NEED(c, v)\n#endif',
      'char *f(char *s, int *at) { NEED(s, (*at = -1, s)); return s; }',
    ),
    'a pure assertion': 'void f(int n) { assert(n == 1 && is_open(n)); }',
    'an assertion that always evaluates': calling(
      '#define TEST_ASSERT(c) do { if (!(c)) fail(); } while (0)',
      'int f(int n) { TEST_ASSERT(n++); return n; }',
    ),
    'a file that keeps its assertions':
      '#undef NDEBUG\n#include <assert.h>\nint f(int n) { assert(n++); return n; }',
    'code for a generated function': calling(
      '#define EVENT(name, code)',
      'EVENT(sent, ASSIGN(entry->id = id));',
    ),
    'a switch for statistics': calling(
      '#ifdef STATS\n#define STAT(x) (x)\n#else\n#define STAT(x)\n#endif',
      'int hits;\nvoid f(void) { STAT(hits++); }',
    ),
    'an assertion that only a debug build has':
      'void f(int *n) {\n#ifndef NDEBUG\nassert(++*n);\n#endif\n}',
    'a check that is `assert` only where that is on': calling(
      '#ifdef NDEBUG\n#define REQUIRE(c) ((c) || stop())\n#else\n#define REQUIRE(c) assert(c)\n#endif',
      'void f(int *n) { REQUIRE(++*n); }',
    ),
    "a project's own assert.h, which always evaluates": {
      code: '#include <assert.h>\nint f(int n) { assert(n++); return n; }',
      others: { 'lib/assert/assert.h': '#define assert(c) do { if (!(c)) stop(); } while (0)' },
    },
    'a macro that sets a thing up on first use': calling(
      '#define EXTRA(n) ((n)->extra ? (n)->extra : ((n)->extra = calloc(1, 8)))',
      'void f(struct node *n) { assert(EXTRA(n)); }',
    ),
    'a function that only reads': asserting('return q->head != q->tail;'),
    'a function that changes its own locals': asserting('int a[2]; a[0] = q->n; return a[0]++;'),
    'a function that locks and unlocks': asserting(
      'pthread_mutex_lock(&q->m); int n = q->n; pthread_mutex_unlock(&q->m); return n;',
    ),
    'a function that fills a cache': asserting('if (!q->sum) q->sum = q->a + q->b; return q->sum;'),
    'a function that counts its calls': asserting('q->stats.calls++; return q->n;'),
    'a function that logs': asserting(
      'print_msg("shift"); return 1;',
      'void print_msg(char *s) { lines++; }',
    ),
    'a log line that describes a thing in a buffer': {
      ...calling(LOG, 'void f(struct q *q) { LOG("%s", describe(q)); }'),
      others: { 'q.c': 'char *describe(struct q *q) { q->text[0] = 0; return q->text; }' },
    },
    'an assertion that one of its possible headers always evaluates': {
      code: 'int f(int n) { ASSERT(n++); return n; }',
      others: { 'a/debug.h': checkAs('ASSERT'), 'b/debug.h': '#define ASSERT(c) check(c)' },
    },
    'a counter that only the log reads': calling(
      LOG,
      'void f(void) { int n = 0; LOG("%d", n++); }',
    ),
  },
  invalid: {
    'a switch that only some builds undo': {
      code: '#include "port.h"\n#ifdef QUIET\n#define ASSERT(c)\n#else\n#define ASSERT(c) check(c)\n#endif\nvoid f(struct q *q) { ASSERT(q->n++); }',
      headers: { 'port.h': '#if OLD_COMPILER\n#undef QUIET\n#endif' },
      output: null,
    },
    'a test that does its work in an assertion': {
      ...asserting('return q->n++;'),
      path: 'tests/q.c',
      confidence: 'unlikely',
      output: null,
    },
    'a local that the next turn of a loop reads': {
      code: 'void f(void) { int n = 0; while (n < 4) assert(g(&n) + n++); }',
      level: 'error',
      output: null,
    },
    'a function that changes what it is given by reference': {
      path: 'q.cc',
      code: 'static bool bump(int &n) { return ++n; }\nint f() { int n = 0; while (g()) g() && (assert(bump(n)), 1); return n; }',
      message: 'its `++n` never happens',
      output: null,
    },
    'a function that a macro defines in another file': {
      code: '#include <assert.h>\nvoid f(struct q *q) { assert(jobs_shift(q)); }',
      headers: {
        'q.h':
          '#define QUEUE(name) int name##_shift(struct q *q) { return q->n++; }\n#define DECLARE(name) int name##_shift(struct q *);\nDECLARE(jobs)\n',
      },
      others: { 'jobs.c': '#include "q.h"\nQUEUE(jobs)\n' },
      message: '`jobs_shift` is never called',
      level: 'warning',
      output: null,
    },
    'an increment in assert': {
      code: 'int f(int n) { assert(n++ < 4); return n; }',
      message: 'With `NDEBUG` defined',
      level: 'error',
      output: 'int f(int n) { int value = n++; (void)value; assert(value < 4); return n; }',
    },
    'an action in assert': { code: 'void f(void) { assert(bus_init() == 0); }', output: null },
    'a call that fills a local': {
      code: 'int f(void) { int n; assert(lookup(&n)); return n; }',
      message: '`lookup` is never called',
      output: null,
    },
    'a function in another file': {
      ...asserting('return q->n++;'),
      message: '`shift` is never called and its `q->n++` never happens',
      level: 'error',
      output: null,
    },
    'a function three calls deep': {
      ...asserting(
        'return one(q);',
        'int two(int *n) { return ++*n; }\nint one(struct q *q) { return two(&q->n); }',
      ),
      message: 'its `++*n` never happens',
      output: null,
    },
    'a function that a constant may tell to do nothing': {
      ...asserting(
        'return move(q, 0);',
        'int move(struct q *q, int by) { if (by == 0) return q->at; q->at += by; return 0; }',
      ),
      level: 'warning',
      output: null,
    },
    'a function named as a question that sometimes changes what it is handed': {
      code: 'void f(struct q *q) { assert(check_line(q)); }',
      others: {
        'q.c': 'int check_line(struct q *q) { if (q->line) q->title = q->line; return 1; }',
      },
      level: 'warning',
      output: null,
    },
    'an atomic': {
      ...asserting('return __atomic_fetch_add(&q->n, 1, 0);'),
      level: 'error',
      output: null,
    },
    'a function with a noun of logging in its name': {
      ...asserting('send_msg(q); return 1;', 'void send_msg(struct q *q) { q->sent++; }'),
      output: null,
    },
    'a function that a macro defines': {
      code: '#include <assert.h>\nvoid f(struct q *q) { assert(jobs_shift(q)); }',
      headers: {
        'q.h':
          '#define QUEUE(name) static int name##_shift(struct q *q) { return q->n++; }\nQUEUE(jobs)\n',
      },
      message: '`jobs_shift` is never called',
      level: 'error',
      output: null,
    },
    'an action through a pointer': {
      code: 'void f(struct dev *d) { assert(d->ops->init(d) == 0); }',
      level: 'warning',
      output: null,
    },
    'a check that is not named as one': {
      ...asserting('q->open = 1; return 1;'),
      code: `${checkAs('INSIST')}void f(struct q *q) { INSIST(shift(q)); }`,
      level: 'error',
      output: null,
    },
    'an assertion that all its possible headers drop': {
      code: 'void f(struct q *q) { ASSERT(q->n++); }',
      others: { 'a/debug.h': checkAs('ASSERT'), 'b/debug.h': '#define ASSERT(c) ((void)0)' },
      level: 'warning',
      output: null,
    },
    'a log line that is skipped at run time': {
      ...calling(LAZY_LOG, 'int f(int n) { LOG_DEBUG("%d", n++); return n; }'),
      message: 'only if the message is wanted, and otherwise `n++` never happens',
      level: 'warning',
      output: null,
    },
    'a stub': {
      ...calling('#define TRACE(x)', 'int f(int n) { TRACE(n++); return n; }'),
      output: 'int f(int n) { int value = n++; (void)value; TRACE(value); return n; }',
    },
    'a variant that drops it': {
      ...calling(LOG, 'int f(int n) { LOG("%d", n++); return n; }'),
      message: 'the `#else` of `#ifdef DEBUG`',
      output: 'int f(int n) { int value = n++; (void)value; LOG("%d", value); return n; }',
    },
  },
});

test.each([
  ['adopt', '', 'proven'],
  ['my_strcmp', '', 'likely'],
  ['adopt', 'if (*s)', 'likely'],
])('what `%s` does %s is lost, as a %s fault', (name, test, expected) => {
  const reports = reportsOf(droppedSideEffect, {
    code: `#include <assert.h>\nvoid f(char *s) { assert(${name}(s) == 0); }`,
    others: { 's.c': `int ${name}(char *s) { ${test} pthread_setspecific(key, s); return 0; }` },
  });
  expect(reports.map(({ confidence }) => confidence)).toEqual([expected]);
});
