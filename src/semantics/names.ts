/**
 * The one table of what names suggest. A name may lower confidence, and never cancels what the code
 * shows. What the C library does is a fact, and stands in `library.ts`.
 */
import { LRUCache } from 'lru-cache';
import { isUpperCase } from '../c/keywords.js';
import { addTo } from '../c/memo.js';
import { wordTextsOf } from './words.js';

const LOCKING = 'lock rdlock wrlock rlock wlock spinlock readlock writelock trylock timedlock';
const HEAP = `
  malloc calloc zalloc kmalloc kzalloc kcalloc kvmalloc kvzalloc kvcalloc vmalloc vzalloc xmalloc
  xcalloc xzalloc zmalloc zcalloc emalloc ecalloc smalloc strdup strndup kstrdup kstrndup xstrdup
  xstrndup zstrdup estrdup memdup kmemdup`;
const FREEING =
  'free kfree vfree kvfree xfree zfree efree sfree pfree cfree ffree afree freep freez';
const RELEASING = `${FREEING} destroy destruct release close fclose closedir dispose relinquish`;

/**
 * An entry is a whole word, or words in a row: `bug_on`. `^get` must start the name, and `put$` end
 * it. Case and numbers do not count, so `^op$` matches `__OP2`, and `try` does not match `entry`.
 */
