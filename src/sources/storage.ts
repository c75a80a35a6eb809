/** Reads files without waiting for the event loop, as a rule that is in mid-analysis must. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { addTo } from '../c/memo.js';
import type { Storage, StoredFile } from './snapshot.js';

const GIT_TIMEOUT_MS = 20_000;

/** A file that has vanished is left out. Throws if git fails. */
export function readStored(files: readonly StoredFile[]): Map<string, Uint8Array> {
  const byStorage = new Map<Storage, StoredFile[]>();
  for (const file of files) addTo(byStorage, file.storage, file);
  const contents = new Map<string, Uint8Array>();
  for (const [storage, stored] of byStorage) {
    const read = readAll(storage, stored);
    stored.forEach(({ path }, index) => read[index] && contents.set(path, read[index]));
  }
  return contents;
}

function readAll(storage: Storage, files: readonly StoredFile[]): (Uint8Array | undefined)[] {
  if ('git' in storage) return readBlobs(storage.git, files);
  return files.map(({ path }) => {
    if ('bytes' in storage) return storage.bytes;
    try {
      return readFileSync(join(storage.folder, path));
    } catch {
      return undefined;
    }
  });
}

/** Git answers `ID TYPE SIZE`, the bytes and a line feed; or `ID missing`. */
function readBlobs(cwd: string, files: readonly StoredFile[]): (Uint8Array | undefined)[] {
  const output = execFileSync('git', ['cat-file', '--batch', '--buffer'], {
    cwd,
    input: files.map(({ id }) => `${id}\n`).join(''),
    maxBuffer: Infinity,
    stdio: 'pipe',
    timeout: GIT_TIMEOUT_MS,
  });
  let position = 0;
  return files.map(() => {
    const start = output.indexOf('\n', position) + 1;
    const size = Number(output.toString('latin1', position, start).split(' ')[2]);
    position = Number.isNaN(size) ? start : start + size + 1;
    // A copy, since a part would keep all the output alive.
    return Number.isNaN(size) ? undefined : new Uint8Array(output.subarray(start, start + size));
  });
}
