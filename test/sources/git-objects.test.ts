import { describe, expect, it } from '@jest/globals';
import { readObjects, readObjectsOnce } from '../../src/sources/git-objects.js';
import { GitRepository } from '../stand-in/git.js';
import { ballast, temporaryFolder } from '../support/mirrors.js';

const files = { empty: '', header: 'a blob 3\n\n', ...ballast(200) };
const contents = Object.values(files).map((content) => Buffer.from(content).toString('hex'));
const repository = new GitRepository(temporaryFolder());
const commit = repository.commit(undefined, files);
const ids = Object.keys(files).map((path) => repository.file(commit, path)!.sha);

describe.each([readObjects, readObjectsOnce])('%p', (read) => {
  const hexOf = (wanted: string[]) =>
    read({ git: repository.directory }, wanted).map((blob) => blob.toString('hex'));

  it('gives each blob whole, and says so of one that is missing', () => {
    expect(hexOf(['0'.repeat(40), ...ids])).toEqual(['missing', ...contents]);
    expect(hexOf(ids.toReversed())).toEqual(contents.toReversed());
  });

  it('passes over a blob that is too large', () => {
    const blobs = read({ git: repository.directory }, [ids[1]!, ids[0]!], 3);
    expect(blobs.map(String)).toEqual(['too large', '']);
  });

  it('takes more requests than a pipe holds', () => {
    expect(hexOf(Array(3000).fill(ids[1]))).toEqual(Array(3000).fill(contents[1]));
  });

  it('throws, every time, where git cannot run', () => {
    const gone = { git: `${temporaryFolder()}/gone` };
    expect(() => read(gone, ids)).toThrow();
    expect(() => read(gone, ids)).toThrow();
  });
});
