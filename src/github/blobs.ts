/** The bytes of files: from the cache, else many to a GraphQL query, else one to a REST call. */
import { createHash } from 'node:crypto';
import PQueue from 'p-queue';
import { MAX_FILE_BYTES, TOO_LARGE } from '../sources/limits.js';
import type { ReadResult } from '../sources/snapshot.js';
import { readContents } from './contents.js';
import { isTooLarge, RateLimitError, ReplyTooLargeError, unlessUnknownSha } from './errors.js';
import type { ApiSource } from './source.js';

export interface WantedFile {
  path: string;
  sha?: string;
  size?: number;
}

type Blobs = Record<string, { oid?: string; byteSize?: number; text?: string | null } | null>;

/** GraphQL gives a query ten seconds, so batches stay modest. */
const BATCH_FILES = 100;
const BATCH_BYTES = 2_000_000;
const ASSUMED_SIZE = 40_000;
const PARALLEL_CALLS = 4;

export async function readFiles(
  source: ApiSource,
  commit: string,
  files: WantedFile[],
): Promise<Map<string, ReadResult>> {
  const results = new Map<string, ReadResult>();
  const settle = (unsettled: WantedFile[]): WantedFile[] =>
    unsettled.filter((file) => {
      const result = results.get(file.path) ?? withoutCalling(source, file);
      if (result) results.set(file.path, result);
      return !result;
    });

  for (const batch of batchesOf(settle(files))) {
    const blobs = await queryBlobs(source, commit, batch);
    const learned = batch.map((file, index): WantedFile => {
      const { oid = file.sha, byteSize = file.size, text } = blobs[`f${index}`] ?? {};
      const bytes = Buffer.from(text ?? '');
      // GraphQL's text may be cut short or re-encoded. Only the hash proves that it is the file.
      if (blobSha(bytes) === oid) results.set(file.path, keep(source, file, bytes));
      return { path: file.path, sha: oid, size: byteSize };
    });
    const calls = new PQueue({ concurrency: PARALLEL_CALLS });
    const reads = settle(learned).map((file) => async () => {
      results.set(file.path, await readOne(source, commit, file));
    });
    await calls.addAll(reads).finally(() => calls.clear());
  }
  return results;
}

function withoutCalling(
  source: ApiSource,
  { path, sha, size = 0 }: WantedFile,
): ReadResult | undefined {
  if (size > MAX_FILE_BYTES) return { reason: TOO_LARGE };
  const bytes = sha && source.cache.get('blob', sha);
  return bytes ? { entry: { path, id: sha, size: bytes.length }, bytes } : undefined;
}

function* batchesOf(files: WantedFile[]): Generator<WantedFile[]> {
  let batch: WantedFile[] = [];
  let bytes = 0;
  for (const file of files) {
    batch.push(file);
    bytes += file.size ?? ASSUMED_SIZE;
    if (batch.length < BATCH_FILES && bytes < BATCH_BYTES) continue;
    yield batch;
    batch = [];
    bytes = 0;
  }
  if (batch.length > 0) yield batch;
}

/** Whatever GraphQL does not deliver is left to REST. */
async function queryBlobs(source: ApiSource, commit: string, files: WantedFile[]): Promise<Blobs> {
  if (!source.hasGraphql || !source.spend()) return {};
  const fields = files.map(({ path }, index) => {
    const expression = JSON.stringify(`${commit}:${path}`);
    return `f${index}: object(expression: ${expression}) { ... on Blob { oid byteSize text } }`;
  });
  const query = `query ($owner: String!, $repo: String!) {
    repository(owner: $owner, name: $repo) { ${fields.join('\n')} }
  }`;
  try {
    const reply = await source.octokit.graphql<{ repository: Blobs | null }>(query, {
      ...source.repository,
    });
    return reply.repository ?? {};
  } catch (error) {
    if (error instanceof RateLimitError) throw error;
    source.hasGraphql = false;
    return {};
  }
}

async function readOne(source: ApiSource, commit: string, file: WantedFile): Promise<ReadResult> {
  const { octokit, repository } = source;
  if (!source.spend()) return { reason: source.overBudget };
  const readBlob = async (sha: string): Promise<Buffer | undefined> => {
    const reply = await unlessUnknownSha(
      octokit.rest.git.getBlob({ ...repository, file_sha: sha }),
    );
    return reply && Buffer.from(reply.data.content, 'base64');
  };
  const readByPath = async (): Promise<Buffer | undefined> => {
    const found = await readContents(octokit, { ...repository, path: file.path, ref: commit });
    if (!found || found.bytes) return found?.bytes;
    if (found.size > MAX_FILE_BYTES) throw new ReplyTooLargeError();
    return source.spend() ? readBlob(found.sha) : undefined;
  };

  try {
    const bytes = (file.sha && (await readBlob(file.sha))) || (await readByPath());
    if (!bytes) return { reason: 'GitHub did not serve it as a regular file' };
    return bytes.length > MAX_FILE_BYTES ? { reason: TOO_LARGE } : keep(source, file, bytes);
  } catch (error) {
    if (isTooLarge(error)) return { reason: TOO_LARGE };
    throw error;
  }
}

function keep(source: ApiSource, { path }: WantedFile, bytes: Buffer): ReadResult {
  const id = blobSha(bytes);
  // A copy, since a small Buffer is a slice that would keep its whole pool alive.
  source.cache.set('blob', id, new Uint8Array(bytes));
  return { entry: { path, id, size: bytes.length }, bytes };
}

function blobSha(bytes: Buffer): string {
  return createHash('sha1').update(`blob ${bytes.length}\0`).update(bytes).digest('hex');
}
