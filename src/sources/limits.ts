export const MAX_FILE_BYTES = 10 * 1024 * 1024;

/** Why a file over the limit is not read. */
export const TOO_LARGE = 'it is larger than 10 MB';

export const NOT_A_FILE = 'it is a link or some other thing, not a regular file';
