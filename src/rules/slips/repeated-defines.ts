/** Macros that are defined twice in one run of `#define`s. */
import type { Define } from '../../c/define.js';
import type { CFile } from '../../c/file.js';
import { signatureOf } from '../../macros/table.js';
import { stretchesOf, type Stretch } from './repeats.js';
import type { Pair } from './slip.js';

const MOST_LINES_APART = 12;
/** With more, the file is a transcript of some table that repeats itself. */
const MOST_IN_A_FILE = 2;

/** Indexes into the file's `defines`. */
export function repeatedDefines(file: CFile): Stretch[] {
  const { defines } = file;
  const repeats: Pair<number>[] = [];
  const latest = new Map<string, number>();
  defines.forEach((define, later) => {
    const earlier = latest.get(define.name);
    latest.set(define.name, later);
    if (earlier === undefined || !areInOneRun(file, defines[earlier] as Define, define)) return;
    if (signatureOf(defines[earlier] as Define) === signatureOf(define))
      repeats.push({ earlier, later });
  });
  const stretches = stretchesOf(repeats);
  return stretches.length > MOST_IN_A_FILE ? [] : stretches;
}

/** Every line between them is a `#define`. */
function areInOneRun(file: CFile, earlier: Define, later: Define): boolean {
  const linesBetween = file.lineOf(later.start) - file.lineOf(earlier.end) - 1;
  if (linesBetween > MOST_LINES_APART) return false;
  const between = file.directivesIn({ start: earlier.end, end: later.start });
  return between.length === linesBetween && between.every(({ name }) => name === 'define');
}
