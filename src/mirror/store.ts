/**
 * The mirrors on disk. A kept mirror never changes: a review works in a copy of its own, made of hard
 * links, and a copy that has fetched something takes the mirror's place by a rename. So replicas
 * need no locks, a fetch that dies spoils nothing, and eviction takes nothing from under a reader.
 */
import { createHash, randomBytes } from 'node:crypto';
import { mkdir, readdir, rename, rm, stat, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { MirrorCopy, ifMissing } from './copy.js';
import { matchesSeal, seal } from './seal.js';

/** `KEY.MADE-NONCE.tmp` is a copy, and `KEY.MADE-NONCE.BYTES.git` a kept mirror. We touch no other. */
const FOLDER_NAME = /^(\d+-\d+-[0-9a-f]{16})\.(\d+)-[0-9a-f]+\.(?:tmp|(\d+)\.git)$/;

/** Twice the time that a review may take, so whoever made such a copy was killed. */
const ABANDONED_AFTER_MS = 30 * 60_000;
/** Also the longest that source stays if the news of an uninstall never reaches this disk. */
const UNUSED_AFTER_MS = 7 * 24 * 3_600_000;

interface MirrorFolder {
  name: string;
  key: string;
  madeAt: number;
  isKept: boolean;
  bytes: number;
}

/** Names one repository's mirror. The address keeps two GitHubs apart, whose ids may be equal. */
export function keyOf(installation: number, repositoryId: number, url: URL): string {
  const address = createHash('sha256').update(url.href).digest('hex').slice(0, 16);
  return keyPrefix(installation, repositoryId) + address;
}

/** What the keys of an installation, or of one of its repositories, start with. */
export function keyPrefix(installation: number, repositoryId?: number): string {
  return repositoryId === undefined ? `${installation}-` : `${installation}-${repositoryId}-`;
}

export class MirrorStore {
  constructor(private readonly root: string) {}

  /** A copy of the newest mirror that is whole, or an empty repository. */
  async copyOf(key: string): Promise<MirrorCopy> {
    await mkdir(this.root, { recursive: true, mode: 0o700 });
    for (;;) {
      const [newest] = await this.versionsOf(key);
      const copy = new MirrorCopy(this.temporaryPath(key));
      if (!newest) await copy.initialise();
      if (!newest || (await this.borrow(newest, copy))) return copy;
      await this.discard(copy);
      await this.remove(newest);
    }
  }

  /** Makes the copy's content the repository's mirror. The copy stays its review's. */
  async keep(key: string, copy: MirrorCopy): Promise<void> {
    await seal(copy.directory);
    const next = new MirrorCopy(this.temporaryPath(key));
    try {
      await next.linkFrom(copy.directory);
      await rename(next.directory, join(this.root, `${stemFor(key)}.${await next.bytes()}.git`));
    } finally {
      await this.discard(next);
    }
    await this.removeAll((await this.versionsOf(key)).slice(1));
  }

  async discard(copy: MirrorCopy): Promise<void> {
    await removeTree(copy.directory);
  }

  async has(key: string): Promise<boolean> {
    return (await this.versionsOf(key)).length > 0;
  }

  /** Removes a repository's mirror, but not the copies that reviews are reading. */
  async drop(key: string): Promise<void> {
    await this.removeAll(await this.versionsOf(key));
  }

  /** Removes all that is on disk under these keys, even copies in use. */
  async purge(prefix: string): Promise<void> {
    await this.removeAll((await this.list()).filter(({ key }) => key.startsWith(prefix)));
  }

  async bytes(): Promise<number> {
    return (await this.list()).reduce((sum, { bytes }) => sum + bytes, 0);
  }

  /** Removes the mirrors that were used longest ago, until the rest fit. */
  async shrinkTo(maxBytes: number): Promise<void> {
    let total = await this.bytes();
    if (total <= maxBytes) return;
    for (const folder of await this.byLastUse()) {
      if (total <= maxBytes) break;
      await this.remove(folder);
      total -= folder.bytes;
    }
  }

  /** Removes mirrors that nobody uses, and what killed processes left behind. */
  async sweep(now = Date.now()): Promise<void> {
    const copies = (await this.list()).filter(({ isKept }) => !isKept);
    await this.removeAll(copies.filter(({ madeAt }) => now - madeAt > ABANDONED_AFTER_MS));
    const mirrors = await this.byLastUse();
    await this.removeAll(mirrors.filter(({ usedAt }) => now - usedAt > UNUSED_AFTER_MS));
  }

  /** False if the mirror is damaged, or was removed meanwhile. */
  private async borrow({ name }: MirrorFolder, copy: MirrorCopy): Promise<boolean> {
    const now = new Date();
    try {
      await copy.linkFrom(join(this.root, name));
      await utimes(join(this.root, name), now, now);
    } catch {
      return false;
    }
    return matchesSeal(copy.directory);
  }

  /** Newest first. */
  private async versionsOf(key: string): Promise<MirrorFolder[]> {
    const versions = (await this.list()).filter((folder) => folder.isKept && folder.key === key);
    return versions.sort((a, b) => b.madeAt - a.madeAt || a.name.localeCompare(b.name));
  }

  private async byLastUse(): Promise<(MirrorFolder & { usedAt: number })[]> {
    const mirrors = [];
    for (const folder of (await this.list()).filter(({ isKept }) => isKept)) {
      const status = await stat(join(this.root, folder.name)).catch(ifMissing(undefined));
      if (status) mirrors.push({ ...folder, usedAt: status.mtimeMs });
    }
    return mirrors.sort((a, b) => a.usedAt - b.usedAt);
  }

  private async list(): Promise<MirrorFolder[]> {
    const names = await readdir(this.root).catch(ifMissing([]));
    return names.flatMap((name) => {
      const [, key, madeAt, bytes] = FOLDER_NAME.exec(name) ?? [];
      if (!key) return [];
      return { name, key, madeAt: Number(madeAt), isKept: !!bytes, bytes: Number(bytes ?? 0) };
    });
  }

  private async removeAll(folders: readonly MirrorFolder[]): Promise<void> {
    for (const folder of folders) await this.remove(folder);
  }

  /** Renames it first, so that nobody finds half a mirror. */
  private async remove({ name, key }: MirrorFolder): Promise<void> {
    const doomed = this.temporaryPath(key);
    await rename(join(this.root, name), doomed).catch(ifMissing(undefined));
    await removeTree(doomed);
  }

  private temporaryPath(key: string): string {
    return join(this.root, `${stemFor(key)}.tmp`);
  }
}

function stemFor(key: string): string {
  return `${key}.${Date.now()}-${randomBytes(6).toString('hex')}`;
}

function removeTree(path: string): Promise<void> {
  return rm(path, { recursive: true, force: true, maxRetries: 3 });
}
