/** One exchange with GitHub's git server, and what its failures mean. */
import { DiskFullError, MirrorError, PassingError } from './errors.js';
import { GitFailure, runGit } from './git-process.js';
import { credentialsFor } from './remote.js';

/** A third of the time that a review may take, which leaves the rest for reading through the API. */
const MAX_FETCH_MINUTES = 5;

export interface Connection {
  url: URL;
  token: string | undefined;
  /** Git reports progress every second, so a longer silence means that the server has hung. */
  silenceMs: number;
  signal?: AbortSignal;
}

/** Runs a git command that talks to the server, within the limits on time. */
export async function contact(
  cwd: string,
  args: readonly string[],
  { url, token, silenceMs, signal }: Connection,
): Promise<void> {
  const limits = new AbortController();
  const stopAfter = (ms: number, reason: string): NodeJS.Timeout =>
    setTimeout(() => limits.abort(new MirrorError('fault', reason)), ms);
  const silence = stopAfter(silenceMs, "GitHub's git server stopped answering");
  const deadline = stopAfter(
    MAX_FETCH_MINUTES * 60_000,
    `the git fetch took over ${MAX_FETCH_MINUTES} minutes`,
  );
  try {
    await runGit(cwd, args, {
      settings: credentialsFor(url, token),
      signal: signal ? AbortSignal.any([signal, limits.signal]) : limits.signal,
      onProgress: () => silence.refresh(),
    });
  } catch (error) {
    throw explainGitFailure(error);
  } finally {
    clearTimeout(silence);
    clearTimeout(deadline);
  }
}

/** Anything but a `GitFailure` is passed on as it is. */
export function explainGitFailure(error: unknown): unknown {
  if (!(error instanceof GitFailure)) return error;
  const says = (pattern: RegExp): boolean => pattern.test(error.message);
  const refused = 'GitHub refused the git fetch';
  if (says(/No space left|Out of diskspace|quota exceeded|File too large/i)) {
    return new DiskFullError(error);
  }
  // GitHub can turn down a token in its first seconds.
  if (says(/could not read Username|Authentication failed|returned error: 401/)) {
    return new PassingError('refusal', refused, error);
  }
  if (says(/repository .* not found|returned error: (3\d\d|4(?!08|29)\d\d)/)) {
    return new MirrorError('refusal', refused, error);
  }
  return new PassingError('fault', 'the git fetch failed', error);
}
