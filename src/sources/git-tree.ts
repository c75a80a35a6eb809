/** Git's trees, read and sorted out once for all the commits that have them. */
import { LRUCache } from 'lru-cache';
import { readObjects } from './git-objects.js';
import { GitError, type GitRepository, SUBMODULE_MODE } from './git.js';
import { isIncludable, isSource, type StoredFile } from './snapshot.js';

export const FOLDER_MODE = '40000';
const LINK_MODE = '120000';
const CACHED_ENTRIES = 200_000;
const NOT_ASCII = /[\x80-\xff]/;

export interface TreeEntry {
  mode: string;
  id: string;
}

type GitTree = ReadonlyMap<string, TreeEntry>;

/** By scope and id. A change's two commits share nearly all their folders. */
const trees = new LRUCache<string, GitTree>({
  maxSize: CACHED_ENTRIES,
  sizeCalculation: (tree) => tree.size + 1,
});

export interface Folder {
  tree: GitTree;
  /** The repository that has its objects: a submodule has its own. */
  storage: GitRepository;
}

export type GitFile = StoredFile & { storage: GitRepository };

/** What a folder holds, or a whole commit. */
export interface Contents {
  sources: GitFile[];
  /** Those of the sources that can be included. */
  headers: GitFile[];
  others: GitFile[];
  links: GitFile[];
}

export interface SortedFolder extends Contents {
  path: string;
  storage: GitRepository;
  folders: string[];
}

const listings = new WeakMap<GitTree, SortedFolder>();

/** `name` is an id, or `COMMIT^{tree}`. Those who read with one `scope` share what they have read. */
export function readTree(repository: GitRepository, name: string, scope: string): GitTree {
  const key = `${scope}\0${name}`;
  let tree = trees.get(key);
  if (!tree) {
    const [bytes = 'missing'] = readObjects(repository, [name]);
    if (typeof bytes === 'string') throw new GitError(`git: the folder ${name} is ${bytes}`);
    trees.set(key, (tree = parseTree(bytes, name.replace(/\^.*/, '').length / 2)));
  }
  return tree;
}

export function listingOf({ tree, storage }: Folder, at: string): SortedFolder {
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
