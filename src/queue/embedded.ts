import PQueue from 'p-queue';
import { type Job, keyOf, merged } from './job.js';
import {
  CONCURRENCY,
  CONCURRENCY_PER_INSTALLATION,
  type Consumer,
  type JobQueue,
  QueueUnavailableError,
  type Turn,
  untilDeadline,
} from './queue.js';

/** A key's place in the queue, from its first job until nothing is left to do for it. */
interface QueueSlot {
  key: string;
  installation: number;
  waiting?: Job;
  /** Set while the job is put off. */
  timer?: NodeJS.Timeout;
}

const ALWAYS_OURS: Turn = { confirm: () => Promise.resolve() };

/** A queue in memory. What a crash loses is found again on GitHub when the process restarts. */
export class EmbeddedQueue implements JobQueue {
  private readonly slots = new Map<string, QueueSlot>();
  private readonly running = new PQueue({ concurrency: CONCURRENCY });
  /** A job passes through its installation's lane first, so no backlog fills `running`. */
  private readonly lanes = new Map<number, PQueue>();
  private readonly pausedUntil = new Map<number, number>();
  private consumer?: Consumer;
  private closing?: { deadline: number; onEmpty: () => void };

  start(consumer: Consumer): void {
    this.consumer = consumer;
    consumer.onAvailable();
  }

  add(job: Job): Promise<void> {
    if (!this.consumer)
      return Promise.reject(new QueueUnavailableError('the queue is not running'));
    const key = keyOf(job);
    const known = this.slots.get(key);
    const slot = known ?? { key, installation: job.installation };
    slot.waiting = merged(slot.waiting, job);
    slot.installation = job.installation;
    this.slots.set(key, slot);
    if (!known || slot.timer) this.schedule(slot);
    return Promise.resolve();
  }

  isAvailable(): boolean {
    return this.consumer !== undefined;
  }

  size(): Promise<number> {
    return Promise.resolve(this.slots.size);
  }

  async close(deadline: number): Promise<void> {
    const empty = new Promise<void>((onEmpty) => (this.closing = { deadline, onEmpty }));
    for (const slot of this.slots.values()) if (slot.timer) this.schedule(slot);
    if (this.slots.size > 0) await untilDeadline(empty, deadline);
    this.consumer = undefined;
    for (const slot of this.slots.values()) clearTimeout(slot.timer);
  }

  private schedule(slot: QueueSlot): void {
    clearTimeout(slot.timer);
    slot.timer = undefined;
    void this.laneOf(slot.installation).add(() => this.running.add(() => this.run(slot)));
  }

  private laneOf(installation: number): PQueue {
    let lane = this.lanes.get(installation);
    if (!lane) {
      lane = new PQueue({ concurrency: CONCURRENCY_PER_INSTALLATION });
      lane.once('idle', () => this.lanes.delete(installation));
      this.lanes.set(installation, lane);
    }
    return lane;
  }

  private async run(slot: QueueSlot): Promise<void> {
    const job = slot.waiting;
    if (!job || !this.consumer) return this.release(slot);
    const pausedUntil = this.pausedUntil.get(job.installation) ?? 0;
    if (pausedUntil > Date.now()) return this.putOff(slot, pausedUntil);
    this.pausedUntil.delete(job.installation);

    slot.waiting = undefined;
    const retry = await this.consumer.run(job, ALWAYS_OURS);
    if (!retry) return slot.waiting ? this.schedule(slot) : this.release(slot);

    if (retry.pauseInstallation) {
      const longest = Math.max(retry.at, this.pausedUntil.get(job.installation) ?? 0);
      this.pausedUntil.set(job.installation, longest);
    }
    // What arrived meanwhile does not wait for the retry's time.
    const at = slot.waiting ? Date.now() : retry.at;
    slot.waiting = slot.waiting ? merged(retry.job, slot.waiting) : retry.job;
    this.putOff(slot, at);
  }

  private putOff(slot: QueueSlot, until: number): void {
    if (this.closing && until >= this.closing.deadline) return this.release(slot);
    slot.timer = setTimeout(() => this.schedule(slot), until - Date.now());
  }

  private release(slot: QueueSlot): void {
    this.slots.delete(slot.key);
    if (this.slots.size === 0) this.closing?.onEmpty();
  }
}
