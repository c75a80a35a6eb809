/** Whether reviews can have a mirror, and so search the whole repository. */
import { constants, existsSync } from 'node:fs';
import { access, stat, statfs } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, statusOf } from '../../github/errors.js';
import { MirrorError, PassingError } from '../../mirror/errors.js';
import { contact } from '../../mirror/fetch.js';
import { requireGit } from '../../mirror/git-process.js';
import type { MirrorSettings } from '../../mirror/mirrors.js';
import { trustedUrl } from '../../mirror/remote.js';
import { MirrorStore } from '../../mirror/store.js';
import type { AppAccess } from '../app-access.js';
import type { Settings } from '../settings.js';
import { type Diagnosis, ok, problem, warning } from './diagnosis.js';

const MEGABYTE = 1024 * 1024;
const WITHOUT = 'Callers will not be searched';

export async function checkGit(mirror: MirrorSettings): Promise<Diagnosis[]> {
  if (!mirror.enabled) {
    return [warning(`MIRROR is off. ${WITHOUT}.`, 'Unset MIRROR, if source may be kept on disk.')];
  }
  try {
    return [ok(`git ${await requireGit()} is installed.`), await checkFolder(mirror)];
  } catch (error) {
    if (!(error instanceof MirrorError)) throw error;
    const remedy = 'Put git 2.32 or later on the PATH, or set MIRROR=off.';
    return [problem(`${WITHOUT}: ${error.message}.`, remedy)];
  }
}

/** Reaches one repository as a review would, through the API and through git, but fetches nothing. */
export async function checkFetch(
  appAccess: AppAccess,
  installation: number,
  { apiUrl, mirror, timing }: Settings,
): Promise<Diagnosis[]> {
  const { apps } = appAccess.within({ installation, permissions: { metadata: 'read' } }).rest;
  try {
    const { data } = await apps.listReposAccessibleToInstallation({ per_page: 1 });
    const [repository] = data.repositories;
    if (!repository) {
      const found = `Installation ${installation} has no repository.`;
      return [warning(found, "Choose some in the installation's settings.")];
    }
    const reached = `A token reaches ${repository.full_name} through the API`;
    // Why there is no git is told elsewhere.
    if (!mirror.enabled || !(await requireGit().catch(() => false))) return [ok(`${reached}.`)];
    const url = trustedUrl(repository.clone_url, apiUrl);
    const token = await appAccess.token({ installation, repo: repository.name });
    const connection = { url, token, silenceMs: 2 * timing.timeoutMs };
    const ask = (): Promise<void> => contact('/', ['ls-remote', url.href, 'HEAD'], connection);
    await ask().catch((error: unknown) => {
      // GitHub can turn down a token in its first seconds.
      if (error instanceof PassingError) return sleep(5 * timing.retryDelayMs).then(ask);
      throw error;
    });
    return [ok(`${reached} and through git.`)];
  } catch (error) {
    return [explainAccess(error, installation)];
  }
}

function explainAccess(error: unknown, installation: number): Diagnosis {
  if (error instanceof MirrorError) {
    const detail = error.cause ? ` (${messageOf(error.cause)})` : '';
    return problem(
      `${WITHOUT}: ${error.message}${detail}.`,
      "Let this machine reach GitHub's web host over HTTPS. Git takes HTTPS_PROXY and GIT_SSL_CAINFO from the environment.",
    );
  }
  if (statusOf(error) !== 403) throw error;
  return problem(
    `Installation ${installation} turns the App down: ${messageOf(error)}`,
    "If the account has an IP allow list, add this machine's address to it.",
  );
}

async function checkFolder({ directory, maxBytes }: MirrorSettings): Promise<Diagnosis> {
  let existing = directory;
  while (!existsSync(existing)) existing = dirname(existing);
  try {
    if (!(await stat(existing)).isDirectory()) throw new Error(`${existing} is not a folder`);
    await access(existing, constants.W_OK | constants.X_OK);
  } catch (error) {
    const found = `${WITHOUT}: ${directory} cannot be written (${messageOf(error)}).`;
    return problem(found, 'Set MIRROR_DIR to a folder that this user can write.');
  }
  const megabytes = (bytes: number): string => `${Math.round(bytes / MEGABYTE)} MB`;
  const { bavail, bsize } = await statfs(existing);
  const used = await new MirrorStore(directory).bytes();
  const found = `Mirrors take ${megabytes(used)} of the ${megabytes(maxBytes)} allowed in ${directory}`;
  if (used + bavail * bsize >= maxBytes) return ok(`${found}.`);
  return warning(
    `${found}, but only ${megabytes(bavail * bsize)} are free.`,
    'Lower MIRROR_MAX_MB, or set MIRROR_DIR to a larger disk.',
  );
}
