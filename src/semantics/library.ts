/** What the C library, POSIX, C11 atomics and the compilers' builtins do. */

export type Action =
  /** It sets memory, and doing so again changes nothing more. */
  | 'store'
  /** It changes memory further each time: a count, an exchange, a step through a sequence. */
  | 'step'
  /** It reads on in a file or a socket. */
  | 'input'
  /** It changes something outside the program. */
  | 'output'
  /** It writes text, which is most often a diagnostic. */
  | 'print'
  | 'allocate'
  | 'release'
  | 'lock'
  | 'unlock'
  /** It changes nothing, but may give another answer each time: a clock, an atomic load. */
  | 'sample'
  | 'exit';

export interface LibraryFunction {
  /** Absent if it is pure. */
  action?: Action;
  /** The argument that points to what it changes. Absent if that is the library's own state. */
  target?: number;
  returns?: string;
}

const TABLE: readonly (readonly [LibraryFunction, string])[] = [
  [{ returns: 'size_t' }, 'strlen strnlen strspn strcspn wcslen'],
  [
    { returns: 'int' },
    `strcmp strncmp strcasecmp strncasecmp strcoll memcmp bcmp wcscmp abs atoi tolower toupper ffs
    isalnum isalpha isascii isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper
    isxdigit isnan isinf isfinite signbit feof ferror fileno pthread_equal`,
  ],
  [
    {},
    `strchr strrchr strstr strcasestr strpbrk memchr memrchr memmem bsearch strerror getenv labs
    llabs atol atoll atof fabs fabsf floor floorf ceil ceilf round roundf lround lrint lrintf rint
    trunc sqrt sqrtf cbrt pow powf exp expf exp2 log logf log2 log2f log10 log10f sin sinf cos cosf
    tan atan atan2 hypot fmod fmin fminf fmax fmaxf ldexp htons htonl ntohs ntohl getpid getuid
    geteuid getgid getpagesize sysconf pthread_self pthread_getspecific offsetof _Generic expect
    constant_p choose_expr types_compatible_p object_size dynamic_object_size assume_aligned
    prefetch clz clzl clzll ctz ctzl ctzll ffsl ffsll popcount popcountl popcountll parity bswap16
    bswap32 bswap64 return_address frame_address atomic_is_lock_free atomic_thread_fence
    atomic_signal_fence __sync_synchronize`,
  ],
  [{ action: 'sample' }, 'time clock ftell ftello access atomic_load'],
  [
    { action: 'store', target: 0 },
    `memcpy memmove memset bzero explicit_bzero strcpy strncpy strlcpy stpcpy sprintf snprintf
    vsprintf vsnprintf strftime qsort getcwd gethostname gettimeofday va_start va_copy va_end
    sigemptyset sigfillset sigaddset sigdelset atomic_init atomic_store atomic_clear
    atomic_flag_clear __sync_lock_release pthread_mutex_init pthread_cond_init pthread_rwlock_init
    pthread_spin_init pthread_attr_init pthread_mutexattr_init pthread_mutexattr_settype
    pthread_attr_setdetachstate pthread_attr_setstacksize sem_init mtx_init cnd_init regcomp`,
  ],
  [
    { action: 'store', target: 1 },
    `stat fstat lstat statfs statvfs clock_gettime getrlimit getrusage localtime_r gmtime_r bcopy
    strtol strtoul strtoll strtoull strtod strtof frexp modf getsockname getpeername`,
  ],
  [
    { action: 'store', target: 2 },
    'sscanf inet_pton inet_ntop add_overflow sub_overflow mul_overflow',
  ],
  [
    { action: 'step', target: 0 },
    `strcat strncat strlcat strsep rand_r va_arg atomic_exchange atomic_compare_exchange
    atomic_compare_exchange_strong atomic_compare_exchange_weak atomic_test_and_set
    atomic_flag_test_and_set __sync_bool_compare_and_swap __sync_val_compare_and_swap
    __sync_lock_test_and_set InterlockedIncrement InterlockedDecrement InterlockedExchange
    InterlockedExchangeAdd InterlockedCompareExchange`,
  ],
  [{ action: 'step', target: 2 }, 'strtok_r'],
  [{ action: 'step', returns: 'int' }, 'rand getopt getopt_long'],
  [
    { action: 'step' },
    'random lrand48 mrand48 drand48 rand_s arc4random arc4random_uniform strtok',
  ],
  [{ action: 'input', returns: 'int' }, 'getchar getc fgetc getc_unlocked'],
  [
    { action: 'input' },
    `fgets getline getdelim gets ungetc scanf fscanf fread fseek fseeko rewind read readv pread lseek
    recv recvfrom recvmsg readdir getrandom`,
  ],
  [
    { action: 'output' },
    `fwrite write writev pwrite send sendto sendmsg pipe pipe2 socketpair
    dup2 fork wait waitpid kill raise bind listen connect shutdown setsockopt unlink mkdir rmdir
    chdir chmod chown rename remove link symlink ftruncate fsync system setenv unsetenv
    setuid setgid setsid setrlimit signal sigaction sigprocmask mprotect epoll_ctl epoll_wait poll
    select atexit sleep usleep nanosleep pthread_create pthread_join pthread_detach
    pthread_cancel pthread_sigmask pthread_key_create pthread_setspecific pthread_barrier_wait
    pthread_cond_wait pthread_cond_timedwait pthread_cond_signal pthread_cond_broadcast thrd_create
    thrd_join cnd_wait cnd_signal cnd_broadcast`,
  ],
  [
    { action: 'print' },
    'printf fprintf vprintf vfprintf dprintf puts fputs putchar putc fputc perror fflush syslog',
  ],
  [
    { action: 'allocate' },
    `malloc calloc realloc reallocarray aligned_alloc strdup strndup mmap fopen fdopen popen tmpfile
    mkstemp opendir open openat creat dup socket accept eventfd epoll_create epoll_create1 dlopen`,
  ],
  [{ action: 'allocate', target: 0 }, 'posix_memalign asprintf vasprintf'],
  [{ action: 'allocate', target: 3 }, 'getaddrinfo'],
  [
    { action: 'release', target: 0 },
    `free munmap fclose pclose closedir close dlclose freeaddrinfo pthread_mutex_destroy
    pthread_cond_destroy pthread_rwlock_destroy pthread_attr_destroy sem_destroy`,
  ],
  [
    { action: 'lock' },
    `pthread_mutex_lock pthread_rwlock_rdlock pthread_rwlock_wrlock pthread_spin_lock sem_wait
    mtx_lock flockfile`,
  ],
  [
    { action: 'unlock' },
    'pthread_mutex_unlock pthread_rwlock_unlock pthread_spin_unlock sem_post mtx_unlock funlockfile',
  ],
  [
    { action: 'exit' },
    'exit _exit _Exit quick_exit abort err errx longjmp siglongjmp pthread_exit trap unreachable',
  ],
];

