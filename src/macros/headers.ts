import { posix } from 'node:path';
import type { Branch } from '../c/directives.js';
import type { CFile, Include } from '../c/file.js';
import { addTo, memo } from '../c/memo.js';

export interface Header {
  file: CFile;
  /** One of several files that an `#include` might mean, such as one for each architecture. */
  ambiguous: boolean;
}

const NO_HEADERS: readonly Header[] = [];

/** Finds, among the headers in view, those that an `#include` may mean. */
export class HeaderNames {
  private readonly byFileName = new Map<string, Header[]>();

  constructor(headers: readonly Header[]) {
    for (const header of headers) addTo(this.byFileName, fileNameOf(header.file), header);
  }

  matching(include: Include): readonly Header[] {
    const namesakes = this.byFileName.get(includedNameOf(include)) ?? NO_HEADERS;
    for (let { ending } = include; namesakes.length > 0;) {
      const found = namesakes.filter(({ file }) => mayMean({ ending }, file.path));
      const unprefixed = found.length === 0 && withoutBuildPrefix(ending);
      if (!unprefixed) return found;
      ending = unprefixed;
    }
    return NO_HEADERS;
  }
}

const fileNameOf = memo(({ path }: CFile) => posix.basename(path));
const includedNameOf = memo(({ ending }: Include) => posix.basename(ending));

/**
 * A build may link or copy a folder under another name, so that `<acme/util/units.h>` is
 * `src/lib/util/units.h`. A folder must be left to match: `<openssl/sha.h>` is not any `sha.h`.
 */
export function withoutBuildPrefix(name: string): string | undefined {
  return /^[^/.][^/]*\/([^/]+\/.+)$/.exec(name)?.[1];
}

export function mayMean({ ending }: Pick<Include, 'ending'>, path: string): boolean {
  return path.endsWith(ending) && (path[path.length - ending.length - 1] ?? '/') === '/';
}

/** The `#include` through which a header is first reached. */
interface FirstInclude {
  from: CFile;
  offset: number;
}

/** How the preprocessor first reaches each header of a file. */
export class IncludeOrder {
  private readonly entries = new Map<CFile, FirstInclude>();
  /** The includes that no header in view matches. */
  readonly missing: Include[] = [];

  constructor(
    private readonly root: CFile,
    headers: readonly Header[],
  ) {
    this.visit(root, new HeaderNames(headers));
  }

  /**
   * Where an offset falls in the translation unit: the offset of each `#include` on the way there,
   * then the offset itself. Compare two with `compareRoutes`.
   */
  routeTo(file: CFile, offset: number): number[] {
    if (file === this.root) return [offset];
    const entry = this.entries.get(file);
    const route = entry ? this.routeTo(entry.from, entry.offset) : [-1];
    route.push(offset);
    return route;
  }

  /** The innermost `#if` arm around each `#include` on the way to the header. */
  branchesTo(file: CFile): Branch[] {
    const entry = this.entries.get(file);
    const branch = entry?.from.branchAt(entry.offset);
    return entry ? [...this.branchesTo(entry.from), ...(branch ? [branch] : [])] : [];
  }

  private visit(file: CFile, names: HeaderNames): void {
    for (const include of file.includes) {
      const matches = names.matching(include);
      if (matches.length === 0) this.missing.push(include);
      for (const { file: header } of matches) {
        if (header === this.root || this.entries.has(header)) continue;
        this.entries.set(header, { from: file, offset: include.directive.start });
        this.visit(header, names);
      }
    }
  }
}

export function compareRoutes(a: readonly number[], b: readonly number[]): number {
  const differing = a.findIndex((offset, index) => offset !== b[index]);
  return differing < 0 ? a.length - b.length : (a[differing] ?? 0) - (b[differing] ?? -1);
}
