/** Small examples for `missed-rename`. Its score is fitted on these too, beside real code. */

export const TYPES = `
struct vec { int x, y, z; };
struct box { int width, height; };
struct port { char *name, *alias; int *in, *out; int rx_len, tx_len, rx_head, tx_head; };
enum colour { RED, GREEN, BLUE };
void use(int, ...);
void release(void *);
int find(const char *);
`;

/** `«stale»mended»` marks a slip and its mend; `«stale»?mended»` one that gets no rewrite. */
export const MARK = /«(.*?)»(\??)(.*?)»/g;

export const SOUND: Record<string, string> = {
  'arms of one #if': `
        void f(struct box *a, struct box *b) {
        #ifdef WIDE
          a->width = b->width;
        #else
          a->height = b->width;
        #endif
        }`,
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
  'two allocations tested in turn': `
    int f(struct port *p) {
      p->in = malloc(4); p->out = malloc(4);
      if (!p->in) return 1;
      if (!p->out) return 1;
      return 0; }`,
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
  'one handler in two slots': `
        void my_open(void), my_idle(void), my_stop(void), my_close(void);
        struct ops ops = { .open = my_open, .idle = my_idle, .stop = my_idle, .close = my_close };`,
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

  'a value that two neighbours share by design': `
  void f(struct box *b, int side) { b->width = side; b->height = side; }`,
  'a transpose': `
  void f(struct box *a, struct box *b) { a->width = b->height; a->height = b->width; }`,
  'a distance': 'int f(int dx, int dy) { return dx * dx + dy * dy; }',
  'the corners of a rectangle': `
  void f(int x0, int y0, int x1, int y1) { use(x0, y0); use(x1, y0); use(x1, y1); use(x0, y1); }`,
  'a loopback': `
  void f(struct port *p, struct port *q) { q->rx_len = p->tx_len; q->tx_len = p->rx_len; }`,
  'a shift along a history':
    'void f(int *h, int now) { h[3] = h[2]; h[2] = h[1]; h[1] = h[0]; h[0] = now; }',
  'grey spread over three channels': `
  void f(char *to, char *from) { to[0] = from[0]; to[1] = from[0]; to[2] = from[0]; to[3] = from[1]; }`,
  'offsets that build on each other': `
  void f(int len0, int len1, int len2) { int end0, end1, end2;
    end0 = len0;
    end1 = end0 + len1;
    end2 = end1 + len2;
    use(end0, end1, end2); }`,
  'a clamp': `
  int f(int v, int min, int max) { if (v < min) v = min; if (v > max) v = max; return v; }`,
  'two results that one status takes in turn': `
  int f(void) { int err;
    err = find("in"); if (err) return err;
    err = find("out"); if (err) return err;
    return 0; }`,
  'an error path that undoes the first step': `
  int f(struct port *p) {
    p->in = malloc(4);
    if (!p->in) return -1;
    p->out = malloc(4);
    if (!p->out) { release(p->in); return -1; }
    return 0; }`,
  'a row stride in both terms': `
  int f(int *image, int x, int y, int width, int height) {
    if (y >= height) return 0;
    return image[y * width + x] + image[(y + 1) * width + x]; }`,
  'a copy that takes the length of its source': `
  void f(char *src, char *dst, int src_len, int dst_len) {
    if (dst_len < src_len) return;
    use(src_len, src);
    memcpy(dst, src, src_len); }`,
  'several cases with one answer': `
  int f(int bits) {
    switch (bits) {
    case 8: return 1;
    case 16: return 2;
    case 24: return 4;
    case 32: return 4;
    }
    return 0; }`,
  'plain numbers in twin functions': `
    enum { DAC1_ON, DAC2_ON, DAC1_GAIN, DAC2_GAIN };
    int dac1_set(int gain) {
      if (gain < 1) return -1;
      use(DAC1_ON, 1);
      use(DAC1_GAIN, gain - 1, 0);
      return 1; }
    int dac2_set(int gain) {
      if (gain < 1) return -1;
      use(DAC2_ON, 1);
      use(DAC2_GAIN, gain - 1, 0);
      return 1; }`,
  'one flag value for numbered pins': `
    enum { LED0, LED1, LED2 };
    void f(void) { use(LED0, 0); use(LED1, 0); use(LED2, 1); }`,
  'bytes put together': `
    int f(unsigned char *p, int *v) {
      v[0] = p[0] | p[1] << 8;
      v[1] = p[2] | p[3] << 8;
      return v[0] + v[1] + 1; }`,
  'a helper that twin functions share': `
    void ring_read_lock(void), ring_write_lock(void), ring_unlock(void);
    int peek_read(struct port *p) { ring_read_lock(); use(p->rx_len); ring_unlock(); return 0; }
    int peek_write(struct port *p) { ring_read_lock(); use(p->tx_len); ring_unlock(); return 0; }
    int peek_name(struct port *p) { ring_read_lock(); puts(p->name); ring_unlock(); return 0; }`,
  'a setter that reads first': `
    int reg_read(int); void reg_write(int, int);
    int mode_read(void) { int v = reg_read(4); return v & 3; }
    void mode_write(int mode) { int v = reg_read(4); reg_write(4, (v & ~3) | mode); }`,
  'an end that is worked out from the start': `
    void f(int base, int size) {
      int start = base;
      int end = start + size;
      use(start, end - start); }`,
  'links of a list': `
    struct node { struct node *prev, *next; };
    void f(struct node *at, struct node *n) {
      n->prev = at;
      n->next = at->next;
      at->next->prev = n;
      at->next = n; }`,
  'a rotation': `
    void f(struct vec *r, int x, int y, int c, int s) {
      r->x = x * c - y * s;
      r->y = x * s + y * c; }`,
  'a running least and greatest': `
    void f(int *v, int n) { int min = v[0], max = v[0];
      for (int i = 1; i < n; i++) {
        if (v[i] < min) min = v[i];
        if (v[i] > max) max = v[i]; }
      use(min, max); }`,
  'an aspect ratio': `
    void f(struct box *to, struct box *from, int width) {
      to->width = width;
      to->height = from->height * width / from->width; }`,
  'a square that a comment calls deliberate': `
    void f(struct box *to, struct box *from) {
      to->width = from->width / 2;
      /* intentionally the same side */
      to->height = from->width / 2; }`,
  'a first result that is tested again after it has changed': `
    int f(void) { int a, b;
      a = find("a"); if (a < 0) return 1;
      a -= 4;
      b = find("b"); if (a < 0) return 1;
      return b; }`,
  'a rectangle moved by its origin': `
    struct rect { int left, top, right, bottom; };
    void f(struct rect *r, struct rect *origin) {
      r->left -= origin->left;
      r->top -= origin->top;
      r->right -= origin->left;
      r->bottom -= origin->top; }`,
  'an end that is the base and a size': `
    enum { RAM_BASE = 16, RAM_END = 64, HEAP_SIZE = 8 };
    #define HEAP_BASE (RAM_BASE)
    #define HEAP_END (RAM_BASE + HEAP_SIZE)`,
};

