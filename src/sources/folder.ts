import { type Dirent, lstatSync, readdirSync, readFileSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { MAX_FILE_BYTES, NOT_A_FILE, TOO_LARGE } from './limits.js';
import { type FileEntry, isIncludable, type ReadResult, type Snapshot } from './snapshot.js';

const BOOKKEEPING_FOLDERS = new Set(['.git', '.hg', '.svn']);

/** The search for headers gives up here, in case the root is a whole disk rather than a project. */
const MAX_SEARCHED_FOLDERS = 50_000;

export interface Listing {
  /** Links too, so that they can be listed as not reviewed. Links to folders are not followed. */
  files: string[];
  unreadable: { path: string; reason: string }[];
}

/** A folder on disk. Reading is synchronous: for many small files that is several times faster. */
export class FolderSnapshot implements Snapshot {
  /** `hidden` holds the paths of files and folders to pass over, such as those git ignores. */
  constructor(
    readonly root: string,
    private readonly hidden: ReadonlySet<string> = new Set(),
  ) {}

  listHeaders(): Promise<readonly FileEntry[]> {
    const isHeader = (entry: Dirent): boolean => entry.isFile() && isIncludable(entry.name);
    const { files } = this.walk('', isHeader, MAX_SEARCHED_FOLDERS);
    return Promise.resolve(files.map((path) => new ListedFile(this.root, path)));
  }

  /** Everything under a folder; the root is ''. */
  list(folder: string): Listing {
    return this.walk(folder, () => true, Infinity);
  }

  read(paths: readonly string[]): Promise<Map<string, ReadResult>> {
    return Promise.resolve(new Map(paths.map((path) => [path, this.readOne(path)])));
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

  private walk(start: string, wanted: (entry: Dirent) => boolean, maxFolders: number): Listing {
    const listing: Listing = { files: [], unreadable: [] };
    const folders = [start];
    for (const folder of folders) {
      try {
        for (const entry of readdirSync(join(this.root, folder), { withFileTypes: true })) {
          const path = folder === '' ? entry.name : `${folder}/${entry.name}`;
          if (BOOKKEEPING_FOLDERS.has(entry.name) || this.hidden.has(path)) continue;
          if (entry.isDirectory()) {
            if (folders.length < maxFolders) folders.push(path);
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
class ListedFile implements FileEntry {
  constructor(
    private readonly root: string,
    readonly path: string,
  ) {}

  get id(): string {
    return idOf(lstatSync(join(this.root, this.path)));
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
