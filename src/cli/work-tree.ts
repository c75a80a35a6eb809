/** Writes rewritten files into the user's tree, keeping their links, mode and owner. */
import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';

/** Always the same, so that the next run finds one that a killed run left. */
const DRAFT_NAME = '.whilezero-draft';

/** Throws, with the cause, unless the file may be written and has the bytes that were reviewed. */
export function requireWritable(path: string, reviewed: Uint8Array): void {
  // Root may write to any file, but a read-only one is meant to stay as it is.
  if ((statSync(path).mode & constants.S_IWUSR) === 0) throw new Error('it is read-only');
  accessSync(path, constants.W_OK);
  if (!readFileSync(path).equals(reviewed)) {
    throw new Error('it has edits that were not reviewed: stage or stash them');
  }
}

/** A reader, or a kill, finds the old bytes or the new. */
export function replaceFile(path: string, reviewed: Uint8Array, bytes: Uint8Array): void {
  // Another hard link to the file may just have been given these bytes.
  if (readFileSync(path).equals(bytes)) return;
  requireWritable(path, reviewed);
  const { mode, nlink, uid, gid } = statSync(path);
  // A new file would part from the other hard links, or from its owner.
  if (nlink > 1 || !mayGiveTo(uid, gid)) {
    writeFileSync(path, bytes, { flag: 'r+' });
    truncateSync(path, bytes.length);
    return;
  }
  const draft = join(dirname(path), DRAFT_NAME);
  try {
    writeFileSync(draft, bytes, { flag: 'wx', mode, flush: true });
    chownSync(draft, uid, gid);
    chmodSync(draft, mode);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

function mayGiveTo(uid: number, gid: number): boolean {
  const user = process.getuid?.() ?? 0;
  return user === 0 || (user === uid && process.getgroups?.().includes(gid) === true);
}

/** Removes what killed runs left beside these files. */
export function removeDrafts(paths: readonly string[]): void {
  for (const folder of new Set(paths.map(dirname))) {
    rmSync(join(folder, DRAFT_NAME), { force: true });
  }
}
