import { LRUCache } from 'lru-cache';
import { readObject } from './git-objects.js';
import { GitError, isRegularMode } from './git.js';
import { NOT_A_FILE, TOO_LARGE } from './limits.js';
import { type FileEntry, isIncludable, type ReadResult, type Snapshot } from './snapshot.js';

const FOLDER_MODE = '40000';
const CACHED_ENTRIES = 200_000;

type Tree = ReadonlyMap<string, { mode: string; id: string }>;

/** By id. A change's two commits share nearly all their folders. */
const trees = new LRUCache<string, Tree>({
  maxSize: CACHED_ENTRIES,
  sizeCalculation: (tree) => tree.size + 1,
});

/** One commit, read from git's objects, so that a bare clone will do. */
export class GitSnapshot implements Snapshot {
  private readonly folders = new Map<string, Promise<Tree | undefined>>();

  /** `commit` is a full id. */
  constructor(
    private readonly cwd: string,
    private readonly commit: string,
  ) {}

  listHeaders(): Promise<readonly FileEntry[]> {
    return this.headersUnder('');
  }

  async read(paths: readonly string[]): Promise<Map<string, ReadResult>> {
    return new Map(await Promise.all(paths.map(async (p) => [p, await this.readOne(p)] as const)));
  }

  private async readOne(path: string): Promise<ReadResult> {
    const found = await this.entryAt(path);
    if (!found || !isRegularMode(found.mode)) return { reason: NOT_A_FILE };
    const bytes = await readObject(this.cwd, found.id);
    if (bytes === 'too large') return { reason: TOO_LARGE };
    if (bytes === 'missing') return { reason: 'its content is missing from this clone' };
    return { entry: { path, id: found.id, size: bytes.length }, bytes };
  }

  private async headersUnder(folder: string): Promise<FileEntry[]> {
    const headers: FileEntry[] = [];
    const below: Promise<FileEntry[]>[] = [];
    for (const [name, { mode, id }] of (await this.folderAt(folder)) ?? []) {
      const path = folder === '' ? name : `${folder}/${name}`;
      if (mode === FOLDER_MODE) below.push(this.headersUnder(path));
      else if (isRegularMode(mode) && isIncludable(name)) headers.push({ path, id });
    }
    return headers.concat((await Promise.all(below)).flat());
  }

  private async entryAt(path: string): Promise<{ mode: string; id: string } | undefined> {
    const slash = path.lastIndexOf('/');
    return (await this.folderAt(path.slice(0, Math.max(slash, 0))))?.get(path.slice(slash + 1));
  }

  private folderAt(path: string): Promise<Tree | undefined> {
    let folder = this.folders.get(path);
    if (!folder) this.folders.set(path, (folder = this.readFolder(path)));
    return folder;
  }

  private async readFolder(path: string): Promise<Tree | undefined> {
    if (path === '') return this.readTree(`${this.commit}^{tree}`);
    const found = await this.entryAt(path);
    return found?.mode === FOLDER_MODE ? this.readTree(found.id) : undefined;
  }

  private async readTree(name: string): Promise<Tree> {
    let tree = trees.get(name);
    if (!tree) {
      const bytes = await readObject(this.cwd, name);
      if (typeof bytes === 'string') throw new GitError(`git: the folder ${name} is ${bytes}`);
      trees.set(name, (tree = parseTree(bytes, this.commit.length / 2)));
    }
    return tree;
  }
}

/** Each entry is `MODE NAME`, a zero byte, and the id in binary. */
function parseTree(bytes: Buffer, idLength: number): Tree {
  const tree = new Map<string, { mode: string; id: string }>();
  for (let start = 0; start < bytes.length;) {
    const space = bytes.indexOf(0x20, start);
    const zero = bytes.indexOf(0, space);
    if (space < 0 || zero < 0) throw new GitError('git: a tree in this repository is damaged');
    const end = zero + 1 + idLength;
    tree.set(bytes.toString('utf8', space + 1, zero), {
      mode: bytes.toString('latin1', start, space).replace(/^0/, ''),
      id: bytes.toString('hex', zero + 1, end),
    });
    start = end;
  }
  return tree;
}
