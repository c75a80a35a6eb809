import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';

/** Git refused, or is not installed. The message is fit to show. */
export class GitError extends Error {}

/** `onEnd` gets nothing if git succeeded. */
export function startGit(
  cwd: string,
  args: readonly string[],
  onEnd: (error?: GitError) => void,
): ChildProcessWithoutNullStreams {
  const child = spawn('git', ['-c', 'core.quotePath=false', ...args], { cwd });
  let complaint = '';
  child.stderr.on('data', (chunk: Buffer) => (complaint += chunk.toString()));
  child.on('error', (error) => onEnd(new GitError(`git could not be run: ${error.message}`)));
  child.on('close', (status) => {
    const cause = /^(?:fatal|error): (.*)/m.exec(complaint)?.[1] ?? complaint.trim();
    onEnd(status === 0 ? undefined : new GitError(`git: ${cause || `${args[0]} failed`}`));
  });
  // Git may end without reading; its exit status then tells why.
  child.stdin.on('error', () => undefined);
  return child;
}

export function git(cwd: string, args: readonly string[]): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const output: Buffer[] = [];
    const child = startGit(cwd, args, (error) =>
      error ? reject(error) : resolve(Buffer.concat(output)),
    );
    child.stdout.on('data', (chunk: Buffer) => output.push(chunk));
    child.stdin.end();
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