const TABLE = {
  // What a function does.
  /** Each call does something more. */
  advances: `
    next prev pop push shift skip advance consume accept expect eat take step tick inc dec incr decr
    increment decrement put emit append insert feed kick toggle pulse strobe clock cycle poll retry
    try trylock fetch scan parse token lex recv receive send xmit transmit transfer xfer in out rd wr
    bits byte rand random prng rng time now ref unref hold nop pad dummy round rounds sqr square dbl
    double mul rotate swap yield schedule up down indent dedent outdent newline nl alloc malloc
    calloc new open dup fork encode decode flush sync barrier fence ioctl cmd command exec run w
    update digest hash absorb mix inject`,
  /** It reads, writes or waits, whatever other verb it has. */
  transfers: `
    read reads readb readw readl readq readv readline readdir pread fread ioread write writes writeb
    writew writel writeq writev pwrite fwrite iowrite rreg wreg iord iowr inb inw inl outb outw outl
    getc gets getch getchar getbit getbits getbyte fgetc fgets put putc puts putch putchar putbit
    putbits putbyte fputc fputs wb wl delay udelay mdelay ndelay sleep usleep msleep nanosleep wait
    xchg cmpxchg strtok strsep va`,
  /** A second call changes nothing more. */
  settles: `
    set setopt setup init initialize install register unregister enable disable clear clr bind unbind
    free kfree vfree destroy close fclose cleanup deinit fini memset memcpy bzero strcpy strncpy
    strlcpy strscpy sprintf snprintf clrsetbits setbits clrbits define declare cancel uninit rollback`,
  predicate: 'is has can test_bit test_bits test_flag test_flags testbit',
  /** It only works out an answer. */
  asks: `
    is has have can equal equals eq match matches valid enabled supported empty exists contains
    likely unlikely min max abs size len length starts ends startswith endswith cmp strcmp strncmp
    memcmp strcasecmp strncasecmp stricmp strnicmp strlen strnlen strchr strrchr strstr streq strneq
    isalnum isalpha isdigit isxdigit islower isupper isspace isprint isnan isinf tolower toupper
    htons htonl ntohs ntohl`,
  /** It is called for its answer, though it may keep a cache. */
  inquires: `
    is has have can may should want wants need needs in valid validate check verify sane sanity
    invariant invariants consistent ok empty count size len length done contains exists equal equals
    eq cmp compare match matches held owned owns locked find lookup search get peek test tell
    available remaining`,
  /** It is called for what it does. */
  acts: `
    init setup set create destroy alloc free open close write send push pop insert remove delete
    register unregister append enqueue dequeue unlock attach detach connect reinit deinit initialize
    enable disable flush acquire install unlink del put`,
  /** As in `test_and_set`: it does two things. */
  compound: 'and',
  /** It puts something into words. */
  describes: 'print str string cstring name describe format fmt dump show text',
  sets: 'set',
  initialises: 'init initialize memset bzero zero',
  /** Its first two arguments are two different things. */
  pairwise: `
    cmp$ compare$ equal$ equals$ eq$ ^min$ ^max$ fmin$ fmax$ memcpy$ memmove$ strcpy$ strncpy$
    strlcpy$ memcmp$ strcmp$ strncmp$ strcasecmp$ strncasecmp$ stricmp$ bcmp$ swap$`,

  // Resources.
  allocates: `${HEAP} alloc new create`,
  /** Its result may be something that nothing else points to yet. */
  makes: `${HEAP} alloc allocate realloc dup new create make clone copy open`,
  /** By custom, the caller frees what it gives. */
  heap: HEAP.replace(/\w+/g, '$&$$'),
  /** Something else frees what it gives. */
  pooled: 'devm drmm pool mempool arena region obstack gc m mem tmp temp stack ta av_fast',
  onStack: 'stack alloca',
  frees: FREEING,
  releases: `${RELEASING} unregister`,
  ends: 'end exit leave pop restore',
  /** It gives up a reference. */
  drops: 'unref decref drop',
  /** The same, if that is all it is given. */
  puts: 'put$',
  /** It ends what an earlier call began. */
  cleansUp: `
    ${RELEASING} delete unref decref cleanup end exit leave pop restore fini deinit uninit unmap
    munmap teardown`,
  /** It is about a lock, so `enter` or `take` beside it takes one. */
  lock: `
    ${LOCKING} unlock mutex mtx rwlock rw sem sema ksem semaphore critical irq interrupt interrupts preempt
    acquire ^down$ ^down_read ^down_write ^down_interruptible ^down_killable`,
  /** In a declaration: the variable is released as its scope ends. */
  scoped: 'cleanup auto autofree autoptr scoped ^free$ defer',
  /** It closes one level of a document, and may be meant twice. */
  markup: 'json xml html yaml cbor tag brace bracket paren scope section',

  // Checks and reports.
  assertion: 'assert asserts assertion assertf kassert xassert dassert bug_on warn_on dcheck',
  expectation: 'assert expect check test verify require bug_on warn_on ok',
  /** It checks what should never fail, or for lack of memory: few authors mind a leak then. */
  lastResort: `assert assertion if_fail if_reached bug oom nomem enomem alloc ${HEAP}`,
  /** As `IS_ERR(p)`: it tests whether a call went well. */
  testsResult: 'is_err is_error is_null ptr_err ^failed$ ^succeeded$ nt_success valid invalid',
  logging: `
    debug debugf dbg dbgf trace tracef verbose log logf logd logv logi logw loge dlog vlog plog dprint
    dprintf dprintk`,
  /** It reports something, and is no part of the program's work. */
  diagnostic: `
    assert assertion kassert log logf logd logv logi logw loge dlog vlog plog elog klog syslog debug
    debugf dbg trace tracef warn warning warnx errorf bug panic die fatal oops dump printk lockdep
    kasan kcsan instrument stat stats perf prof`,
  /** Nouns too, as in `send_msg`. They report something if they are given text. */
  message: 'err error info notice msg report pr',
  /** A project's own `abort`. */
  fatal: '^die$ ^die_errno$ ^panic$ ^fatal$ ^bug$',
  /** Of an `#if`'s condition. */
  debugging: `
    debug ndebug debugging dbg assert asserts assertions stats statistics trace tracing check checks
    checking verify`,
  /** A switch that turns its subject off. */
  negation: 'ndebug no disable disabled without',
  includeGuard: 'h',
  /** Of a function, a path or an `#if`'s condition. */
  test: 'test tests testing selftest selftests unittest unittests kunittest testsuite regress regression',
  /** Of a file's name, as in `t_parse.c`. */
  testFile: '^t ^tst',
  /** Of a path. */
  sample: 'example examples fuzz fuzzer fuzzers fuzzing',
  /** Of a folder whose code is not shipped. */
  aside: 'example examples sample samples demo demos doc docs contrib',

  // Variables and members.
  /** It holds a statistic, a cache or an error code. */
  bookkeeping: `
    stat stats statistics metrics hit hits miss misses lookups calls ncalls queries probes debug dbg
    trace perf prof profile cache cached memo hint errno err error errors errmsg warned`,
  cache: 'cache',
  /** It holds whether a call went well. */
  status: '^r$ ^rc$ ^rv$ ^ret$ ^retval$ ^res$ ^result$ ^err$ ^error$ ^status$ ^ok$',
  register: 'reg regs register registers mmio io iomem sfr fifo doorbell csr',
  /** Signs that a call talks to a device. */
  device: 'reg regs register mmio io iomem hw base ctrl cmd sfr fifo doorbell csr',
  discarded: 'dummy unused junk discard ignore ignored trash',
  /** A value that stands for nothing. */
  placeholder: `
    null nullptr none reserved reserve rsv rsvd res unused unknown invalid undef undefined dummy empty
    pad padding nop illegal unsupported unspec unspecified junk discard ignore ignored trash default
    dflt`,
  failure: 'err error fail failed failure',
  /** It ends a table. */
  terminator: 'null nullptr none end last invalid unknown',
  /** A constant that repeats another's value on purpose. */
  alias: 'max min last first all mask msk default old legacy compat start begin end count num',

  // Macros and their parameters.
  /** Most projects define it, so it is worth a search beyond the file's headers. */
  commonMacro: 'min$ max$ abs$ clamp$',
  branchHint: 'likely$ unlikely$',
  /** A parameter such as `GET_BYTE`, which may be meant to be evaluated for each item. */
  source: '^get ^read ^fetch ^next',
  typeParameter: '^t$ ^tp$ ^ty$ ^ctype$ type$ t$',
  operatorParameter: '^op$ ^oper$ ^operator$ ^cmp$ ^rel$',
  loops: `
    each foreach for forall all loop iter iterate while until repeat retry times walk scan traverse
    visit map poll wait`,
  switches: 'switch case',
  /** It is meant never to return. */
  endless: `
    loop forever hang halt stop die dead deadloop panic fatal abort exit crash fail failed failure bug
    trap unreachable reboot spin idle wait wfi wfe sleep pause relax nop yield sched schedule jmp
    longjmp throw raise poll task thread serve`,
  /** A parameter that is meant to choose a member. */
  selector: `
    field memb member ^name$ ^attr$ ^prop$ ^elem$ ^entry$ ^link$ ^node$ ^reg$ ^var$ ^op$ ^fn$ ^func$
    ^key$ ^flag$ ^list$ ^param$ ^item$`,
  /** A local's name that callers have too. */
  everyday: `
    ^temp$ ^value$ ^result$ ^retval$ ^status$ ^count$ ^index$ ^length$ ^offset$ ^flag$ ^flags$ ^error$
    ^buffer$ ^dummy$ ^entry$ ^start$`,
  /** The term that an element count adds to refuse a pointer, such as `__must_be_array`. */
  arrayCheck: 'array zero',
  /** As `BIT(4)` or `_BV(4)`. */
  bit: 'bit bv',
  stringifies: 'stringify stringize',
} as const;

