import { describe, expect, test } from '@jest/globals';
import { scopeEscape } from '../../../src/rules/macro/scope-escape/index.js';
import { calling } from '../../support/calls.js';
import { reportsOf, testRule } from '../../support/rule-tester.js';

const WITH = '#define WITH(m) for (int on_ = (lock(m), 1); on_; on_ = 0, unlock(m))';
const TRY = '#define TRY(c) do { if (!(c)) return -1; } while (0)';
const holding = (body: string, macro = TRY) => `${macro}\nint f(struct s *s)\n{\n${body}\n}`;

testRule(scopeEscape, {
  valid: {
    'a coroutine that is resumed by the address of a label': holding(
      'lock(s); WAIT(a()); unlock(s); return 0;',
      '#define WAIT(c) do { s->at = &&again; again: if (!(c)) return 1; } while (0)',
    ),
    'a coroutine that is suspended': holding(
      'switch (s->at) { case 0: lock(s); WAIT(1, a()); unlock(s); } return 0;',
      '#define WAIT(n, c) do { if (!(c)) { s->at = n; return 1; case n:; } } while (0)',
    ),
    'a release whose name also sounds like a report': holding(
      'char *p = log_strdup("a"); log_free(p); TRY(a()); return 0;',
    ),
    'the status of a call that allocates through its argument': holding(
      'int n = getaddrinfo("a", "b", 0, &s->list); TRY(n == 0); return 0;',
    ),
    'a state that is saved and put back': holding(
      'struct t t; save_state(&t); TRY(a()); restore_state(&t); return 0;',
    ),
    'a lock and an exit under opposite tests': holding(
      'if (s->safe) lock(s); if (!s->safe) TRY(a()); if (s->safe) unlock(s); return 0;',
    ),
    'a macro that gives back what another macro took': holding(
      'LOCK(s); TRY(a()); UNLOCK(s); return 0;',
      '#define LOCK(s) mutex_lock(&(s)->m)\n#define UNLOCK(s) mutex_unlock(&(s)->m)\n#define TRY(c) do { if (!(c)) { mutex_unlock(&s->m); return -1; } } while (0)',
    ),
    'methods whose names only sound like cleanups': {
      path: 'bus.cc',
      code: holding('if (a()) { s->Pop(); return 1; } TRY(b()); s->Pop(); return 0;'),
    },
    'a macro for a case and its break': holding(
      'for (;;) { char *p = strdup("a"); switch (a()) { ON(1); case 2: free(p); return 0; } }',
      '#define ON(n) case n: b(); break',
    ),
    'a cleanup that the next exit does without': holding(
      'if (a()) { job_delete(s); return 1; } TRY(b()); if (c()) return 2; if (d()) job_delete(s); return 0;',
    ),
    'an earlier jump that comes back before the call': holding(
      'while (a()) { if (b()) continue; c(); } TRY(d()); pass_end(s); return 0;',
    ),
    'memory on the stack': holding('char *p = stack_alloc(4); TRY(a(p)); stack_free(p); return 0;'),
    'an exit where filling it has failed, in a loop': holding(
      'struct t t; while (a()) { if (t_parse(&t)) { TRY(b()); continue; } c(); t_free(&t); } return 0;',
    ),
    'a lock that a flag gives back before the call': holding(
      'if (s->on) lock(s); a(); if (s->on) unlock(s); TRY(b()); if (s->on) lock(s); if (s->on) unlock(s); return 0;',
    ),
    'a status that is copied before it is tested': holding(
      'int rc = pthread_mutex_lock(&s->m); TRY(rc); pthread_mutex_unlock(&s->m); return 0;',
      '#define TRY(c) do { int rc_ = (c); if (rc_) return rc_; } while (0)',
    ),
    'a macro that hands the owner of the lock to a helper': holding(
      'bus_lock(s); TRY(a()); bus_unlock(s); return 0;',
      '#define TRY(c) do { if (!(c)) return give_up(s); } while (0)',
    ),
    'a macro that aborts before it returns': holding(
      'bus_lock(s); TRY(a()); bus_unlock(s); return 0;',
      '#define TRY(c) do { if (!(c)) { abort(); return -1; } } while (0)',
    ),
    'a descriptor that a stream has taken over': holding(
      'int fd = dup(0); FILE *in = fdopen(fd, "r"); if (!in) { close(fd); return -1; } fclose(in); TRY(a()); return 0;',
    ),
    'a cleanup that is registered to run on failure': holding(
      'pthread_mutex_lock(&s->m); on_failure((hook_t)pthread_mutex_unlock, &s->m); TRY(a()); pthread_mutex_unlock(&s->m); return 0;',
    ),
    'a function that returns with its lock held': holding(
      'bus_lock(s); if (a()) { bus_unlock(s); LEAVE(-1); } LEAVE(0);',
      '#define LEAVE(v) do { trace(); return v; } while (0)',
    ),
    'a lock and an exit that no one build has': holding(
      '#ifdef A\nbus_lock(s);\n#endif\n#ifndef A\nTRY(a());\n#endif\nbus_unlock(s); return 0;',
    ),
    'a guard that a destructor unlocks': {
      path: 'bus.cc',
      code: holding(
        'std::unique_lock<std::mutex> held(s->m, std::defer_lock); held.lock(); TRY(a()); held.unlock(); return 0;',
      ),
    },
    'memory that a smart pointer owns': {
      path: 'bus.cc',
      code: holding('char *p = strdup("a"); Owner owner(p); TRY(a()); if (b()) free(p); return 0;'),
    },
    'a cleanup for what is set up only after the check': {
      code: holding(
        'struct t *t = find(s); a(); TRY(b()); if (t_start(t)) goto out; d(); out: t_cleanup(t); return 0;',
      ),
    },
    'a cleanup for what only the other arm makes': {
      code: holding(
        'struct t *t = 0; if (a()) { t = find(s); } else { d(); TRY(b()); } if (c()) goto out; d(); out: t_free(t); return 0;',
      ),
    },
    'a macro for return that ends the function before its error label': {
      code: holding(
        'frame_begin(); if (a()) goto fail; LEAVE(1); fail: frame_end(); LEAVE(0);',
        '#define LEAVE(v) do { trace(); return v; } while (0)',
      ),
    },
    'a jump to the next turn of a loop': {
      code: holding(
        `frame_begin();
        while (more()) { if (a()) goto fail; SKIP(b()); c(); next: d(); }
        frame_end(); return 0;
        fail: frame_end(); return 1;`,
        '#define SKIP(c) do { if (c) goto next; } while (0)',
      ),
    },
    'a macro whose return takes the value after the call': {
      code: holding('a(); LEAVE 0;', '#define LEAVE trace(); return'),
    },
    'a lock that is dropped, and another taken': {
      code: holding('lock(s); while (a()) { unlock(s); lock(t); } TRY(b()); unlock(s); return 0;'),
    },

    'a lock that is tried and given back in one branch': {
      code: holding(
        'if (trylock(s)) { a(); unlock(s); return 0; } TRY(b()); lock(s); unlock(s); return 0;',
      ),
    },
    'an item that is looked up and later freed': {
      code: holding('struct t *t = get_item(s); TRY(detach(t)); free(t); return 0;'),
    },
    'fresh memory that the label hands on': {
      code: holding(
        'struct t *t = malloc(4); TRY(a()); out: s->t = t; return 0;',
        '#define TRY(c) do { if (!(c)) goto out; } while (0)',
      ),
    },

    'wrappers of two different locks': {
      code: holding(
        'HOLD(s); TRY(a()); DROP(s); return 0;',
        `${TRY}\n#define HOLD(s) mutex_lock(&(s)->a)\n#define DROP(s) mutex_unlock(&(s)->b)`,
      ),
    },
    'a link that goes down and up': {
      code: holding('link_down(s); TRY(a()); link_up(s); return 0;'),
    },
    'a macro that gives back an inferred lock itself': {
      code: holding(
        'down(s); TRY(a()); up(s); return 0;',
        '#define TRY(c) do { if (!(c)) { up(s); return -1; } } while (0)',
      ),
    },
    'a macro that only checks an allocation': {
      code: holding(
        'char *p = s->p; CHECK_ALLOC(p); TRY(a()); free(p); return 0;',
        `${TRY}\n#define CHECK_ALLOC(p) check(p)`,
      ),
    },

    'a local that is handed over and cleared': holding(
      'struct t *t = find(s); if (a()) goto out; s->t = t; t = NULL; b(); TRY(c()); out: if (t) t_end(t); return 0;',
    ),
    'fresh memory that is linked into a list': holding(
      'struct t *t = malloc(4); add(&t->link); TRY(a()); return 0;',
    ),
    'fresh memory from a pool': holding(
      'struct t *t = pool_malloc(s, 4); TRY(a()); s->t = t; return 0;',
    ),
    'fresh memory with a second pointer': holding(
      'struct t *t; s->t = t = malloc(4); TRY(a()); return 0;',
    ),
    'a cleanup of a local that has no value yet': holding(
      'struct t *t = 0; if (a()) goto out; TRY(b()); t = find(s); out: t_end(t); return 0;',
    ),
    'a check of the status of what fills a local': holding(
      'struct t *t; int rc; rc = fetch(&t); TRY(rc); if (a()) goto out; b(); out: t_end(t); return 0;',
    ),
    'tracing that each way out does': holding(
      'if (a()) { trace_exit(); return 1; } TRY(b()); trace_exit(); return 0;',
    ),
    'a cleanup that the change hands to an attribute': {
      base: holding(
        'char *p = name(s); if (!ready(s)) { drop_end(p); return -1; } return keep(p);',
      ),
      code: holding('AUTO char *p = name(s); TRY(ready(s)); return keep(p);'),
    },
    'a macro that always left its caller': {
      base: holding('TRY(a()); return 0;', TRY.replace('-1', '-2')),
      code: holding('TRY(a()); return 0;'),
    },
    'something that was looked up, and that one way out removes': holding(
      'struct t *t = get_data(s); if (a()) { t_free(t); return 0; } TRY(b()); return 0;',
    ),
    'opposite verbs that are not about a lock': holding(
      'frame_enter(s); TRY(a()); frame_exit(s); return 0;',
    ),
    'a put that no get matches': holding(
      'struct t *t = find(s); TRY(a(t)); queue_put(t); return 0;',
    ),
    'a check of the call that fills the variable': holding(
      'struct t *t; int rc = t_new(&t); TRY(rc == 0); t_free(t); return 0;',
    ),
    'a free of a part of something that was looked up': holding(
      'struct t *t = table_find(s); TRY(a(t)); table_rows_free(t); return 0;',
    ),
    'a hidden return before the lock, and after it': holding(
      'TRY(a()); bus_lock(s); b(); bus_unlock(s); TRY(c()); return 0;',
    ),
    'a check of the lock itself': holding(
      'int rc = bus_lock(s); TRY(rc == 0); bus_unlock(s); return 0;',
    ),
    'a lock that one arm takes and gives back': holding(
      'if (s->shared) { bus_lock(s); b(); bus_unlock(s); } TRY(a()); return 0;',
    ),
    'a member that only the last way out frees': holding(
      's->p = malloc(4); TRY(a()); if (b()) { free(s->p); return -1; } return 0;',
    ),
    'a macro that unlocks': holding(
      'bus_lock(s); TRY(a()); bus_unlock(s); return 0;',
      '#define TRY(c) do { if (!(c)) { bus_unlock(s); return -1; } } while (0)',
    ),
    'a check of the allocation itself': holding(
      'char *p = malloc(4); TRY(p); a(p); free(p); return 0;',
    ),
    'an allocation that has another owner': holding(
      'char *p = malloc(4); if (a()) { free(p); return -1; } s->p = p; TRY(b()); return 0;',
    ),
    'an allocation that is handed on': holding(
      'char *p = malloc(4); if (a()) { free(p); return -1; } keep(s, p); TRY(b()); return 0;',
    ),
    'a goto that reaches the release': holding(
      'bus_lock(s); TRY(a()); b(); out: bus_unlock(s); return 0;',
      '#define TRY(c) do { if (!(c)) goto out; } while (0)',
    ),
    'a test, which ends at its first failure': {
      path: 'tests/bus.c',
      code: holding('bus_lock(s); TRY(a()); bus_unlock(s); return 0;'),
    },
    'a test that stands among other code': holding(
      'bus_lock(s); TRY(a()); bus_unlock(s); return 0;',
    ).replace(' f(', ' BusParseTest01('),
    'a continue, which runs the step': calling(WITH, 'void f(int m) { WITH(m) { continue; } }'),
    'a break of an inner loop': calling(WITH, 'void f(int m) { WITH(m) { for (;;) break; } }'),
    'a goto inside the block': calling(WITH, 'void f(int m) { WITH(m) { goto on; on: use(m); } }'),
    'a release by hand': calling(
      WITH,
      'void f(int m) { WITH(m) { if (m) { unlock(m); return; } } }',
    ),
    'a cleanup attribute': calling(
      '#define WITH(m) for (int g_ __attribute__((cleanup(drop))) = lock(m), on_ = 1; on_; on_ = 0, note(m))',
      'void f(int m) { WITH(m) { return; } }',
    ),
    'an iterator': calling(
      '#define EACH(p) for (p = 0, next(&p); p != 0; next(&p))',
      'void f(int p) { EACH(p) { return; } }',
    ),
  },
  invalid: {
    "a lock of the library's": {
      code: holding('pthread_mutex_lock(&s->m); TRY(a(s)); pthread_mutex_unlock(&s->m); return 0;'),
      check: 'leak',
      level: 'error',
      output: null,
    },
    'a lock that the other arm gives back': {
      code: holding(
        'entry_lock(s); if (a()) entry_unlock(s); else { TRY(b()); entry_unlock(s); } return 0;',
      ),
      output: null,
    },
    'a lock in one case of a switch': {
      code: holding(
        'lock(s); switch (a()) { case 0: unlock(s); break; default: TRY(b()); unlock(s); } return 0;',
      ),
      output: null,
    },
    'a status that was set again since the lock': {
      code: holding('int rc = lock(s); if (rc) return rc; rc = a(); TRY(rc); unlock(s); return 0;'),
      output: null,
    },
    'a macro that always leaves, in an arm': {
      code: holding('lock(s); if (a()) FAIL(); unlock(s); return 0;', '#define FAIL() return -1'),
      output: null,
    },
    'a hidden continue': {
      code: holding(
        'while (a()) { lock(s); SKIP_IF(b()); unlock(s); } return 0;',
        '#define SKIP_IF(c) if (c) continue',
      ),
      message: 'can `continue`',
      output: null,
    },
    'a lock that a macro takes as it opens a block for another to close': {
      code: holding(
        'HOLDING(s) TRY(a()); DONE(s); return 0;',
        `${TRY}\n#define HOLDING(s) do { lock(s);\n#define DONE(s) unlock(s); } while (0)`,
      ),
      output: null,
    },
    'a variant of the macro that forgets the lock': {
      code: holding(
        'lock(s); TRY(a()); unlock(s); return 0;',
        `#ifdef CAREFUL\n#define TRY(c) do { if (!(c)) { unlock(s); return -1; } } while (0)\n#else\n${TRY}\n#endif`,
      ),
      message: 'the `#else` of `#ifdef CAREFUL`',
      output: null,
    },
    "a mutex's own methods": {
      path: 'bus.cc',
      code: holding('s->m.lock(); TRY(a()); s->m.unlock(); return 0;'),
      output: null,
    },
    'an object from new': {
      path: 'bus.cc',
      code: holding('Item *item = new Item(1); TRY(a()); delete item; return 0;'),
      message: 'leak `item`',
      output: null,
    },
    'a lock that a loop drops and takes again': {
      code: holding(
        'lock(s); while (a()) { unlock(s); nap(); lock(s); } TRY(b()); unlock(s); return 0;',
      ),
      message: 'with `lock(s)` still held',
      level: 'warning',
      output: null,
    },

    'a lock that is tried': {
      code: holding('if (!trylock(s)) return 0; TRY(a()); unlock(s); return 0;'),
      message: 'with `trylock(s)` still held',
      level: 'warning',
      output: null,
    },
    'a semaphore': {
      code: holding('ksem_wait_always(s); TRY(a()); ksem_post(s); return 0;'),
      message: '`ksem_post(s)`',
      level: 'warning',
      output: null,
    },
    'a return of the status that the owner of the lock keeps': {
      code: holding(
        'lock(&s->m); TRY(a()); unlock(&s->m); return 0;',
        '#define TRY(c) do { if (!(c)) return s->error; } while (0)',
      ),
      message: 'still held',
      level: 'warning',
      output: null,
    },
    'text that the C library allocates': {
      code: holding('char *t; asprintf(&t, "a"); TRY(a(t)); free(t); return 0;'),
      message: 'leak `t`',
      level: 'warning',
      output: null,
    },
    'text that is fetched and later freed': {
      code: holding('char *t = get_name(s); TRY(a(t)); free(t); return 0;'),
      message: 'leak `t`',
      level: 'warning',
      output: null,
    },
    'fresh memory that the label forgets': {
      code: holding(
        'struct t *t = malloc(4); TRY(a()); s->t = t; return 0; out: return -1;',
        '#define TRY(c) do { if (!(c)) goto out; } while (0)',
      ),
      message: 'can `goto out` here and leak `t`',
      level: 'warning',
      output: null,
    },

    'a lock taken by bare names with no semicolon': {
      code: holding(
        'ENTER\nTRY(a());\nLEAVE\nreturn 0;',
        `${TRY}\n#define ENTER mutex_lock(&big);\n#define LEAVE mutex_unlock(&big);`,
      ),
      message: 'with `ENTER` still held',
      level: 'warning',
      output: null,
    },
    'a lock taken by a wrapper macro': {
      code: holding(
        'HOLD(s); TRY(a()); DROP(s); return 0;',
        `${TRY}\n#define HOLD(s) mutex_lock(&(s)->a)\n#define DROP(s) mutex_unlock(&(s)->a)`,
      ),
      message: 'with `HOLD(s)` still held',
      level: 'warning',
      output: null,
    },
    'a lock taken by a wrapper function': {
      code: holding(
        'hold(s); TRY(a()); drop(s); return 0;',
        `${TRY}\nvoid hold(struct s *s) { spin_lock(&s->a); }\nvoid drop(struct s *s) { spin_unlock(&s->a); }`,
      ),
      message: 'with `hold(s)` still held',
      level: 'warning',
      output: null,
    },
    'interrupts left off': {
      code: holding('irq_disable(); TRY(a()); irq_enable(); return 0;'),
      message: '`irq_enable()`',
      level: 'warning',
      output: null,
    },
    'memory that a macro allocates': {
      code: holding(
        'int *p; ALLOC(p, 4); TRY(a(p)); free(p); return 0;',
        `${TRY}\n#define ALLOC(p, n) (p) = malloc(n)`,
      ),
      message: 'leak `p`',
      level: 'warning',
      output: null,
    },

    'a local that only some ways clear': {
      code: holding(
        'struct t *t = find(s); if (a()) goto out; if (b()) { s->t = t; t = NULL; } TRY(c()); out: if (t) t_end(t); return 0;',
      ),
      message: 'without `t_end(t)`',
      output: null,
    },
    'fresh memory that is stored only later': {
      code: holding('struct t *t = malloc(4); TRY(t); t->n = 1; TRY(a()); s->t = t; return 0;'),
      message: 'nothing else points to yet',
      level: 'warning',
      output: null,
    },
    'a macro that no longer leaves its callers': {
      path: 'try.h',
      base: TRY,
      code: TRY.replace('return -1', 'failed = 1'),
      others: { 'user.c': '#include "try.h"\nint f(void) { TRY(a()); return 0; }' },
      message: 'no longer leaves',
      output: null,
    },
    'a return past what an earlier way out and the end run': {
      code: holding(
        'frame_begin(); if (a()) { frame_end(); return 1; } TRY(b()); frame_end(); return 0;',
      ),
      message: 'without `frame_end()`',
      level: 'warning',
      output: null,
    },
    'a return past the label that the next way out goes to': {
      code: holding(
        'struct t t; t_load(&t); a(); TRY(b()); if (c()) goto out; d(); out: t_fini(&t); return 0;',
      ),
      message: 'Line 4 calls `t_fini(&t)`',
      output: null,
    },
    'a macro that now leaves its callers': {
      path: 'try.h',
      base: '#define TRY(c) do { if (!(c)) say(); } while (0)',
      code: TRY,
      others: { 'user.c': '#include "try.h"\nint f(void) { TRY(a()); return 0; }' },
      message: 'can now `return`',
      level: 'warning',
      output: null,
    },
    'a leak beside another way out that leaks too': {
      code: holding('char *p = malloc(4); TRY(a()); if (b()) return -1; free(p); return 0;'),
      level: 'warning',
      output: null,
    },
    'a copy of the pointer that does not take it over': {
      code: holding('char *p = malloc(4), *q; q = p; TRY(a(q)); free(p); return 0;'),
      output: null,
    },
    'a label that is only jumped back to': {
      code: holding('bus_lock(s); again: TRY(a()); if (b()) goto again; bus_unlock(s); return 0;'),
      output: null,
    },
    'a lock that one build takes': {
      code: holding(
        '#if T\nbus_lock(s);\n#endif\nTRY(a());\n#if T\nbus_unlock(s);\n#endif\nreturn 0;',
      ),
      level: 'warning',
      output: null,
    },
    'a lock that is taken on one path': {
      code: holding('if (s->on) bus_lock(s); TRY(a()); if (s->on) bus_unlock(s); return 0;'),
      level: 'warning',
      output: null,
    },
    'a member that the ways out on both sides free': {
      code: holding(
        's->p = make(); if (a()) goto bad; TRY(b()); if (c()) goto bad; return 0; bad: free(s->p); return -1;',
      ),
      message: 'without `free(s->p)`',
      level: 'warning',
      output: null,
    },
    'a lock that is entered and left': {
      code: holding('mutex_enter(s); TRY(a()); mutex_exit(s); return 0;'),
      level: 'warning',
      output: null,
    },
    'interrupts that are saved and restored': {
      code: holding('int was = irq_save(); TRY(a()); irq_restore(was); return 0;'),
      output: null,
    },
    'an unlock that does not say how the lock was taken': {
      code: holding('RW_LOCK_READ(s); TRY(a()); RW_UNLOCK(s); return 0;'),
      output: null,
    },
    'an allocation through an address': {
      code: holding('struct t *t; if (t_new(&t)) return -1; TRY(a(t)); t_free(t); return 0;'),
      message: 'and leak `t`',
      output: null,
    },
    'a free that takes a size': {
      code: holding('char *p = pool_alloc(4); TRY(a(p)); pool_free(p, 4); return 0;'),
      output: null,
    },
    'a reference': {
      code: holding('struct t *t = node_get(s); TRY(a(t)); node_put(t); return 0;'),
      output: null,
    },
    'a return inside a value': {
      code: holding(
        'bus_lock(s); s->n = GOOD(a()); bus_unlock(s); return 0;',
        '#define GOOD(e) ({ int r_ = (e); if (r_ < 0) return r_; r_; })',
      ),
      output: null,
    },
    'a hidden return under a lock': {
      code: holding('bus_lock(s);\nTRY(a());\nTRY(b());\nbus_unlock(s);\nreturn 0;'),
      message: '`TRY` can `return` here with `bus_lock(s)` still held',
      line: 5,
      level: 'warning',
      output: null,
    },
    'a hidden return past a free that other exits have': {
      code: holding(
        'char *p = malloc(4);\nif (!p) return -1;\nif (b()) { free(p); return -1; }\nTRY(a(*p));\ns->p = p;\nreturn 0;',
      ),
      message: 'and leak `p`',
      level: 'error',
      output: null,
    },
    'a hidden return past the last free': {
      code: holding('char *p = malloc(4); TRY(a(p)); free(p); return 0;'),
      level: 'warning',
      output: null,
    },
    'a hidden goto past the unlock': {
      code: holding(
        'bus_lock(s); TRY(a()); bus_unlock(s); out: return 0;',
        '#define TRY(c) do { if (!(c)) goto out; } while (0)',
      ),
      message: 'can `goto out`',
      output: null,
    },
    'a return': {
      ...calling(WITH, 'void f(int m) { WITH(m) { if (m) return; } }'),
      message: 'without running `unlock(m)`',
      output: null,
    },
    'a flag that is counted up': {
      ...calling(
        '#define DEFER(a, b) for (int i_ = ((a), 0); !i_; (i_ += 1), (b))',
        'void f(void) { DEFER(begin(), end()) { return; } }',
      ),
      message: '`end()`',
      output: null,
    },
    'a break': { ...calling(WITH, 'void f(int m) { WITH(m) { break; } }'), output: null },
    'a goto': { ...calling(WITH, 'void f(int m) { WITH(m) { goto out; } out: ; }'), output: null },
  },
});

describe('a lock that is held at a hidden return', () => {
  const body = (name: string) =>
    `pthread_mutex_lock(s); ${name}(a()); pthread_mutex_unlock(s); return 0;`;
  const VARIANTS = `#ifdef SAFE\n${TRY.replace('return -1;', '{ pthread_mutex_unlock(s); return -1; }')}\n#else\n${TRY}\n#endif`;
  test.each([
    ['is proven', holding(body('TRY')), 'proven'],
    [
      'is in doubt if only an assertion fails',
      holding(body('ASSERT'), TRY.replace('TRY', 'ASSERT')),
      'likely',
    ],
    ['is in doubt if another variant releases it', holding(body('TRY'), VARIANTS), 'likely'],
  ])('%s', (_, code, expected) => {
    expect(reportsOf(scopeEscape, { code }).map(({ confidence }) => confidence)).toEqual([
      expected,
    ]);
  });
});
