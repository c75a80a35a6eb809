/** Finds the slips that each project fixed, and samples the lines that it added. It resumes. */
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { CFile } from '../../src/c/file.js';
import { addTo } from '../../src/c/memo.js';
import { mentions, occurrencesIn } from '../../src/c/word-index.js';
import { isGenerated } from '../../src/review/selection.js';
import { readObjects } from '../../src/sources/git-objects.js';
import { predicts, Shelf, suspectsOn, type Example, type Fix } from './examples.js';
import { circumstancesOf, tokenChangesIn } from './fixes.js';
import { History, hunksOf, patchesOf, withoutSpaces, type FileChange } from './history.js';
import { KnownNames } from './known-names.js';
import { isOwn, isSetAside, lotOf, PROJECTS, readRows, type Project } from './projects.js';

const SHARE_SAMPLED = 0.2;
const MOST_LINES_SAMPLED = 100_000;

const [clones = '', work = '', ...only] = new Command('mine')
  .argument(
    '<clones>',
    'a folder that holds OWNER/REPO clones; those that it lacks are passed over',
  )
  .argument('<work>', 'a folder for what is found')
  .argument('[repo...]', 'only these')
  .parse().args;
const histories = new Shelf(work, 'history');
const shelf = new Shelf(work, 'examples');

let rows = readRows('fixes.tsv');
for (const project of PROJECTS) {
  const { repo } = project;
  const isAsked = only.length === 0 || only.includes(repo);
  if (!isAsked || shelf.has(repo) || !existsSync(join(clones, repo))) continue;
  const examples = mine(project);
  const found = examples.flatMap(({ commit, path, fixes }) =>
    fixes.map((fix) => [repo, commit.slice(0, 10), path, `${fix.line}`, fix.commit.slice(0, 10)]),
  );
  const distinct = new Map(found.map((row) => [row.join(), row]));
  rows = [...rows.filter(([name]) => name !== repo), ...distinct.values()];
  const list = rows.map((row) => `${row.join('\t')}\n`).join('');
  writeFileSync(new URL('../slips/fixes.tsv', import.meta.url), list);
  shelf.write(repo, examples);
  console.error(`${repo}: ${distinct.size} lines fixed, ${examples.length} files kept`);
}

function mine({ repo, head }: Project): Example[] {
  const clone = join(clones, repo);
  if (!histories.has(repo)) histories.writeBytes(repo, patchesOf(clone, head));
  const patches = histories.readBytes(repo);
  const [history, names] = [new History(patches), new KnownNames(patches)];
  const changes = history.commits.flatMap((commit) => commit.changes).filter(isOwn);
  const chanceOf = samplingOf(changes, isSetAside(repo) ? 2 : 1);
  const candidates = candidatesIn(history);
  const examples: Example[] = [];
  for (const change of changes) {
    const { commit, path, newBlob } = change;
    const isSampled = lotOf(commit.id + path) < chanceOf(change);
    if (!isSampled && !candidates.has(change)) continue;
    const bytes = readObjects({ git: clone }, [newBlob])[0]!;
    const file = new CFile(path, bytes.toString('latin1'));
    if (typeof bytes === 'string' || isGenerated(file.text)) continue;
    // A name that came later was not there to be chosen.
    const wasThere = ({ meant }: Fix): boolean =>
      !/^[a-z_]/i.test(meant) || names.has(meant, commit.changes[0]!.age) || mentions(file, meant);
    const fixes = proposed(file, candidates.get(change)?.filter(wasThere) ?? []);
    if (!isSampled && fixes.length === 0) continue;
    const weight = fixes.length > 0 ? 1 : 1 / chanceOf(change);
    const added = linesAddedBy(change);
    const hunks = hunksOf(change).filter(({ removed }) => removed.length > 0);
    examples.push({ commit: commit.id, path, text: file.text, fixes, weight, added, hunks });
  }
  return examples;
}

/** By the change that gave birth to the line. */
function candidatesIn(history: History): Map<FileChange, Fix[]> {
  const candidates = new Map<FileChange, Fix[]>();
  for (const { change, line, text, stale, meant } of history.commits.flatMap(tokenChangesIn)) {
    const birth = isOwn(change) && history.birthOf(change, line, text);
    if (!birth) continue;
    const { id: commit, changes } = change.commit;
    const circumstances = circumstancesOf(changes.flatMap(hunksOf), stale, meant);
    addTo(candidates, birth.change, { commit, line: birth.line, stale, meant, ...circumstances });
  }
  return candidates;
}

function proposed(file: CFile, candidates: Fix[]): Fix[] {
  const repeated = candidates.filter(({ stale }) => occurrencesIn(file, stale).length > 1);
  if (repeated.length === 0) return [];
  const suspects = [...suspectsOn(file, new Set(repeated.map(({ line }) => line)))];
  return repeated.filter((fix) => suspects.some((suspect) => predicts(file, suspect, fix)));
}

/** A few lines in a long file cost as much to read as the whole, so they are taken less often. */
function samplingOf(changes: FileChange[], effort: number): (change: FileChange) => number {
  const worthOf = ({ addedCount, lastLine }: FileChange): number =>
    addedCount / Math.sqrt(lastLine + 3 * addedCount + 300);
  const sum = (of: (change: FileChange) => number): number =>
    changes.reduce((total, change) => total + of(change), 0);
  const lines = effort * Math.min(SHARE_SAMPLED * sum((it) => it.addedCount), MOST_LINES_SAMPLED);
  const rate = lines / sum((change) => worthOf(change) * change.addedCount);
  return (change) => Math.min(1, rate * worthOf(change));
}

/** Without those that it only spaced anew. */
function linesAddedBy(change: FileChange): Set<number> {
  const lines = hunksOf(change).flatMap(({ newStart, removed, added }) => {
    const respaced = new Set(removed.map(withoutSpaces).filter(Boolean));
    return added.flatMap((text, at) => (respaced.has(withoutSpaces(text)) ? [] : newStart + at));
  });
  return new Set(lines);
}
