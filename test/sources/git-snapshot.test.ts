import { rmSync, symlinkSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { GitSnapshot } from '../../src/sources/git-snapshot.js';
import { GitError } from '../../src/sources/git.js';
import { Sandbox } from '../support/sandbox.js';

const FILES = {
  'a.c': 'int a;\n',
  'empty.h': '',
  'in c/ünï\ncode.h': Buffer.from([0xff, 10, 0, 10]),
  'in c/deep/long.inc': 'x\n'.repeat(200_000),
};

test.each(['sha1', 'sha256'])('reads files as they are, and nothing else (%s)', async (format) => {
  const repository = new Sandbox({ ...FILES, 'big.c': Buffer.alloc(10 * 1024 * 1024 + 1) });
  repository.git('init', '-q', `--object-format=${format}`);
  symlinkSync('empty.h', repository.path('link.h'));
  symlinkSync('in c', repository.path('linked'));
  const snapshot = new GitSnapshot(repository.root, repository.commit());

  const headers = await snapshot.listHeaders();
  expect(headers.map(({ path }) => path)).toEqual(Object.keys(FILES).slice(1));
  expect(headers[0]!.id).toBe(repository.git('rev-parse', 'HEAD:empty.h'));

  const refused = ['link.h', 'linked/deep/long.inc', 'in c', 'none/a.c', '../a.c'];
  const results = await snapshot.read(['big.c', ...refused, ...Object.keys(FILES)]);
  expect(results.get('big.c')).toEqual({ reason: 'it is larger than 10 MB' });
  expect(refused.filter((path) => 'bytes' in results.get(path)!)).toEqual([]);
  for (const [path, content] of Object.entries(FILES)) {
    const { bytes } = results.get(path) as { bytes: Buffer };
    expect(bytes.equals(Buffer.from(content))).toBe(true);
  }
});

test('a blob that the clone lacks costs only its file', async () => {
  const repository = Sandbox.repository({ 'a.c': 'int a;\n', 'b.c': 'int b;\n' });
  const id = repository.git('rev-parse', 'HEAD:a.c');
  rmSync(repository.path(`.git/objects/${id.slice(0, 2)}/${id.slice(2)}`));
  const snapshot = new GitSnapshot(repository.root, repository.git('rev-parse', 'HEAD'));
  expect([...(await snapshot.read(['a.c', 'b.c'])).values()]).toMatchObject([
    { reason: 'its content is missing from this clone' },
    { entry: { path: 'b.c', size: 7 } },
  ]);
});

test('a failure of git rejects', async () => {
  const snapshot = new GitSnapshot(new Sandbox().root, '1'.repeat(40));
  await expect(snapshot.read(['a.c'])).rejects.toThrow(GitError);
});
