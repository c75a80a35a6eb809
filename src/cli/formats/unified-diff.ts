/** What `--fix --dry-run` prints, for `git apply` or `patch -p1`. */
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { harmless } from '../../c/display.js';
import type { RewrittenFile } from '../fix.js';
import { inert } from './github.js';

const CONTEXT_LINES = 3;

/** The lines keep their bytes, whatever their code page. `shownPath` is the file's path. */
export function unifiedDiff({ before, after }: RewrittenFile, shownPath: string): Buffer {
  const patch = createTwoFilesPatch(
    `a/${shownPath}`,
    `b/${shownPath}`,
    Buffer.from(before).toString('latin1'),
    Buffer.from(after).toString('latin1'),
    undefined,
    undefined,
    { context: CONTEXT_LINES, headerOptions: FILE_HEADERS_ONLY },
  );
  // A line of C++ such as ` ::error::f();` cannot be altered here. Both programs pass over the guard.
  const bytes = Buffer.from(process.env.GITHUB_ACTIONS ? inert(patch) : patch, 'latin1');
  return process.stdout.isTTY
    ? Buffer.from(harmless(bytes.toString().replaceAll('\r\n', '\n')))
    : bytes;
}
