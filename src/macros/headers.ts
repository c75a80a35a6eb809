import type { CFile, Include } from '../c/file.js';
import { addTo, memo } from '../c/memo.js';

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
    for (const header of headers) addTo(this.byBaseName, namesIn(header.file).base, header.file);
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
    for (const { include, base, tail } of namesIn(file).included) {
      let isFound = false;
      for (const header of this.byBaseName.get(base) ?? []) {
        if (!namesIn(header).path.endsWith(tail)) continue;
        isFound = true;
        if (!this.routes.has(header)) this.visit(header, [...route, include.directive.start]);
      }
      if (!isFound) this.missing.push(include);
    }
  }
}

const namesIn = memo((file: CFile) => ({
  path: `/${file.path}`,
  base: baseName(file.path),
  included: file.includes.map((include) => ({
    include,
    base: baseName(include.name),
    tail: `/${include.name.replace(/^(\.\.?\/)+/, '')}`,
  })),
}));

export function compareRoutes(a: readonly number[], b: readonly number[]): number {
  const differing = a.findIndex((offset, index) => offset !== b[index]);
  return differing < 0 ? a.length - b.length : (a[differing] ?? 0) - (b[differing] ?? -1);
}

function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}
