/** A project's history as changes to files, in which a line can be followed back to its birth. */
import { spawnSync } from 'node:child_process';
import { addTo } from '../../src/c/memo.js';
import { firstIndexWhere } from '../../src/c/span.js';

export interface Hunk {
  /** The first line on each side. An empty side has the line that follows it. */
  oldStart: number;
  newStart: number;
  removed: string[];
  added: string[];
}

export interface Commit {
  id: string;
  changes: FileChange[];
}

export interface FileChange {
  commit: Commit;
  /** Greater for older changes. */
  age: number;
  path: string;
  oldBlob: string;
  newBlob: string;
  patch: Buffer;
  addedCount: number;
  removedCount: number;
  lastLine: number;
}

export interface Birth {
  change: FileChange;
  line: number;
}

const MOST_COMMITS = 25_000;
const SOURCES = ['c', 'h', 'cc', 'cpp', 'cxx', 'hh', 'hpp', 'hxx'].map((ending) => `*.${ending}`);
const DIFF =
  `-c core.deltaBaseCacheLimit=512m -c core.bigFileThreshold=400k diff-tree --stdin --always
  --root -r -p -U0 -D -M -l200 --full-index --no-indent-heuristic --`.split(/\s+/);
const HUNK_HEAD = /^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/gm;
const COMMIT_IDS = /^[\da-f]{40}$/gm;

/** Newest first. A commit with a file that the clone lacks stops git, and is stepped over. */
export function patchesOf(clone: string, head: string): Buffer {
  const git = (args: string[], input?: string): Buffer =>
    spawnSync('git', ['-C', clone, ...args], { input, maxBuffer: 2 ** 31 }).stdout;
  const listed = git(['rev-list', '--no-merges', '--topo-order', `-${MOST_COMMITS}`, head]);
  let commits: string[] = listed.toString().match(COMMIT_IDS) ?? [];
  if (commits.length === 0) throw new Error(`${clone} lacks the commit ${head}`);
  const parts: Buffer[] = [];
  while (commits.length > 0) {
    const part = git([...DIFF, ...SOURCES], `${commits.join('\n')}\n`);
    parts.push(part);
    let read = 0;
    for (let at = 0; read < commits.length && (at = part.indexOf(commits[read]!, at)) >= 0;) read++;
    commits = commits.slice(Math.max(read, 1));
  }
  return Buffer.concat(parts);
}

export function hunksOf({ patch }: FileChange): Hunk[] {
  const [, ...parts] = patch.toString('latin1').split(/\n(?=@@ -)/);
  return parts.map((part) => {
    const [head = '', ...lines] = part.split('\n');
    const [oldStart, newStart] = /-(\d+).*?\+(\d+)/.exec(head)!.slice(1).map(Number);
    const side = (sign: string): string[] =>
      lines.filter((line) => line.startsWith(sign)).map((line) => line.slice(1));
    const [removed, added] = [side('-'), side('+')];
    return {
      oldStart: oldStart! + Number(removed.length === 0),
      newStart: newStart! + Number(added.length === 0),
      removed,
      added,
    };
  });
}

export function withoutSpaces(line: string): string {
  return line.replace(/\s+/g, '');
}

export class History {
  readonly commits: Commit[] = [];
  private readonly byPath = new Map<string, FileChange[]>();
  private readonly byNewBlob = new Map<string, FileChange[]>();
  private readonly hunks = new Map<FileChange, Hunk[]>();

  constructor(private readonly patches: Buffer) {
    let id = '';
    for (let start = 0, end; start < patches.length; start = end) {
      end = patches.indexOf('\ndiff --git ', start) + 1 || patches.length;
      const text = patches.toString('latin1', start, end);
      if (start > 0) this.add(id, text, start, end);
      id = /(?:^|\n)([\da-f]{40})\n$/.exec(text.slice(-50))?.[1] ?? id;
    }
  }

  /** The commit that last changed more than the spacing of a line that `later` removes. */
  birthOf(later: FileChange, line: number, text: string): Birth | undefined {
    const sought = withoutSpaces(text);
    for (let change: FileChange | undefined = later; ;) {
      const { oldBlob, age }: FileChange = change;
      const earlier: FileChange | undefined = this.byNewBlob
        .get(oldBlob)
        ?.find((each) => each.age > age);
      if (!earlier) return this.birthByText(change, line, sought);
      change = earlier;
      const hunks = this.hunksOf(change);
      const hunk = hunks[firstIndexWhere(hunks, ({ newStart }) => newStart > line) - 1];
      if (!hunk) continue;
      const past = line - hunk.newStart - hunk.added.length;
      const respaced = past < 0 ? hunk.removed.map(withoutSpaces).indexOf(sought) : undefined;
      if (respaced === -1) return { change, line };
      line = hunk.oldStart + (respaced ?? hunk.removed.length + past);
    }
  }

  /** A merge made this version of the file, so the line is sought by its text. */
  private birthByText(later: FileChange, near: number, sought: string): Birth | undefined {
    for (const change of this.byPath.get(later.path)!) {
      if (change.age <= later.age) continue;
      const lines = this.hunksOf(change).flatMap(({ newStart, added }) =>
        added.flatMap((text, index) => (withoutSpaces(text) === sought ? newStart + index : [])),
      );
      const [line] = lines.sort((a, b) => Math.abs(a - near) - Math.abs(b - near));
      if (line) return { change, line };
    }
    return undefined;
  }

  private hunksOf(change: FileChange): Hunk[] {
    if (!this.hunks.has(change)) this.hunks.set(change, hunksOf(change));
    return this.hunks.get(change)!;
  }

  private add(id: string, text: string, start: number, end: number): void {
    const [, oldBlob, newBlob = '', path] =
      /^index (\w+)\.\.(\w+).*\n--- .*\n\+\+\+ b\/([^\t\n]*)/m.exec(text)?.map(copyOf) ?? [];
    if (!oldBlob || !path) return;
    if (this.commits.at(-1)?.id !== id) this.commits.push({ id: copyOf(id), changes: [] });
    const commit = this.commits.at(-1)!;
    const patch = this.patches.subarray(start, end);
    const sizes = { addedCount: 0, removedCount: 0, lastLine: 0 };
    for (const [, , removed = 1, line, added = 1] of text.matchAll(HUNK_HEAD)) {
      sizes.addedCount += Number(added);
      sizes.removedCount += Number(removed);
      sizes.lastLine = Number(line) + Number(added);
    }
    const change = { commit, age: start, path, oldBlob, newBlob, patch, ...sizes };
    commit.changes.push(change);
    addTo(this.byPath, path, change);
    addTo(this.byNewBlob, newBlob, change);
  }
}

/** A substring keeps the whole of its text alive. */
function copyOf(text: string): string {
  return Buffer.from(text, 'latin1').toString('latin1');
}
