/** The files where a config is, or may have been put by mistake: in the root and in `.github`. */
import type { FileEntry } from '../sources/snapshot.js';
import type { Octokit } from './client.js';
import type { PullRequest } from './pull-request.js';
import type { ScopedCache } from './source-cache.js';

const CONFIG_FOLDER = '.github';

/** At the pull request's base. */
export async function listConfigPlaces(
  octokit: Octokit,
  { repository, base }: PullRequest,
  cache: ScopedCache,
): Promise<FileEntry[]> {
  const list = async (sha: string): Promise<readonly FileEntry[]> => {
    const cached = cache.folder(sha);
    if (cached) return cached;
    const { data } = await octokit.rest.git.getTree({ ...repository, tree_sha: sha });
    const entries = data.tree.map(({ path, sha: id }) => ({ path, id }));
    cache.keepFolder(sha, entries);
    return entries;
  };
  const root = await list(base);
  const folder = root.find(({ path }) => path === CONFIG_FOLDER);
  const inFolder = folder ? await list(folder.id) : [];
  return [...root, ...inFolder.map(({ path, id }) => ({ path: `${CONFIG_FOLDER}/${path}`, id }))];
}
