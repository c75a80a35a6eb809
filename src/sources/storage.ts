/** Reads files without waiting for the event loop, as a rule that is in mid-analysis must. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy } from '../c/memo.js';
import { readObjects } from './git-objects.js';
import type { FileStorage, StoredFile } from './snapshot.js';

/** A file that has vanished is left out. Throws if git fails. */
export function readStored(files: readonly StoredFile[]): Map<string, Uint8Array> {
  const contents = new Map<string, Uint8Array>();
  for (const [storage, stored] of groupBy(files, (file) => file.storage)) {
    const read = readAll(storage, stored);
    stored.forEach(({ path }, index) => read[index] && contents.set(path, read[index]));
  }
  return contents;
}

function readAll(storage: FileStorage, files: readonly StoredFile[]): (Uint8Array | undefined)[] {
  if ('git' in storage) {
    const ids = files.map(({ id }) => id);
    return readObjects(storage, ids).map((blob) => (typeof blob === 'string' ? undefined : blob));
  }
  return files.map(({ path }) => {
    if ('bytes' in storage) return storage.bytes;
    try {
      return readFileSync(join(storage.folder, path));
    } catch {
      return undefined;
    }
  });
}
