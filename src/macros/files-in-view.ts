import type { CFile } from '../c/file.js';
import { mentions } from '../c/word-index.js';
import type { Gap, Repository } from './repository.js';
import type { View } from './view.js';

const OUT_OF_REACH: Gap = { kind: 'unlisted', reason: 'only the changed files could be read' };

/** What can be searched when the repository is out of reach: the files under review. */
export class FilesInView implements Repository {
  readonly isOutOfTime = false;

  constructor(
    private readonly views: () => readonly View[],
    private readonly isWhole = false,
  ) {}

  get gaps(): Gap[] {
    return this.isWhole ? [] : [OUT_OF_REACH];
  }

  pathsMentioning(words: readonly string[]): string[] {
    const hasAll = (file: CFile): boolean => words.every((word) => mentions(file, word));
    return this.files.filter(hasAll).map(({ path }) => path);
  }

  fewPathsMentioning(word: string, most: number): string[] | undefined {
    const paths = this.pathsMentioning([word]);
    return paths.length > most ? undefined : paths;
  }

  pathsDeclaring(word: string): string[] {
    return this.pathsMentioning([word]);
  }

  pathsIncluding(): string[] {
    return this.pathsMentioning([]);
  }

  pathsNamed(fileName: string): string[] {
    return this.pathsMentioning([]).filter((path) => `/${path}`.endsWith(`/${fileName}`));
  }

  gapAt(): undefined {
    return undefined;
  }

  filesAt(paths: readonly string[]): CFile[] {
    const { files } = this;
    return paths.flatMap((path) => files.find((file) => file.path === path) ?? []);
  }

  viewOf(file: CFile): View {
    const views = this.views();
    const own = views.find((view) => view.file === file);
    return own ?? (views.find((view) => view.files.includes(file)) as View).ofIncluded(file);
  }

  viewsOf(files: readonly CFile[]): View[] {
    return files.map((file) => this.viewOf(file));
  }

  private get files(): CFile[] {
    return [...new Set(this.views().flatMap((view) => view.files))];
  }
}
