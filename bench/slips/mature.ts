/** A fixed sample of today's code in the tuning repositories, in which nearly all is meant. */
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CFile } from '../../src/c/file.js';
import { View } from '../../src/macros/view.js';
import { GitSnapshot } from '../../src/sources/git-snapshot.js';
import { IncludeGraph, readIncludes } from '../../src/sources/include-graph.js';
import { SourceStore } from '../../src/sources/store.js';
import { remembered } from '../support/remembered.js';

export const COMMITS = JSON.parse(
  readFileSync(new URL('../slips/commits.json', import.meta.url), 'utf8'),
) as Record<string, string>;

const BYTES_PER_REPOSITORY = 6_000_000;
const LARGEST_FILE = 250_000;

export class MatureCode {
  private readonly store: SourceStore;
  private readonly graph: IncludeGraph;
  private readonly headers = new Map<string, CFile>();
  private readonly folder: string;
  readonly commit: string;

  constructor(clones: string, repo: string) {
    this.folder = join(clones, repo);
    this.commit = COMMITS[repo]!;
    const snapshot = new GitSnapshot(this.folder, this.commit);
    const headers = remembered(['headers', this.commit], () => snapshot.listHeaders());
    snapshot.listHeaders = () => headers;
    this.store = new SourceStore(snapshot);
    this.graph = new IncludeGraph();
  }

  /** Files in the order of their paths' hashes, which is as good as a seeded shuffle. */
  async *files(): AsyncGenerator<CFile> {
    const texts = await remembered(['mature', this.commit, `${BYTES_PER_REPOSITORY}`], async () => {
      const read: [string, string][] = [];
      await this.store.eachText(this.samplePaths(), (path, result) => {
        if ('text' in result) read.push([path, result.text]);
      });
      return read;
    });
    for (const [path, text] of texts) {
      const file = new CFile(path, text);
      if (file.language === 'c') yield file;
    }
  }

  async viewOf(file: CFile): Promise<View> {
    this.graph.add({ path: file.path, id: file.path }, file);
    await readIncludes(this.graph, this.store, []);
    const { refs, ambiguous } = this.graph.headersOf(file.path);
    const unread = refs.map(({ path }) => path).filter((path) => !this.headers.has(path));
    await this.store.eachText(unread, (path, result) => {
      this.headers.set(path, new CFile(path, 'text' in result ? result.text : ''));
    });
    const unsure = new Set(ambiguous);
    const headers = refs.map((ref) => ({
      file: this.headers.get(ref.path)!,
      ambiguous: unsure.has(ref),
    }));
    return new View(file, { headers });
  }

  private samplePaths(): string[] {
    const listing = execFileSync('git', ['-C', this.folder, 'ls-tree', '-rl', this.commit], {
      maxBuffer: 2 ** 28,
    }).toString();
    const files = [...listing.matchAll(/^100\d+ blob \w+ +(\d+)\t(.*\.[ch])$/gm)]
      .map(([, size, path = '']) => ({
        path,
        size: Number(size),
        key: createHash('sha1').update(path).digest('hex'),
      }))
      .filter(({ size }) => size <= LARGEST_FILE)
      .sort((a, b) => a.key.localeCompare(b.key));
    let bytes = 0;
    return files
      .filter(({ size }) => (bytes += size) <= BYTES_PER_REPOSITORY)
      .map(({ path }) => path);
  }
}
