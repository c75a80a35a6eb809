import { isUpperCase } from '../../../c/keywords.js';
import type { Expression, List } from '../../../c/syntax.js';
import type { Token } from '../../../c/token.js';
import { firstToken, isEmpty, keyOf, spanOf, textOf, tokensOf } from '../../../c/tree.js';
import { suggests } from '../../../semantics/names.js';
import type { Site } from '../../../semantics/site.js';
import { loneRepeats, mapPair, MOST_REPEATS, pick, pickRuns } from '../../../siblings/repeats.js';
import { repeatedParts, spanOfRun, runsOf, type Twins } from '../../../siblings/repeats.js';
import { itemRemoval } from '../../removal.js';
import { quote } from '../../wording.js';
import { predictedCopy } from '../duplicates/prediction.js';
import { atEach, duplicateCheck, isExcused, type Duplicate } from '../duplicates/rule.js';
import { areCaptionedApart, hasHeadingBetween } from '../remarks.js';

const FEWEST_ROWS = 3;
/** A row with no string needs this much of a table to stand out in. */
const FEWEST_UNNAMED_ROWS = 4;
const FEWEST_KEYED_ROWS = 8;
const FEWEST_BARE_NAMES = 10;
const MOST_PASTED_ROWS = 3;
/** A row with more is a line of a matrix, whatever its label. */
const MOST_EQUAL_FIELDS = 3;
const ROWS_FOR_EACH_REPEAT = 20;

export const row = duplicateCheck(
  'row',
  'A row that repeats another in a table whose rows otherwise differ',
  atEach(['list'], repeatsIn),
);

function repeatsIn(site: Site, list: List): Duplicate[] {
  if (list.items.length < FEWEST_ROWS || !isTable(list)) return [];
  const rows = list.items.filter((item) => !isEmpty(item));
  const repeats = repeatedParts(rows, (each) => each);
  const isOnePaste = repeats.length <= MOST_PASTED_ROWS && runsOf(repeats).length === 1;
  const most = Math.min(1 + rows.length / ROWS_FOR_EACH_REPEAT, MOST_REPEATS);
  if (repeats.length > most && !(isOnePaste && rows.length >= FEWEST_KEYED_ROWS)) return [];
  // A declared size suggests a row for each index, and two indexes may share a value.
  const isIndexed = list.parent?.kind === 'declarator' && !list.parent.sizes.every(isEmpty);
  const faulty = loneRepeats(repeats).filter(
    (pair) =>
      (isNext(pair) || !isIndexed) && isEntry(rows, pair) && !areToldApart(site, rows, pair),
  );
  return runsOf(faulty).map((stretch) => {
    const runs = pickRuns(rows, stretch);
    const [copy, more] = runs.later as [Expression, Expression?];
    const subject = more ? `These ${stretch.length} rows are` : `${quote(copy)} is`;
    // Taking a bare value out of an array would shift the index of all that follow.
    const canGo = copy.kind !== 'literal' || isTerminated(rows);
    return {
      ...mapPair(runs, spanOfRun),
      message: `${subject} listed twice in a table whose other rows differ. Was one of them meant to differ?`,
      fix: (side) =>
        (more ? undefined : predictedCopy(site, runs[side][0] as Expression, rows)) ??
        (canGo ? itemRemoval(site.view.file, runs[side]) : undefined),
    };
  });
}

/** It ends in a marker, so it is searched rather than indexed. */
function isTerminated(rows: readonly Expression[]): boolean {
  const last = rows.at(-1) as Expression;
  const text = textOf(fieldsOf(last)[0] ?? last);
  return /^([\s{},0]*|-1)$/.test(text) || (!text.startsWith('"') && suggests(text, 'terminator'));
}

/** The initializer of an array, as against that of a struct or of one row. Numbers are data. */
function isTable({ parent, items }: List): boolean {
  if (items.map(firstToken).some(({ kind, text }) => kind === 'number' && text !== '0'))
    return false;
  if (parent?.kind === 'declarator') {
    // In C++, `std::vector<T> v = { … }` and its like.
    const isContainer =
      parent.parent?.kind === 'declaration' &&
      parent.parent.specifiers.some(({ text }) => text === '<');
    return parent.isArray || isContainer;
  }
  if (parent?.kind === 'cast') return tokensOf(parent.type).at(-1)?.text === ']';
  return items.every((item) => item.kind === 'list' || item.kind === 'call' || isEmpty(item));
}