export const SLIPS: Record<string, string> = {
  'a stale body': `void f(struct port *p) {
          if (p->name) release(p->name);
          if (p->alias) release(p->«name»alias»); }`,
  'a stale guard': `
        void f(char *user, char *group) {
          if (user) puts(user);
          if («user»group») puts(group); }`,
  'a stale guard on a body of another shape': `
        void f(struct port *p) {
          if (p->name) { use(1); release(p->name); }
          if (p->«name»alias») release(p->alias); }`,
  'one bound of a range': `int f(int hour, int minute) {
          if (hour < 0 || hour > 23) return 1;
          if (minute < 0 || «hour»minute» > 59) return use(0), 2;
          return 0; }`,
  'x and y': `void f(struct vec *r, struct vec *a, struct vec *b) {
          r->x = a->x + b->x;
          r->y = a->y + b->«x»y»; }`,
  'the last of x, y and z': `
        void f(struct vec *r, struct vec *a) {
          r->x = a->x;
          r->y = a->y;
          r->z = a->«y»z»; }`,
  'a term of a dot product': `
        int dot(struct vec a, struct vec b) { return a.x * b.x + a.y * b.y + a.z * b.«y»z»; }`,
  'width and height': `
        void f(struct box *a, struct box *b) {
          a->width = b->width * 2;
          a->height = b->«width»height» * 2; }`,
  'a parameter of the macro before': `
#define SEALED_SIZE(alg, plain_length) (TAG_SIZE(alg) != 0 ? (plain_length) + TAG_SIZE(alg) : 0)
#define OPENED_SIZE(alg, sealed_length) (TAG_SIZE(alg) != 0 ? («plain_length»?sealed_length») - TAG_SIZE(alg) : 0)`,
  'the test of a second allocation': `
    int f(struct port *p) {
      p->in = malloc(4);
      if (!p->in) return -1;
      p->out = malloc(8);
      if (!p->«in»out») return -1;
      return 0; }`,
  'a parameter that nothing reads': `void f(struct vec *v, int dx, int dy) {
          v->x += dx;
          v->y += «dx»dy»; }`,
  'a result that was fetched and never read': `
        void measure(int *, int *);
        void f(struct vec *v) {
          int columns, rows;
          measure(&columns, &rows);
          int last_columns = columns - 1;
          int last_rows = «columns»rows» - 1;
          use(last_columns, last_rows); }`,
  'numbered variables': `
        int f(const char *name1, const char *name2) {
          int id1 = find(name1);
          int id2 = find(«name1»name2»);
          return id1 - id2; }`,
  'an rx block pasted for tx': `
        void f(struct port *p) {
          p->rx_len = 0;
          p->rx_head = find("ring");
          use(p->rx_head, p->rx_len);

          p->tx_len = 0;
          p->tx_head = find("ring");
          use(p->tx_head, p->«rx_len»tx_len»); }`,
  'a block with any two names': `
        void f(struct port *first, struct port *spare) {
          if (first->rx_len > 4) { first->rx_len = 4; use(first->rx_head); }
          if (spare->rx_len > 4) { spare->rx_len = 4; use(«first»spare»->rx_head); } }`,
  'a macro body, whose types are unknown': `
        #define MOVE(p, d) do { \\
          (p).x += (d).x; \\
          (p).y += (d).«x»?y»; \\
        } while (0)`,
  'the size of another array': `char head[8], tail[16];
        void f(void) {
          memset(head, 0, sizeof(head));
          memset(tail, 0, sizeof(«head»tail»)); }`,
  'a message': `
        void f(int in_fd, int out_fd) {
          if (in_fd < 0) puts("cannot open in_fd");
          if (out_fd < 0) puts(«"cannot open in_fd"»"cannot open out_fd"»); }`,
  'a wrapper for the opposite operation': `
        void clock_enable(int), clock_disable(int);
        void bus_enable(void) { clock_enable(3); }
        void bus_disable(void) { «clock_enable»clock_disable»(3); }`,
  'a label and its string': `const char *f(enum colour c) {
          switch (c) {
          case RED: return "red";
          case GREEN: return "green";
          case BLUE: return «"green"»"blue"»;
          }
          return ""; }`,
  'a string and its constant in a chain': `
        int f(const char *s) {
          if (!strcmp(s, "red")) return RED;
          else if (!strcmp(s, "green")) return GREEN;
          else if (!strcmp(s, "blue")) return «GREEN»BLUE»;
          return -1; }`,
  'a row far from its original': `
        enum { ID_PCM, ID_MP3, ID_AAC, ID_G722 };
        struct { int id; const char *name; } codecs[] = {
          { ID_PCM, "pcm" },
          { ID_MP3, "mp3" },
          { ID_AAC, "aac" },
          { «ID_PCM»ID_G722», "g722" } };`,
  subscripts: `
        void f(int *a, int *b) {
          a[0] = b[0];
          a[1] = b[1];
          a[2] = b[«1»2»]; }`,
  'a run of definitions': `
        enum { IRQ0, IRQ1, IRQ2 };
        #define UART0_IRQ IRQ0
        #define UART1_IRQ IRQ1
        #define UART2_IRQ «IRQ1»IRQ2»`,
  'a series whose names are declared out of view': `
        #define PORT0 (&REG0)
        #define PORT1 (&REG1)
        #define PORT2 (&REG2)
        #define PORT3 (&«REG2»?REG3»)`,
  'a mask with the shift of another field': `#define CTRL_MODE_SHIFT 2
        #define CTRL_MODE_MASK (3 << CTRL_MODE_SHIFT)
        #define CTRL_RATE_SHIFT 4
        #define CTRL_RATE_MASK (7 << «CTRL_MODE_SHIFT»CTRL_RATE_SHIFT»)`,
  'long names that echo each other': `
        struct totals { long bytes_read_total, bytes_sent_total; };
        long last_bytes_read_total, last_bytes_sent_total;
        void f(struct totals *t) {
          last_bytes_read_total = t->bytes_read_total;
          last_bytes_sent_total = t->«bytes_read_total»bytes_sent_total»; }`,
  'the name in an #ifdef': `
        int flags[] = {
        #ifdef O_SYNC
          O_SYNC,
        #endif
        #ifdef O_DIRECT
          O_DIRECT,
        #endif
        #ifdef «O_DIRECT»?O_NOATIME»
          O_NOATIME,
        #endif
        };`,
  'arguments that count': `void f(int *v) { use(v[0], v[1], v[«1»2»], v[3]); }`,
  'arguments that pass over a variable': 'void f(int r, int g, int b) { use(r, g, «g»b»); }',
  'arguments that are members': 'void f(struct vec v) { use(v.x, v.y, v.«y»z»); }',
  'a message signed by another function': `
        void list_add(void) { puts("list_add: no list"); }
        void list_drop(int n) {
          if (n < 0) puts("«list_add»list_drop»: no list");
          else printf("list_drop: %d", n); }`,

  'the last of four calls': `
  void f(int *a, const char *n1, const char *n2, const char *n3, const char *n4) {
    a[0] = find(n1);
    a[1] = find(n2);
    a[2] = find(n3);
    a[3] = find(«n3»n4»); }`,
  'a target that was not stepped': `
  void f(int *a, const char *k0, const char *k1, const char *k2, const char *k3) {
    a[0] = find(k0);
    a[1] = find(k1);
    a[«1»2»] = find(k2);
    a[3] = find(k3); }`,
  'a line under a comment that excuses nothing': `
  void f(struct port *all, struct port *one) {
    all->rx_len += one->rx_len;
    all->tx_len += one->tx_len;
    all->rx_head += one->rx_head;
    // and the other ring
    all->tx_head += one->«rx_head»tx_head»; }`,
  'a whole line that was left as it stood': `
  struct link { int old_len, new_len, old_head, new_head; };
  void f(struct link *l, struct port *old, struct port *new) {
    if (old->name) {
      use(l->old_head, old->name);
      l->old_len = old->rx_len;
    } else {
      l->old_head = old->tx_head;
      l->old_len = old->tx_len * 2;
    }
    if (new->name) {
      use(l->new_head, new->name);
      l->«old_len»new_len» = «old»new»->rx_len;
    } else {
      l->new_head = new->tx_head;
      l->new_len = new->tx_len * 2;
    } }`,
  'one side of an overlap test': `
  struct area { int x, y, width, height; };
  int f(struct area *a, struct area *b) {
    return a->x < b->x + b->width && b->x < a->x + a->width &&
      a->y < b->y + b->height && b->y < a->«x»y» + a->height; }`,
  'a bound in a second pair of tests': `
  int f(struct vec *low, struct vec *high, int x, int y) {
    if (x >= low->x && x <= high->x &&
        y >= low->«x»y» && y <= high->y)
      return 1;
    return 0; }`,
  'a twin function': `
  void drain_rx(struct port *p) {
    if (p->rx_len == 0) return;
    use(p->rx_head, p->rx_len);
    p->rx_head += p->rx_len;
    p->rx_len = 0; }
  void drain_tx(struct port *p) {
    if (p->tx_len == 0) return;
    use(p->tx_head, p->tx_len);
    p->tx_head += p->«rx_len»tx_len»;
    p->tx_len = 0; }`,
  'a constant in a twin function': `
  enum { SPI0_CLOCK, SPI1_CLOCK, SPI0_PINS, SPI1_PINS, SPI0_DMA, SPI1_DMA, SPI0_IRQ, SPI1_IRQ };
  void power(int), claim(int), route(int, int), unmask(int);
  void spi0_start(int rate) {
    power(SPI0_CLOCK);
    claim(SPI0_PINS);
    route(SPI0_DMA, rate);
    unmask(SPI0_IRQ); }
  void spi1_start(int rate) {
    power(SPI1_CLOCK);
    claim(SPI1_PINS);
    route(«SPI0_DMA»SPI1_DMA», rate);
    unmask(SPI1_IRQ); }`,
  'the last of a run of flags': `
  enum { CAP_SEEK = 1, CAP_LOOP = 2, CAP_MUTE = 4, CAP_SKIP = 8 };
  void f(int caps) {
    if (caps & CAP_SEEK) puts("seek");
    if (caps & CAP_LOOP) puts("loop");
    if (caps & CAP_MUTE) puts("mute");
    if (caps & «CAP_MUTE»CAP_SKIP») puts("skip"); }`,
  'a designated row': `
  int file_open(void), file_read(void), file_write(void), file_close(void);
  struct { int (*open)(void), (*read)(void), (*write)(void), (*close)(void); } ops = {
    .open = file_open,
    .read = file_read,
    .write = «file_read»file_write»,
    .close = file_close,
  };`,
  'a colour channel': `
  struct rgb { int red, green, blue; };
  void f(struct rgb *to, struct rgb *from, int level) {
    to->red = from->red * level / 255;
    to->green = from->green * level / 255;
    to->blue = from->«green»blue» * level / 255; }`,
  'a clamp of the other variable': `
  void f(int cols, int rows, int max_cols, int max_rows) {
    if (cols > max_cols)
      cols = max_cols;
    if (rows > max_rows)
      «cols»rows» = max_rows;
    use(cols, rows); }`,
  'a plain pair': `
    void f(struct box *a, struct box *b) {
      a->width = b->width;
      a->height = b->«width»height»; }`,
  'one arm of a pasted choice': `
    struct job { int in_fd, out_fd, in_mode, out_mode; };
    void f(struct job *j, struct port *in, struct port *out) {
      if (in->alias) {
        j->in_fd = find(in->alias);
        j->in_mode = in->rx_head;
      } else {
        j->in_fd = find(in->name);
        j->in_mode = in->rx_head | 1;
      }
      if (out->alias) {
        j->out_fd = find(out->alias);
        j->out_mode = out->rx_head;
      } else {
        j->«in_fd»out_fd» = find(«in»out»->name);
        j->out_mode = out->rx_head | 1;
      } }`,
  'a maximum compared with the minimum': `
    struct range { int min_volts, max_volts, min_amps, max_amps; };
    int f(struct range *a, struct range *b) {
      return a->min_volts == b->min_volts &&
        a->max_volts == b->max_volts &&
        a->min_amps == b->min_amps &&
        a->max_amps == b->«min_amps»max_amps»; }`,
  'the first of two loops': `
    void f(struct port *p) {
      for (int i = 0; i < p->rx_len; i++)
        use(p->rx_head + i);
      for (int i = 0; i < p->«rx_len»tx_len»; i++)
        use(p->tx_head + i); }`,
  'a case that calls the handler of another': `
    void on_red(int), on_green(int), on_blue(int);
    void f(enum colour c, int n) {
      switch (c) {
      case RED: on_red(n); break;
      case GREEN: on_green(n); break;
      case BLUE: «on_green»on_blue»(n); break;
      } }`,
  'the second write to the last channel': `
    enum { DMA1_REGS = 16, DMA2_REGS = 32, DMA3_REGS = 48 };
    void f(int *len) {
      use(DMA1_REGS, len[4]);
      use(DMA1_REGS + 2, 7);
      use(DMA2_REGS, len[5]);
      use(DMA2_REGS + 2, 7);
      use(DMA3_REGS, len[6]);
      use(«DMA2_REGS»DMA3_REGS» + 2, 7); }`,
  'a point tested against a list of areas': `
    struct tile { int x, y, width, height; };
    struct tile *f(struct tile *tiles, int n, struct vec at) {
      while (n--)
        if (at.x > tiles[n].x && at.x <= tiles[n].x + tiles[n].width &&
            at.y > tiles[n].y && at.y <= tiles[n].«x»y» + tiles[n].height)
          return &tiles[n];
      return 0; }`,
  'the last of four elements': `
    void f(char *to, int *from) {
      to[0] = from[0] >> 8;
      to[1] = from[1] >> 8;
      to[2] = from[2] >> 8;
      to[3] = from[«2»3»] >> 8; }`,
  'a subscript in the last term of a sum': `
    int f(int *a, int *b) {
      return a[0] * b[0] +
        a[1] * b[1] +
        a[2] * b[«1»2»]; }`,
  'the second of two differences': `
    int f(struct vec from, struct vec to) {
      int dx = to.x - from.x;
      int dy = to.y - from.«x»y»;
      return dx * dx + dy * dy; }`,
  'the middle line of a pasted group': `
    void f(struct port *in, struct port *out, int size) {
      in->rx_len = 0;
      in->tx_len = 0;
      in->rx_head = size;

      out->rx_len = 0;
      «in»out»->tx_len = 0;
      out->rx_head = size; }`,
  'the far edge of a box': `
    int f(struct vec *low, struct vec *high, int px, int py) {
      if (px < low->x || px > high->x) return 0;
      if (py < low->y || «px»py» > high->y) return 0;
      return 1; }`,
  'the source of a second copy': `
    void f(struct port *to, struct port *from) {
      memcpy(to->in, from->in, 8);
      memcpy(to->out, from->«in»out», 8); }`,
  'a whole line in the second of two blocks': `
    struct trip { int from_stop, to_stop, from_zone, to_zone; };
    void f(struct trip *t, struct port *from, struct port *to) {
      if (from->in) {
        release(from->in);
        t->from_zone = from->rx_len;
      } else {
        use(t->from_stop, from->name, 2);
        t->from_zone = -from->rx_len;
      }
      if (to->in) {
        release(to->in);
        t->«from_zone»to_zone» = «from»to»->rx_len;
      } else {
        use(t->to_stop, to->name, 2);
        t->to_zone = -to->rx_len;
      } }`,
};
