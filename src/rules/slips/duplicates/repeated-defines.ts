/** A macro or a prototype that stands twice in one run of them, and a macro with two values. */
import type { Define } from '../../../c/define.js';
import type { CFile } from '../../../c/file.js';
import { spanning, type Span } from '../../../c/span.js';
import { tokenKey } from '../../../c/token.js';
import { signatureOf } from '../../../macros/table.js';
import type { View } from '../../../macros/view.js';
import {
  mapPair,
  pick,
  pickRuns,
  repeatedKeys,
  stretchesOf,
  type Pair,
} from '../../../siblings/repeats.js';
import { removal } from '../../removal.js';
import { listOf, quote } from '../../wording.js';
import { areCaptionedApart, headingOf } from '../remarks.js';
import { isExcused, type Duplicate } from './rule.js';

type Named = Span & { name: string };

const MOST_LINES_APART = 12;
/** With more, the file is a transcript of some table that repeats itself. */
const MOST_IN_A_FILE = 2;
const PROTOTYPE = /^extern [^=]*;$|^[\w\s*]+[\s*]\w+\s*\([^;={]*\)\s*;$/;

export function repeatedDefines(view: View): Duplicate[] {
  const { file } = view;
  if (!file.defines.some((define) => view.touches(define))) return [];
  const isRepeat = ({ earlier, later }: Pair<Define>): boolean => {
    if (earlier.branch !== later.branch) return false;
    const between = file.directivesIn({ start: earlier.end, end: later.start });
    if (!between.every(({ name, isConditional }) => isConditional || name === 'define'))
      return false;
    if (signatureOf(earlier) !== signatureOf(later)) return true;
    if (headingOf(file, later) !== headingOf(file, earlier) && headingOf(file, later)) return false;
    // Headers of registers often say a thing again in another paragraph.
    const lines = linesBetween(file, { earlier, later });
    return lines <= MOST_LINES_APART && (between.length === lines || between.length === 0);
  };
  return duplicatesAmong(file, file.defines, ({ name }) => name, isRepeat, 'defined');
}

export function repeatedPrototypes({ file }: View): Duplicate[] {
  const prototypes = file.items.filter(
    (item) => item.kind === 'declaration' && PROTOTYPE.test(file.slice(item)),
  );
  const isRepeat = (pair: Pair<Span>): boolean =>
    linesBetween(file, pair) <= MOST_LINES_APART &&
    !isExcused(file, pair) &&
    !areCaptionedApart(file, pair.earlier, pair.later);
  return duplicatesAmong(file, prototypes, ({ tokens }) => tokenKey(tokens), isRepeat, 'declared');
}

function linesBetween(file: CFile, { earlier, later }: Pair<Span>): number {
  return file.lineOf(later.start) - file.lineOf(earlier.end) - 1;
}

function duplicatesAmong<Item extends Named>(
  file: CFile,
  items: readonly Item[],
  keyOf: (item: Item) => string,
  isRepeat: (pair: Pair<Item>) => boolean,
  verb: string,
): Duplicate[] {
  const repeats = repeatedKeys(items.map(keyOf));
  const stretches = stretchesOf(repeats.filter((indexes) => isRepeat(pick(items, indexes))));
  if (stretches.length > MOST_IN_A_FILE) return [];
  return stretches.map((stretch) => {
    const runs = pickRuns(items, stretch);
    const spans = mapPair(runs, (run) => spanning(run[0] as Span, run.at(-1) as Span));
    const areEqual =
      tokenKey(file.tokensIn(spans.earlier)) === tokenKey(file.tokensIn(spans.later));
    const names = listOf(runs.later.map(({ name }) => quote(name)));
    return {
      ...spans,
      message: `${names} ${stretch.length > 1 ? 'are' : 'is'} ${verb} twice. Was one of them meant to differ?`,
      mend: (side) => (areEqual ? removal(file, spans[side]) : undefined),
    };
  });
}
