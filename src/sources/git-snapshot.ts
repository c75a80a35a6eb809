import { posix } from 'node:path';
import { LRUCache } from 'lru-cache';
import { addTo } from '../c/memo.js';
import type { Gap } from '../macros/repository.js';
import { readObjects } from './git-objects.js';
import { GitError, type GitRepository, isRegularMode, SUBMODULE_MODE } from './git.js';
import { LEADS_OUT, NOT_A_FILE, TOO_LARGE } from './limits.js';
import { MissingBlobs } from './partial-clone.js';
import {
  type FileEntry,
  isIncludable,
  isSource,
  type ReadResult,
  type Snapshot,
  type StoredFile,
} from './snapshot.js';
import { absentSubmodule, checkoutOf, IS_SUBMODULE } from './submodules.js';

const FOLDER_MODE = '40000';
const LINK_MODE = '120000';
/** A few small objects can describe billions of files. */
const MOST_ENTRIES = 1_000_000;
const MOST_FOLDERS = 100_000;
const TOO_MANY = 'git: the commit has too many files to list';
const CACHED_ENTRIES = 200_000;
/** Git is read without the event loop, and a server has requests to answer. */
const FOLDERS_PER_TURN = 200;
const NOT_ASCII = /[\x80-\xff]/;
const UNREAD = { missing: 'its content is missing from this clone', 'too large': TOO_LARGE };

interface TreeEntry {
  mode: string;
  id: string;
}

type GitTree = ReadonlyMap<string, TreeEntry>;

/** By scope and id. A change's two commits share nearly all their folders. */
const trees = new LRUCache<string, GitTree>({
  maxSize: CACHED_ENTRIES,
  sizeCalculation: (tree) => tree.size + 1,
});

/** By folder, so that all snapshots of a repository have one object for it. */
const repositories = new LRUCache<string, GitRepository>({
  max: 1000,
  memoMethod: (git) => ({ git }),
});

interface Folder {
  tree: GitTree;
  /** The repository that has its objects: a submodule has its own. */
  storage: GitRepository;
}

type GitFile = StoredFile & { storage: GitRepository };

/** What a folder holds, or a whole commit. */
interface Contents {
  sources: GitFile[];
  /** Those of the sources that can be included. */
  headers: GitFile[];
  others: GitFile[];
  links: GitFile[];
}

interface SortedFolder extends Contents {
  path: string;
  storage: GitRepository;
  folders: string[];
}

/** A folder is sorted out once for all the commits that have it. */
const listings = new WeakMap<GitTree, SortedFolder>();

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
    if (path === '') return this.folderOf(repositories.memo(this.cwd), `${this.commit}^{tree}`);
    const found = await this.entryAt(path);
    if (found?.mode === FOLDER_MODE) return this.folderOf(found.storage, found.id);
    if (found?.mode !== SUBMODULE_MODE) return undefined;
    const checkout = await checkoutOf(this.cwd, path, found.id);
    return checkout && this.folderOf(checkout, `${found.id}^{tree}`);
  }

  private folderOf(storage: GitRepository, name: string): Folder {
    const key = `${this.scope}\0${name}`;
    let tree = trees.get(key);
    if (!tree) {
      const [bytes = 'missing'] = readObjects(storage, [name]);
      if (typeof bytes === 'string') throw new GitError(`git: the folder ${name} is ${bytes}`);
      trees.set(key, (tree = parseTree(bytes, this.commit.length / 2)));
    }
    return { tree, storage };
  }
}

function listingOf({ tree, storage }: Folder, at: string): SortedFolder {
  const known = listings.get(tree);
  if (known?.path === at && known.storage === storage) return known;
  const listing: SortedFolder = {
    path: at,
    storage,
    folders: [],
    sources: [],
    headers: [],
    others: [],
    links: [],
  };
  for (const [name, { mode, id }] of tree) {
    const file = { path: at === '' ? name : `${at}/${name}`, id, storage };
    if (mode === FOLDER_MODE || mode === SUBMODULE_MODE) listing.folders.push(file.path);
    else if (mode === LINK_MODE) listing.links.push(file);
    else listing[isSource(name) ? 'sources' : 'others'].push(file);
  }
  listing.headers = listing.sources.filter(({ path }) => isIncludable(path));
  listings.set(tree, listing);
  return listing;
}

/** Each entry is `MODE NAME`, a zero byte, and the id in binary. */
function parseTree(bytes: Buffer, idLength: number): GitTree {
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
