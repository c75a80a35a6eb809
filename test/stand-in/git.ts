/** The bare git repository behind each repository of the stand-in. */
import { execFileSync } from 'node:child_process';

/** Null deletes the file. */
export type Files = Record<
  string,
  string | Buffer | { linkTo: string } | { submoduleAt: string } | null
>;

export interface TreeEntry {
  path: string;
  mode: string;
  type: string;
  sha: string;
  size?: number;
}

export interface DiffEntry {
  filename: string;
  previous_filename?: string;
  status: string;
  sha: string;
  patch?: string;
}

const STATUSES = { A: 'added', D: 'removed', M: 'modified', R: 'renamed', T: 'changed' };
const ISOLATED = {
  PATH: process.env.PATH,
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_CONFIG_NOSYSTEM: '1',
};

export class GitRepository {
  /** Every question is about objects named by sha, so no answer goes stale. */
  private readonly answers = new Map<string, Buffer>();
  private commits = 0;

  constructor(readonly directory: string) {
    execFileSync('git', ['init', '-q', '--bare', '--template=', directory], { env: ISOLATED });
  }

  commit(parent: string | undefined, files: Files, merged?: string): string {
    const data = (content: string | Buffer) => [
      `data ${Buffer.byteLength(content)}\n`,
      content,
      '\n',
    ];
    const changes = Object.entries(files).flatMap(([path, content]) => {
      const quoted = JSON.stringify(path);
      if (content === null) return [`D ${quoted}\n`];
      if (typeof content === 'object' && 'submoduleAt' in content) {
        return [`M 160000 ${content.submoduleAt} ${quoted}\n`];
      }
      const isLink = typeof content === 'object' && 'linkTo' in content;
      const mode = isLink ? 120000 : 100644;
      return [`M ${mode} inline ${quoted}\n`, ...data(isLink ? content.linkTo : content)];
    });
    const stream = [
      `commit refs/commits/${++this.commits}\nmark :1\n`,
      `committer Sample <sample@example.com> ${1_700_000_000 + this.commits} +0000\n`,
      ...data(`Commit ${this.commits}`),
      parent ? `from ${parent}\n` : '',
      merged ? `merge ${merged}\n` : '',
      ...changes,
      '\nget-mark :1\n',
    ];
    const input = Buffer.concat(stream.map((part) => Buffer.from(part)));
    return this.run(['fast-import', '--quiet'], input).toString().trim();
  }

  blob(sha: string): Buffer | undefined {
    return this.ask('cat-file', 'blob', sha);
  }

  /** Recursive, with folders too. */
  tree(sha: string): TreeEntry[] | undefined {
    const rows = this.ask('ls-tree', '-r', '-t', '-l', '-z', sha)?.toString().split('\0');
    return rows?.slice(0, -1).map((row) => {
      const [, mode, type, id, size, path] = /^(\d+) (\w+) (\w+) +(\S+)\t(.*)$/s.exec(row)!;
      return { path, mode, type, sha: id, ...(type === 'blob' && { size: Number(size) }) };
    });
  }

  file(commit: string, path: string): (TreeEntry & { bytes: Buffer }) | undefined {
    const entry = this.tree(commit)?.find((one) => one.path === path && one.type === 'blob');
    return entry && { ...entry, bytes: this.blob(entry.sha)! };
  }

  mergeBase(a: string, b: string): string | undefined {
    return this.ask('merge-base', a, b)?.toString().trim();
  }

  /** Those that `head` has and `base` lacks, oldest first. */
  commitsBetween(base: string, head: string) {
    const rows = this.ask('rev-list', '--reverse', '--parents', `${base}..${head}`)!;
    const shas =
      rows
        .toString()
        .match(/.+/g)
        ?.map((row) => row.split(' ')) ?? [];
    return shas.map(([sha, ...parents]) => ({
      sha,
      parents: parents.map((one) => ({ sha: one })),
    }));
  }

  dateOf(commit: string): string | undefined {
    return this.ask('show', '-s', '--format=%cI', commit)?.toString().trim();
  }

  /** As a pull request shows it: from the merge base, with renames, and hunks with no file header. */
  diff(base: string, head: string): DiffEntry[] {
    const range = [this.mergeBase(base, head)!, head];
    const output = this.ask('diff', '-M', '-z', '--raw', '--no-abbrev', '--patch', ...range)!;
    const [raw, patches = ''] = output.toString().split(/\0\0(?=diff --git )/);
    const bodies = patches.split(/(?:^|\n)diff --git /).slice(1);
    const fields = raw.split('\0');
    return bodies.map((body) => {
      const [, , oldSha, newSha, [letter]] = fields.shift()!.split(' ');
      const previous = letter === 'R' ? fields.shift() : undefined;
      const hunksAt = body.indexOf('\n@@ ');
      return {
        filename: fields.shift()!,
        previous_filename: previous,
        status: STATUSES[letter as keyof typeof STATUSES],
        sha: letter === 'D' ? oldSha : newSha,
        patch: hunksAt < 0 ? undefined : body.slice(hunksAt + 1).replace(/\n$/, ''),
      };
    });
  }

  private ask(...args: string[]): Buffer | undefined {
    const key = args.join(' ');
    try {
      if (!this.answers.has(key)) this.answers.set(key, this.run(args));
    } catch {
      // No such object.
    }
    return this.answers.get(key);
  }

  private run(args: string[], input?: Buffer): Buffer {
    const options = { cwd: this.directory, env: ISOLATED, input, maxBuffer: 2 ** 28 };
    return execFileSync('git', args, { ...options, stdio: 'pipe' });
  }
}
