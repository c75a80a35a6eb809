import { posix } from 'node:path';
import { LRUCache } from 'lru-cache';
import { addTo } from '../c/memo.js';
import type { Gap } from '../macros/repository.js';
import { readObjects } from './git-objects.js';
import {
  type Contents,
  FOLDER_MODE,
  type Folder,
  type GitFile,
  listingOf,
  readTree,
} from './git-tree.js';
import type { SortedFolder, TreeEntry } from './git-tree.js';
import { GitError, type GitRepository, isRegularMode, SUBMODULE_MODE } from './git.js';
import { LEADS_OUT, NOT_A_FILE, TOO_LARGE } from './limits.js';
import { MissingBlobs } from './partial-clone.js';
import {
  type FileEntry,
  isSource,
  type ReadResult,
  type Snapshot,
  type StoredFile,
} from './snapshot.js';
import { absentSubmodule, checkoutOf, IS_SUBMODULE } from './submodules.js';

/** A few small objects can describe billions of files. */
const MOST_ENTRIES = 1_000_000;
const MOST_FOLDERS = 100_000;
const TOO_MANY = 'git: the commit has too many files to list';
/** Git is read without the event loop, and a server has requests to answer. */
const FOLDERS_PER_TURN = 200;
const UNREAD = { missing: 'its content is missing from this clone', 'too large': TOO_LARGE };

/** By folder, so that all snapshots of a repository have one object for it. */
const repositories = new LRUCache<string, GitRepository>({
  max: 1000,
  memoMethod: (git) => ({ git }),
});

/** One commit, read from git's objects, so that a bare clone will do. */
export class GitSnapshot implements Snapshot {
  private readonly folders = new Map<string, Promise<Folder | undefined>>();
  private readonly missing: MissingBlobs;
  private contents?: ReturnType<GitSnapshot['list']>;

  /** `commit` is the full id of a commit or a tree. Those with one `scope` share cached folders. */
  constructor(
    private readonly cwd: string,
    private readonly commit: string,
    private readonly scope = cwd,
  ) {
    this.missing = new MissingBlobs(cwd, commit);
  }

  async listHeaders(): Promise<readonly FileEntry[]> {
    return (await (this.contents ??= this.list())).headers;
  }

  async listSources(): Promise<readonly StoredFile[]> {
    return (await (this.contents ??= this.list())).sources;
  }

  async listOthers(fileNames: ReadonlySet<string>): Promise<readonly StoredFile[]> {
    const { others } = await (this.contents ??= this.list());
    return others.filter(({ path }) => fileNames.has(posix.basename(path)));
  }

  async listGaps(): Promise<readonly Gap[]> {
    const { links, absentSubmodules } = await (this.contents ??= this.list());
    const gaps = absentSubmodules.map(absentSubmodule);
    await this.missing.fetch(links.map(({ id }) => id));
    for (const link of links) {
      if (await this.leadsOut(link))
        gaps.push({ kind: 'link', path: link.path, reason: LEADS_OUT });
    }
    return gaps;
  }

  async idOf(path: string): Promise<string | undefined> {
    return (await this.entryAt(path))?.id;
  }

  async prefetch(paths: readonly string[]): Promise<void> {
    const entries = await Promise.all(paths.map((path) => this.entryAt(path)));
    await this.missing.fetch(entries.flatMap((entry) => entry?.id ?? []));
  }

  async read(paths: readonly string[], mostBytes?: number): Promise<Map<string, ReadResult>> {
    const results = new Map<string, ReadResult>();
    const byStorage = new Map<GitRepository, FileEntry[]>();
    for (const path of paths) {
      const found = await this.entryAt(path);
      if (found && isRegularMode(found.mode))
        addTo(byStorage, found.storage, { path, id: found.id });
      results.set(path, { reason: found?.mode === SUBMODULE_MODE ? IS_SUBMODULE : NOT_A_FILE });
    }
    for (const [storage, files] of byStorage) {
      const ids = files.map(({ id }) => id);
      if (ids.length > 1) await this.missing.fetch(ids);
      readObjects(storage, ids, mostBytes).forEach((bytes, index) => {
        const { path, id } = files[index] as FileEntry;
        if (typeof bytes === 'string') results.set(path, { reason: UNREAD[bytes] });
        else results.set(path, { entry: { path, id, size: bytes.length }, bytes });
      });
    }
    return results;
  }

  private async list(): Promise<Contents & { absentSubmodules: string[] }> {
    const found: SortedFolder[] = [];
    const absentSubmodules: string[] = [];
    const folders = [''];
    let listed = 0;
    for (const [count, path] of folders.entries()) {
      if (count % FOLDERS_PER_TURN === 0) await new Promise(setImmediate);
      const folder = await this.folderAt(path);
      listed += folder?.tree.size ?? 0;
      if (listed > MOST_ENTRIES || folders.length > MOST_FOLDERS) throw new GitError(TOO_MANY);
      const listing = folder && listingOf(folder, path);
      if (listing) found.push(listing);
      else absentSubmodules.push(path);
      for (const below of listing?.folders ?? []) folders.push(below);
    }
    const all = (part: keyof Contents): GitFile[] => {
      const files: GitFile[] = [];
      for (const listing of found) for (const file of listing[part]) files.push(file);
      return files;
    };
    const [sources, headers] = [all('sources'), all('headers')];
    return { sources, headers, others: all('others'), links: all('links'), absentSubmodules };
  }

  /** A link hides nothing if what it leads to is searched under its own name. */
  private async leadsOut({ path, id, storage }: GitFile): Promise<boolean> {
    const written = String(readObjects(storage, [id])[0]).replace(/\/+$/, '');
    const target = posix.join(posix.dirname(path), written);
    const isOutside = posix.isAbsolute(written) || `${target}/`.startsWith('../');
    // What it leads to cannot be seen, so a name with no ending is taken for a folder's.
    if (isOutside) return isSource(path) || posix.extname(path) === '';
    return isSource(path) && !(isSource(target) && (await this.entryAt(target)));
  }

  private async entryAt(path: string): Promise<(TreeEntry & Pick<Folder, 'storage'>) | undefined> {
    const slash = path.lastIndexOf('/');
    const folder = await this.folderAt(path.slice(0, Math.max(slash, 0)));
    const entry = folder?.tree.get(path.slice(slash + 1));
    return folder && entry && { mode: entry.mode, id: entry.id, storage: folder.storage };
  }

  private folderAt(path: string): Promise<Folder | undefined> {
    let folder = this.folders.get(path);
    if (!folder) this.folders.set(path, (folder = this.readFolder(path)));
    return folder;
  }

  private async readFolder(path: string): Promise<Folder | undefined> {
    if (path === '') return this.folderIn(repositories.memo(this.cwd), `${this.commit}^{tree}`);
    const found = await this.entryAt(path);
    if (found?.mode === FOLDER_MODE) return this.folderIn(found.storage, found.id);
    if (found?.mode !== SUBMODULE_MODE) return undefined;
    const checkout = await checkoutOf(this.cwd, path, found.id);
    return checkout && this.folderIn(checkout, `${found.id}^{tree}`);
  }

  private folderIn(storage: GitRepository, name: string): Folder {
    return { tree: readTree(storage, name, this.scope), storage };
  }
}
