import { type Dirent, lstatSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { type Stats, statSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import type { Gap } from '../macros/repository.js';
import { LEADS_OUT, MAX_FILE_BYTES, NOT_A_FILE, TOO_LARGE } from './limits.js';
import {
  type FileEntry,
  isIncludable,
  isSource,
  type ReadResult,
  type Snapshot,
  type StoredFile,
} from './snapshot.js';
import { absentSubmodule, declaredSubmodules, IS_SUBMODULE, submoduleTest } from './submodules.js';

const BOOKKEEPING_FOLDERS = new Set(['.git', '.hg', '.svn']);

/** The search for headers gives up here, in case the root is a whole disk rather than a project. */
const MAX_SEARCHED_FOLDERS = 50_000;
const TOO_MANY_FOLDERS: Gap = { kind: 'budget', reason: 'there are too many folders to search' };

export interface Listing {
  /** Links too, so that they can be listed as not reviewed. Links to folders are not followed. */
  files: string[];
  unreadable: { path: string; reason: string; onPurpose?: boolean }[];
}

interface FolderWalk extends Listing {
  /** The files that were not wanted. */
  others: string[];
  links: string[];
  empty: Set<string>;
  isCutShort: boolean;
}

/** A folder on disk. Reading is synchronous: for many small files that is several times faster. */
export class FolderSnapshot implements Snapshot {
  private readonly storage: { folder: string };
  private walked?: FolderWalk;

  /**
   * `hidden` holds the paths of files and folders to pass over, such as those git ignores.
   * `otherGaps` tells of what ought to be on the disk, and is not.
   */
  constructor(
    readonly root: string,
    private readonly hidden: ReadonlySet<string> = new Set(),
    private readonly otherGaps?: () => Promise<Gap[]>,
  ) {
    this.storage = { folder: root };
  }

  listHeaders(): Promise<readonly FileEntry[]> {
    return Promise.resolve(this.sources.filter(({ path }) => isIncludable(path)));
  }

  listSources(): Promise<readonly StoredFile[]> {
    return Promise.resolve(this.sources);
  }

  listOthers(fileNames: ReadonlySet<string>): Promise<readonly StoredFile[]> {
    const paths = this.sourceWalk.others.filter((path) => fileNames.has(basename(path)));
    return Promise.resolve(paths.map((path) => new ListedFile(this.storage, path)));
  }

  async listGaps(): Promise<readonly Gap[]> {
    const { files, others, links, empty, unreadable, isCutShort } = this.sourceWalk;
    const listed = new Set(files);
    const submoduleLists = others.filter((path) => basename(path) === '.gitmodules');
    const submodules = submoduleLists.flatMap((list) =>
      declaredSubmodules(join(this.root, dirname(list))).map((path) =>
        list.replace(/[^/]*$/, () => path),
      ),
    );
    return [
      ...submodules.filter((path) => empty.has(path)).map(absentSubmodule),
      ...links
        .filter((path) => this.leadsOut(path, listed))
        .map((path): Gap => ({ kind: 'link', path, reason: LEADS_OUT })),
      ...unreadable.map(({ path, reason }): Gap => ({ kind: 'absent', path, reason })),
      ...(isCutShort ? [TOO_MANY_FOLDERS] : []),
      ...((await this.otherGaps?.()) ?? []),
    ];
  }

  /** Everything under a folder, but for submodules further down. The root is ''. */
  list(folder: string): Listing {
    const { files, unreadable } = this.walk(folder, () => true, Infinity, submoduleTest(this.root));
    return { files, unreadable };
  }

  read(paths: readonly string[], mostBytes = MAX_FILE_BYTES): Promise<Map<string, ReadResult>> {
    return Promise.resolve(new Map(paths.map((path) => [path, this.readOne(path, mostBytes)])));
  }

  private get sourceWalk(): FolderWalk {
    const isWanted = (entry: Dirent): boolean => entry.isFile() && isSource(entry.name);
    return (this.walked ??= this.walk('', isWanted, MAX_SEARCHED_FOLDERS));
  }

  private get sources(): StoredFile[] {
    return this.sourceWalk.files.map((path) => new ListedFile(this.storage, path));
  }

  /** A link hides nothing if what it leads to is searched under its own name. */
  private leadsOut(link: string, listed: ReadonlySet<string>): boolean {
    try {
      const real = realpathSync(join(this.root, link));
      const target = relative(realpathSync(this.root), real).split(sep).join('/');
      if (statSync(real).isDirectory()) return `${target}/`.startsWith('../');
      return isSource(link) && !listed.has(target);
    } catch {
      return isSource(link);
    }
  }

  private readOne(path: string, mostBytes: number): ReadResult {
    const file = join(this.root, path);
    try {
      const stats = lstatSync(file);
      if (!stats.isFile()) return { reason: NOT_A_FILE };
      if (stats.size > mostBytes) return { reason: TOO_LARGE };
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
  ): FolderWalk {
    const walk: FolderWalk = {
      files: [],
      unreadable: [],
      others: [],
      links: [],
      empty: new Set(),
      isCutShort: false,
    };
    const folders = [start];
    for (const folder of folders) {
      for (const entry of this.entriesOf(folder, walk)) {
        const path = folder === '' ? entry.name : `${folder}/${entry.name}`;
        if (BOOKKEEPING_FOLDERS.has(entry.name) || this.hidden.has(path)) continue;
        if (entry.isSymbolicLink()) walk.links.push(path);
        if (!entry.isDirectory()) {
          if (wanted(entry)) walk.files.push(path);
          else if (entry.isFile()) walk.others.push(path);
        } else if (isSubmodule?.(path)) {
          walk.unreadable.push({ path, reason: IS_SUBMODULE, onPurpose: true });
        } else if (folders.length < maxFolders) {
          folders.push(path);
        } else {
          walk.isCutShort = true;
        }
      }
    }
    walk.files.sort();
    return walk;
  }

  private entriesOf(folder: string, { empty, unreadable }: FolderWalk): Dirent[] {
    try {
      const entries = readdirSync(join(this.root, folder), { withFileTypes: true });
      if (entries.every(({ name }) => BOOKKEEPING_FOLDERS.has(name))) empty.add(folder);
      return entries;
    } catch (error) {
      unreadable.push({ path: folder, reason: `the folder could not be read (${causeOf(error)})` });
      return [];
    }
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
