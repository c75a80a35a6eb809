/** The repository as one task's rules see it: searched through the index, and read on demand. */
import { posix } from 'node:path';
import { LRUCache } from 'lru-cache';
import type { CFile } from '../../c/file.js';
import type { Header } from '../../macros/headers.js';
import type { Gap, Repository } from '../../macros/repository.js';
import type { View } from '../../macros/view.js';
import { HeaderIndex } from '../../sources/header-index.js';
import { IncludeGraph } from '../../sources/include-graph.js';
import { isIncludable } from '../../sources/snapshot.js';
import { type PackedIndex, SourceIndex } from '../../sources/source-index.js';
import type { SourceRef } from '../../sources/store.js';
import { keyOfIncluded, keysOf, type WordKey } from '../../sources/word-filter.js';
import type { OpenFiles } from './file-cache.js';

const MOST_PATHS_REMEMBERED = 1_000_000;
/** An answer with no path takes as much room as this many. */
const PATHS_PER_ANSWER = 20;

/** A rule has searched a repository that has no index yet. The task is run again when it has. */
export class IndexNeeded extends Error {}

/** What a thread knows of one snapshot, and keeps from task to task. */
export class Catalogue {
  readonly index: SourceIndex;
  readonly graph: IncludeGraph;
  private headers?: HeaderIndex;
  /** A question goes to every file's filter, and files ask about much the same names. */
  private readonly answers = new LRUCache<string, readonly string[]>({
    maxSize: MOST_PATHS_REMEMBERED,
    sizeCalculation: (paths) => paths.length + PATHS_PER_ANSWER,
  });

  constructor(
    packed: PackedIndex,
    private readonly includeDirs: readonly string[],
  ) {
    this.index = new SourceIndex(packed);
    this.graph = new IncludeGraph();
  }

  get headerIndex(): HeaderIndex {
    const { paths } = this.index;
    return (this.headers ??= new HeaderIndex(paths.filter(isIncludable), this.includeDirs));
  }

  pathsWith(keys: readonly WordKey[]): readonly string[] {
    const question = keys.join();
    let paths = this.answers.get(question);
    if (!paths) this.answers.set(question, (paths = this.index.pathsWith(keys)));
    return paths;
  }

  fewPathsWith(keys: readonly WordKey[], most: number): readonly string[] | undefined {
    const question = keys.join();
    const paths = this.answers.get(question) ?? this.index.fewPathsWith(keys, most);
    if (paths) this.answers.set(question, paths);
    return paths && paths.length <= most ? paths : undefined;
  }
}

export interface ViewMaker {
  /** The view of a file under review, which knows what the change touches. */
  reviewed(path: string): View | undefined;
  /** A view in which nothing is touched. */
  untouched(file: CFile, headers: Header[]): View;
}

export class IndexedRepository implements Repository {
  /** The clock has stopped some work, so a faster machine may find more. */
  ranOutOfTime = false;
  /** Thousands of views may have the same hundreds of headers. */
  private readonly headers = new Map<SourceRef, Header>();
  private readonly views = new Map<CFile, View>();

  constructor(
    private readonly known: Catalogue | undefined,
    private readonly files: OpenFiles,
    private readonly maker: ViewMaker,
    private readonly searchUntil: number,
  ) {}

  get gaps(): readonly Gap[] {
    return this.catalogue.index.packed.gaps;
  }

  get isOutOfTime(): boolean {
    return (this.ranOutOfTime ||= performance.now() > this.searchUntil);
  }

  pathsMentioning(words: readonly string[]): readonly string[] {
    return this.catalogue.pathsWith(words.flatMap((word) => keysOf(word)));
  }

  fewPathsMentioning(word: string, most: number): readonly string[] | undefined {
    return this.catalogue.fewPathsWith(keysOf(word), most);
  }

  pathsDeclaring(word: string): readonly string[] {
    return this.catalogue.pathsWith(keysOf(word, true));
  }

  pathsIncluding(fileName: string): readonly string[] {
    return this.catalogue.pathsWith([keyOfIncluded(fileName)]);
  }

  pathsNamed(fileName: string): readonly string[] {
    return this.catalogue.index.paths.filter(
      (path) => path.endsWith(fileName) && posix.basename(path) === fileName,
    );
  }

  gapAt(path: string): Gap | undefined {
    return this.files.gapAt(path);
  }

  filesAt(paths: readonly string[]): CFile[] {
    const stored = paths.map((path) => this.catalogue.index.fileAt(path));
    return this.files.load(stored.filter((file) => file !== undefined));
  }

  viewOf(file: CFile): View {
    return this.viewsOf([file])[0] as View;
  }

  viewsOf(files: readonly CFile[]): View[] {
    const fresh = files.filter((file) => !this.views.has(file));
    this.findHeaders(fresh);
    for (const file of fresh) this.views.set(file, this.makeView(file));
    return files.map((file) => this.views.get(file) as View);
  }

  private get catalogue(): Catalogue {
    if (!this.known) throw new IndexNeeded();
    return this.known;
  }

  private findHeaders(files: readonly CFile[]): void {
    const { graph, headerIndex, index } = this.catalogue;
    for (let level = files; level.length > 0;) {
      for (const file of level) {
        graph.add({ path: file.path, id: index.fileAt(file.path)?.id ?? '' }, file);
      }
      level = this.filesAt(graph.resolveLevel(headerIndex));
    }
  }

  private makeView(file: CFile): View {
    const reviewed = this.maker.reviewed(file.path);
    if (reviewed) return reviewed;
    const { refs, ambiguous } = this.catalogue.graph.headersOf(file.path);
    const doubtful = new Set(ambiguous);
    const missing = refs.filter((ref) => !this.headers.has(ref)).map(({ path }) => path);
    const read = new Map(this.filesAt(missing).map((header) => [header.path, header]));
    const headers: Header[] = [];
    for (const ref of refs) {
      const fresh = this.headers.has(ref) ? undefined : read.get(ref.path);
      if (fresh) this.headers.set(ref, { file: fresh, ambiguous: false });
      const header = this.headers.get(ref);
      if (header) headers.push(doubtful.has(ref) ? { ...header, ambiguous: true } : header);
    }
    return this.maker.untouched(file, headers);
  }
}
