/** Snapshots with files from elsewhere laid over them. */
import { join, posix } from 'node:path';
import { FolderSnapshot } from './folder.js';
import type { FileEntry, Snapshot } from './snapshot.js';

/** `top` holds exactly `paths`, which take the place of any such files in `beneath`. */
export function overlay(beneath: Snapshot, top: Snapshot, paths: ReadonlySet<string>): Snapshot {
  const isKept = ({ path = '' }: { path?: string }): boolean => !paths.has(path);
  const merged = <Entry extends FileEntry>(
    lower: readonly Entry[],
    upper: readonly Entry[] = [],
  ): Entry[] => [...lower.filter(isKept), ...upper];
  const listBeneath = beneath.listSources?.bind(beneath);
  return {
    listHeaders: async () => merged(await beneath.listHeaders(), await top.listHeaders()),
    listSources:
      listBeneath && (async () => merged(await listBeneath(), await top.listSources?.())),
    listGaps: async () => (await beneath.listGaps?.())?.filter(isKept) ?? [],
    listOthers: beneath.listOthers?.bind(beneath),
    prefetch: beneath.prefetch?.bind(beneath),
    includeDirsOf: beneath.includeDirsOf?.bind(beneath),
    async read(wanted, mostBytes) {
      const lower = await beneath.read(
        wanted.filter((path) => !paths.has(path)),
        mostBytes,
      );
      const upper = await top.read(
        wanted.filter((path) => paths.has(path)),
        mostBytes,
      );
      return new Map([...lower, ...upper]);
    },
  };
}

/**
 * Adds the headers in folders on disk that the snapshot has nothing of: those that git ignores, or
 * that lie outside the project. The folders' paths are from `root`, and may start with `../`.
 */
export async function withHeadersIn(
  snapshot: Snapshot,
  root: string,
  folders: readonly string[],
): Promise<Snapshot> {
  if (folders.length === 0) return snapshot;
  const known = (await snapshot.listHeaders()).map(({ path }) => path);
  const isKnown = (folder: string): boolean =>
    folder === '.' || known.some((path) => path.startsWith(`${folder}/`));

  const added = new Map<string, FileEntry>();
  for (const folder of folders.filter((each) => !isKnown(each))) {
    for (const header of await new FolderSnapshot(join(root, folder)).listHeaders()) {
      const path = posix.join(folder, header.path);
      added.set(path, { path, id: header.id });
    }
  }
  const disk = new FolderSnapshot(root);
  const top: Snapshot = {
    listHeaders: () => Promise.resolve([...added.values()]),
    read: (paths) => disk.read(paths),
  };
  return overlay(snapshot, top, new Set(added.keys()));
}
