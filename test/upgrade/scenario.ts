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
