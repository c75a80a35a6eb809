/** A row that repeats another in a table whose rows otherwise differ. */
import type { CFile } from '../../../c/file.js';
import { isUpperCase } from '../../../c/keywords.js';
import type { Expression, List } from '../../../c/syntax.js';
import { firstToken, isEmpty, keyOf, spanOf, textOf, tokensOf } from '../../../c/tree.js';
import {
  loneRepeats,
  mapPair,
  MOST_REPEATS,
  pick,
  repeatedNodes,
  stretchesOf,
  type Pair,
  type Stretch,
} from '../../../siblings/repeats.js';
import { areCaptionedApart } from '../remarks.js';
import { isExcused } from './rule.js';

const FEWEST_ROWS = 3;
/** A row with no string needs this much of a table to stand out in. */
const FEWEST_UNNAMED_ROWS = 4;
const FEWEST_KEYED_ROWS = 8;
const MOST_PASTED_ROWS = 3;
const FEWEST_BARE_NAMES = 5;
/** A row with more is a line of a matrix, whatever its label. */
const MOST_EQUAL_FIELDS = 3;
const ROWS_FOR_EACH_REPEAT = 20;
const PLACEHOLDER =
  /null|none|reserve|rsvd?|unused|unknown|invalid|undef|dummy|empty|pad|nop|illegal|unsupp|n\/a|^"\W*"$/i;
const TERMINATOR =
  /^[\s{},0]*$|^\{? ?(NULL|nullptr|-1)\b|^\w+_(NONE|END|LAST|NULL|INVALID|UNKNOWN)$/;

export function repeatedRows(file: CFile, list: List): Stretch[] {
  if (list.items.length < FEWEST_ROWS || !isTable(list)) return [];
  const rows = list.items.filter((item) => !isEmpty(item));
  const repeats = repeatedNodes(rows);
  if (repeats.length === 0 || rows.length < FEWEST_ROWS) return [];
  const isOnePaste = repeats.length <= MOST_PASTED_ROWS && stretchesOf(repeats).length === 1;
  const most = Math.min(1 + rows.length / ROWS_FOR_EACH_REPEAT, MOST_REPEATS);
  if (repeats.length > most && !(isOnePaste && rows.length >= FEWEST_KEYED_ROWS)) return [];
  const faulty = loneRepeats(repeats).filter(
    (indexes) =>
      (isNext(indexes) || !hasFixedSize(list)) &&
      isEntry(rows, indexes) &&
      !areToldApart(file, pick(rows, indexes)),
  );
  return stretchesOf(faulty);
}

/** It ends in a marker, so it is searched rather than indexed. */
export function isTerminated(rows: readonly Expression[]): boolean {
  const last = rows.findLast((row) => !isEmpty(row));
  return last !== undefined && TERMINATOR.test(textOf(last));
}

/** The initializer of an array, as against that of a struct or of one row. Numbers are data. */
function isTable({ parent, items }: List): boolean {
  if (items.some((item) => firstToken(item).kind === 'number' && firstToken(item).text !== '0'))
    return false;
  if (parent?.kind === 'declarator') return parent.isArray;
  if (parent?.kind === 'cast') return tokensOf(parent.type).at(-1)?.text === ']';
  return items.every((item) => item.kind === 'list' || item.kind === 'call' || isEmpty(item));
}

/** It names a thing, where a row of data only has a value, which another may share. */
function isEntry(rows: readonly Expression[], indexes: Pair<number>): boolean {
  const row = rows[indexes.later] as Expression;
  const tokens = tokensOf(row);
  const key = tokens.find(({ kind }) => kind === 'string' || kind === 'identifier');
  const label = tokens.find(({ kind }) => kind === 'string');
  if (!key || row.kind === 'designated' || row.kind === 'cast') return false;
  if (PLACEHOLDER.test(key.text) || PLACEHOLDER.test(label?.text ?? '')) return false;
  if (row.kind === 'literal') return isListedName(rows, indexes);
  const fields = fieldsOf(row);
  const equalFields = repeatedNodes(fields.filter((field) => field.kind === 'name'));
  if (equalFields.length > MOST_EQUAL_FIELDS) return false;
  if (label) {
    const startsWithData = firstToken(fields[0] ?? row).kind === 'number';
    const isName =
      !label.text.includes('\\') && (fields.length > 1 || /[a-z]{2}/i.test(label.text));
    return isName && (isNext(indexes) || !startsWithData || hasKeyColumn(rows));
  }
  const isKeyed =
    fields.length > 1 &&
    /name|designated|call/.test(fields[0]?.kind ?? '') &&
    rows.length >= FEWEST_KEYED_ROWS;
  if (isKeyed && hasKeyColumn(rows)) return true;
  if (tokens.some(({ kind }) => kind === 'number' || kind === 'char')) return false;
  if (fields.length < 2) {
    const isName = isUpperCase(key.text) || tokens[0]?.text === '&';
    return (
      isName &&
      rows.length >= FEWEST_BARE_NAMES &&
      (isTerminated(rows) ||
        (isNext(indexes) && rows.length >= 2 * FEWEST_BARE_NAMES && hasKeyColumn(rows)))
    );
  }
  const isPlain = equalFields.length === 0 && fields.every((field) => field.to - field.from <= 2);
  if (!isPlain || rows.length < FEWEST_UNNAMED_ROWS) return false;
  return (isNext(indexes) || isTerminated(rows)) && hasKeyColumn(rows);
}

/** Lists of strings also hold help text, command lines, and choices padded to a power of two. */
function isListedName(rows: readonly Expression[], indexes: Pair<number>): boolean {
  if (!isTerminated(rows)) {
    return isNext(indexes) && rows.every((row) => /^"[a-z]+"$/i.test(textOf(row)));
  }
  // Keys and values may alternate.
  const mayBeValue = indexes.later - indexes.earlier === 2;
  return !mayBeValue && /^"[a-z][\w.-]{2,}"$/i.test(textOf(rows[indexes.later] as Expression));
}

function isNext({ earlier, later }: Pair<number>): boolean {
  return later === earlier + 1;
}

/** A declared size suggests a row for each index, and two indexes may share a value. */
function hasFixedSize({ parent }: List): boolean {
  const [size] = parent?.kind === 'declarator' ? parent.sizes : [];
  return size !== undefined && !isEmpty(size);
}

function fieldsOf(row: Expression): readonly Expression[] {
  if (row.kind === 'list') return row.items;
  return row.kind === 'call' ? row.arguments : [];
}

/** But for one repeat, each row starts with something of its own, and not all end alike. */
function hasKeyColumn(rows: readonly Expression[]): boolean {
  const keys = rows.map((row) => keyOf(fieldsOf(row)[0] ?? row));
  const values = rows.map((row) => keyOf(fieldsOf(row).at(-1) ?? row));
  return new Set(keys).size >= rows.length - 1 && new Set(values).size > 1;
}

function areToldApart(file: CFile, rows: Pair<Expression>): boolean {
  const spans = mapPair(rows, spanOf);
  return isExcused(file, spans) || areCaptionedApart(file, spans.earlier, spans.later);
}