export type Meaning = keyof typeof TABLE;

/** The first words of each row begin what the others end. `un` and `de` need no row: `unmap`. */
const OPPOSITES: readonly (readonly [string, string])[] = [
  [`${LOCKING} tryrdlock trywrlock`, 'unlock release'],
  ['acquire obtain take get hold retain ref', 'release rele give put drop unref'],
  ['enter begin start', 'exit leave end stop finish'],
  ['save', 'restore'],
  ['irqsave', 'irqrestore'],
  ['disable', 'enable'],
  ['wait', 'post'],
  ['down', 'up'],
  ['push', 'pop'],
  ['inc', 'dec'],
  ['incref', 'decref'],
  ['map mmap', 'unmap munmap'],
  [
    `${HEAP} alloc allocate realloc dup new create init initialize setup open fopen opendir`,
    `${RELEASING} delete unref cleanup fini uninit teardown`,
  ],
];

const LONGEST_ENTRY = 2;

function entriesOf(list: string): string[] {
  return list.trim().split(/\s+/);
}

const meaningsByEntry = new Map<string, Meaning[]>();
for (const [meaning, list] of Object.entries(TABLE)) {
  for (const entry of entriesOf(list)) addTo(meaningsByEntry, entry, meaning as Meaning);
}

const endingWords = new Map<string, string[]>();
for (const [openers, closers] of OPPOSITES) {
  for (const opener of entriesOf(openers)) {
    for (const closer of entriesOf(closers)) addTo(endingWords, opener, closer);
  }
}

