import { constants } from 'node:fs';
import { copyFile, link, mkdir, readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { codeOf } from './errors.js';
import { type Connection, contact, explainGitFailure } from './fetch.js';
import { runGit } from './git-process.js';

/** Each commit has a ref here. Git writes it last, so a commit that has one is whole. */
const REFS = 'refs/commits';
const PACKS = 'objects/pack';
const FETCH = ['fetch', '--depth=1', '--progress', '--no-tags', '--no-write-fetch-head'];

/** A shallow bare repository that one review has to itself. */
export class MirrorCopy {
  constructor(readonly directory: string) {}

  async initialise(): Promise<void> {
    await mkdir(this.directory, { mode: 0o700 });
    await this.git(['init', '--quiet', '--bare', '--template=']).catch(async (error: unknown) => {
      await rm(this.directory, { recursive: true, force: true });
      throw error;
    });
  }

  /** Takes no space, and is safe because git replaces its files and never writes into them. */
  async linkFrom(source: string): Promise<void> {
    await linkTree(source, this.directory);
  }

  async lacking(commits: readonly string[]): Promise<string[]> {
    const present = await this.namesIn(REFS);
    return [...new Set(commits)].filter((commit) => !present.includes(commit));
  }

  /** GitHub sends only the files that no commit here has. */
  fetch(commits: readonly string[], connection: Connection): Promise<void> {
    const refspecs = commits.map((commit) => `${commit}:${REFS}/${commit}`);
    return contact(this.directory, [...FETCH, connection.url.href, ...refspecs], connection);
  }

  /** Drops every other commit, and puts what is left in one pack. */
  async keepOnly(commits: readonly string[], signal: AbortSignal): Promise<void> {
    for (const commit of await this.namesIn(REFS)) {
      if (!commits.includes(commit)) await rm(join(this.directory, REFS, commit));
    }
    await this.git(['repack', '-a', '-d', '-n', '--quiet', '--window=0'], signal);
  }

  async packCount(): Promise<number> {
    return (await this.namesIn(PACKS)).filter((name) => name.endsWith('.pack')).length;
  }

  /** The size of its packs, including one that is still arriving. */
  async bytes(): Promise<number> {
    const sizeOf = async (name: string): Promise<number> =>
      (await stat(join(this.directory, PACKS, name)).catch(ifMissing({ size: 0 }))).size;
    const sizes = await Promise.all((await this.namesIn(PACKS)).map(sizeOf));
    return sizes.reduce((sum, size) => sum + size, 0);
  }

  private namesIn(folder: string): Promise<string[]> {
    return readdir(join(this.directory, folder)).catch(ifMissing([]));
  }

  private async git(args: readonly string[], signal?: AbortSignal): Promise<void> {
    await runGit(this.directory, args, { signal }).catch((error: unknown) => {
      throw explainGitFailure(error);
    });
  }
}

/** For `catch`: another replica may remove a folder at any moment. */
export function ifMissing<Value>(value: Value): (error: unknown) => Value {
  return (error) => {
    if (codeOf(error) === 'ENOENT') return value;
    throw error;
  };
}

async function linkTree(source: string, target: string): Promise<void> {
  const entries = await readdir(source, { withFileTypes: true });
  await mkdir(target, { mode: 0o700 });
  for (const entry of entries) {
    const [from, to] = [join(source, entry.name), join(target, entry.name)];
    if (entry.isDirectory()) await linkTree(from, to);
    // Some network disks have no hard links.
    else await link(from, to).catch(() => copyFile(from, to, constants.COPYFILE_EXCL));
  }
}
