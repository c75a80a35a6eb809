/** The entry point of a thread in the worker pool. */
import { once } from 'node:events';
import { Session } from './analysis/session.js';
import type { WorkOrder } from './pool.js';
import type { Fetch, Outcome } from './task.js';

const session = new Session();

export default function work({ task, limits, port }: WorkOrder): Promise<Outcome> {
  const fetch: Fetch = async (refs) => {
    port.postMessage(refs);
    const [bytes] = (await once(port, 'message')) as [Awaited<ReturnType<Fetch>>];
    return bytes;
  };
  return session.analyse(task, fetch, limits);
}