function wordsIn(name: string): string[] {
  return wordTextsOf(name).filter((word) => !/^\d/.test(word));
}

function meaningsOf(name: string): ReadonlySet<Meaning> {
  const words = wordsIn(name);
  const entries: string[] = [];
  for (let from = 0; from < words.length; from++) {
    for (let to = from + 1; to <= Math.min(from + LONGEST_ENTRY, words.length); to++) {
      const run = words.slice(from, to).join('_');
      const starts = from === 0 ? [run, `^${run}`] : [run];
      entries.push(...starts, ...(to === words.length ? starts.map((each) => `${each}$`) : []));
    }
  }
  return new Set(entries.flatMap((entry) => meaningsByEntry.get(entry) ?? []));
}

const known = new LRUCache<string, ReadonlySet<Meaning>>({ max: 20_000, memoMethod: meaningsOf });

/** Whether the name has an entry under any of the meanings. It serves for paths and strings too. */
export function suggests(name: string, ...meanings: readonly Meaning[]): boolean {
  const found = known.peek(name) ?? known.memo(name);
  for (const meaning of meanings) if (found.has(meaning)) return true;
  return false;
}

export type Guess = 'advances' | 'settles' | 'asks' | 'unknown';

/** What a second call does. In `set_clock` and `is_new`, the word after the verb is no verb. */
export function guessFromName(name: string): Guess {
  const verb = wordsIn(name).find((word) => suggests(word, 'advances', 'settles', 'asks')) ?? name;
  if (suggests(verb, 'predicate')) return 'asks';
  if (suggests(name, 'transfers')) return 'advances';
  if (suggests(verb, 'settles')) return 'settles';
  const guesses = ['advances', 'settles', 'asks'] as const;
  return guesses.find((guess) => suggests(name, guess)) ?? 'unknown';
}

/** An upper-case name with no verb in it is most often a macro that works out a value. */
export function looksLikeQuestion(name: string): boolean {
  const guess = guessFromName(name);
  return guess === 'asks' || (guess === 'unknown' && name !== '' && isUpperCase(name));
}

/** It is called for its answer, so what it changes is likely to be its own affair. */
export function looksLikeInquiry(name: string): boolean {
  return suggests(name, 'inquires', 'asks') && !suggests(name, 'compound');
}

export function looksLikeAction(name: string): boolean {
  return suggests(name, 'acts') && !looksLikeInquiry(name);
}

/** It frees or closes what it is given, as `can_release` does not. */
export function looksReleasing(name: string): boolean {
  return suggests(name, 'releases') && !looksLikeInquiry(name);
}

function isOpposite(opener: string, closer: string): boolean {
  if (endingWords.get(opener)?.includes(closer)) return true;
  return opener !== closer && closer.replace(/^un|^de|un(?=lock$)/, '') === opener;
}

const closingWords = new Set([...endingWords.values()].flat());

/** A quick test, which every closer of a pair passes. */
export function mayClose(name: string): boolean {
  return wordsIn(name).some((word) => closingWords.has(word) || /^(un|de)|unlock$/.test(word));
}

/** `RW_LOCK_READ` and `RW_UNLOCK`: each word of the closer is in the opener, or undoes one that is. */
export function arePair(opener: string, closer: string): boolean {
  const opening = wordsIn(opener);
  const own = wordsIn(closer).filter((word) => !opening.includes(word));
  return own.length > 0 && own.every((word) => opening.some((each) => isOpposite(each, word)));
}

/** The same, loosely: `xmalloc` and `free`, or `buffer_open_file` and `buffer_close_all`. */
export function mayBePair(opener: string, closer: string): boolean {
  const [opening, closing] = [wordsIn(opener), wordsIn(closer)];
  const isBare = opening.length === 1 || closing.length === 1;
  const areKin = isBare || opening.some((word) => closing.includes(word));
  return areKin && opening.some((word) => closing.some((other) => isOpposite(word, other)));
}
