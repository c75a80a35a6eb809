/** Works out what `check --fix` makes of each file. Nothing here writes to the user's tree. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { groupBy } from '../c/memo.js';
import { bySeriousness } from '../review/groups.js';
import type { Finding, Fix, ReviewResult } from '../review/types.js';
import { causeOf } from '../sources/folder.js';
import type { Snapshot } from '../sources/snapshot.js';
import { applyFixes } from './apply-fixes.js';
import type { Rewritten } from './target.js';

/** Rewrites of the same lines take a round each. */
const MAX_ROUNDS = 8;

export interface RewrittenFile {
  path: string;
  before: Uint8Array;
  after: Uint8Array;
  /** How many rewrites went into it. */
  fixes: number;
}

export interface FixRequest {
  snapshot: Snapshot;
  review: (rewritten?: Rewritten) => Promise<ReviewResult>;
  includeUnsafe: boolean;
  /** Throws, with the cause, if the file with these bytes could not be written in the end. */
  requireWritable: (path: string, bytes: Uint8Array) => void;
}

export interface Fixed {
  /** What is left. */
  result: ReviewResult;
  rewritten: RewrittenFile[];
  /** The cause for each path that had to stay as it is. */
  refused: Map<string, string>;
}

/** Reviews and rewrites in turn, in a temporary folder, until nothing more can be applied. */
export async function fixUntilSettled(request: FixRequest): Promise<Fixed> {
  const files = new Map<string, RewrittenFile>();
  const refused = new Map<string, string>();
  let result = await request.review();
  const folder = mkdtempSync(join(tmpdir(), 'whilezero-'));
  try {
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const wanted = result.findings
        .flatMap((finding) => [finding, ...(finding.alike ?? [])])
        .filter(({ path }) => !refused.has(path));
      let isChanged = false;
      for (const [path, inFile] of groupBy(wanted, ({ path }) => path)) {
        const fixes = fixesApart(inFile, request.includeUnsafe);
        if (fixes.length === 0) continue;
        try {
          const file = files.get(path) ?? (await opened(path, request));
          const after = applyFixes(file.after, fixes);
          mkdirSync(dirname(join(folder, path)), { recursive: true });
          writeFileSync(join(folder, path), after);
          files.set(path, { ...file, after, fixes: file.fixes + fixes.length });
          isChanged = true;
        } catch (error) {
          refused.set(path, causeOf(error));
        }
      }
      if (!isChanged) break;
      result = await request.review({ folder, paths: new Set(files.keys()) });
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  return { result, rewritten: [...files.values()], refused };
}

async function opened(path: string, request: FixRequest): Promise<RewrittenFile> {
  const read = (await request.snapshot.read([path])).get(path);
  if (!read || 'reason' in read) throw new Error(read?.reason);
  request.requireWritable(path, read.bytes);
  return { path, before: read.bytes, after: read.bytes, fixes: 0 };
}

/** One file's fixes that share no line. The more serious finding has first claim. */
function fixesApart(findings: readonly Finding[], includeUnsafe: boolean): Fix[] {
  const taken = new Set<number>();
  const fixes: Fix[] = [];
  for (const { fix } of findings.toSorted(bySeriousness)) {
    if (!fix || !(fix.safe || includeUnsafe)) continue;
    const lines = Array.from({ length: fix.endLine - fix.line + 1 }, (_, n) => fix.line + n);
    if (lines.some((line) => taken.has(line))) continue;
    for (const line of lines) taken.add(line);
    fixes.push(fix);
  }
  return fixes;
}
