import { LRUCache } from 'lru-cache';
import { decode, type DecodedText, NotTextError } from '../../c/decode.js';
import { CFile } from '../../c/file.js';
import type { Gap } from '../../macros/repository.js';
import { MAX_FILE_BYTES, TOO_LARGE } from '../../sources/limits.js';
import { isIncludable, type StoredFile } from '../../sources/snapshot.js';
import { readStored } from '../../sources/storage.js';
import type { SourceRef } from '../../sources/store.js';
import { earlierVersionsIn, type Fetch, type Task } from '../task.js';

/** In bytes of header text, which takes ten times that once scanned. A Linux file has 4 to 8 MB. */
const CAPACITY = 16 * 1024 * 1024;
/** A header is only scanned for macros. A file under review is parsed, which takes more room. */
const HEADER_WEIGHT = 1;
const PARSED_WEIGHT = 8;
/** A file that holds evidence is cut into units, of which a few are parsed. */
const SEARCHED_WEIGHT = 2;
const ENTRY_OVERHEAD = 1024;
/** Past this size a header is a list of registers: costly to scan, and hardly ever parsed. */
const REGISTER_MAP_BYTES = 256 * 1024;
/** They take three times this room. A firmware tree has one for each chip, and includes them all. */
const REGISTER_MAP_CAPACITY = 128 * 1024 * 1024;
/** Each review leaves facts on the headers that it used, so after this many bytes all are dropped. */
const LIFETIME = 3 * 1024 * 1024;

type Decoded = DecodedText & { file: CFile };

/** A file's bytes, decoded when they are first needed. */
export class Source {
  readonly size: number;
  private content: Uint8Array | Decoded;

  constructor(
    readonly path: string,
    bytes: Uint8Array,
  ) {
    this.size = bytes.length;
    this.content = bytes;
  }

  get decoded(): Decoded {
    if ('file' in this.content) return this.content;
    const decoded = decode(this.content);
    return (this.content = { ...decoded, file: new CFile(this.path, decoded.text) });
  }
}

interface Kept {
  scope: string;
  source: Source;
}

/** The files of one task. */
export interface OpenFiles {
  /** One that the task names. Absent if it vanished after it was gathered. */
  get(ref: SourceRef): Source | undefined;
  /** Any others, as far as they are text. A path always gives the same object. */
  load(files: readonly StoredFile[]): CFile[];
  /** Why `load` left a file out. */
  gapAt(path: string): Gap | undefined;
}

/** Keeps files between tasks, so that a thread seldom decodes and scans a header again. */
export class FileCache {
  /** By id alone: to join it with the scope and the path would cost more than the lookup. */
  private readonly sources = new LRUCache<string, Kept>({ maxSize: CAPACITY });
  private readonly registerMaps = new LRUCache<string, Kept>({ maxSize: REGISTER_MAP_CAPACITY });
  private bytesReviewed = 0;
  /** A task that stops for want of the index comes back, and its file is parsed by then. */
  private latest: (Kept & { id: string }) | undefined;

  async open(task: Task, fetch: Fetch): Promise<OpenFiles> {
    if (this.bytesReviewed > LIFETIME) {
      // A whole tree asks for the same register maps to its end. The next pull request may not.
      if (task.isChange) this.clear();
      else this.clearParsed();
    }
    const named = await this.fetchNamed(task, fetch);
    const subject = named.get(task.file);
    this.latest = subject && { id: task.file.id, scope: task.cacheScope, source: subject };
    const byPath = new Map<string, Source | Gap>();
    const earlier = new Set(earlierVersionsIn(task));
    for (const [ref, source] of named) if (!earlier.has(ref)) byPath.set(ref.path, source);
    return {
      get: (ref) => named.get(ref),
      load: (files) => {
        const fresh = files.filter(({ path }) => !byPath.has(path));
        if (fresh.length > 0) this.read(task, fresh, byPath);
        const found = files.map(({ path }) => byPath.get(path));
        return found.filter((each) => each instanceof Source).map(({ decoded }) => decoded.file);
      },
      gapAt: (path) => {
        const found = byPath.get(path);
        return found instanceof Source ? undefined : found;
      },
    };
  }

