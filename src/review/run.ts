import { CFile } from '../c/file.js';
import type { Config } from '../config/index.js';
import { settingsFor } from '../config/settings.js';
import { type Headers, IncludeGraph, readIncludes } from '../sources/include-graph.js';
import type { Snapshot } from '../sources/snapshot.js';
import type { PackedIndex } from '../sources/source-index.js';
import { type SourceRef, SourceStore } from '../sources/store.js';
import { resultOf } from './result.js';
import { generated, isGenerated } from './selection.js';
import {
  type Analyser,
  earlierVersionsIn,
  type Fetch,
  type Outcome,
  type Subject,
  type Task,
} from './task.js';
import type { ReviewResult, Skipped } from './types.js';

export interface ReviewOptions {
  analyser: Analyser;
  signal?: AbortSignal;
  /** Keeps the analyser's cached files apart from those of reviews with another scope. */
  cacheScope?: string;
  onProgress?: (activity: 'Reading' | 'Checking', done: number, total: number) => void;
}

export interface GatheredFile {
  ref: SourceRef;
  size: number;
}

/** What a review of a change and a check of whole files share: reading, tasks and outcomes. */
export class Run {
  readonly store: SourceStore;
  readonly outcomes = new Map<string, Outcome>();
  private readonly graph = new IncludeGraph();
  private index?: Promise<PackedIndex>;
  private readonly skipped: Skipped[] = [];
  private readonly headerGaps = new Map<string, string>();

  constructor(
    snapshot: Snapshot,
    private readonly config: Config,
    private readonly options: ReviewOptions,
  ) {
    this.store = new SourceStore(snapshot, options.signal);
  }

  skip(skipped: Skipped): void {
    this.skipped.push(skipped);
  }

  /**
   * Reads files and their headers. Gives those that can be analysed, and lists the others.
   * `leftOut` says what becomes of a file that is marked as generated: nothing, if it is reviewed.
   */
  async gather(
    paths: readonly string[],
    leftOut = (path: string): Promise<Skipped | undefined> => Promise.resolve(generated(path)),
  ): Promise<GatheredFile[]> {
    const files: GatheredFile[] = [];
    await this.store.eachText(paths, async (path, result) => {
      this.options.onProgress?.('Reading', files.length, paths.length);
      if ('reason' in result) return this.skip({ path, reason: result.reason });
      const skipped =
        this.config.ignoreGenerated && isGenerated(result.text) && (await leftOut(path));
      if (skipped) return this.skip(skipped);
      this.graph.add(result.ref, new CFile(path, result.text));
      files.push({ ref: result.ref, size: result.size });
    });
    await readIncludes(this.graph, this.store, this.config.includeDirs, this.options.cacheScope);
    return files;
  }

  subjectOf(file: SourceRef): Subject {
    const { refs, ambiguous, unread } = this.graph.headersOf(file.path);
    if (unread.length > 0) this.headerGaps.set(file.path, describeUnread(unread));
    return { file, headers: refs, ambiguous };
  }

  taskOf(subject: Subject): Task {
    const { path } = subject.file;
    return {
      ...subject,
      cacheScope: this.options.cacheScope ?? '',
      settings: settingsFor(path, this.config),
      includeDirs: this.config.includeDirs,
      peers: [],
      originalPath: path,
      isChange: false,
    };
  }

  /**
   * Tasks are made and handed over only as the analyser can take them, so that memory stays flat
   * and reviews that share an analyser take turns.
   */
  async analyse<Item>(
    items: readonly Item[],
    taskOf: (item: Item) => Task,
    baseStore?: SourceStore,
  ): Promise<void> {
    const { analyser, onProgress } = this.options;
    const queue = [...items].reverse();
    let done = 0;
    const lane = async (): Promise<void> => {
      for (let item = queue.pop(); item !== undefined; item = queue.pop()) {
        const task = taskOf(item);
        this.outcomes.set(task.file.path, await this.outcomeOf(task, baseStore));
        onProgress?.('Checking', ++done, items.length);
      }
    };
    try {
      await Promise.all(Array.from({ length: analyser.capacity }, lane));
    } finally {
      queue.length = 0;
    }
  }

  result(): ReviewResult {
    const gaps = [...this.headerGaps]
      .filter(([path]) => this.outcomes.get(path)?.kind === 'reviewed')
      .map(([path, reason]) => ({ path, reason }));
    const unsearched = [...this.outcomes.values()].flatMap((outcome) =>
      outcome.kind === 'reviewed' ? (outcome.unsearched ?? []) : [],
    );
    const once = new Map(unsearched.map((each) => [`${each.cause} ${each.path}`, each]));
    return resultOf(this.outcomes, [...this.skipped, ...gaps, ...once.values()]);
  }

  /** Many reviews never search the repository, so it is indexed only when a task first does. */
  private async outcomeOf(task: Task, baseStore: SourceStore | undefined): Promise<Outcome> {
    const { analyser, signal } = this.options;
    const { snapshot } = this.store;
    const index = (await this.index) ?? (snapshot.listSources && 'unbuilt');
    const fetch = this.fetcher(task, baseStore);
    const outcome = await analyser.analyse({ ...task, index }, fetch, signal);
    if (outcome.kind !== 'needs-index') return outcome;
    this.index ??= analyser.indexer.indexOf(snapshot, task.cacheScope, signal);
    return this.outcomeOf(task, baseStore);
  }

  private fetcher(task: Task, baseStore: SourceStore | undefined): Fetch {
    const earlier = earlierVersionsIn(task);
    const isBase = (ref: SourceRef): boolean =>
      earlier.some(({ id, path }) => ref.id === id && ref.path === path);
    return async (refs) => {
      const pathsOf = (some: SourceRef[]): string[] => some.map((ref) => ref.path);
      const inHead = await this.store.read(pathsOf(refs.filter((ref) => !isBase(ref))));
      const inBase = await baseStore?.read(pathsOf(refs.filter(isBase)));
      return refs.map((ref) => {
        const result = (isBase(ref) ? inBase : inHead)?.get(ref.path);
        return result && 'bytes' in result ? result.bytes : undefined;
      });
    };
  }
}

function describeUnread([first, ...others]: Headers['unread']): string {
  const more = others.length > 0 ? ` and ${others.length} other headers` : '';
  return `calls to the macros of \`${first?.path}\`${more} were not checked: ${first?.reason}`;
}
