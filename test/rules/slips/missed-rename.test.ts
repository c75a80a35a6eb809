import { describe, expect, test } from '@jest/globals';
import { CFile } from '../../../src/c/file.js';
import { overlaps } from '../../../src/c/span.js';
import { View } from '../../../src/macros/view.js';
import { missedRename } from '../../../src/rules/slips/missed-rename.js';
import { renameBetween, renamed } from '../../../src/rules/slips/missed-rename/words.js';
import { reportsOf, testRule, viewOf, type InvalidSample } from '../../support/rule-tester.js';

const types = `
struct vec { int x, y, z; };
struct box { int width, height; };
struct port { char *name, *alias; int *in, *out; int rx_len, tx_len, rx_head, tx_head; };
enum colour { RED, GREEN, BLUE };
void use(int, ...);
void release(void *);
int find(const char *);
`;

const prelude = '#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>';

/** `«stale»mended»` marks the slip and its mend; `«stale»»` one that gets no rewrite. */
function slip(marked: string, message?: string): InvalidSample {
  const mark = /«(.*?)»(.*?)»/;
  const text = types + marked;
  const { 2: mended, index } = mark.exec(text)!;
  const line = text.slice(0, index).split('\n').length;
  const output = mended ? text.replace(mark, '$2') : null;
  return { code: text.replace(mark, '$1'), output, line, message, safe: false };
}

function sound(samples: Record<string, string>) {
  return Object.fromEntries(Object.entries(samples).map(([name, code]) => [name, types + code]));
}

describe('one value assigned and another tested', () => {
  testRule(missedRename, {
    prelude,
    valid: sound({
      'a variable that the call sets through its address': `
        int fill(int *); int f(void) { int a, b;
          a = find("a"); if (a < 0) return 1;
          b = fill(&a); if (a < 0) return 1;
          return b; }`,
      'a variable that has changed since': `
        int f(void) { int a, b;
          a = find("a"); if (a < 0) return 1;
          a -= 4;
          b = find("b"); if (a < 0) return 1;
          return b; }`,
      'a variable that a loop changes further down': `
        int f(void) { int a, b = 0;
          a = find("a"); if (a < 0) return 1;
          while (b < 9) { b = find("b"); if (a < 0) return 1; a--; }
          return b; }`,
      'a first test that does not leave': `
        int f(void) { int a, b;
          a = find("a"); if (a < 0) use(0);
          b = find("b"); if (a < 0) return 1;
          return b; }`,
      'a member that another function may set': `
        int load(struct port *); int f(struct port *p) { int n;
          p->rx_len = find("a"); if (p->rx_len < 0) return 1;
          n = load(p); if (p->rx_len < 0) return 1;
          return n; }`,
      'two allocations tested in turn': `
        int f(struct port *p) {
          p->in = malloc(4); p->out = malloc(4);
          if (!p->in) return 1;
          if (!p->out) return 1;
          return 0; }`,
    }),
    invalid: {
      'a second allocation': slip(
        `int f(struct port *p) {
          p->in = malloc(4);
          if (!p->in) return -1;
          p->out = malloc(8 * 4);
          if («p->in»p->out» == NULL) return -2;
          return 0; }`,
        '`p->out` has just been assigned, but this tests `p->in`, which has already passed',
      ),
      'a status from another function': slip(`
        int child_of(int); int f(void) {
          int parent = find("a");
          if (parent < 0) return 1;
          int child = child_of(parent);
          if («parent»child» < 0) return 1;
          return child; }`),
      'a pointer that the enclosing test has vouched for': slip(
        `char *make(void); void f(char *label) {
          if (label != NULL) {
            char *copy = make();
            if (!«label»copy») return;
            release(copy); } }`,
        'cannot be null here',
      ),
      'the pointer that the memory is stored through': slip(`
        int f(char **out) {
          *out = malloc(4);
          if (!«out»*out») return -1;
          return 0; }`),
      'the string that was duplicated': slip(`
        char *f(const char *text) {
          char *copy = strdup(text);
          if (!«text»copy») abort();
          return copy; }`),
    },
  });
});

