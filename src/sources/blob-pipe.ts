/**
 * Reads git's blobs without the event loop. A search reads hundreds of times, and starting git from
 * a large process costs far more than a read, so one `git cat-file` stays on named pipes.
 */
import { execFileSync, spawn } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { GitError } from './git.js';

const CAT_FILE = ['cat-file', '--batch'];
/** So few fit in any pipe, and so git cannot be left waiting for us while we wait for it. */
const IDS_AT_ONCE = 50;
const LINGER_MS = 2000;
const TIMEOUT_MS = 20_000;
const LINE_FEED = 10;

type Blobs = (Uint8Array | undefined)[];

/** Fills the start of the buffer, and gives the count of bytes: 0 at the end. */
type Fill = (buffer: Buffer) => number;

const pipes = new Map<string, BlobPipe>();
let hasNamedPipes = process.platform !== 'win32';

/** Undefined for a blob that is missing. Throws if git fails. */
export function readBlobs(cwd: string, ids: readonly string[]): Blobs {
  // A time limit can end a read at any point, and leave replies in the pipe.
  if (pipes.get(cwd)?.isMidway) pipes.get(cwd)?.close();
  const pipe = pipes.get(cwd) ?? openPipe(cwd);
  return pipe ? pipe.read(ids) : readBlobsOnce(cwd, ids);
}

function openPipe(cwd: string): BlobPipe | undefined {
  if (!hasNamedPipes) return undefined;
  let folder: string | undefined;
  try {
    folder = mkdtempSync(join(tmpdir(), 'whilezero-'));
    execFileSync('mkfifo', ['requests', 'replies'], { cwd: folder, stdio: 'ignore' });
    const pipe = new BlobPipe(
      cwd,
      endsOf(join(folder, 'requests')),
      endsOf(join(folder, 'replies')),
    );
    pipes.set(cwd, pipe);
    return pipe;
  } catch {
    // The temporary folder may be read-only, for one.
    hasNamedPipes = false;
    return undefined;
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true });
  }
}

interface Ends {
  reading: number;
  writing: number;
}

/** Opening one end waits for the other, unless a third party holds both. */
function endsOf(path: string): Ends {
  const both = openSync(path, 'r+');
  const ends = { reading: openSync(path, 'r'), writing: openSync(path, 'w') };
  closeSync(both);
  return ends;
}

class BlobPipe {
  isMidway = false;
  private readonly ours: Ends;
  private readonly replies: Replies;
  private readonly linger = setTimeout(() => this.close(), LINGER_MS).unref();

  constructor(
    private readonly cwd: string,
    requests: Ends,
    replies: Ends,
  ) {
    spawn('git', CAT_FILE, { cwd, stdio: [requests.reading, replies.writing, 'ignore'] })
      // It then shows as a pipe with nobody at the other end.
      .on('error', () => undefined)
      .unref();
    closeSync(requests.reading);
    closeSync(replies.writing);
    this.ours = { reading: replies.reading, writing: requests.writing };
    this.replies = new Replies((buffer) => readSync(replies.reading, buffer));
  }

  read(ids: readonly string[]): Blobs {
    const blobs: Blobs = [];
    this.isMidway = true;
    this.linger.refresh();
    for (let start = 0; start < ids.length; start += IDS_AT_ONCE) {
      const batch = ids.slice(start, start + IDS_AT_ONCE);
      writeSync(this.ours.writing, requestFor(batch));
      blobs.push(...batch.map(() => this.replies.next()));
    }
    this.isMidway = false;
    return blobs;
  }

  /** Git ends when its pipes do. */
  close(): void {
    pipes.delete(this.cwd);
    clearTimeout(this.linger);
    closeSync(this.ours.writing);
    closeSync(this.ours.reading);
  }
}

/** Starts git for this read alone. */
export function readBlobsOnce(cwd: string, ids: readonly string[]): Blobs {
  const options = { cwd, input: requestFor(ids), maxBuffer: Infinity, timeout: TIMEOUT_MS };
  let output = execFileSync('git', [...CAT_FILE, '--buffer'], { ...options, stdio: 'pipe' });
  const replies = new Replies((buffer) => {
    const count = output.copy(buffer);
    output = output.subarray(count);
    return count;
  });
  return ids.map(() => replies.next());
}

function requestFor(ids: readonly string[]): string {
  return ids.map((id) => `${id}\n`).join('');
}

/** Git answers `ID TYPE SIZE`, the bytes and a line feed; or `ID missing`. */
class Replies {
  private readonly buffer = Buffer.allocUnsafeSlow(64 * 1024);
  private unread = this.buffer.subarray(0, 0);

  constructor(private readonly fill: Fill) {}

  next(): Uint8Array | undefined {
    const size = Number(this.line().split(' ')[2]);
    if (Number.isNaN(size)) return undefined;
    const blob = new Uint8Array(size);
    for (let have = 0; have < size;) {
      const part = this.take(size - have);
      blob.set(part, have);
      have += part.length;
    }
    this.line();
    return blob;
  }

  private line(): string {
    let line = '';
    while (!line.endsWith('\n')) {
      this.refill();
      line += this.take(this.unread.indexOf(LINE_FEED) + 1 || Infinity).toString('latin1');
    }
    return line;
  }

  /** At least one byte. They last until the next call. */
  private take(most: number): Buffer {
    this.refill();
    const taken = this.unread.subarray(0, most);
    this.unread = this.unread.subarray(taken.length);
    return taken;
  }

  private refill(): void {
    if (this.unread.length > 0) return;
    this.unread = this.buffer.subarray(0, this.fill(this.buffer));
    if (this.unread.length === 0) throw new GitError('git: cat-file ended early');
  }
}
