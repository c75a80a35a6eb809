import type { LineChanges, LineEdits } from './types.js';

/** The search is quadratic in the number of changed lines, and must not hold up a server. */
const MAX_EDITS = 1500;

interface DiffRun {
  count: number;
  added?: boolean;
  removed?: boolean;
}

/** What changed between two versions of a file for which there is no patch. */
export async function compareTexts(base: string, head: string): Promise<LineChanges> {
  const runs = await differences(linesOf(base), linesOf(head));
  return {
    ...editsOf(runs, 'added', 'removed'),
    hunks: [],
    reversed: editsOf(runs, 'removed', 'added'),
  };
}

function linesOf(text: string): string[] {
  return text === '' ? [] : text.replace(/\r?\n$/, '').split(/\r?\n/);
}

async function differences(base: string[], head: string[]): Promise<DiffRun[]> {
  const { diffArrays } = await import('diff');
  return diffArrays(base, head, { maxEditLength: MAX_EDITS }) ?? middleReplaced(base, head);
}

/** Too coarse a diff costs only time: what the base already had is still not reported. */
function middleReplaced(base: string[], head: string[]): DiffRun[] {
  const { before, after } = commonEnds(base, head);
  return [
    { count: before },
    { count: base.length - before - after, removed: true },
    { count: head.length - before - after, added: true },
  ];
}

/** How many lines two lists share at the start, and how many of the others at the end. */
export function commonEnds(
  a: readonly string[],
  b: readonly string[],
): { before: number; after: number } {
  const shorter = Math.min(a.length, b.length);
  let before = 0;
  while (before < shorter && a[before] === b[before]) before++;
  let after = 0;
  while (before + after < shorter && a.at(-1 - after) === b.at(-1 - after)) after++;
  return { before, after };
}

function editsOf(
  runs: DiffRun[],
  here: 'added' | 'removed',
  there: 'added' | 'removed',
): LineEdits {
  const edits: LineEdits = { added: [], removedBefore: [] };
  let line = 1;
  for (const run of runs.filter(({ count }) => count > 0)) {
    if (run[there]) {
      edits.removedBefore.push(line);
      continue;
    }
    if (run[here]) for (let index = 0; index < run.count; index++) edits.added.push(line + index);
    line += run.count;
  }
  return edits;
}