describe('a guard and its body', () => {
  testRule(missedRename, {
    prelude,
    valid: sound({
      'a member that selects a way of working': `
        void f(struct port *p) {
          if (p->in) release(p->in); else use(1);
          use(2);
          if (p->in) { release(p->out); use(3); } else use(4); }`,
      'a status that was assigned again': `
        void f(int state) { int err = find("a");
          if (err) use(1, err);
          err = find("b");
          if (err) use(1, state); }`,
      'a later arm that reports what the first tested': `
        void f(int code, int retried) { if (code) use(0, code); else if (retried) use(1, code); }`,
      'a status returned under another test':
        'int f(int err, int done) { if (err) return err; if (done) return err; return 1; }',
      'an interval held between two bounds': `
        int f(int first, int last) {
          if (first < 0 || first > 9) return 1;
          if (first < 0 || last > 9) return use(0), 2;
          return 0; }`,
      'a flag that both guards set': `
        void f(int once, int quiet) {
          if (once) { once = -1; use(0); }
          if (quiet) { once = -1; use(0); }
          use(once); }`,
    }),
    invalid: {
      'a stale body': slip(
        `void f(struct port *p) {
          if (p->name) release(p->name);
          if (p->alias) release(p->«name»alias»); }`,
        'no longer agree',
      ),
      'a stale guard': slip(`
        void f(char *user, char *group) {
          if (user) puts(user);
          if («user»group») puts(group); }`),
      'a stale guard on a body of another shape': slip(`
        void f(struct port *p) {
          if (p->name) { use(1); release(p->name); }
          if (p->«name»alias») release(p->alias); }`),
      'one bound of a range': slip(
        `int f(int hour, int minute) {
          if (hour < 0 || hour > 23) return 1;
          if (minute < 0 || «hour»minute» > 59) return use(0), 2;
          return 0; }`,
        'two bounds',
      ),
    },
  });
});