  clear(): void {
    this.registerMaps.clear();
    this.clearParsed();
  }

  private clearParsed(): void {
    this.sources.clear();
    this.latest = undefined;
    this.bytesReviewed = 0;
  }

  private async fetchNamed(task: Task, fetch: Fetch): Promise<Map<SourceRef, Source>> {
    const weights = weightsOf(task);
    const files = new Map<SourceRef, Source>();
    const missing: SourceRef[] = [];
    for (const [ref, weight] of weights) {
      const again = ref.id === this.latest?.id ? this.latest : undefined;
      const source = sourceIn(weight > 0 ? this.kept(ref) : again, task, ref);
      if (source) files.set(ref, source);
      else missing.push(ref);
    }

    const fetched = await fetch(missing);
    for (const [index, ref] of missing.entries()) {
      const bytes = fetched[index];
      if (!bytes) continue;
      files.set(ref, new Source(ref.path, bytes));
      if (weights.get(ref) !== HEADER_WEIGHT) this.bytesReviewed += bytes.length;
    }
    const isNew = new Set(missing);
    for (const [ref, source] of files) {
      const weight = weights.get(ref) ?? 0;
      if (weight === 0 || (weight === HEADER_WEIGHT && !isNew.has(ref))) continue;
      this.keep(task, ref, source, weight);
    }
    return files;
  }

  private read(task: Task, files: readonly StoredFile[], byPath: Map<string, Source | Gap>): void {
    const missing: StoredFile[] = [];
    for (const file of files) {
      const source = sourceIn(this.kept(file), task, file);
      if (source) byPath.set(file.path, source);
      else if ((file.size ?? 0) > MAX_FILE_BYTES)
        byPath.set(file.path, notSource(file.path, TOO_LARGE));
      else missing.push(file);
    }
    const contents = readStored(missing);
    for (const file of missing) {
      const source = textSource(file.path, contents.get(file.path));
      byPath.set(file.path, source);
      const weight = isIncludable(file.path) ? HEADER_WEIGHT : SEARCHED_WEIGHT;
      if (source instanceof Source) this.keep(task, file, source, weight);
    }
  }

  private kept({ id }: SourceRef): Kept | undefined {
    return this.sources.get(id) ?? this.registerMaps.get(id);
  }

  private keep(
    { cacheScope: scope }: Task,
    { id }: SourceRef,
    source: Source,
    weight: number,
  ): void {
    const { size } = source;
    if (weight === HEADER_WEIGHT && size > REGISTER_MAP_BYTES) {
      this.registerMaps.set(id, { scope, source }, { size });
    } else {
      this.sources.set(id, { scope, source }, { size: (ENTRY_OVERHEAD + size) * weight });
    }
  }
}

/** The same content in another scope or at another path is another file. */
function sourceIn(kept: Kept | undefined, task: Task, { path }: SourceRef): Source | undefined {
  const isSame = kept?.source.path === path && kept.scope === task.cacheScope;
  return isSame ? kept.source : undefined;
}

function textSource(path: string, bytes: Uint8Array | undefined): Source | Gap {
  if (!bytes) return { kind: 'absent', path, reason: 'it could not be read' };
  try {
    const source = new Source(path, bytes);
    return source.decoded && source;
  } catch (error) {
    if (error instanceof NotTextError) return notSource(path, error.message);
    throw error;
  }
}

function notSource(path: string, reason: string): Gap {
  return { kind: 'not-source', path, reason };
}

/**
 * Every file that the task names. Weight zero bypasses the cache: the files of a change are wanted
 * again, as peers of each other, but those of a whole tree would only push out the headers.
 */
function weightsOf(task: Task): Map<SourceRef, number> {
  const weights = new Map<SourceRef, number>();
  const subjects = [task, ...task.peers];
  for (const { headers } of subjects) for (const ref of headers) weights.set(ref, HEADER_WEIGHT);
  for (const { file } of subjects) weights.set(file, task.isChange ? PARSED_WEIGHT : 0);
  for (const ref of earlierVersionsIn(task)) weights.set(ref, 0);
  return weights;
}
