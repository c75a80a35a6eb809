/** What the tests of the git mirror share. */
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from '@jest/globals';

const REAL_GIT = execFileSync('sh', ['-c', 'command -v git'], { encoding: 'utf8' }).trim();

const made: string[] = [];
afterAll(() => made.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

export function temporaryFolder(): string {
  made.push(mkdtempSync(join(tmpdir(), 'whilezero-mirrors-')));
  return made.at(-1)!;
}

/** A file that git cannot compress. */
export function ballast(kilobytes: number, seed = '') {
  const outputLength = kilobytes * 1000;
  return { 'ballast.bin': createHash('shake256', { outputLength }).update(seed).digest() };
}

/** `git` for each kept mirror, and `tmp` for each review's copy. */
export function kindsIn(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder) : [];
  return names.map((name) => name.split('.').at(-1)!).sort();
}

export function filesUnder(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
}

/** A `PATH` on which git runs these shell commands first. */
export function pathWithGitThat(commands: string): string {
  const folder = temporaryFolder();
  const script = `#!/bin/sh\n${commands}\nexec "${REAL_GIT}" "$@"\n`;
  writeFileSync(join(folder, 'git'), script, { mode: 0o755 });
  return `${folder}:${process.env.PATH}`;
}
