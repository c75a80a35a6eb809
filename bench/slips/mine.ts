/**
 * Lists the one-token fixes in the history of the tuning repositories, as examples for the score of
 * `missed-rename`. Nobody has read them: one counts only if the aligner proposes the very same mend.
 */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { Command } from 'commander';
import { parsePatch, type StructuredPatchHunk } from 'diff';
import { lex } from '../../src/c/lexer.js';
import { readKnownBugs } from '../support/known-bugs.js';

const CONFESSION =
  'copy.{0,7}past|cut.{0,7}past|c[&/n]p\\b|pasto|thinko|typo|wrong|incorrect|mistak|' +
  'correct |coverity|cppcheck|pvs|instead of|should be|mix.?up|mixed up';
const MOST_FILES = 2;
const MOST_LINES = 4;
const MOST_TOKENS = 2;

const [clones = ''] = new Command('mine')
  .argument('<clones>', 'a folder that holds OWNER/REPO clones')
  .parse().args;

for (const repo of new Set(readKnownBugs().map((bug) => bug.repo))) {
  const git = (args: string[], input?: string): string =>
    execFileSync('git', ['-C', join(clones, repo), ...args], {
      input,
      encoding: 'latin1',
      maxBuffer: 2 ** 29,
    });
  const confessed = git(['rev-list', '--no-merges', '-i', '-E', `--grep=${CONFESSION}`, 'HEAD']);
  const diffTree = ['diff-tree', '--stdin', '-r', '--no-renames', '--format=%x00%H'];
  const small = commitsIn(git([...diffTree, '--name-status'], confessed))
    .filter(([, files]) => isSmall(files))
    .map(([fix]) => `${fix}\n`);
  for (const [fix, patch] of commitsIn(git([...diffTree, '-U0'], small.join('')))) {
    for (const slip of slipsIn(patch)) console.log(JSON.stringify({ repo, fix, ...slip }));
  }
}

function commitsIn(log: string): [string, string][] {
  return log
    .split('\0')
    .slice(1)
    .map((entry) => [entry.slice(0, 40), entry.slice(40).trim()]);
}

function isSmall(files: string): boolean {
  const lines = files.split('\n');
  return lines.length <= MOST_FILES && lines.every((line) => /^M\t.*\.[ch]$/.test(line));
}

function slipsIn(patch: string): object[] {
  if ((patch.match(/^[-+](?!--|\+\+)/gm) ?? []).length > 2 * MOST_LINES) return [];
  try {
    return parsePatch(`${patch}\n`).flatMap(({ oldFileName = '', hunks }) =>
      hunks.flatMap(replacementsIn).map((slip) => ({ path: oldFileName.slice(2), ...slip })),
    );
  } catch {
    return [];
  }
}

function replacementsIn({ oldStart, oldLines, newLines, lines }: StructuredPatchHunk): object[] {
  if (oldLines !== newLines) return [];
  const tokensOf = (line = ''): ReturnType<typeof lex> => lex(line, 1, line.length);
  return lines.slice(0, oldLines).flatMap((line, index) => {
    const [before, after] = [tokensOf(line), tokensOf(lines[oldLines + index])];
    if (before.length !== after.length || /^-\s*(\*\s|#\s*include)/.test(line)) return [];
    const changes = before.flatMap(({ kind, text }, at) =>
      text === after[at]?.text ? [] : { kind, stale: text, meant: after[at]?.text },
    );
    const isSlip =
      changes.length <= MOST_TOKENS &&
      changes.every(({ kind }) => kind === 'identifier' || kind === 'number' || kind === 'string');
    return isSlip
      ? changes.map(({ stale, meant }) => ({ line: oldStart + index, stale, meant }))
      : [];
  });
}
