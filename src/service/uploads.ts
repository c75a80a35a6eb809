/** Webhooks' bodies. Anyone can send one, and its signature can be checked only once it is whole. */
import type { IncomingMessage } from 'node:http';

const MEGABYTE = 1024 * 1024;
/** GitHub sends no event that is larger. */
export const MAX_WEBHOOK_MEGABYTES = 25;
/** For all bodies together: room for two of the largest. */
const SHARED_MEGABYTES = 64;
/** Pieces are gathered into blocks, since a body sent a byte at a time would cost far more than its size. */
const BLOCK_BYTES = 16 * 1024;

export type Refusal = 'too large' | 'no room';

class Upload {
  size = 0;
  private blocks: Buffer[] = [];

  constructor(readonly refuse: (refusal: Refusal) => void) {}

  get heldBytes(): number {
    return this.blocks.length * BLOCK_BYTES;
  }

  append(chunk: Buffer): void {
    for (let taken = 0; taken < chunk.length;) {
      const offset = this.size % BLOCK_BYTES;
      if (offset === 0) this.blocks.push(Buffer.allocUnsafe(BLOCK_BYTES));
      const copied = chunk.copy(this.blocks.at(-1) as Buffer, offset, taken);
      taken += copied;
      this.size += copied;
    }
  }

  text(): string {
    return Buffer.concat(this.blocks, this.size).toString();
  }

  clear(): void {
    this.blocks = [];
  }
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
      const upload = new Upload((refusal) => {
        this.release(upload);
        resolve({ refusal });
      });
      this.arriving.add(upload);
      request.on('data', (chunk: Buffer) => this.take(upload, chunk));
      request.on('end', () => {
        if (this.arriving.has(upload)) resolve({ body: upload.text() });
        this.release(upload);
      });
      request.on('error', (error) => {
        this.release(upload);
        reject(error);
      });
    });
  }

  private take(upload: Upload, chunk: Buffer): void {
    if (!this.arriving.has(upload)) return;
    if (upload.size + chunk.length > this.maxBytes) return upload.refuse('too large');
    const before = upload.heldBytes;
    upload.append(chunk);
    this.heldBytes += upload.heldBytes - before;
    while (this.heldBytes > this.sharedBytes) this.largest().refuse('no room');
  }

  /** Of equals, the oldest. */
  private largest(): Upload {
    return [...this.arriving].reduce((most, upload) => (upload.size > most.size ? upload : most));
  }

  private release(upload: Upload): void {
    if (this.arriving.delete(upload)) this.heldBytes -= upload.heldBytes;
    upload.clear();
  }
}
