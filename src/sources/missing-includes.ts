/** The `#include`s that lead nowhere, whose macros a review therefore does not know. */
import { CFile } from '../c/file.js';
import { addTo } from '../c/memo.js';
import { HeaderIndex, isSystemHeader } from './header-index.js';
import type { Snapshot } from './snapshot.js';
import { SourceStore } from './store.js';

/** For each name, the files that ask for it: those of `paths`, and the headers that they reach. */
export async function missingIncludes(
  snapshot: Snapshot,
  paths: readonly string[],
  includeDirs: readonly string[],
): Promise<Map<string, string[]>> {
  const headers = (await snapshot.listHeaders()).map(({ path }) => path);
  const index = new HeaderIndex(headers, includeDirs);
  const store = new SourceStore(snapshot);
  const includers = new Map<string, string[]>();
  const seen = new Set(paths);
  const waiting = [...paths];
  while (waiting.length > 0) {
    await store.eachText(waiting.splice(0), (path, result) => {
      for (const include of 'text' in result ? new CFile(path, result.text).includes : []) {
        const found = index.resolve(include, path, snapshot.includeDirsOf?.(path));
        if (found.length === 0 && !isSystemHeader(include.name)) {
          addTo(includers, include.name, path);
        }
        waiting.push(...found.filter((header) => !seen.has(header)));
        for (const header of found) seen.add(header);
      }
    });
  }
  return includers;
}
