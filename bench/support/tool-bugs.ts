/** Puts a known bug before another tool, with the headers that whilezero would find. */
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { CFile } from '../../src/c/file.js';
import { overlaps } from '../../src/c/span.js';
import { resolveRange } from '../../src/sources/git-diff.js';
import { IncludeGraph, readIncludes } from '../../src/sources/include-graph.js';
import { SourceStore } from '../../src/sources/store.js';
import { isOnLines, type KnownBug } from './known-bugs.js';
import { remembered } from './remembered.js';
import { rememberedSnapshot } from './review-bug.js';
import { linesFlagged, type Tool } from './tools.js';

const CONTEXT_LINES = 20;

/** Any of the tool's warnings on the bug's lines counts, whatever it says. */
export async function toolCatches(tool: Tool, clones: string, bug: KnownBug): Promise<boolean> {
  const flagged = (way: 'tool' | 'alone'): Promise<number[]> =>
    remembered([way, ...tool.command([bug.path], []), bug.fix, `${bug.lines}`], async () => {
      const folder = mkdtempSync(join(tmpdir(), 'whilezero-bench-'));
      try {
        const withHeaders = way === 'tool' && !tool.readsLocally;
        const includeDirs = await checkOut(join(clones, bug.repo), bug, folder, withHeaders);
        const linesCut = tool.readsLocally ? cutToBug(join(folder, bug.path), bug) : 0;
        const lines = linesFlagged(tool.command([bug.path], includeDirs), folder, bug.path);
        return lines.map((line) => line + linesCut);
      } finally {
        rmSync(folder, { recursive: true });
      }
    });
  const isCatch = (line: number): boolean => isOnLines(bug, { line, endLine: line });
  if ((await flagged('tool')).some(isCatch)) return true;
  return tool.stopsAtHeaders === true && (await flagged('alone')).some(isCatch);
}

/** Keeps the definitions that overlap the bug, and their neighbours. Gives the lines cut before. */
function cutToBug(path: string, { lines: [line, endLine] }: KnownBug): number {
  const file = new CFile(path, readFileSync(path, 'utf8'));
  const around = {
    start: file.lineSpan(Math.max(line - CONTEXT_LINES, 1)).start,
    end: file.lineSpan(endLine + CONTEXT_LINES).end,
  };
  const units = file.units.filter((unit) => overlaps(unit, around));
  const start = Math.min(file.lineSpan(line).start, ...units.map((unit) => unit.start));
  const end = Math.max(around.end, ...units.map((unit) => unit.end));
  const first = file.lineOf(start);
  writeFileSync(path, `${file.slice({ start: file.lineSpan(first).start, end })}\n`);
  return first - 1;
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
  const graph = new IncludeGraph();
  await store.eachText([bug.path], (path, result) => {
    if ('text' in result) graph.add(result.ref, new CFile(path, result.text));
  });
  if (withHeaders) await readIncludes(graph, store, []);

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
