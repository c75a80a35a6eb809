import type { Octokit } from './client.js';
import { unlessMissing } from './errors.js';
import type { RepositoryName } from './pull-request.js';

export interface FileContents {
  sha: string;
  size: number;
  /** Absent above 1 MB, where GitHub only describes the file. */
  bytes?: Buffer;
}

/** A file by its path, on the default branch unless `ref` is given. Undefined if it is no file. */
export async function readContents(
  octokit: Octokit,
  file: RepositoryName & { path: string; ref?: string },
): Promise<FileContents | undefined> {
  const data = (await unlessMissing(octokit.rest.repos.getContent({ ...file })))?.data;
  if (typeof data !== 'object' || !('content' in data)) return undefined;
  const { sha, size, content, encoding } = data;
  return { sha, size, bytes: encoding === 'none' ? undefined : Buffer.from(content, 'base64') };
}
