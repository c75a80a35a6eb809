import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** gcc's complaints about the source; empty if it accepts it. */
export function gccErrors(source: string, flags: string[] = []) {
  const strict = ['-Werror=int-conversion', '-Werror=incompatible-pointer-types'];
  const { status, stderr } = spawnSync('gcc', ['-fsyntax-only', ...strict, ...flags, '-xc', '-'], {
    input: source,
    encoding: 'utf8',
  });
  return status === 0 ? '' : stderr || 'gcc did not run';
}

/** Compiles and runs a program, and returns what it printed. */
export function runC(source: string, flags: string[] = []) {
  const folder = mkdtempSync(join(tmpdir(), 'whilezero-gcc-'));
  try {
    const program = join(folder, 'program');
    execFileSync('gcc', [...flags, '-xc', '-', '-o', program], { input: source, stdio: 'pipe' });
    return execFileSync(program, { encoding: 'utf8', timeout: 20_000 });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function preprocess(source: string) {
  return execFileSync('gcc', ['-E', '-P', '-undef', '-xc', '-'], {
    input: source,
    encoding: 'utf8',
    stdio: 'pipe',
    maxBuffer: 2 ** 28,
  });
}
