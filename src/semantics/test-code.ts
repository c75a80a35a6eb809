/** Whether code is a test, a sample or a fuzzer, whose habits would be faults in a product. */
import { posix } from 'node:path';
import { enclosingBranches } from '../c/directives.js';
import { suggests } from './names.js';
import type { Site } from './site.js';

export function isTestPath(path: string): boolean {
  return suggests(path, 'test', 'sample') || suggests(posix.basename(path), 'testFile');
}

/** It is a test, or lies in a folder of demonstrations or contributed code. */
export function isSidePath(path: string): boolean {
  return isTestPath(path) || suggests(posix.dirname(path), 'aside');
}

/** Some tests stand in the file that they test: by their function's name, or under `#ifdef TEST`. */
export function isTestCode({ view: { file }, unit }: Site): boolean {
  const switches = enclosingBranches(file.branchAt(unit.start)).map(({ opener }) => opener.subject);
  const names = unit.kind === 'function' ? [unit.name, ...switches] : switches;
  return isTestPath(file.path) || names.some((name) => suggests(name, 'test'));
}
