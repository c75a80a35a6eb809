/** The pull requests of the load benchmark, and what must become of each. */
import type { GitHub } from '../../test/stand-in/github.js';
import { Pull, type Repository } from '../../test/stand-in/model.js';

export const FAULTY_PATHS = ['src/left.c', 'src/right.c'];

/** Whether each of a pull request's commits is faulty. A second one is pushed during the run. */
const HISTORIES = [[true], [false], [true], [false, true], [true], [true, false], [true, true]];

/** What people do about a pull request whose last commit is faulty. */
const RESPONSES = [
  undefined,
  { by: 'maintainer', through: 'reply' },
  { by: 'contributor', through: 'reply' },
  undefined,
  { by: 'maintainer', through: 'button' },
  { by: 'contributor', through: 'button' },
] as const;

export interface Commit {
  sha: string;
  faulty: boolean;
}

export interface Subject {
  pull: Pull;
  commits: Commit[];
  response?: (typeof RESPONSES)[number];
  /** From when a faulty commit may pass. */
  dismissedAt?: number;
}

/**
 * Under `fail-on: warning`, a faulty commit's check must fail and a sound one's must pass. The
 * repositories hold the same commits, which saves the App nothing: it caches each one apart.
 */
export function createWorkload(github: GitHub, pulls: number, installations: number): Subject[] {
  const original = github.createRepository({
    '.github/whilezero.yml': 'fail-on: warning\n',
    'include/common.h': '#define LIMIT 8\n',
  });
  const repositories = Array.from({ length: installations }, () => github.copyRepository(original));
  const changes = Array.from({ length: Math.ceil(pulls / installations) }, (_, index) =>
    commitChange(original, index),
  );
  return Array.from({ length: pulls }, (_, index) => {
    const repository = repositories[index % installations];
    const pull = new Pull(repository, repository.pulls.length + 1);
    const commits = changes[((index % installations) + pull.number) % changes.length];
    repository.pulls.push(pull);
    pull.heads.push(commits[0].sha);
    const response = commits.at(-1)!.faulty ? RESPONSES[index % RESPONSES.length] : undefined;
    return { pull, commits, response };
  });
}

function commitChange({ git, branches }: Repository, change: number): Commit[] {
  let sha = branches.main;
  return HISTORIES[change % HISTORIES.length].map((faulty, index) => {
    sha = git.commit(sha, filesOf(change, index, faulty));
    // The stand-in keeps git's answers. Asking later would stall this process's clock.
    for (const { filename } of git.diff(branches.main, sha)) git.file(sha, filename);
    return { sha, faulty };
  });
}

function filesOf(change: number, commit: number, faulty: boolean): Record<string, string> {
  const lines = [
    '#include "common.h"',
    `#define SCALE(x) (${faulty ? 'x' : '(x)'} * ${change + 2})`,
    'int scaled(void) { return SCALE(LIMIT); }',
    `int revision = ${commit};`,
  ];
  return Object.fromEntries(FAULTY_PATHS.map((path) => [path, `${lines.join('\n')}\n`]));
}
