import type { Config } from '../config/index.js';
import { SourceStore, type TextResult } from '../sources/store.js';
import { withCommentNumbers } from './comments/choose.js';
import { deletedBy, type Donors, findDonors } from './moves.js';
import { compareTexts } from './patch.js';
import { peerChooser } from './peers.js';
import { type GatheredFile, type ReviewOptions, Run } from './run.js';
import { exclusionOf, generated, isGenerated, isReviewable } from './selection.js';
import type { Subject, Task } from './task.js';
import type { ChangeSet, ChangedFile, LineChanges, ReviewResult, Skipped } from './types.js';

/** Both versions of this many files are held at once while they are compared. */
const COMPARED_TOGETHER = 20;

export interface ChangeOptions extends ReviewOptions {
  /** The path that the user named to get this file reviewed, if any. */
  namedAs?: (path: string) => string | undefined;
  /** The files that the change deletes, if its snapshots cannot list their sources. */
  deletedPaths?: readonly string[];
}

type GatheredChange = GatheredFile & ChangedFile;
type ChangeSubject = GatheredChange & { subject: Subject };

/** Reports what a change touches and its base did not already have. */
export async function reviewChange(
  change: ChangeSet,
  config: Config,
  options: ChangeOptions,
): Promise<ReviewResult> {
  const run = new Run(change.head, config, options);
  const baseStore = new SourceStore(change.base, options.signal);
  const selected = new Map<string, ChangedFile>();
  for (const file of change.files) {
    const exclusion = exclusionOf(file.path, config, options.namedAs?.(file.path));
    if (!exclusion) selected.set(file.path, file);
    else if (!exclusion.expected || exclusion.isOtherSource)
      run.skip({ path: file.path, reason: exclusion.reason, onPurpose: true });
  }

  // A change cannot hide itself by calling its file generated.
  const leftOut = async (path: string): Promise<Skipped | undefined> => {
    const basePath = selected.get(path)?.basePath;
    if (basePath === undefined) return { ...generated(path), cause: 'generated' };
    const marks = await readAll(baseStore, [basePath], ({ text }) => isGenerated(text));
    return marks.get(basePath) ? generated(path) : undefined;
  };
  const gathered = (await run.gather([...selected.keys()], leftOut)).map(
    (file): GatheredChange => ({
      ...file,
      ...(selected.get(file.ref.path) as ChangedFile),
    }),
  );
  const entries = (await withChanges(gathered, run, baseStore)).map((entry) => {
    const edits = entry.changes && {
      added: entry.changes.added,
      removedBefore: entry.changes.removedBefore,
    };
    return { ...entry, subject: { ...run.subjectOf(entry.ref), edits } };
  });
  const peersOf = peerChooser(entries);
  const taskOf = (entry: ChangeSubject, base: Task['base']): Task => ({
    ...run.taskOf(entry.subject),
    peers: peersOf(entry.subject),
    base,
    originalPath: entry.basePath ?? entry.path,
    isChange: true,
  });

  const withBases = async (some: readonly ChangeSubject[], donors?: Donors): Promise<void> => {
    const bases = await readAll(
      baseStore,
      some.flatMap((entry) => entry.basePath ?? []),
      ({ ref }) => ref,
    );
    const withBase = (entry: ChangeSubject): Task => {
      const file = bases.get(entry.basePath ?? '');
      const edits = entry.changes?.reversed;
      return {
        ...taskOf(entry, file && edits && { file, edits }),
        donors: donors?.get(entry.path),
      };
    };
    await run.analyse(some, withBase, baseStore);
  };

  if (change.base.listSources) {
    await withBases(entries);
  } else {
    // Reading the base costs calls, and most changes draw no report, so that it is not needed.
    await run.analyse(entries, (entry) =>
      taskOf(entry, entry.basePath === undefined ? undefined : 'unread'),
    );
    await withBases(entries.filter(({ path }) => run.outcomes.get(path)?.kind === 'needs-base'));
  }
  const deleted = async (): Promise<string[]> =>
    (options.deletedPaths ?? (await deletedBy(change))).filter((path) =>
      isReviewable(path, config),
    );
  const donors = await findDonors(run, baseStore, entries, deleted);
  await withBases(
    entries.filter(({ path }) => donors.has(path)),
    donors,
  );
  return withCommentNumbers(run.result(), change.files, config);
}

/** Works out the changes of files that came with no patch. A new file needs none: all is new. */
async function withChanges(
  entries: GatheredChange[],
  run: Run,
  baseStore: SourceStore,
): Promise<GatheredChange[]> {
  const unpatched = entries.filter((entry) => !entry.changes && entry.basePath !== undefined);
  const compared = new Map<GatheredChange, LineChanges>();
  for (let start = 0; start < unpatched.length; start += COMPARED_TOGETHER) {
    const batch = unpatched.slice(start, start + COMPARED_TOGETHER);
    const paths = batch.map((entry) => entry.path);
    const heads = await readAll(run.store, paths, ({ text }) => text);
    const bases = await readAll(baseStore, batch.map(basePathOf), ({ text }) => text);
    for (const entry of batch) {
      const [base, head] = [bases.get(basePathOf(entry)), heads.get(entry.path)];
      if (base !== undefined && head !== undefined) {
        compared.set(entry, compareTexts(base, head));
      } else {
        const reason = 'it has no patch, and its earlier version could not be read';
        run.skip({ path: entry.path, reason });
      }
      await new Promise(setImmediate);
    }
  }
  return entries
    .map((entry) => ({ ...entry, changes: entry.changes ?? compared.get(entry) }))
    .filter((entry) => entry.changes ?? entry.basePath === undefined);
}

function basePathOf(file: ChangedFile): string {
  return file.basePath ?? file.path;
}

/** Something of each file that can be read. */
async function readAll<Value>(
  store: SourceStore,
  paths: readonly string[],
  valueOf: (result: Extract<TextResult, { text: string }>) => Value,
): Promise<Map<string, Value>> {
  const values = new Map<string, Value>();
  await store.eachText(paths, (path, result) => {
    if ('text' in result) values.set(path, valueOf(result));
  });
  return values;
}