describe('pairs and blocks', () => {
  testRule(missedRename, {
    prelude,
    valid: sound({
      'a swap': 'void f(struct vec *a, struct vec *b) { a->x = b->y; a->y = b->x; }',
      'a cross product': `
        void f(struct vec *r, struct vec *a, struct vec *b) {
          r->x = a->y * b->z - a->z * b->y;
          r->y = a->z * b->x - a->x * b->z;
          r->z = a->x * b->y - a->y * b->x; }`,
      'one value for every axis':
        'void f(struct vec *a, struct vec *b) { a->x = b->x; a->y = b->x; a->z = b->x; }',
      'products of a value with itself and with others':
        'void f(int *m, int x, int y) { m[0] += x * x; m[1] += x * y; m[2] += y * y; }',
      'two planes with one stride': `
        void f(int *xs, int *ys, int row, int width, int height) { int x0, y0;
          x0 = xs[row * width];
          y0 = ys[row * width];
          use(x0, y0, height); }`,
      'arms that give one variable different values': `
        void f(struct box *to, struct box *from, int upright) {
          if (upright) to->width = from->width; else to->width = from->height; }`,
      'a variable worked out from the other': `
        int load(int); void f(int outer, int inner) {
          { outer = load(outer); use(outer); use(1, outer); }
          { inner = load(outer); use(inner); use(1, inner); } }`,
      'a comparison with the predicted variable': `
        void f(int best, int last, int now) {
          if (best && best != now) use(best);
          if (last && best != last) use(last); }`,
      'a limit that bounds both ends': `
        #define LEVEL_MIN 0
        #define LEVEL_MAX 9
        void f(int min, int max) { use(min, LEVEL_MAX); use(max, LEVEL_MAX); }`,
      'a predicted member that the struct lacks': `
        struct square { int width; };
        void f(struct box *b, struct square *s) { b->width = s->width; b->height = s->width; }`,
      'a predicted variable of another type': `
        void f(struct vec *v, int dx, struct box dy) { v->x += dx; v->y += dx; }`,
      'an exception that a comment explains': `
        void f(struct box *a, struct box *b) {
          a->width = b->width;
          a->height = b->width; /* thumbnails are square */
        }`,
      'arms of one #if': `
        void f(struct box *a, struct box *b) {
        #ifdef WIDE
          a->width = b->width;
        #else
          a->height = b->width;
        #endif
        }`,
      'a pointer that only lends its type': `
        void f(struct port *p) {
          p->in = malloc(sizeof(*p->in)); if (!p->in) return; p->in[0] = 0;
          p->out = malloc(sizeof(*p->in)); if (!p->out) return; p->out[0] = 0; }`,
    }),
    invalid: {
      'x and y': slip(
        `void f(struct vec *r, struct vec *a, struct vec *b) {
          r->x = a->x + b->x;
          r->y = a->y + b->«x»y»; }`,
        'This looks like a copy in which `x` became `y`, but not here. Should `x` be `y`?',
      ),
      'the last of x, y and z': slip(`
        void f(struct vec *r, struct vec *a) {
          r->x = a->x;
          r->y = a->y;
          r->z = a->«y»z»; }`),
      'a term of a dot product': slip(`
        int dot(struct vec a, struct vec b) { return a.x * b.x + a.y * b.y + a.z * b.«y»z»; }`),
      'width and height': slip(`
        void f(struct box *a, struct box *b) {
          a->width = b->width * 2;
          a->height = b->«width»height» * 2; }`),
      'a width that goes with x': slip(`
        int f(struct box *b, int x, int y) {
          if (x >= b->width) return 0;
          if (y >= b->«width»height») return 0;
          return 1; }`),
      'a parameter that nothing reads': slip(
        `void f(struct vec *v, int dx, int dy) {
          v->x += dx;
          v->y += «dx»dy»; }`,
        'Nothing reads `dy`.',
      ),
      'a result that was fetched and never read': slip(`
        void measure(int *, int *);
        void f(struct vec *v) {
          int columns, rows;
          measure(&columns, &rows);
          int last_columns = columns - 1;
          int last_rows = «columns»rows» - 1;
          use(last_columns, last_rows); }`),
      'numbered variables': slip(`
        int f(const char *name1, const char *name2) {
          int id1 = find(name1);
          int id2 = find(«name1»name2»);
          return id1 - id2; }`),
      'an rx block pasted for tx': slip(`
        void f(struct port *p) {
          p->rx_len = 0;
          p->rx_head = find("ring");
          use(p->rx_head, p->rx_len);

          p->tx_len = 0;
          p->tx_head = find("ring");
          use(p->tx_head, p->«rx_len»tx_len»); }`),
      'a block with any two names': slip(`
        void f(struct port *first, struct port *spare) {
          if (first->rx_len > 4) { first->rx_len = 4; use(first->rx_head); }
          if (spare->rx_len > 4) { spare->rx_len = 4; use(«first»spare»->rx_head); } }`),
      'a macro body, whose types are unknown': slip(`
        #define MOVE(p, d) do { \\
          (p).x += (d).x; \\
          (p).y += (d).«x»»; \\
        } while (0)`),
      'the size of another array': slip(
        `char head[8], tail[16];
        void f(void) {
          memset(head, 0, sizeof(head));
          memset(tail, 0, sizeof(«head»tail»)); }`,
        'need not be of one size',
      ),
      'a message': slip(`
        void f(int in_fd, int out_fd) {
          if (in_fd < 0) puts("cannot open in_fd");
          if (out_fd < 0) puts(«"cannot open in_fd"»"cannot open out_fd"»); }`),
      'a wrapper for the opposite operation': slip(`
        void clock_enable(int), clock_disable(int);
        void bus_enable(void) { clock_enable(3); }
        void bus_disable(void) { «clock_enable»clock_disable»(3); }`),
    },
  });
});

