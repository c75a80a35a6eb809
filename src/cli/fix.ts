/** `check --fix`: writes rewrites into files, keeping their encoding, line ends and mode. */
import { readFileSync, accessSync, constants } from 'node:fs';
import { join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { decode, encode } from '../c/decode.js';
import { CFile } from '../c/file.js';
import { applyEdits, type Edit } from '../c/span.js';
import { LINE_BREAK } from '../review/analysis/line-fix.js';
import { bySeriousness } from '../review/groups.js';
import { groupBy } from '../review/result.js';
import type { Finding, Fix, ReviewResult } from '../review/types.js';
import { causeOf } from '../sources/folder.js';

/** Rewrites of the same lines take a round each. */
const MAX_ROUNDS = 8;

export interface Fixed {
  /** What is left. */
  result: ReviewResult;
  applied: number;
  unwritable: { path: string; cause: string }[];
}

/** Reviews and rewrites in turn until nothing more can be applied. */
export async function fixUntilSettled(
  root: string,
  review: () => Promise<ReviewResult>,
  includeUnsafe: boolean,
): Promise<Fixed> {
  const causes = new Map<string, string>();
  let result = await review();
  let applied = 0;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const appliedBefore = applied;
    for (const [path, fixes] of nextFixes(result.findings, includeUnsafe)) {
      if (causes.has(path)) continue;
      try {
        applied += await rewriteFile(join(root, path), fixes);
      } catch (error) {
        causes.set(path, causeOf(error));
      }
    }
    if (applied === appliedBefore) break;
    result = await review();
  }
  return { result, applied, unwritable: [...causes].map(([path, cause]) => ({ path, cause })) };
}

/** For each file, fixes that share no line; the more serious finding has first claim. */
function nextFixes(findings: readonly Finding[], includeUnsafe: boolean): Map<string, Fix[]> {
  const byFile = groupBy(findings.toSorted(bySeriousness), (finding) => finding.path);
  const chosen = new Map<string, Fix[]>();
  for (const [path, inFile] of byFile) {
    const taken = new Set<number>();
    const fixes: Fix[] = [];
    for (const { fix } of inFile) {
      if (!fix || !(fix.safe || includeUnsafe)) continue;
      const lines = Array.from({ length: fix.endLine - fix.line + 1 }, (_, n) => fix.line + n);
      if (lines.some((line) => taken.has(line))) continue;
      for (const line of lines) taken.add(line);
      fixes.push(fix);
    }
    if (fixes.length > 0) chosen.set(path, fixes);
  }
  return chosen;
}

async function rewriteFile(path: string, fixes: readonly Fix[]): Promise<number> {
  // Replacing a file needs no right to write to it, but a read-only file is meant to stay as it is.
  accessSync(path, constants.W_OK);
  const decoded = decode(readFileSync(path));
  const file = new CFile(path, decoded.text);
  const edits = fixes.flatMap((fix) => editOf(file, fix) ?? []);
  if (edits.length === 0) return 0;
  await writeFileAtomic(path, encode({ ...decoded, text: applyEdits(file.text, edits) }));
  return edits.length;
}

/** Undefined if the lines have changed since they were reviewed. */
function editOf(file: CFile, fix: Fix): Edit | undefined {
  const { start } = file.lineSpan(fix.line);
  const { end } = file.lineSpan(fix.endLine);
  const lines = file.slice({ start, end }).split(LINE_BREAK);
  if (lines.join('\n') !== fix.original) return undefined;
  if (fix.text === '') return { start, end: file.lineSpan(fix.endLine + 1).start, text: '' };

  const breakAfter = (line: number): string =>
    file.slice({ start: file.lineSpan(line).end, end: file.lineSpan(line + 1).start });
  const breakAt = (index: number): string =>
    breakAfter(Math.min(fix.line + index, fix.endLine)) || breakAfter(1) || '\n';
  let index = 0;
  return { start, end, text: fix.text.replaceAll('\n', () => breakAt(index++)) };
}
