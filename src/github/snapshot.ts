import type { FileEntry, ReadResult, Snapshot } from '../sources/snapshot.js';
import { readFiles, type WantedFile } from './blobs.js';
import type { ApiSource } from './source.js';
import { listHeaders } from './trees.js';

/** A commit on GitHub. Nothing is fetched, not even the commit's sha, until it is needed. */
export class GitHubSnapshot implements Snapshot {
  /** Files whose sha is known can come from the cache. */
  private readonly known: Map<string, WantedFile>;
  private sha?: Promise<string>;
  private headers?: Promise<readonly FileEntry[]>;

  constructor(
    private readonly source: ApiSource,
    private readonly findCommit: () => Promise<string>,
    known: readonly WantedFile[] = [],
  ) {
    this.known = new Map(known.map((file) => [file.path, file]));
  }

  listHeaders(): Promise<readonly FileEntry[]> {
    return (this.headers ??= this.list());
  }

  async read(paths: readonly string[]): Promise<Map<string, ReadResult>> {
    if (paths.length === 0) return new Map();
    const wanted = [...new Set(paths)].map((path) => this.known.get(path) ?? { path });
    const results = await readFiles(this.source, await this.commit(), wanted);
    for (const [path, result] of results) if ('entry' in result) this.remember(path, result.entry);
    return results;
  }

  private async list(): Promise<readonly FileEntry[]> {
    const headers = await listHeaders(this.source, await this.commit());
    for (const header of headers) this.remember(header.path, header);
    return headers;
  }

  private remember(path: string, { id, size }: FileEntry): void {
    this.known.set(path, { path, sha: id, size });
  }

  private commit(): Promise<string> {
    return (this.sha ??= this.findCommit());
  }
}