describe('series, tables and labels', () => {
  testRule(missedRename, {
    prelude,
    valid: sound({
      'a table with aliases': `
        int do_open(void), do_close(void), do_read(void);
        struct { const char *name; int (*run)(void); } commands[] = {
          { "open", do_open }, { "read", do_read }, { "close", do_close }, { "quit", do_close } };`,
      'a longer form of a name': `
        const char *f(const char *s) {
          if (!strcmp(s, ".png")) return "png";
          if (!strcmp(s, ".gif")) return "gif";
          if (!strcmp(s, ".doc")) return "doc";
          if (!strcmp(s, ".docx")) return "doc";
          return s; }`,
      'the strides of colour planes': `
        void f(int *to, int *stride) { to[0] = stride[0]; to[1] = stride[1]; to[2] = stride[1]; }`,
      'a base that every row shares': `
        #define PIN0 32
        #define PIN1 33
        #define LED0 (PIN0 + 0)
        #define LED1 (PIN0 + 1)
        #define LED2 (PIN0 + 2)`,
      'a type that serves two widths': `
        DEFINE_READER(read8, u8);
        DEFINE_READER(read16, u16);
        DEFINE_READER(read32, u32);
        DEFINE_READER(read48, u64);
        DEFINE_READER(read64, u64);`,
      'a shared label to go to': `
        void f(int a0, int a1, int a2, int a3) {
          if (a0) goto out0;
          if (a1) goto out1;
          if (a2) goto out2;
          if (a3) goto out2;
          out2: use(2); out1: use(1); out0: use(0); }`,
      'an empty range at its lower limit': `
        enum { IRQ_ID_MIN = 32, IRQ_ID_MAX = 99 };
        int irq_id_min, irq_id_max;
        void f(void) { irq_id_min = IRQ_ID_MIN; irq_id_max = IRQ_ID_MIN; }`,
      'one handler in two slots': `
        void my_open(void), my_idle(void), my_stop(void), my_close(void);
        struct ops ops = { .open = my_open, .idle = my_idle, .stop = my_idle, .close = my_close };`,
      'one member stored twice': `
        struct frame { int size, rate, depth, bytes; };
        void f(struct frame *a, struct frame *b) {
          a->rate = b->rate; a->depth = b->depth; a->size = b->size; a->bytes = b->size; }`,
      'a digit that counts something else': `
        enum { PWR_REF1_BIT, PWR_REF2_BIT, PWR_BANK_1, PWR_BANK_2 };
        void f(void) { use(PWR_REF1_BIT, PWR_BANK_1); use(PWR_REF2_BIT, PWR_BANK_1); }`,
      'a numeric table': 'int t[][2] = { { 0, 0 }, { 1, 1 }, { 2, 2 }, { 3, 2 } };',
      'a repeated argument whose successor has a job': `
        void f(int x, int y, int z) { use(x, y, y); use(z); }`,
      'a helper that signs with the name of its caller': `
        static void grow(void);
        void list_add(void) { puts("list_add: start"); grow(); }
        static void grow(void) { puts("list_add: no memory"); }`,
    }),
    invalid: {
      'a label and its string': slip(
        `const char *f(enum colour c) {
          switch (c) {
          case RED: return "red";
          case GREEN: return "green";
          case BLUE: return «"green"»"blue"»;
          }
          return ""; }`,
        'The other copies change both places.',
      ),
      'a string and its constant in a chain': slip(`
        int f(const char *s) {
          if (!strcmp(s, "red")) return RED;
          else if (!strcmp(s, "green")) return GREEN;
          else if (!strcmp(s, "blue")) return «GREEN»BLUE»;
          return -1; }`),
      'a row far from its original': slip(`
        enum { ID_PCM, ID_MP3, ID_AAC, ID_G722 };
        struct { int id; const char *name; } codecs[] = {
          { ID_PCM, "pcm" },
          { ID_MP3, "mp3" },
          { ID_AAC, "aac" },
          { «ID_PCM»ID_G722», "g722" } };`),
      subscripts: slip(`
        void f(int *a, int *b) {
          a[0] = b[0];
          a[1] = b[1];
          a[2] = b[«1»2»]; }`),
      'a run of definitions': slip(`
        enum { IRQ0, IRQ1, IRQ2 };
        #define UART0_IRQ IRQ0
        #define UART1_IRQ IRQ1
        #define UART2_IRQ «IRQ1»IRQ2»`),
      'a series whose names are declared out of view': slip(`
        #define PORT0 (&REG0)
        #define PORT1 (&REG1)
        #define PORT2 (&REG2)
        #define PORT3 (&«REG2»»)`),
      'a mask with the shift of another field': slip(
        `#define CTRL_MODE_SHIFT 2
        #define CTRL_MODE_MASK (3 << CTRL_MODE_SHIFT)
        #define CTRL_RATE_SHIFT 4
        #define CTRL_RATE_MASK (7 << «CTRL_MODE_SHIFT»CTRL_RATE_SHIFT»)`,
        'Nothing here uses `CTRL_RATE_SHIFT`.',
      ),
      'long names that echo each other': slip(`
        struct totals { long bytes_read_total, bytes_sent_total; };
        long last_bytes_read_total, last_bytes_sent_total;
        void f(struct totals *t) {
          last_bytes_read_total = t->bytes_read_total;
          last_bytes_sent_total = t->«bytes_read_total»bytes_sent_total»; }`),
      'the name in an #ifdef': slip(`
        int flags[] = {
        #ifdef O_SYNC
          O_SYNC,
        #endif
        #ifdef O_DIRECT
          O_DIRECT,
        #endif
        #ifdef «O_DIRECT»»
          O_NOATIME,
        #endif
        };`),
      'arguments that count': slip(`void f(int *v) { use(v[0], v[1], v[«1»2»], v[3]); }`),
      'arguments that pass over a variable': slip(
        'void f(int r, int g, int b) { use(r, g, «g»b»); }',
      ),
      'arguments that are members': slip('void f(struct vec v) { use(v.x, v.y, v.«y»z»); }'),
      'a constant of another unit than the function': slip(`
        enum { PMU_LDO2_ON, PMU_LDO2_MODE, PMU_LDO1_VOLTS, PMU_LDO2_VOLTS };
        void set_ldo2(int volts) {
          use(PMU_LDO2_MODE);
          use(«PMU_LDO1_VOLTS»PMU_LDO2_VOLTS», volts);
          use(PMU_LDO2_ON, 1, 0); }`),
      'a message signed by another function': slip(`
        void list_add(void) { puts("list_add: no list"); }
        void list_drop(int n) {
          if (n < 0) puts("«list_add»list_drop»: no list");
          else printf("list_drop: %d", n); }`),
    },
  });
});

