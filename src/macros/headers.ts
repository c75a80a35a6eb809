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
  private readonly byEnding = new Map<string, Header[]>();

  constructor(headers: readonly Header[]) {
    for (const header of headers) {
      for (const ending of endingsOf(header.file)) addTo(this.byEnding, ending, header);
    }
  }

  matching({ ending }: Pick<Include, 'ending'>): readonly Header[] {
    const found = this.byEnding.get(ending);
    const unprefixed = found ? undefined : withoutBuildPrefix(ending);
    return found ?? (unprefixed ? this.matching({ ending: unprefixed }) : NO_HEADERS);
  }
}

/**
 * A build may link or copy a folder under another name, so that `<acme/util/units.h>` is
 * `src/lib/util/units.h`. A folder must be left to match: `<openssl/sha.h>` is not any `sha.h`.
 */
export function withoutBuildPrefix(name: string): string | undefined {
  return /^[^/.][^/]*\/([^/]+\/.+)$/.exec(name)?.[1];
}

export function mayMean({ ending }: Include, path: string): boolean {
  return `/${path}`.endsWith(`/${ending}`);
}

/** `a/b/c.h`, `b/c.h` and `c.h`. */
const endingsOf = memo(({ path }: CFile): string[] => {
  const parts = path.split('/');
  return parts.map((_, index) => parts.slice(index).join('/'));
});

/** The `#include` through which a header is first reached. */
interface Entry {
  from: CFile;
  offset: number;
}

/** How the preprocessor first reaches each header of a file. */
export class IncludeOrder {
  private readonly entries = new Map<CFile, Entry>();
  private readonly names: HeaderNames;
  /** The includes that no header in view matches. */
  readonly missing: Include[] = [];

  constructor(
    private readonly root: CFile,
    headers: readonly Header[],
  ) {
    this.names = new HeaderNames(headers);
    this.visit(root);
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

  private visit(file: CFile): void {
    for (const include of file.includes) {
      const matches = this.names.matching(include);
      if (matches.length === 0) this.missing.push(include);
      for (const { file: header } of matches) {
        if (header === this.root || this.entries.has(header)) continue;
        this.entries.set(header, { from: file, offset: include.directive.start });
        this.visit(header);
      }
    }
  }
}

export function compareRoutes(a: readonly number[], b: readonly number[]): number {
  const differing = a.findIndex((offset, index) => offset !== b[index]);
  return differing < 0 ? a.length - b.length : (a[differing] ?? 0) - (b[differing] ?? -1);
}
