/** Finds enums whose names are listed again, in the same order, further down the file. */
import { enclosingBranches } from '../../c/directives.js';
import type { CFile } from '../../c/file.js';
import { addTo } from '../../c/memo.js';
import { firstIndexWhere } from '../../c/span.js';
import type { Declarator, Node } from '../../c/syntax.js';
import { spanOfTokens, tokenAt } from '../../c/token.js';
import { firstToken } from '../../c/tree.js';
import type { Unit } from '../../c/unit.js';
import { areInStep, columnsOf } from '../../siblings/lockstep.js';
import type { RuleContext } from '../rule.js';
import { copyOf, isPlainCode, isTranslated, type Copy } from './copies.js';
import type { Candidate } from './extractions/extraction.js';
import { MOST_COPIES, repeatOf, type Repeat } from './repeats.js';
import { endOfLine, hasOwnLines } from './source-text.js';
import { coresOf } from './template.js';

export interface Listing {
  /** Each copy is a name, without its value. */
  enumerators: Repeat;
  followers: Candidate[];
}

const MOST_FOLLOWERS = 4;

/** `statements` are the repeats that the change adds to functions. */
export function listingsIn(
  context: RuleContext,
  fewest: number,
  statements: readonly Candidate[],
): Listing[] {
  const { file, units } = context.view;
  const isEnum = (unit: Unit): boolean =>
    unit.kind === 'declaration' && /\benum\b[^;]*\{/.test(file.slice(unit)) && context.adds(unit);
  const enums = units
    .filter(isEnum)
    .map((unit) => readingsOf(file, unit, enumeratorsOf(unit).map(nameOf), fewest))
    .filter((readings) => readings.length > 0);
  const firstEnd = enums[0]?.[0]?.end;
  if (firstEnd === undefined) return [];

  const tables = units
    .filter((unit) => unit.kind === 'declaration' && unit.start > firstEnd && context.adds(unit))
    .flatMap((unit) => tablesIn(context, unit, fewest));
  const bare = statements.filter(({ repeat }) => !hasComments(file, repeat));
  const byNames = new Map<string, Candidate[]>();
  for (const candidate of [...tables, ...bare].sort((a, b) => a.repeat.start - b.repeat.start)) {
    const keys = candidate.columns.map(({ values }) => keyOf(values));
    if (new Set(keys).size === 1) addTo(byNames, keys[0] ?? '', candidate);
  }
  return enums.flatMap((readings) => {
    const listings = readings.map((enumerators) => {
      const key = keyOf(enumerators.copies.map(({ tokens }) => tokens[0]?.text ?? ''));
      const alike = byNames.get(key) ?? [];
      const next = firstIndexWhere(alike, ({ repeat }) => repeat.start > enumerators.end);
      const followers = alike
        .slice(next, next + MOST_FOLLOWERS)
        .filter(
          (each) => sees(file, each.repeat, enumerators) && namesSameThings(each, enumerators),
        );
      return { enumerators, followers };
    });
    return listings.find(({ followers }) => followers.length > 0) ?? [];
  });
}

/** Its copies are enumerators or rows, with commas between them. */
export function isList({ copies }: Repeat): boolean {
  return copies[0].nodes[0]?.parent?.kind !== 'block';
}

/** None if one has more to it than a name and a value, such as an attribute. */
function enumeratorsOf({ statements: [declaration] }: Unit): readonly Declarator[] {
  const enumerators = declaration?.kind === 'declaration' ? declaration.enumerators : [];
  const isPlain = ({ tokens, from, to, name }: Declarator): boolean =>
    name === tokens[from] && (to === from + 1 || tokenAt(tokens, from + 1).text === '=');
  return enumerators.every(isPlain) ? enumerators : [];
}

function nameOf(enumerator: Node): Copy {
  const tokens = [firstToken(enumerator)];
  return { nodes: [enumerator], tokens, ...spanOfTokens(tokens) };
}

function tablesIn(context: RuleContext, unit: Unit, fewest: number): Candidate[] {
  const [declaration] = unit.statements;
  const list = declaration?.kind === 'declaration' && declaration.declarators[0]?.initializer;
  if (!list || list.kind !== 'list' || list.items.length > MOST_COPIES) return [];
  const rows = list.items.map((item) => copyOf([item]));
  return readingsOf(context.view.file, unit, rows, fewest).flatMap((repeat) => {
    const [first] = repeat.copies;
    if (!repeat.copies.every(({ nodes }) => areInStep(nodes[0], first.nodes[0]))) return [];
    const columns = columnsOf(repeat.copies);
    const hasTranslation = columns.some(({ token }) => isTranslated(first, token));
    return hasTranslation ? [] : { context, repeat, columns };
  });
}

/** The rows as a repeat; and without the last, which may be a count or a terminator. */
function readingsOf(file: CFile, unit: Unit, rows: readonly Copy[], fewest: number): Repeat[] {
  if (rows.length > MOST_COPIES || !hasOwnLines(file, unit)) return [];
  return [rows, rows.slice(0, -1)].flatMap((part) => {
    const repeat = part.length >= fewest && repeatOf(unit, part);
    if (!repeat || !isPlainCode(repeat.copies[0])) return [];
    // A list has no place for a directive.
    const lines = { start: unit.start, end: endOfLine(file, repeat.end) };
    return file.directivesIn(lines).length === 0 ? repeat : [];
  });
}

function hasComments(file: CFile, { start, end }: Repeat): boolean {
  return file.commentsIn({ start, end: endOfLine(file, end) }).length > 0;
}

function keyOf(names: readonly string[]): string {
  return coresOf(names.map((name) => name.toLowerCase())).join('\n');
}

/** `TX_IDLE` and `RX_IDLE` are alike, but code that uses one has nothing to do with the other. */
function namesSameThings({ columns }: Candidate, enumerators: Repeat): boolean {
  const name = enumerators.copies[0].tokens[0]?.text.toLowerCase() ?? '';
  return columns.some(({ token }) => {
    const text = token.text.toLowerCase().replaceAll('"', '');
    return token.kind === 'string' ? name.includes(text) || text.includes(name) : text === name;
  });
}

/** A macro defined beside the enum is defined at the repeat too. */
function sees(file: CFile, repeat: Repeat, enumerators: Repeat): boolean {
  const branch = file.branchAt(enumerators.start);
  return !branch || enclosingBranches(file.branchAt(repeat.start)).includes(branch);
}