describe('in a change', () => {
  const code = `${types}
    #define UART0_IRQ IRQ0
    #define UART1_IRQ IRQ1
    #define UART2_IRQ IRQ2
    #define UART3_IRQ IRQ2`;

  function reportsTouching(text: string) {
    const start = code.indexOf(text);
    const touches = (span: { start: number; end: number }) =>
      overlaps(span, { start, end: start + text.length });
    const view = new View(new CFile('sample.c', code), { touches });
    return [...missedRename.check({ view, touches, adds: touches }, {})];
  }

  test('an unchanged line is the sibling of a new one, and is shown', () => {
    const [report, ...others] = reportsTouching('UART3_IRQ');
    expect(others).toEqual([]);
    expect(code.slice(report!.span.start, report!.span.end)).toBe('#define UART3_IRQ IRQ2');
    expect(report!.exhibits?.[0]?.code?.trim()).toBe('#define UART2_IRQ IRQ2');
  });

  test('an old slip beside a new line is left alone', () => {
    expect(reportsTouching('UART1_IRQ')).toEqual([]);
  });
});

test('a header decides whether the predicted member exists', () => {
  const code = 'void f(struct s *a, struct t *b) { a->width = b->width; a->height = b->width; }';
  const count = (header: string) =>
    reportsOf(missedRename, { code, headers: { 't.h': header } }).length;
  expect(count('struct t { int width, height; };')).toBe(1);
  expect(count('struct t { int width; }; struct u { int height; };')).toBe(0);
  expect(reportsOf(missedRename, code).map(({ rewrite }) => rewrite)).toEqual([undefined]);
});

test('a file with more slips than are followed up says so', () => {
  const indexes = Array.from({ length: 3100 }, (_, index) => index);
  const members = indexes.map((index) => `int m${index};`).join('');
  const copies = indexes.map((i) => `a->m${i} = b->m${i % 10 === 9 ? i - 1 : i};\n`).join('');
  const view = viewOf({
    code: `struct s {${members}}; void f(struct s *a, struct s *b) {${copies}}`,
  });
  const reports = [...missedRename.check({ view, touches: () => true, adds: () => true }, {})];
  expect(reports).toHaveLength(300);
  expect(view.skips.map(({ reason }) => reason)).toEqual([expect.stringContaining('first 300')]);
});

test.each([
  ['rx_len', 'tx_len', 'RX_RING_SIZE', 'TX_RING_SIZE'],
  ['left', 'top_right', 'marginLeft', 'marginTopRight'],
  ['dx', 'dy', 'xpos', 'ypos'],
  ['uart1', 'uart2', 'UART1_BASE', 'UART2_BASE'],
  ['id_ea', 'id_g726', 'CODEC_EA', 'CODEC_G726'],
  ['key2', 'key', 'has_key2', 'has_key'],
  ['x', 'y', 'max', undefined],
  ['a1', 'a2', 'row1_col1', undefined],
])('as %s becomes %s, so %s becomes %s', (before, after, name, expected) => {
  expect(renamed(name, renameBetween(before, after))).toBe(expected);
});
