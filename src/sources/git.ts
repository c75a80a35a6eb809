import { spawn } from 'node:child_process';

/** Git refused, or is not installed. The message is fit to show. */
export class GitError extends Error {}

/** A folder in which git finds a repository. */
export interface GitRepository {
  git: string;
  isSubmodule?: boolean;
}

/** Git gives these to a hook. They mean the hook's repository, and would hide any other. */
const OF_ONE_REPOSITORY =
  /^GIT_(DIR|COMMON_DIR|WORK_TREE|INDEX_FILE|PREFIX|OBJECT_DIRECTORY|ALTERNATE_OBJECT_DIRECTORIES)$/;

export function environmentFor({ isSubmodule }: GitRepository): NodeJS.ProcessEnv {
  if (!isSubmodule) return process.env;
  const others = Object.entries(process.env).filter(([name]) => !OF_ONE_REPOSITORY.test(name));
  return Object.fromEntries(others);
}

/** What git said on standard error, as an error. */
export function failureOf(command: string, complaint: string): GitError {
  const cause = /^(?:fatal|error): (.*)/m.exec(complaint)?.[1] ?? complaint.trim();
  return new GitError(`git: ${cause || `${command} failed`}`);
}

export interface GitOptions {
  input?: string;
  env?: NodeJS.ProcessEnv;
}

export function git(
  cwd: string,
  args: readonly string[],
  { input, env }: GitOptions = {},
): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const child = spawn('git', ['-c', 'core.quotePath=false', ...args], { cwd, env });
    const output: Buffer[] = [];
    let complaint = '';
    child.stdout.on('data', (chunk: Buffer) => output.push(chunk));
    child.stderr.on('data', (chunk: Buffer) => (complaint += chunk.toString()));
    child.on('error', (error) => reject(new GitError(`git could not be run: ${error.message}`)));
    child.on('close', (status) =>
      status === 0 ? resolve(Buffer.concat(output)) : reject(failureOf(`${args[0]}`, complaint)),
    );
    // Git may end without reading; its exit status then tells why.
    child.stdin.on('error', () => undefined);
    child.stdin.end(input);
  });
}

/** The output of a command that prints one line. */
export async function gitLine(cwd: string, args: readonly string[]): Promise<string> {
  return (await git(cwd, args)).toString().trimEnd();
}

/** The output of a command that was given `-z`. */
export async function gitRecords(cwd: string, args: readonly string[]): Promise<string[]> {
  return (await git(cwd, args)).toString().split('\0').slice(0, -1);
}

/** Not a symbolic link, a submodule or a folder. */
export function isRegularMode(mode: string): boolean {
  return mode.startsWith('100');
}

export const SUBMODULE_MODE = '160000';
