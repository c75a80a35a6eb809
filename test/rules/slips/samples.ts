import type { InvalidSample } from '../../support/rule-tester.js';

const DECLARATIONS = `#define NULL ((void *)0)
struct box { int width, height, depth, fds[2]; int *items; struct box *next; const char *name; };
struct port { volatile unsigned status; unsigned rx_bytes, tx_bytes; double gain; };
enum mode { MODE_OFF, MODE_SLOW, MODE_FAST, MODE_AUTO, MODE_TEST, MODE_NONE };
enum { OPT_A = 1, OPT_B = 2, OPT_C = 4 };
int strcmp(const char *, const char *); int printf(const char *, ...); int load(struct box *);
void set_option(struct box *, int, int); void draw(int); void init_box(struct box *);
`;

/** Statements in a function, after some declarations for them to use. */
export function inFunction(body: string) {
  return `${DECLARATIONS}int f(struct box *b, struct port *p, int n, int m, const char *s)
{
${body}
return 0;
}
`;
}

export function mended(body: string, output: string | null, message?: string): InvalidSample {
  return { code: inFunction(body), output: output === null ? null : inFunction(output), message };
}

export function inFunctions(bodies: Record<string, string>) {
  return Object.fromEntries(Object.entries(bodies).map(([name, body]) => [name, inFunction(body)]));
}
