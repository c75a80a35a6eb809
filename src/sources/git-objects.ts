/**
 * Reads git's objects without the event loop, as a rule in mid-analysis must. Starting git from a
 * large process costs far more than a read, so one `git cat-file` stays on named pipes.
 */
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { environmentFor, failureOf, GitError, type GitRepository } from './git.js';
import { MAX_FILE_BYTES } from './limits.js';

const CAT_FILE = ['cat-file', '--batch'];
/** So few fit in any pipe, and so git cannot be left waiting for us while we wait for it. */
const NAMES_AT_ONCE = 50;
const LINGER_MS = 2000;
const TIMEOUT_MS = 20_000;
const LINE_FEED = 10;

export type GitObject = Buffer | 'missing' | 'too large';

/** Fills the start of the buffer, and gives the count of bytes: 0 at the end. */
type Fill = (buffer: Buffer) => number;

const pipes = new Map<string, ObjectPipe>();
let hasNamedPipes = process.platform !== 'win32';

/** A name is an object's id, or a revision such as `HEAD^{tree}`. Throws if git fails. */
export function readObjects(
  repository: GitRepository,
  names: readonly string[],
  mostBytes = MAX_FILE_BYTES,
): GitObject[] {
  if (names.length === 0) return [];
  // A time limit can end a read at any point, and leave replies in the pipe.
  if (pipes.get(repository.git)?.isMidway) pipes.get(repository.git)?.close();
  const pipe = pipes.get(repository.git) ?? openPipe(repository);
  try {
    if (pipe) return pipe.read(names, mostBytes);
  } catch {
    // Git has ended. If it does so again, it will say why.
    pipe?.close();
  }
  return readObjectsOnce(repository, names, mostBytes);
}

function openPipe(repository: GitRepository): ObjectPipe | undefined {
  if (!hasNamedPipes) return undefined;
  let folder: string | undefined;
  try {
    folder = mkdtempSync(join(tmpdir(), 'whilezero-'));
    execFileSync('mkfifo', ['requests', 'replies'], { cwd: folder, stdio: 'ignore' });
    const [requests, replies] = [join(folder, 'requests'), join(folder, 'replies')];
    const pipe = new ObjectPipe(repository, endsOf(requests), endsOf(replies));
    pipes.set(repository.git, pipe);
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

class ObjectPipe {
  isMidway = false;
  private readonly ours: Ends;
  private readonly replies: Replies;
  private readonly linger = setTimeout(() => this.close(), LINGER_MS).unref();

  constructor(
    private readonly repository: GitRepository,
    requests: Ends,
    replies: Ends,
  ) {
    const where = { cwd: repository.git, env: environmentFor(repository) };
    spawn('git', CAT_FILE, { ...where, stdio: [requests.reading, replies.writing, 'ignore'] })
      // It then shows as a pipe with nobody at the other end.
      .on('error', () => undefined)
      .unref();
    closeSync(requests.reading);
    closeSync(replies.writing);
    this.ours = { reading: replies.reading, writing: requests.writing };
    this.replies = new Replies((buffer) => readSync(replies.reading, buffer));
  }

  read(names: readonly string[], mostBytes: number): GitObject[] {
    const objects: GitObject[] = [];
    this.isMidway = true;
    this.linger.refresh();
    for (let start = 0; start < names.length; start += NAMES_AT_ONCE) {
      const batch = names.slice(start, start + NAMES_AT_ONCE);
      writeSync(this.ours.writing, requestFor(batch));
      objects.push(...batch.map(() => this.replies.next(mostBytes)));
    }
    this.isMidway = false;
    return objects;
  }

  /** Git ends when its pipes do. */
  close(): void {
    pipes.delete(this.repository.git);
    clearTimeout(this.linger);
    closeSync(this.ours.writing);
    closeSync(this.ours.reading);
  }
}

/** Starts git for this read alone. */
export function readObjectsOnce(
  repository: GitRepository,
  names: readonly string[],
  mostBytes = MAX_FILE_BYTES,
): GitObject[] {
  const { stdout, stderr, status, error } = spawnSync('git', [...CAT_FILE, '--buffer'], {
    cwd: repository.git,
    env: environmentFor(repository),
    input: requestFor(names),
    maxBuffer: Infinity,
    timeout: TIMEOUT_MS,
  });
  if (status !== 0) throw failureOf('cat-file', error?.message ?? stderr.toString());
  let output = stdout;
  const replies = new Replies((buffer) => {
    const count = output.copy(buffer);
    output = output.subarray(count);
    return count;
  });
  return names.map(() => replies.next(mostBytes));
}

function requestFor(names: readonly string[]): string {
  return names.map((name) => `${name}\n`).join('');
}

/** Git answers `ID TYPE SIZE`, the bytes and a line feed; or `ID missing`. */
class Replies {
  private readonly buffer = Buffer.allocUnsafeSlow(64 * 1024);
  private unread = this.buffer.subarray(0, 0);

  constructor(private readonly fill: Fill) {}

  next(mostBytes: number): GitObject {
    const size = Number(this.line().split(' ')[2]);
    if (Number.isNaN(size)) return 'missing';
    const object = size > mostBytes ? undefined : Buffer.allocUnsafeSlow(size);
    for (let have = 0; have < size;) {
      const part = this.take(size - have);
      object?.set(part, have);
      have += part.length;
    }
    this.line();
    return object ?? 'too large';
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
