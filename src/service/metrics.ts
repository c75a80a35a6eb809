import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';

export interface Gauges {
  queueSize(): Promise<number>;
  cacheBytes(): number;
}

/** No label names an installation or a repository: that would leak, and grow without bound. */
export class Metrics {
  readonly registry = new Registry();
  readonly webhooks = this.counter('webhooks', 'Webhooks, by the status of our answer.', 'status');
  readonly jobs = this.counter('jobs', 'Attempts at jobs, by how they ended.', 'kind', 'outcome');
  private readonly comments = this.counter('comments', 'Comments, by their fate.', 'action');
  /** Apart from `comments`, since one comment can speak for several checks. */
  private readonly byCheck = this.counter(
    'check_comments',
    'Comments by check.',
    'check',
    'action',
  );
  readonly calls = this.counter('github_calls', 'Calls to GitHub; 0 is no reply.', 'status');
  readonly jobSeconds = new Histogram({
    name: 'whilezero_job_seconds',
    help: 'The time that an attempt at a job took.',
    labelNames: ['kind'],
    buckets: [0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300, 900],
    registers: [this.registry],
  });

  constructor(gauges: Gauges) {
    collectDefaultMetrics({ register: this.registry });
    this.gauge('queue_size', 'Jobs that wait or run.', () => gauges.queueSize());
    this.gauge('cache_bytes', 'The size of the cache of files.', () => gauges.cacheBytes());
  }

  countComment(action: string, checks: readonly string[]): void {
    this.comments.inc({ action });
    for (const check of checks) this.byCheck.inc({ check, action });
  }

  private counter(name: string, help: string, ...labelNames: string[]): Counter {
    const registers = [this.registry];
    return new Counter({ name: `whilezero_${name}_total`, help, labelNames, registers });
  }

  private gauge(name: string, help: string, read: () => number | Promise<number>): void {
    new Gauge({
      name: `whilezero_${name}`,
      help,
      registers: [this.registry],
      async collect() {
        this.set(await read());
      },
    });
  }
}
