/**
 * Whether a mirror is as it was when it was kept. Git's complaints are no guide: it reads a cut pack
 * as missing files, and has other words for each file that may be spoilt.
 */
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { basename, join, relative } from 'node:path';

const SEAL = 'seal';
/** These are large, and each ends in the SHA-1 of the rest of it. */
const PACK_FILE = /^pack-\w+\.(pack|idx|rev)$/;
const CHECKSUM_BYTES = 20;

export async function seal(directory: string): Promise<void> {
  // The old seal is a link to that of the mirror before.
  await rm(join(directory, SEAL), { force: true });
  await writeFile(join(directory, SEAL), await digestOf(directory));
}

/** Quick enough for every review. It misses only changed bytes inside a pack. */
export function matchesSeal(directory: string): Promise<boolean> {
  return Promise.all([readFile(join(directory, SEAL), 'utf8'), digestOf(directory)]).then(
    ([sealed, digest]) => sealed === digest,
    () => false,
  );
}

/** Reads every pack, so ask only when something has gone wrong. */
export async function hasSoundPacks(directory: string): Promise<boolean> {
  try {
    for (const file of (await filesIn(directory)).filter(isPackFile)) {
      if (!(await matchesChecksum(file))) return false;
    }
    return true;
  } catch {
    return false;
  }
}

async function matchesChecksum(file: string): Promise<boolean> {
  const start = (await stat(file)).size - CHECKSUM_BYTES;
  const hash = createHash('sha1');
  for await (const chunk of createReadStream(file, { end: start - 1 }))
    hash.update(chunk as Buffer);
  let stated = '';
  for await (const hex of createReadStream(file, { start, encoding: 'hex' })) stated += hex;
  return hash.digest('hex') === stated;
}

async function digestOf(directory: string): Promise<string> {
  const files = (await filesIn(directory)).filter((file) => basename(file) !== SEAL);
  const rows = files.map(async (file) => [
    relative(directory, file),
    isPackFile(file) ? (await stat(file)).size : await readFile(file, 'latin1'),
  ]);
  const listing = JSON.stringify(await Promise.all(rows));
  return createHash('sha256').update(listing).digest('hex');
}

async function filesIn(directory: string): Promise<string[]> {
  const entries = await readdir(directory, { recursive: true, withFileTypes: true });
  const files = entries.filter((entry) => !entry.isDirectory());
  return files.map(({ parentPath, name }) => join(parentPath, name)).sort();
}

function isPackFile(file: string): boolean {
  return PACK_FILE.test(basename(file));
}
