/** One file's findings. Synchronous, and pure but for the time at which searches stop. */
import type { CFile } from '../../c/file.js';
import type { ListedCheck } from '../../rules/checks.js';
import type { EarlierVersion, Outcome, Task } from '../task.js';
import type { Skipped } from '../types.js';
import { withFixes } from './candidates.js';
import type { OpenFiles } from './file-cache.js';
import { withoutOld } from './identity.js';
import { withoutIgnored } from './ignore-comments.js';
import type { Catalogue } from './indexed-repository.js';
import { Inspector } from './inspector.js';
import type { Found } from './run-checks.js';
import { addedLines, scopeOfEdits, withoutMoved } from './scope.js';
import { newMacrosAmong, unsearchedOf } from './unread-parts.js';
import { unusedIgnores } from './unused-ignores.js';

const NO_FINDINGS = { candidates: [], mergedFixes: [] };
const OUT_OF_TIME = {
  reason: 'its searches of the repository ran out of time',
  cause: 'search',
} as const;

interface Earlier {
  file: CFile;
  edits: EarlierVersion['edits'];
}

export function analyseFile(
  task: Task,
  files: OpenFiles,
  catalogue?: Catalogue,
  searchUntil?: number,
): Outcome {
  const source = files.get(task.file);
  if (!source) return { kind: 'skipped', reason: 'it could not be read' };
  const { file, crOnly } = source.decoded;
  if (file.language === 'assembly') {
    return { kind: 'skipped', reason: 'it is assembly, not C', onPurpose: true };
  }

  const inspector = new Inspector(task, files, catalogue, searchUntil);
  const open = ({ file: ref, edits }: EarlierVersion): Earlier[] => {
    const earlier = files.get(ref)?.decoded;
    return earlier ? [{ file: earlier.file, edits: earlier.crOnly ? undefined : edits }] : [];
  };
  const [base] = typeof task.base === 'object' ? open(task.base) : [];
  const origins = [...(base ? [base] : []), ...(task.donors ?? []).flatMap(open)];
  let removed: Set<string> | undefined;
  // To git such a file is one line, so any part of it may have changed.
  const edits = crOnly ? undefined : task.edits;
  const scope = withoutMoved(file, scopeOfEdits(file, edits), () => {
    return (removed ??= new Set(origins.flatMap((each) => addedLines(each.file, each.edits))));
  });
  const inspection = inspector.inspect(file, scope, { base: base?.file });
  const { gaps, searchGaps } = inspection;
  let found = withoutIgnored(file, inspection.found);
  if (found.length + searchGaps.length > 0 && task.base === 'unread') return { kind: 'needs-base' };
  for (const origin of origins) found = withoutInherited(file, found, origin, inspector);
  found = [...withoutStandIns(found), ...unusedIgnores(file, task, inspector, inspection)];
  const fixed = found.length > 0 ? withFixes(task, source, found, inspector) : NO_FINDINGS;
  const earlier = origins.map((origin) => origin.file);
  const unsearched = unsearchedOf(searchGaps, earlier);
  const newMacros = newMacrosAmong(searchGaps, earlier);
  const late: Skipped[] = inspector.ranOutOfTime ? [{ path: file.path, ...OUT_OF_TIME }] : [];
  return { kind: 'reviewed', ...fixed, gaps, unsearched: [...unsearched, ...late], newMacros };
}

/** Leaves out what the changed part of an earlier file already had. */
function withoutInherited(
  file: CFile,
  found: Found[],
  { file: earlier, edits }: Earlier,
  inspector: Inspector,
): Found[] {
  if (found.length === 0) return found;
  const only = ({ rule }: ListedCheck): boolean => found.some(({ check }) => check.rule === rule);
  const old = inspector.inspect(earlier, scopeOfEdits(earlier, edits), { only }).found;
  return withoutOld(file, found, earlier, old);
}

function withoutStandIns(found: Found[]): Found[] {
  const told = new Set(found.map(({ report: { defect } }) => !defect?.isStandIn && defect?.key));
  return found.filter(({ report: { defect } }) => !(defect?.isStandIn && told.has(defect.key)));
}
