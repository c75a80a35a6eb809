/** Reads git's objects through one `git cat-file`: starting a process costs more than a read. */
import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { GitError, startGit } from './git.js';
import { MAX_FILE_BYTES } from './limits.js';

/** Long enough to bridge the gap between one batch of reads and the next. */
const LINGER_MS = 2000;

export type GitObject = Buffer | 'missing' | 'too large';

interface Request {
  resolve(object: GitObject): void;
  reject(error: Error): void;
}

const readers = new Map<string, ObjectReader>();

/** `name` is an object's id, or a revision such as `HEAD^{tree}`. */
export function readObject(cwd: string, name: string): Promise<GitObject> {
  let reader = readers.get(cwd);
  if (!reader) readers.set(cwd, (reader = new ObjectReader(cwd)));
  return reader.read(name);
}

class ObjectReader {
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly requests: Request[] = [];
  private header = '';
  /** The object that is arriving. `left` counts the line feed after it. */
  private body?: { left: number; chunks?: Buffer[] };
  private linger?: NodeJS.Timeout;

  constructor(private readonly cwd: string) {
    this.child = startGit(cwd, ['cat-file', '--batch'], (error) => {
      this.retire();
      const cause = error ?? new GitError('git: cat-file ended early');
      for (const request of this.requests.splice(0)) request.reject(cause);
    });
    this.child.stdout.on('data', (chunk: Buffer) => this.receive(chunk));
  }

  read(name: string): Promise<GitObject> {
    if (this.requests.length === 0) this.setBusy(true);
    // The requests of one tick go in one write.
    this.child.stdin.cork();
    this.child.stdin.write(`${name}\n`);
    process.nextTick(() => this.child.stdin.uncork());
    return new Promise((resolve, reject) => this.requests.push({ resolve, reject }));
  }

  private receive(chunk: Buffer): void {
    while (chunk.length > 0) {
      chunk = chunk.subarray(this.body ? this.takeBody(chunk, this.body) : this.takeHeader(chunk));
    }
  }

  /** `ID TYPE SIZE`, or `NAME missing`. Gives the number of bytes taken. */
  private takeHeader(chunk: Buffer): number {
    const taken = chunk.indexOf('\n') + 1 || chunk.length;
    this.header += chunk.toString('latin1', 0, taken);
    if (!this.header.endsWith('\n')) return taken;
    const size = Number(this.header.split(' ')[2]);
    this.header = '';
    if (Number.isNaN(size)) this.answer('missing');
    else this.body = { left: size + 1, chunks: size > MAX_FILE_BYTES ? undefined : [] };
    return taken;
  }

  private takeBody(chunk: Buffer, body: NonNullable<ObjectReader['body']>): number {
    const taken = Math.min(chunk.length, body.left);
    body.chunks?.push(chunk.subarray(0, taken));
    body.left -= taken;
    if (body.left === 0) {
      this.body = undefined;
      this.answer(body.chunks ? Buffer.concat(body.chunks).subarray(0, -1) : 'too large');
    }
    return taken;
  }

  private answer(object: GitObject): void {
    this.requests.shift()?.resolve(object);
    if (this.requests.length === 0) this.setBusy(false);
  }

  /** An idle reader must not keep the program alive. */
  private setBusy(isBusy: boolean): void {
    const { child } = this;
    for (const handle of [child, child.stdin, child.stdout, child.stderr]) {
      (handle as unknown as NodeJS.RefCounted)[isBusy ? 'ref' : 'unref']();
    }
    clearTimeout(this.linger);
    if (!isBusy) this.linger = setTimeout(() => this.retire(), LINGER_MS).unref();
  }

  private retire(): void {
    if (readers.get(this.cwd) === this) readers.delete(this.cwd);
    this.child.stdin.end();
  }
}
