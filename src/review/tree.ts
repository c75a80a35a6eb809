import type { Config } from '../config/index.js';
import type { Snapshot } from '../sources/snapshot.js';
import { isIncludable } from '../sources/snapshot.js';
import { type Peer, withinBudget } from './peers.js';
import { type GatheredFile, type ReviewOptions, Run } from './run.js';
import type { Outcome, Subject } from './task.js';
import type { ReviewResult } from './types.js';

const LARGE_FILE_BYTES = 300_000;

/** Checks whole files. Their headers may be anywhere in the snapshot. */
export async function reviewFiles(
  snapshot: Snapshot,
  paths: readonly string[],
  config: Config,
  options: ReviewOptions,
): Promise<ReviewResult> {
  const run = new Run(snapshot, config, options);
  const files = await run.gather(paths);
  await run.analyse(largeFirst(files), ({ ref }) => run.taskOf(run.subjectOf(ref)));
  await consultCallers(run, files);
  return run.result();
}

/**
 * A large file needs its room before the caches have taken theirs, and should not be the last to
 * end. The others keep their order, since neighbours share headers.
 */
function largeFirst(files: readonly GatheredFile[]): GatheredFile[] {
  const weight = ({ size }: GatheredFile): number => (size < LARGE_FILE_BYTES ? 0 : size);
  return files.toSorted((a, b) => weight(b) - weight(a));
}

/** A header whose macros would be rewritten is analysed again, with the files that use them. */
async function consultCallers(run: Run, files: readonly GatheredFile[]): Promise<void> {
  const usersByHeader = await findUsers(run, files);
  const unheard = new Set<string>();
  await run.analyse([...usersByHeader], ([header, users]) => {
    const peers = withinBudget(asPeers(run, header, users));
    if (peers.length < users.size) unheard.add(header.ref.path);
    return { ...run.taskOf(run.subjectOf(header.ref)), peers };
  });
  for (const path of unheard) distrustRedefinitions(run.outcomes.get(path));
}

async function findUsers(
  run: Run,
  files: readonly GatheredFile[],
): Promise<Map<GatheredFile, Set<GatheredFile>>> {
  const definers = new Map<string, Set<GatheredFile>>();
  for (const file of files.filter(({ ref }) => isIncludable(ref.path))) {
    const outcome = run.outcomes.get(file.ref.path);
    for (const { redefines: name } of outcome?.kind === 'reviewed' ? outcome.candidates : []) {
      if (name) definers.set(name, (definers.get(name) ?? new Set<GatheredFile>()).add(file));
    }
  }

  const users = new Map<GatheredFile, Set<GatheredFile>>();
  if (definers.size === 0) return users;
  const byPath = new Map(files.map((file) => [file.ref.path, file]));
  await run.store.eachText([...byPath.keys()], (path, result) => {
    if ('reason' in result) return;
    const user = byPath.get(path) as GatheredFile;
    for (const word of result.text.match(/[A-Za-z_$][\w$]*/g) ?? []) {
      for (const header of definers.get(word) ?? []) {
        if (header !== user)
          users.set(header, (users.get(header) ?? new Set<GatheredFile>()).add(user));
      }
    }
  });
  return users;
}

/** Of a user's headers only this one matters, and it may be using another macro of the same name. */
function* asPeers(run: Run, header: GatheredFile, users: Iterable<GatheredFile>): Iterable<Peer> {
  const isThisHeader = (ref: Subject['file']): boolean => ref === header.ref;
  for (const { ref, size } of users) {
    const { headers, ambiguous } = run.subjectOf(ref);
    const subject = {
      file: ref,
      headers: headers.filter(isThisHeader),
      ambiguous: ambiguous.filter(isThisHeader),
    };
    yield { subject, size };
  }
}

/** With callers that had no say, nobody can promise that a rewrite keeps their meaning. */
function distrustRedefinitions(outcome: Outcome | undefined): void {
  if (outcome?.kind !== 'reviewed') return;
  for (const { finding, redefines } of outcome.candidates) {
    if (redefines && finding.fix) finding.fix.safe = false;
  }
}
