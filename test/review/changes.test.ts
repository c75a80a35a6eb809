/** Each folder of `test/changes` lays `head` over `base`, and `expect` says what that should draw. */
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from '@jest/globals';
import { reviewFiles } from '../support/review-files.js';

const CHANGES = fileURLToPath(new URL('../changes', import.meta.url));

function filesIn(folder: string) {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(
    paths.map((path) => [relative(folder, path), readFileSync(path, 'utf8')]),
  );
}

async function findingsOn(name: string) {
  const base = filesIn(join(CHANGES, name, 'base'));
  const { findings } = await reviewFiles(base, {
    ...base,
    ...filesIn(join(CHANGES, name, 'head')),
  });
  return findings.filter(({ level }) => level !== 'note');
}

const changes = readdirSync(CHANGES).map((name) => {
  const [wanted] = readFileSync(join(CHANGES, name, 'expect'), 'utf8').split('#');
  const [levels, path, ...cited] = wanted!.trim().split(/\s+/);
  return { name, levels: levels!, path, cited };
});

it.each(changes.filter(({ levels }) => levels === 'silent'))(
  '$name draws nothing',
  async (each) => {
    expect(await findingsOn(each.name)).toEqual([]);
  },
);

it.each(changes.filter(({ levels }) => levels !== 'silent'))(
  '$name draws a finding in $path',
  async ({ name, levels, path, cited }) => {
    const found = (await findingsOn(name)).map((finding) => ({
      level: finding.level,
      path: finding.path,
      cited: finding.evidence.map(({ location }) => location?.path),
    }));
    expect(found).toEqual([
      { level: expect.stringMatching(levels), path, cited: expect.arrayContaining(cited) },
    ]);
  },
);
