/**
 * - `setup`: this server has no mirror of the repository, and is not expected to.
 * - `refusal`: it should have one, but asking again would get the same answer.
 * - `fault`: something went wrong this time.
 */
export type MirrorErrorKind = 'setup' | 'refusal' | 'fault';

/**
 * Why a review has no mirror to read. The message completes "Callers were not searched: …", and is
 * fit for a check run. What git or the system said is in `cause`, for the operator alone.
 */
export class MirrorError extends Error {
  constructor(
    readonly kind: MirrorErrorKind,
    message: string,
    cause?: unknown,
  ) {
    super(message, { cause });
  }
}

/** A fault that may be gone in a moment. */
export class PassingError extends MirrorError {}

export class DiskFullError extends PassingError {
  constructor(cause: unknown) {
    super('fault', "the server's disk is full", cause);
  }
}

export class TooLargeError extends MirrorError {
  constructor() {
    super('refusal', 'the repository is larger than the space for git mirrors');
  }
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Explains what the file system threw. Anything else is passed on as it is. */
export function explainDiskError(error: unknown): unknown {
  const code = codeOf(error);
  if (!code || !(error as NodeJS.ErrnoException).syscall) return error;
  if (['ENOSPC', 'EDQUOT', 'EFBIG'].includes(code)) return new DiskFullError(error);
  if (['EACCES', 'EPERM', 'EROFS', 'ENOTDIR', 'EEXIST'].includes(code)) {
    return new MirrorError('refusal', 'the folder for git mirrors cannot be written', error);
  }
  return new MirrorError('fault', "the server's disk failed", error);
}
