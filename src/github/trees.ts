import type { RestEndpointMethodTypes } from '@octokit/rest';
import { type FileEntry, isIncludable } from '../sources/snapshot.js';
import { unlessUnknownSha } from './errors.js';
import type { ApiSource } from './source.js';

type ListedTree = RestEndpointMethodTypes['git']['getTree']['response']['data'];

const SYMLINK_MODE = '120000';

/**
 * The headers below a commit or tree. A listing that GitHub cut short is taken folder by folder
 * instead; each is cached by its own sha, so the next push lists only the folders that it changed.
 */
export async function listHeaders(source: ApiSource, sha: string): Promise<readonly FileEntry[]> {
  const cached = source.cache.get('headers', sha);
  if (cached) return cached;
  const whole = await readTree(source, sha, true);
  if (!whole) return [];
  const headers = whole.truncated ? await listByFolder(source, sha) : headersAmong(whole.tree);
  if (!source.shortfall) source.cache.set('headers', sha, headers);
  return headers;
}

async function listByFolder(source: ApiSource, sha: string): Promise<FileEntry[]> {
  const top = await readTree(source, sha, false);
  if (!top) return [];
  if (top.truncated) source.shortfall = 'a folder has more files than GitHub lists';
  const headers = headersAmong(top.tree);
  for (const folder of top.tree.filter(({ type }) => type === 'tree')) {
    for (const header of await listHeaders(source, folder.sha)) {
      headers.push({ ...header, path: `${folder.path}/${header.path}` });
    }
  }
  return headers;
}

async function readTree(
  source: ApiSource,
  sha: string,
  recursive: boolean,
): Promise<ListedTree | undefined> {
  if (!source.spend()) return undefined;
  const reply = await unlessUnknownSha(
    source.octokit.rest.git.getTree({
      ...source.repository,
      tree_sha: sha,
      // Any value at all, even "false", asks for recursion.
      ...(recursive && { recursive: '1' }),
    }),
  );
  if (!reply) source.shortfall = "GitHub did not list the repository's files";
  return reply?.data;
}

function headersAmong(entries: ListedTree['tree']): FileEntry[] {
  return entries
    .filter(
      ({ type, mode, path }) => type === 'blob' && mode !== SYMLINK_MODE && isIncludable(path),
    )
    .map(({ path, sha, size }) => ({ path, id: sha, size }));
}
