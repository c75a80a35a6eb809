import type { Define } from '../../../c/define.js';
import type { CFile } from '../../../c/file.js';
import { spanning, type Span } from '../../../c/span.js';
import { tokenKey } from '../../../c/token.js';
import { signatureOf } from '../../../macros/table.js';
import type { View } from '../../../macros/view.js';
import { mapPair, pick, pickRuns, repeatedKeys } from '../../../siblings/repeats.js';
import { runsOf, type Twins } from '../../../siblings/repeats.js';
import { removal } from '../../removal.js';
import { listOf, quote } from '../../wording.js';
import { duplicateCheck, isExcused, type Duplicate } from '../duplicates/rule.js';
import { areCaptionedApart } from '../remarks.js';

const MOST_LINES_APART = 12;
/** With more, the file is a transcript of some table that repeats itself. */
const MOST_IN_A_FILE = 2;
const PROTOTYPE = /^extern [^=]*;$|^[\w\s*]+[\s*]\w+\s*\([^;={]*\)\s*;$/;

export const declaration = duplicateCheck(
  'declaration',
  'A macro or a prototype that stands twice in one run of them, or a macro with two values',
  repeatedDefines,
  repeatedPrototypes,
);

function repeatedDefines(view: View): Duplicate[] {
  const { file } = view;
  if (!file.defines.some((define) => view.touches(define))) return [];
  const isRepeat = ({ earlier, later }: Twins<Define>): boolean => {
    const gap = { start: earlier.end, end: later.start };
    const between = file.directivesIn(gap);
    if (earlier.branch !== later.branch) return false;
    if (!between.every(({ name, isConditional }) => isConditional || name === 'define'))
      return false;
    // Headers of registers often say a thing again in another paragraph.
    const isParted = between.length > 0 && /\n\s*(\n|\/[*/])/.test(file.slice(gap));
    return (
      signatureOf(earlier) !== signatureOf(later) ||
      (!isParted && areNear(file, { earlier, later }))
    );
  };
  return duplicatesAmong(file, file.defines, ({ name }) => name, isRepeat, 'defined');
}

/** In C++, two classes may declare one method. */
function repeatedPrototypes({ file }: View): Duplicate[] {
  const items = file.language === 'c' ? file.items : [];
  const prototypes = items.filter(
    (item) => item.kind === 'declaration' && PROTOTYPE.test(file.slice(item)),
  );
  const isRepeat = (pair: Twins<Span>): boolean => areNear(file, pair) && !isExcused(file, pair);
  return duplicatesAmong(file, prototypes, ({ tokens }) => tokenKey(tokens), isRepeat, 'declared');
}

function areNear(file: CFile, { earlier, later }: Twins<Span>): boolean {
  const lines = file.lineOf(later.start) - file.lineOf(earlier.end) - 1;
  return lines <= MOST_LINES_APART && !areCaptionedApart(file, earlier, later);
}

function duplicatesAmong<Item extends Span & { name: string }>(
  file: CFile,
  items: readonly Item[],
  keyOf: (item: Item) => string,
  isRepeat: (pair: Twins<Item>) => boolean,
  verb: string,
): Duplicate[] {
  const repeats = repeatedKeys(items.map(keyOf));
  const stretches = runsOf(repeats.filter((indexes) => isRepeat(pick(items, indexes))));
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
      isHarmless:
        verb === 'declared' || (areEqual && stretch.later > stretch.earlier + stretch.length),
      fix: (side) => (areEqual ? removal(file, spans[side]) : undefined),
    };
  });
}
