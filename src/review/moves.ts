/** Finds the files that a change has moved code from: its findings are not new, nor are its macros. */
import { CFile } from '../c/file.js';
import { addTo } from '../c/memo.js';
import { definesOf } from '../macros/events.js';
import type { SourceStore } from '../sources/store.js';
import { addedLines } from './analysis/scope.js';
import type { Run } from './run.js';
import type { EarlierVersion } from './task.js';
import type { ChangeSet, ChangedFile } from './types.js';

/** Shorter lines, such as `} else {`, stand everywhere. */
const SHORTEST_TELLING_LINE = 8;
const MOST_SUSPECTS = 300;
const MOST_DONORS = 8;

/** By a file's path, the files that have lost the lines of its findings, or had its new macros. */
export type Donors = ReadonlyMap<string, EarlierVersion[]>;

export async function findDonors(
  run: Run,
  base: SourceStore,
  changed: readonly ChangedFile[],
  deleted: () => Promise<string[]>,
): Promise<Donors> {
  const donors = new Map<string, EarlierVersion[]>();
  const wanted = await linesWithFindings(run);
  const macros = [...run.outcomes].flatMap(([taker, outcome]) =>
    outcome.kind === 'reviewed' ? (outcome.newMacros ?? []).map((name) => ({ taker, name })) : [],
  );
  const takers = new Set([...[...wanted.values()].flat(), ...macros.map(({ taker }) => taker)]);
  if (takers.size === 0) return donors;

  const shrunk = changed.filter(
    ({ path, changes }) => changes?.reversed.added.length && (takers.size > 1 || !takers.has(path)),
  );
  const byBasePath = new Map(shrunk.map((file) => [file.basePath ?? file.path, file]));
  const suspects = [...byBasePath.keys(), ...(await deleted())].slice(0, MOST_SUSPECTS);

  await base.eachText(suspects, (path, result) => {
    if ('reason' in result) return;
    const file = byBasePath.get(path);
    const edits = file?.changes?.reversed;
    const before = new CFile(path, result.text);
    const ofLines = addedLines(before, edits).flatMap((line) => wanted.get(line) ?? []);
    const ofMacros = macros.flatMap(({ taker, name }) =>
      definesOf(before, name).length > 0 ? taker : [],
    );
    for (const taker of new Set([...ofLines, ...ofMacros])) {
      const isFull = (donors.get(taker)?.length ?? 0) >= MOST_DONORS && !ofMacros.includes(taker);
      if (taker !== file?.path && !isFull) addTo(donors, taker, { file: result.ref, edits });
    }
  });
  return donors;
}

export async function deletedBy({ head, base, files }: ChangeSet): Promise<string[]> {
  if (!head.listSources || !base.listSources) return [];
  const kept = new Set((await head.listSources()).map(({ path }) => path));
  for (const { basePath } of files) if (basePath) kept.add(basePath);
  return (await base.listSources()).map(({ path }) => path).filter((path) => !kept.has(path));
}

/** For the text of each line that has a finding, the files in which it has one. */
async function linesWithFindings(run: Run): Promise<Map<string, string[]>> {
  const reported = [...run.outcomes].flatMap(([path, outcome]) =>
    outcome.kind === 'reviewed' && outcome.candidates.length > 0
      ? [[path, outcome.candidates] as const]
      : [],
  );
  const candidatesIn = new Map(reported);
  const wanted = new Map<string, string[]>();
  await run.store.eachText([...candidatesIn.keys()], (path, result) => {
    if ('reason' in result) return;
    const lines = addedLines(new CFile(path, result.text), undefined);
    for (const { finding } of candidatesIn.get(path) ?? []) {
      for (const line of lines.slice(finding.line - 1, finding.endLine)) {
        if (line.length >= SHORTEST_TELLING_LINE) addTo(wanted, line, path);
      }
    }
  });
  return wanted;
}
