/** Webhooks' bodies. Anyone can send one, and its signature can be checked only once it is whole. */
import type { IncomingMessage } from 'node:http';

const MEGABYTE = 1024 * 1024;
/** GitHub sends no event that is larger. */
export const MAX_WEBHOOK_MEGABYTES = 25;
/** For all bodies together: room for two of the largest. */
const SHARED_MEGABYTES = 64;
/** A body that is sent a byte at a time takes far more memory than its size. */
const LEAST_CHUNK_COST = 256;

type Refusal = 'too large' | 'no room';

interface Upload {
  chunks: Buffer[];
  size: number;
  cost: number;
  refuse(refusal: Refusal): void;
}

/**
 * Holds the bodies that are arriving under one cap. When they do not fit, the largest gives way:
 * real events are small and quick, so uploads that are held open cannot keep them out.
 */
export class Uploads {
  private readonly arriving = new Set<Upload>();
  private heldBytes = 0;

  constructor(
    private readonly maxBytes = MAX_WEBHOOK_MEGABYTES * MEGABYTE,
    private readonly sharedBytes = SHARED_MEGABYTES * MEGABYTE,
  ) {}

  /** After a refusal, the rest of the body is let through unkept, so that the sender hears us. */
  read(request: IncomingMessage): Promise<{ body: string } | { refusal: Refusal }> {
    if (Number(request.headers['content-length']) > this.maxBytes) {
      return Promise.resolve({ refusal: 'too large' });
    }
    return new Promise((resolve, reject) => {
      const refuse = (refusal: Refusal): void => {
        this.release(upload);
        resolve({ refusal });
      };
      const upload: Upload = { chunks: [], size: 0, cost: 0, refuse };
      this.arriving.add(upload);
      request.on('data', (chunk: Buffer) => this.take(upload, chunk));
      request.on('end', () => resolve({ body: Buffer.concat(this.release(upload)).toString() }));
      request.on('error', (error) => {
        this.release(upload);
        reject(error);
      });
    });
  }

  private take(upload: Upload, chunk: Buffer): void {
    if (!this.arriving.has(upload)) return;
    upload.size += chunk.length;
    if (upload.size > this.maxBytes) return upload.refuse('too large');
    const cost = Math.max(chunk.length, LEAST_CHUNK_COST);
    upload.chunks.push(chunk);
    upload.cost += cost;
    this.heldBytes += cost;
    while (this.heldBytes > this.sharedBytes) {
      [...this.arriving].reduce((a, b) => (b.cost > a.cost ? b : a)).refuse('no room');
    }
  }

  private release(upload: Upload): Buffer[] {
    if (this.arriving.delete(upload)) this.heldBytes -= upload.cost;
    return upload.chunks.splice(0);
  }
}