const BY_NAME = new Map(
  TABLE.flatMap(([entry, names]) => names.split(/\s+/).map((name) => [name, entry] as const)),
);

const READ_MODIFY_WRITE =
  /^(atomic_|__sync_)(fetch_(and_)?(add|sub|and|or|xor|nand)|(add|sub|and|or|xor|nand)_(and_)?fetch)$/;
/** Listed without their `__builtin_`, these are a program's own names when they lack it. */
const ONLY_AS_BUILTIN = /^(expect|trap|prefetch|parity|c[lt]zl*|popcountl*|bswap\d+|\w+_overflow)$/;

const PURE_IN_CPP = /^std::(move|forward|min|max|size|c?begin|c?end|get|make_pair|addressof)$/;

const DECORATED = /^(_|::|std::|atomic_)/;

export function libraryFunction(name: string): LibraryFunction | undefined {
  if (!DECORATED.test(name))
    return BY_NAME.has(name) && ONLY_AS_BUILTIN.test(name) ? undefined : BY_NAME.get(name);
  if (PURE_IN_CPP.test(name)) return {};
  const plain = name
    .replace(/^(__builtin_|(::)?std::|::)/, '')
    .replace(/^__(c11_)?atomic_/, 'atomic_')
    .replace(/^(atomic_\w+)_(n|explicit)$/, '$1');
  return READ_MODIFY_WRITE.test(plain) ? { action: 'step', target: 0 } : BY_NAME.get(plain);
}

/** Of gettext: its argument must stay a literal, for the extractor to find. */
export function isTranslation(name: string): boolean {
  return /^([A-Z]?_|tr|n?gettext(_noop)?)$/.test(name);
}

/** A compiler's own or a vector instruction, which may need a constant for an argument. */
export function isIntrinsic(name: string): boolean {
  return /^(__builtin_|_mm|vec_|__(riscv_v|msa_|la?sx_))|^s?v\w+_[supfb]\d+/.test(name);
}
