import type { CFile, Include } from '../c/file.js';
import { addTo, memo } from '../c/memo.js';

export interface Header {
  file: CFile;
  /** One of several files that an `#include` might mean, such as one for each architecture. */
  ambiguous: boolean;
}

/** Finds, among the headers in view, those that an `#include` may mean. */
export class HeaderNames {
  private readonly byBaseName = new Map<string, Header[]>();

  constructor(headers: readonly Header[]) {
    for (const header of headers) addTo(this.byBaseName, namesOf(header.file).base, header);
  }

  matching(include: Include): Header[] {
    const { base, path } = namesOf(include);
    const namesakes = this.byBaseName.get(base) ?? [];
    return namesakes.filter(({ file }) => namesOf(file).path.endsWith(path));
  }
}

const namesOf = memo((named: CFile | Include) => {
  const path = `/${('path' in named ? named.path : named.name).replace(/^(\.\.?\/)+/, '')}`;
  return { path, base: path.slice(path.lastIndexOf('/')) };
});

/** How the preprocessor first reaches each header of a file. */
export class IncludeOrder {
  private readonly routes = new Map<CFile, readonly number[]>();
  private readonly names: HeaderNames;
  /** The includes that no header in view matches. */
  readonly missing: Include[] = [];

  constructor(file: CFile, headers: readonly Header[]) {
    this.names = new HeaderNames(headers);
    this.visit(file, []);
  }

  /**
   * Where an offset falls in the translation unit: the offset of each `#include` on the way there,
   * then the offset itself. Compare two with `compareRoutes`.
   */
  routeTo(file: CFile, offset: number): readonly number[] {
    return [...(this.routes.get(file) ?? [-1]), offset];
  }

  private visit(file: CFile, route: readonly number[]): void {
    this.routes.set(file, route);
    for (const include of file.includes) {
      const matches = this.names.matching(include);
      if (matches.length === 0) this.missing.push(include);
      for (const { file: header } of matches) {
        if (!this.routes.has(header)) this.visit(header, [...route, include.directive.start]);
      }
    }
  }
}

export function compareRoutes(a: readonly number[], b: readonly number[]): number {
  const differing = a.findIndex((offset, index) => offset !== b[index]);
  return differing < 0 ? a.length - b.length : (a[differing] ?? 0) - (b[differing] ?? -1);
}