/** It names a thing, where a row of data only has a value, which another may share. */
function isEntry(rows: readonly Expression[], pair: Twins<number>): boolean {
  const row = rows[pair.later] as Expression;
  const tokens = tokensOf(row);
  const key = tokens.find(({ kind }) => kind === 'string' || kind === 'identifier');
  const label = tokens.find(({ kind }) => kind === 'string');
  if (!key || row.kind === 'designated' || row.kind === 'cast') return false;
  const isBlank = ({ text }: Token): boolean => suggests(text, 'placeholder') || !/\w/.test(text);
  if (isBlank(key) || (label && isBlank(label))) return false;
  const isSearched = isTerminated(rows);
  if (row.kind === 'literal') {
    // Lists of strings also hold help text, command lines, and keys and values by turns.
    if (!isSearched) return isNext(pair) && rows.every((each) => /^"[a-z]+"$/i.test(textOf(each)));
    return pair.later - pair.earlier !== 2 && /^"[a-z][\w.-]{2,}"$/i.test(key.text);
  }
  const fields = fieldsOf(row);
  const equalFields = repeatedParts(fields, (field) => (field.kind === 'name' ? field : undefined));
  if (equalFields.length > MOST_EQUAL_FIELDS || label?.text.includes('\\')) return false;
  const startsWithData = firstToken(fields[0] ?? row).kind === 'number';
  if (label) return isNext(pair) || !startsWithData || hasKeyColumn(rows);
  if (rows.length < FEWEST_UNNAMED_ROWS) return false;
  const isKeyed = rows.length >= FEWEST_KEYED_ROWS && hasKeyColumn(rows);
  if (fields.length > 1 && !startsWithData && isKeyed) return true;
  if (tokens.some(({ kind }) => kind === 'number' || kind === 'char')) return false;
  if (fields.length > 1)
    return equalFields.length === 0 && (isNext(pair) || isSearched) && hasKeyColumn(rows);
  const isName = isUpperCase(key.text) || tokens[0]?.text === '&';
  return (
    isName &&
    rows.length > FEWEST_UNNAMED_ROWS &&
    (isSearched || (isNext(pair) && isKeyed && rows.length >= FEWEST_BARE_NAMES))
  );
}

function isNext({ earlier, later }: Twins<number>): boolean {
  return later === earlier + 1;
}

function fieldsOf(row: Expression): readonly Expression[] {
  if (row.kind === 'list') return row.items;
  return row.kind === 'call' ? row.arguments : [];
}

/** But for one repeat, each row starts with something of its own, and not all end alike. */
function hasKeyColumn(rows: readonly Expression[]): boolean {
  const keys = rows.map((each) => keyOf(fieldsOf(each)[0] ?? each));
  const values = rows.map((each) => keyOf(fieldsOf(each).at(-1) ?? each));
  return new Set(keys).size >= rows.length - 1 && new Set(values).size > 1;
}

/** The same for `{ HEAD, "Video:" }` and `{ HEAD, "Audio:" }`. */
function formOf(row: Expression): string {
  return keyOf(row).replace(/"[^"]*"|\b\d\w*/g, (value) => value.replace(/[\w ]+/g, '_'));
}

/** By their comments, or by a heading between: a comment, or a row like the first and unlike them. */
function areToldApart(
  { view: { file } }: Site,
  rows: readonly Expression[],
  pair: Twins<number>,
): boolean {
  const { earlier, later } = mapPair(pick(rows, pair), spanOf);
  const copy = rows[pair.later] as Expression;
  const isHeading = (other: Expression): boolean =>
    file.indentationAt(spanOf(other).start).length < file.indentationAt(later.start).length ||
    (formOf(other) === formOf(rows[0] ?? copy) && formOf(other) !== formOf(copy)) ||
    (copy.kind === 'call' && firstToken(other).text !== firstToken(copy).text);
  return (
    isExcused(file, { earlier, later }) ||
    areCaptionedApart(file, earlier, later) ||
    hasHeadingBetween(file, earlier, later) ||
    rows.slice(pair.earlier + 1, pair.later).some(isHeading)
  );
}
