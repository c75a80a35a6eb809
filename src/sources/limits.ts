export const MAX_FILE_BYTES = 10 * 1024 * 1024;

/** A larger file is still indexed, so that it is a gap only for the words that it has. */
export const MAX_INDEXED_FILE_BYTES = 64 * 1024 * 1024;

/** Why a file over the limit is not read. */
export const TOO_LARGE = 'it is larger than 10 MB';

export const NOT_A_FILE = 'it is a link or some other thing, not a regular file';

export const LEADS_OUT = 'it is a link to something that is not among the sources';

export const IN_LFS = 'it is a pointer to a file that Git LFS keeps';

export function isLfsPointer(bytes: Uint8Array): boolean {
  return bytes.length < 1024 && /^version https:\/\/git-lfs\./.test(Buffer.from(bytes).toString());
}
