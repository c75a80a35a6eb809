/** One file's findings. Synchronous and pure. */
import type { Outcome, Task } from '../task.js';
import { withFixes } from './candidates.js';
import type { OpenFiles } from './file-cache.js';
import { withoutOld } from './identity.js';
import { withoutIgnored } from './ignore-comments.js';
import { Inspector } from './inspector.js';
import { scopeOfEdits } from './scope.js';

const OTHER_LANGUAGES = { 'c++': 'it is C++, not C', assembly: 'it is assembly, not C' };

export function analyseFile(task: Task, files: OpenFiles): Outcome {
  const source = files.get(task.file);
  if (!source) return { kind: 'skipped', reason: 'it could not be read' };
  const { file } = source.decoded;
  if (file.language !== 'c') return { kind: 'skipped', reason: OTHER_LANGUAGES[file.language] };

  const inspector = new Inspector(task, files);
  const before = task.base === 'unread' ? undefined : task.base;
  const base = before && files.get(before.file)?.decoded.file;
  const { found: touched, gaps } = inspector.inspect(file, scopeOfEdits(file, task.edits), {
    base,
  });
  let found = withoutIgnored(file, touched);
  if (found.length > 0 && task.base === 'unread') return { kind: 'needs-base' };
  if (found.length > 0 && base) {
    const old = inspector.inspect(base, scopeOfEdits(base, before.edits)).found;
    found = withoutOld(file, found, base, old);
  }
  if (found.length === 0) return { kind: 'reviewed', candidates: [], mergedFixes: [], gaps };
  return { kind: 'reviewed', ...withFixes(task, source, found, inspector), gaps };
}
