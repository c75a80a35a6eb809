import { type Dirent, lstatSync, readdirSync, readFileSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { MAX_FILE_BYTES, NOT_A_FILE, TOO_LARGE } from './limits.js';
import {
  type FileEntry,
  isIncludable,
  isSource,
  type ReadResult,
  type Snapshot,
  type StoredFile,
} from './snapshot.js';
import { IS_SUBMODULE, submoduleTest } from './submodules.js';

const BOOKKEEPING_FOLDERS = new Set(['.git', '.hg', '.svn']);

/** The search for headers gives up here, in case the root is a whole disk rather than a project. */
const MAX_SEARCHED_FOLDERS = 50_000;

export interface Listing {
  /** Links too, so that they can be listed as not reviewed. Links to folders are not followed. */
  files: string[];
  unreadable: { path: string; reason: string; onPurpose?: boolean }[];
}

/** A folder on disk. Reading is synchronous: for many small files that is several times faster. */
export class FolderSnapshot implements Snapshot {
  private sourcePaths?: string[];

  /** `hidden` holds the paths of files and folders to pass over, such as those git ignores. */
  constructor(
    readonly root: string,
    private readonly hidden: ReadonlySet<string> = new Set(),
  ) {}

  listHeaders(): Promise<readonly FileEntry[]> {
    return Promise.resolve(this.sources.filter(({ path }) => isIncludable(path)));
  }

  listSources(): Promise<readonly StoredFile[]> {
    return Promise.resolve(this.sources);
  }

  /** Everything under a folder, but for submodules further down. The root is ''. */
  list(folder: string): Listing {
    return this.walk(folder, () => true, Infinity, submoduleTest(this.root));
  }

  read(paths: readonly string[]): Promise<Map<string, ReadResult>> {
    return Promise.resolve(new Map(paths.map((path) => [path, this.readOne(path)])));
  }

  private get sources(): StoredFile[] {
    const isWanted = (entry: Dirent): boolean => entry.isFile() && isSource(entry.name);
    const storage = { folder: this.root };
    this.sourcePaths ??= this.walk('', isWanted, MAX_SEARCHED_FOLDERS).files;
    return this.sourcePaths.map((path) => new ListedFile(storage, path));
  }

  private readOne(path: string): ReadResult {
    const file = join(this.root, path);
    try {
      const stats = lstatSync(file);
      if (!stats.isFile()) return { reason: NOT_A_FILE };
      if (stats.size > MAX_FILE_BYTES) return { reason: TOO_LARGE };
      return { entry: { path, id: idOf(stats), size: stats.size }, bytes: readFileSync(file) };
    } catch (error) {
      return { reason: `it could not be read (${causeOf(error)})` };
    }
  }

  private walk(
    start: string,
    wanted: (entry: Dirent) => boolean,
    maxFolders: number,
    isSubmodule?: (folder: string) => boolean,
  ): Listing {
    const listing: Listing = { files: [], unreadable: [] };
    const folders = [start];
    for (const folder of folders) {
      try {
        for (const entry of readdirSync(join(this.root, folder), { withFileTypes: true })) {
          const path = folder === '' ? entry.name : `${folder}/${entry.name}`;
          if (BOOKKEEPING_FOLDERS.has(entry.name) || this.hidden.has(path)) continue;
          if (entry.isDirectory()) {
            if (isSubmodule?.(path))
              listing.unreadable.push({ path, reason: IS_SUBMODULE, onPurpose: true });
            else if (folders.length < maxFolders) folders.push(path);
          } else if (wanted(entry)) {
            listing.files.push(path);
          }
        }
      } catch (error) {
        const reason = `the folder could not be read (${causeOf(error)})`;
        listing.unreadable.push({ path: folder, reason });
      }
    }
    listing.files.sort();
    return listing;
  }
}

/** Few of the listed headers are ever read, so each is looked at only when asked about. */
class ListedFile implements StoredFile {
  private known?: string;

  constructor(
    readonly storage: { folder: string },
    readonly path: string,
  ) {}

  get id(): string {
    if (this.known === undefined) {
      const stats = lstatSync(join(this.storage.folder, this.path), { throwIfNoEntry: false });
      this.known = stats ? idOf(stats) : '';
    }
    return this.known;
  }
}

function idOf({ dev, ino, size, ctimeMs }: Stats): string {
  return `${dev}-${ino}-${size}-${ctimeMs}`;
}

/** "permission denied", without the code and path that Node's messages repeat. */
export function causeOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}
