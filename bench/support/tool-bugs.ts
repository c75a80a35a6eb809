/** Puts a known bug before another tool, with the headers that whilezero would find. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CFile } from '../../src/c/file.js';
import { overlaps } from '../../src/c/span.js';
import { resolveRange } from '../../src/sources/git-diff.js';
import { checkOut, inScratchFolder } from './check-out.js';
import { isOnLines, type KnownBug } from './known-bugs.js';
import { remembered } from './remembered.js';
import { linesFlagged, type Tool } from './tools.js';

const CONTEXT_LINES = 20;

/** Any of the tool's warnings on the bug's lines counts, whatever it says. */
export async function toolCatches(tool: Tool, clones: string, bug: KnownBug): Promise<boolean> {
  const flagged = (way: 'tool' | 'alone'): Promise<number[]> =>
    remembered([way, ...tool.command([bug.path], []), bug.fix, `${bug.lines}`], () =>
      inScratchFolder(async (folder) => {
        const clone = join(clones, bug.repo);
        const { base: commit } = await resolveRange(clone, `${bug.fix}^`);
        const withHeaders = way === 'tool' && !tool.readsLocally;
        const includeDirs = await checkOut(
          { clone, commit, files: [bug.path], withHeaders },
          folder,
        );
        const linesCut = tool.readsLocally ? cutToBug(join(folder, bug.path), bug) : 0;
        const lines = linesFlagged(tool.command([bug.path], includeDirs), folder, bug.path);
        return lines.map((line) => line + linesCut);
      }),
    );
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
