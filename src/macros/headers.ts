import type { CFile, Include } from '../c/file.js';
import { addTo } from '../c/memo.js';

export interface Header {
  file: CFile;
  /** One of several files that an `#include` might mean, such as one for each architecture. */
  ambiguous: boolean;
}

/** How the preprocessor first reaches each header of a file. */
export class IncludeOrder {
  private readonly routes = new Map<CFile, readonly number[]>();
  private readonly byBaseName = new Map<string, CFile[]>();
  /** The names of includes that no header in view matches. */
  readonly missing: Include[] = [];

  constructor(file: CFile, headers: readonly Header[]) {
    for (const header of headers) addTo(this.byBaseName, baseName(header.file.path), header.file);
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
      const tail = `/${include.name.replace(/^(\.\.?\/)+/, '')}`;
      const namesakes = this.byBaseName.get(baseName(include.name)) ?? [];
      const matches = namesakes.filter((header) => `/${header.path}`.endsWith(tail));
      if (matches.length === 0) this.missing.push(include);
      for (const header of matches) {
        if (!this.routes.has(header)) this.visit(header, [...route, include.directive.start]);
      }
    }
  }
}

export function compareRoutes(a: readonly number[], b: readonly number[]): number {
  const differing = a.findIndex((offset, index) => offset !== b[index]);
  return differing < 0 ? a.length - b.length : (a[differing] ?? 0) - (b[differing] ?? -1);
}

function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}
