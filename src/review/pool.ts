import { availableParallelism } from 'node:os';
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import type { Piscina } from 'piscina';
import { Indexer } from '../sources/indexer.js';
import type { SourceRef } from '../sources/store.js';
import {
  type Analyser,
  DEFAULT_SECONDS_PER_FILE,
  type Fetch,
  type Limits,
  type Outcome,
  outOfTime,
  type Task,
} from './task.js';

export interface PoolLimits extends Limits {
  threads: number;
  /** The heap of each thread. */
  megabytesPerThread: number;
}

/** What a worker is handed. It asks on `port`, once, for the files that it does not have. */
export interface WorkOrder {
  task: Task;
  limits: Limits;
  port: MessagePort;
}

const DEFAULT_MEGABYTES_PER_THREAD = 1024;
const YOUNG_MEGABYTES = 24;

/** A worker stops itself on time unless it is stuck in native code. This much later it is ended. */
const GRACE_SECONDS = 5;

/** A thread runs the bundled file, also when this one is loaded from source. */
const WORKER = new URL('../../dist/bin/worker.js', import.meta.url).href;

/** Analyses in worker threads, which start with the first task. */
export function createWorkerPool(limits: Partial<PoolLimits> = {}): Analyser {
  return new WorkerPool({
    threads: limits.threads ?? availableParallelism(),
    secondsPerFile: limits.secondsPerFile ?? DEFAULT_SECONDS_PER_FILE,
    megabytesPerThread: limits.megabytesPerThread ?? DEFAULT_MEGABYTES_PER_THREAD,
  });
}

class WorkerPool implements Analyser {
  readonly capacity: number;
  readonly indexer = new Indexer();
  private pool?: Promise<Piscina<WorkOrder, Outcome>>;
  private closed = false;

  constructor(private readonly limits: PoolLimits) {
    this.capacity = limits.threads + 1;
  }

  async analyse(task: Task, fetch: Fetch, signal?: AbortSignal): Promise<Outcome> {
    if (this.closed) throw new Error('The worker pool is closed.');
    const pool = await (this.pool ??= this.start());
    signal?.throwIfAborted();

    const { port1: ours, port2: port } = new MessageChannel();
    const stop = new AbortController();
    const overtime = new Error('out of time');
    const cancel = (): void => stop.abort(signal?.reason);
    let timer: NodeJS.Timeout | undefined;
    signal?.addEventListener('abort', cancel);
    ours.once('message', (refs: SourceRef[]) => {
      supply(ours, refs, fetch).then(
        () => {
          const seconds = this.limits.secondsPerFile + GRACE_SECONDS;
          timer = setTimeout(() => stop.abort(overtime), seconds * 1000).unref();
        },
        (error) => stop.abort(error),
      );
    });

    try {
      const order = { task, limits: this.limits, port };
      return await pool.run(order, { transferList: [port], signal: stop.signal });
    } catch (error) {
      if (stop.signal.reason === overtime) return outOfTime(this.limits);
      stop.signal.throwIfAborted();
      if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      const reason = `its analysis needed over ${this.limits.megabytesPerThread} MB of memory`;
      return { kind: 'skipped', reason };
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', cancel);
      ours.close();
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    await (await this.pool)?.destroy();
  }

  private async start(): Promise<Piscina<WorkOrder, Outcome>> {
    const { Piscina } = await import('piscina');
    const pool = new Piscina<WorkOrder, Outcome>({
      filename: WORKER,
      minThreads: this.limits.threads,
      maxThreads: this.limits.threads,
      // Native syntax trees are freed only when a thread's event loop turns between tasks.
      atomics: 'disabled',
      recordTiming: false,
      execArgv: [],
      resourceLimits: {
        maxOldGenerationSizeMb: this.limits.megabytesPerThread,
        maxYoungGenerationSizeMb: YOUNG_MEGABYTES,
      },
    });
    // A thread that fails between tasks is replaced, and no task is the worse for it.
    pool.on('error', () => undefined);
    return pool;
  }
}

async function supply(port: MessagePort, refs: SourceRef[], fetch: Fetch): Promise<void> {
  // A view may lie in a much larger buffer, all of which a message would copy.
  const copies = (await fetch(refs)).map((bytes) => bytes && new Uint8Array(bytes));
  port.postMessage(
    copies,
    copies.flatMap((bytes) => bytes?.buffer ?? []),
  );
}
