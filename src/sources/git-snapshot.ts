import { git, gitRecords, isRegularMode } from './git.js';
import { MAX_FILE_BYTES, NOT_A_FILE, TOO_LARGE } from './limits.js';
import { type FileEntry, isIncludable, type ReadResult, type Snapshot } from './snapshot.js';

/** One commit, read from git's objects, so that a bare clone will do. */
export class GitSnapshot implements Snapshot {
  constructor(
    private readonly cwd: string,
    private readonly commit: string,
  ) {}

  async listHeaders(): Promise<readonly FileEntry[]> {
    const entries = await this.list(['-r', this.commit]);
    return entries.filter((entry) => isIncludable(entry.path));
  }

  async read(paths: readonly string[]): Promise<Map<string, ReadResult>> {
    const results = new Map<string, ReadResult>(
      paths.map((path) => [path, { reason: NOT_A_FILE }]),
    );
    if (paths.length === 0) return results;
    const entries: FileEntry[] = [];
    for (const entry of await this.list(['--long', this.commit, '--', ...paths])) {
      if ((entry.size ?? 0) > MAX_FILE_BYTES) results.set(entry.path, { reason: TOO_LARGE });
      else entries.push(entry);
    }

    const ids = entries.map((entry) => `${entry.id}\n`).join('');
    const output = await git(this.cwd, ['cat-file', '--batch'], ids);
    let offset = 0;
    for (const entry of entries) {
      const start = output.indexOf('\n', offset) + 1;
      const size = Number(output.toString('latin1', offset, start).split(' ')[2]);
      if (Number.isNaN(size)) {
        results.set(entry.path, { reason: 'its content is missing from this clone' });
        offset = start;
      } else {
        results.set(entry.path, { entry, bytes: output.subarray(start, start + size) });
        offset = start + size + 1;
      }
    }
    return results;
  }

  private async list(args: readonly string[]): Promise<FileEntry[]> {
    const command = ['--literal-pathspecs', 'ls-tree', '-z', '--full-tree', ...args];
    return (await gitRecords(this.cwd, command)).flatMap((record) => {
      const tab = record.indexOf('\t');
      const [mode = '', , id = '', size] = record.slice(0, tab).split(/ +/);
      if (!isRegularMode(mode)) return [];
      return { path: record.slice(tab + 1), id, size: Number(size) || undefined };
    });
  }
}
