/** Macros of the system's headers, which are never in view, in the form that callers must allow for. */
import type { Define } from '../c/define.js';
import { CFile } from '../c/file.js';

const STANDARD = new CFile(
  '<standard>',
  `#ifndef NDEBUG
#define assert(condition) ((condition) ? (void)0 : abort())
#else
#define assert(condition) ((void)0)
#endif
#define getc(stream) ((stream)->_count-- > 0 ? *(stream)->_next++ : fgetc(stream))
#define putc(c, stream) ((stream)->_count-- > 0 ? (*(stream)->_next++ = (c)) : fputc(c, stream))
#define FD_SET(fd, set) ((set)->fds_bits[(fd) / NFDBITS] |= 1UL << ((fd) % NFDBITS))
#define FD_CLR(fd, set) ((set)->fds_bits[(fd) / NFDBITS] &= ~(1UL << ((fd) % NFDBITS)))
#define FD_ISSET(fd, set) ((set)->fds_bits[(fd) / NFDBITS] & (1UL << ((fd) % NFDBITS)))
#define pthread_cleanup_push(routine, argument) do { _pthread_cleanup_push(routine, argument);
#define pthread_cleanup_pop(execute) _pthread_cleanup_pop(execute); } while (0)
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
`,
);

const NONE: readonly Define[] = [];
const BY_NAME = new Map(
  STANDARD.defines.map(({ name }) => [name, STANDARD.defines.filter((d) => d.name === name)]),
);

export function standardMacro(name: string): readonly Define[] {
  return BY_NAME.get(name) ?? NONE;
}

/** It has no place in the repository to link to. */
export function isStandard(define: Define): boolean {
  return define.file === STANDARD;
}
