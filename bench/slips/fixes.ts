/** Real slips, as the files stood before their fixes. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readObject } from '../../src/sources/git-objects.js';
import { groupBy } from '../../src/review/result.js';
import { readKnownBugs } from '../support/known-bugs.js';
import { remembered } from '../support/remembered.js';

/** A file before a fix, and what the fix put on which of its lines. */
export interface Fix {
  repo: string;
  fix: string;
  path: string;
  /** The kind of a known bug; absent for a mined one. */
  kind?: string;
  text: string;
  mends: { line: number; stale?: string; meant: string[] }[];
}

const MINED = new URL('../slips/mined.jsonl', import.meta.url);

interface Mined {
  repo: string;
  fix: string;
  path: string;
  line: number;
  stale: string;
  meant: string;
}

export function readLines<Row>(file: string | URL): Row[] {
  const lines = readFileSync(file, 'utf8').split('\n').filter(Boolean);
  return lines.map((line) => JSON.parse(line) as Row);
}

function textBefore(folder: string, fix: string, path: string): Promise<string> {
  return remembered(['text before', fix, path], async () => {
    const bytes = await readObject(folder, `${fix}^:${path}`);
    return typeof bytes === 'string' ? '' : bytes.toString('latin1');
  });
}

export async function* knownFixes(clones: string): AsyncGenerator<Fix> {
  for (const { repo, fix, path, kind, family, lines } of readKnownBugs()) {
    if (family !== 'paste') continue;
    const folder = join(clones, repo);
    const patch = await remembered(['patch', fix, path], async () =>
      execFileSync('git', ['-C', folder, 'diff', '-U0', `${fix}^`, fix, '--', path]).toString(),
    );
    const added = patch.split('\n').filter((line) => line.startsWith('+'));
    const meant = added.join('\n').match(/"(?:[^"\\\n]|\\.)*"|\w+/g) ?? [];
    const [first, last] = lines;
    const mends = Array.from({ length: last - first + 1 }, (_, at) => ({
      line: first + at,
      meant,
    }));
    yield { repo, fix, path, kind, mends, text: await textBefore(folder, fix, path) };
  }
}

export async function* minedFixes(clones: string): AsyncGenerator<Fix> {
  const known = new Set(readKnownBugs().map(({ fix }) => fix));
  for (const rows of groupBy(readLines<Mined>(MINED), (row) => row.fix + row.path).values()) {
    const [{ repo, fix, path }] = rows as [Mined];
    if (known.has(fix)) continue;
    const mends = rows.map(({ line, stale, meant }) => ({ line, stale, meant: [meant] }));
    yield { repo, fix, path, mends, text: await textBefore(join(clones, repo), fix, path) };
  }
}
