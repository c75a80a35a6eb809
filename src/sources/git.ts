import { spawn } from 'node:child_process';

/** Git refused, or is not installed. The message is fit to show. */
export class GitError extends Error {}

export function git(cwd: string, args: readonly string[], input = ''): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const child = spawn('git', ['-c', 'core.quotePath=false', ...args], { cwd });
    const output: Buffer[] = [];
    let complaint = '';
    child.stdout.on('data', (chunk: Buffer) => output.push(chunk));
    child.stderr.on('data', (chunk: Buffer) => (complaint += chunk.toString()));
    child.on('error', (error) => reject(new GitError(`git could not be run: ${error.message}`)));
    child.on('close', (status) => {
      if (status === 0) return resolve(Buffer.concat(output));
      const cause = /^(?:fatal|error): (.*)/m.exec(complaint)?.[1];
      reject(new GitError(`git: ${cause ?? (complaint.trim() || `${args[0]} failed`)}`));
    });
    // Git may end without reading; its exit status then tells why.
    child.stdin.on('error', () => undefined).end(input);
  });
}

/** The output of a command that was given `-z`. */
export async function gitRecords(cwd: string, args: readonly string[]): Promise<string[]> {
  return (await git(cwd, args)).toString().split('\0').slice(0, -1);
}

/** Not a symbolic link, a submodule or a folder. */
export function isRegularMode(mode: string): boolean {
  return mode.startsWith('100');
}
