/**
 * The pull requests that the released App worked on. The stand-in gives the same commits the same
 * shas, so any change here calls for a new recording: see record.ts.
 */
import type { GitHub } from '../stand-in/github.js';

const BASE = { 'util.h': '#define LARGER(a, b) ((a) > (b) ? (a) : (b))\n' };

/** Each file draws one comment, from a rule of its own. */
export const FAULTY = {
  'scale.h': '#define SCALE(x) (x * 2)\n',
  'size.h': '#define SIZE(n) (n) + 4\n',
  'reset.c': `void stop(void), start(void);
#define RESET() stop(); start()
void watch(int stalled)
{
    if (stalled)
        RESET();
}
`,
  'peak.c': `#include "util.h"
int peak(int best, const int *sample)
{
    return LARGER(best, *sample++);
}
`,
  'range.c': `int outside(int x, int low)
{
    return x < low || x < low;
}
`,
  'total.c': `struct link { long rx_bytes, rx_packets, rx_errors, tx_bytes, tx_packets, tx_errors; };
void add(struct link *total, const struct link *link)
{
    total->rx_bytes += link->rx_bytes;
    total->rx_packets += link->rx_packets;
    total->rx_errors += link->rx_errors;
    total->tx_bytes += link->tx_bytes;
    total->tx_packets += link->rx_packets;
    total->tx_errors += link->tx_errors;
}
`,
};

export const MENDED = { 'scale.h': '#define SCALE(x) ((x) * 2)\n' };
const ADDED = { 'half.h': '#define HALF(x) (x / 2)\n' };
const ONE_FAULT = { 'scale.h': FAULTY['scale.h'] };

const DRIVERS = {
  '.github/whilezero.yml': 'fail-on: error\n',
  'drivers.h': `#define COUNT(a) (sizeof(a) / sizeof((a)[0]))
struct node { struct node *next; };
#define for_each(n, head) for ((n) = (head); (n); (n) = (n)->next)
`,
  'pages.h': '#define PAGES(n) ((n) + 1)\n',
  'alloc.c': '#include "pages.h"\nint bytes(int n) { return PAGES(n) * 4096; }\n',
};

/** Faults that 0.1.0 put otherwise: with a check that has gone since, one by one, or as a series. */
export const REJUDGED = {
  'pages.h': '#define PAGES(n) (n) + 1\n',
  'units.h': '#define KIB(n) (n * 1024)\n#define MIB(n) (n * 1024 * 1024)\n',
  'count.c': `#include "drivers.h"
int first(char *p) { return COUNT(p); }
int second(char *q) { return COUNT(q); }
`,
  'list.c': `#include <stdlib.h>
#include "drivers.h"
void drop(struct node *head)
{
    struct node *n;
    for_each(n, head)
        free(n);
}
`,
};

/** In a repository of its own, which only the recording of 0.1.0 knows. */
export function openRejudged(github: GitHub) {
  return github.createRepository(DRIVERS, 'acme/drivers').openPull(REJUDGED);
}

/** Each pull request is named for how the upgrade finds it. */
export function createScenario(github: GitHub) {
  const repository = github.createRepository(BASE, 'acme/firmware');
  // A file of its own keeps any two from sharing a commit.
  const open = (name: string, files: object) => repository.openPull({ ...files, [name]: '' });
  const pulls = {
    settled: open('settled', FAULTY),
    pushedTo: open('pushedTo', FAULTY),
    rerun: open('rerun', FAULTY),
    retrying: open('retrying', ONE_FAULT),
    cutOff: open('cutOff', ONE_FAULT),
    waiting: open('waiting', ONE_FAULT),
  };
  const push = () => pulls.pushedTo.push({ ...MENDED, ...ADDED });
  return { repository, pulls, push, mergeGroup: repository.branches.main };
}
