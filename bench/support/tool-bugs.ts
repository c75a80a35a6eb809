/** Puts a known bug before another tool, with the headers that whilezero would find. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { CFile } from '../../src/c/file.js';
import { resolveRange } from '../../src/sources/git-diff.js';
import { IncludeGraph } from '../../src/sources/include-graph.js';
import { SourceStore } from '../../src/sources/store.js';
import { isOnLines, type KnownBug } from './known-bugs.js';
import { remembered } from './remembered.js';
import { rememberedSnapshot } from './review-bug.js';
import { linesFlagged, type Tool } from './tools.js';

/** Any of the tool's warnings on the bug's lines counts, whatever it says. */
export async function toolCatches(tool: Tool, clones: string, bug: KnownBug): Promise<boolean> {
  const flagged = (way: 'tool' | 'alone'): Promise<number[]> =>
    remembered([way, ...tool.command([bug.path], []), bug.fix], async () => {
      const folder = mkdtempSync(join(tmpdir(), 'whilezero-bench-'));
      try {
        const includeDirs = await checkOut(join(clones, bug.repo), bug, folder, way !== 'alone');
        return linesFlagged(tool.command([bug.path], includeDirs), folder, bug.path);
      } finally {
        rmSync(folder, { recursive: true });
      }
    });
  const isCatch = (line: number): boolean => isOnLines(bug, { line, endLine: line });
  if ((await flagged('tool')).some(isCatch)) return true;
  return tool.stopsAtHeaders === true && (await flagged('alone')).some(isCatch);
}

/** Gives the folders in which the headers are found. */
async function checkOut(
  clone: string,
  bug: KnownBug,
  folder: string,
  withHeaders: boolean,
): Promise<string[]> {
  const { base: commit } = await resolveRange(clone, `${bug.fix}^`);
  const store = new SourceStore(rememberedSnapshot(clone, commit));
  const graph = new IncludeGraph(store, []);
  await store.eachText([bug.path], (_, result) => {
    if ('text' in result) graph.add(result.ref, result.text);
  });
  if (withHeaders) await graph.complete();

  const paths = [bug.path, ...graph.headersOf(bug.path).refs.map(({ path }) => path)];
  const includeDirs = new Set<string>();
  await store.eachText(paths, (path, result) => {
    if ('reason' in result) return;
    mkdirSync(join(folder, dirname(path)), { recursive: true });
    writeFileSync(join(folder, path), result.text);
    for (const { name } of new CFile(path, result.text).includes) {
      const header = paths.find((one) => `/${one}`.endsWith(`/${name}`));
      if (header) includeDirs.add(header.slice(0, -name.length) || '.');
    }
  });
  return [...includeDirs];
}
