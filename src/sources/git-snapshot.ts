import { LRUCache } from 'lru-cache';
import { readObject } from './git-objects.js';
import { GitError, isRegularMode } from './git.js';
import { NOT_A_FILE, TOO_LARGE } from './limits.js';
import {
  type FileEntry,
  isIncludable,
  isSource,
  type ReadResult,
  type Snapshot,
  type StoredFile,
} from './snapshot.js';
import { checkoutOf, IS_SUBMODULE } from './submodules.js';

const FOLDER_MODE = '40000';
const SUBMODULE_MODE = '160000';
/** A few small objects can describe billions of files. */
const MOST_ENTRIES = 1_000_000;
const MOST_FOLDERS = 100_000;
const TOO_MANY = 'git: the commit has too many files to list';
const CACHED_ENTRIES = 200_000;
const NOT_ASCII = /[\x80-\xff]/;

interface TreeEntry {
  mode: string;
  id: string;
}

type Tree = ReadonlyMap<string, TreeEntry>;

/** By scope and id. A change's two commits share nearly all their folders. */
const trees = new LRUCache<string, Tree>({
  maxSize: CACHED_ENTRIES,
  sizeCalculation: (tree) => tree.size + 1,
});

interface Folder {
  tree: Tree;
  /** The repository that has its objects: a submodule has its own. */
  storage: { git: string };
}

/** One commit, read from git's objects, so that a bare clone will do. */
export class GitSnapshot implements Snapshot {
  private readonly folders = new Map<string, Promise<Folder | undefined>>();
  private listed = 0;
  private sources?: Promise<StoredFile[]>;

  /** `commit` is the full id of a commit or a tree. Those with one `scope` share cached folders. */
  constructor(
    private readonly cwd: string,
    private readonly commit: string,
    private readonly scope = cwd,
  ) {}

  async listHeaders(): Promise<readonly FileEntry[]> {
    const headers = (await this.listSources()).filter(({ path }) => isIncludable(path));
    return headers.map(({ path, id }) => ({ path, id }));
  }

  listSources(): Promise<readonly StoredFile[]> {
    return (this.sources ??= this.sourcesUnder(''));
  }

  async read(paths: readonly string[]): Promise<Map<string, ReadResult>> {
    return new Map(await Promise.all(paths.map(async (p) => [p, await this.readOne(p)] as const)));
  }

  private async readOne(path: string): Promise<ReadResult> {
    const found = await this.entryAt(path);
    if (found?.mode === SUBMODULE_MODE) return { reason: IS_SUBMODULE };
    if (!found || !isRegularMode(found.mode)) return { reason: NOT_A_FILE };
    const bytes = await readObject(found.storage.git, found.id);
    if (bytes === 'too large') return { reason: TOO_LARGE };
    if (bytes === 'missing') return { reason: 'its content is missing from this clone' };
    return { entry: { path, id: found.id, size: bytes.length }, bytes };
  }

  private async sourcesUnder(at: string): Promise<StoredFile[]> {
    const folder = await this.folderAt(at);
    if (!folder) return [];
    this.listed += folder.tree.size;
    if (this.listed > MOST_ENTRIES) throw new GitError(TOO_MANY);
    const files: StoredFile[] = [];
    const below: string[] = [];
    for (const [name, { mode, id }] of folder.tree) {
      const path = at === '' ? name : `${at}/${name}`;
      if (mode === FOLDER_MODE || mode === SUBMODULE_MODE) below.push(path);
      else if (isRegularMode(mode) && isSource(name))
        files.push({ path, id, storage: folder.storage });
    }
    if (this.folders.size + below.length > MOST_FOLDERS) throw new GitError(TOO_MANY);
    return files.concat((await Promise.all(below.map((path) => this.sourcesUnder(path)))).flat());
  }

  private async entryAt(path: string): Promise<(TreeEntry & Pick<Folder, 'storage'>) | undefined> {
    const slash = path.lastIndexOf('/');
    const folder = await this.folderAt(path.slice(0, Math.max(slash, 0)));
    const entry = folder?.tree.get(path.slice(slash + 1));
    return folder && entry && { ...entry, storage: folder.storage };
  }

  private folderAt(path: string): Promise<Folder | undefined> {
    let folder = this.folders.get(path);
    if (!folder) this.folders.set(path, (folder = this.readFolder(path)));
    return folder;
  }

  private async readFolder(path: string): Promise<Folder | undefined> {
    if (path === '') return this.rootOf(this.cwd, this.commit);
    const found = await this.entryAt(path);
    if (found?.mode === SUBMODULE_MODE) {
      const checkout = await checkoutOf(this.cwd, path, found.id);
      return checkout === undefined ? undefined : this.rootOf(checkout, found.id);
    }
    if (found?.mode !== FOLDER_MODE) return undefined;
    return { tree: await this.readTree(found.storage.git, found.id), storage: found.storage };
  }

  private async rootOf(git: string, commit: string): Promise<Folder> {
    return { tree: await this.readTree(git, `${commit}^{tree}`), storage: { git } };
  }

  private async readTree(git: string, name: string): Promise<Tree> {
    const key = `${this.scope}\0${name}`;
    let tree = trees.get(key);
    if (!tree) {
      const bytes = await readObject(git, name);
      if (typeof bytes === 'string') throw new GitError(`git: the folder ${name} is ${bytes}`);
      trees.set(key, (tree = parseTree(bytes, this.commit.length / 2)));
    }
    return tree;
  }
}

/** Each entry is `MODE NAME`, a zero byte, and the id in binary. */
function parseTree(bytes: Buffer, idLength: number): Tree {
  const tree = new Map<string, TreeEntry>();
  // Two conversions for the whole tree cost far less than three for each entry.
  const [text, hex] = [bytes.toString('latin1'), bytes.toString('hex')];
  for (let start = 0; start < bytes.length;) {
    const space = text.indexOf(' ', start);
    const zero = text.indexOf('\0', space);
    if (space < 0 || zero < 0) throw new GitError('git: a tree in this repository is damaged');
    const end = zero + 1 + idLength;
    const name = text.slice(space + 1, zero);
    tree.set(NOT_ASCII.test(name) ? bytes.toString('utf8', space + 1, zero) : name, {
      mode: text.slice(text[start] === '0' ? start + 1 : start, space),
      id: hex.slice(2 * (zero + 1), 2 * end),
    });
    start = end;
  }
  return tree;
}
