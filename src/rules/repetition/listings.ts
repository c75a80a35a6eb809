/** Finds enums whose names are listed again, in the same order, further down the file. */
import { enclosingBranches } from '../../c/directives.js';
import type { CFile } from '../../c/file.js';
import { addTo } from '../../c/memo.js';
import { firstIndexWhere } from '../../c/span.js';
import type { Node } from '../../c/syntax.js';
import type { Unit } from '../../c/unit.js';
import type { RuleContext } from '../rule.js';
import { isPlainCode } from './facts.js';
import { copyOf, MOST_COPIES, runOf, sameShape, type Run } from './runs.js';
import { endOfLine, hasOwnLines } from './source-text.js';
import { columnsOf, coresOf } from './template.js';

export interface Listing {
  enumerators: Run;
  followers: Run[];
}

const MOST_FOLLOWERS = 4;

/** `statementRuns` is asked only if the change adds an enum. */
export function listingsIn(
  context: RuleContext,
  fewest: number,
  statementRuns: () => readonly Run[],
): Listing[] {
  const { file, units } = context.view;
  const declarations = units.filter((unit) => unit.kind === 'declaration' && context.adds(unit));
  const enums = declarations
    .map((unit) => rowsOf(file, unit, enumeratorsOf(unit), fewest))
    .filter((readings) => readings.length > 0);
  if (enums.length === 0) return [];

  const tables = declarations.flatMap((unit) => rowsOf(file, unit, itemsOf(unit), fewest));
  const byNames = new Map<string, Run[]>();
  const runs = [...tables, ...statementRuns().filter((run) => isBare(file, run))];
  for (const run of runs.sort((a, b) => a.start - b.start)) {
    const keys = columnsOf(run.copies).map(({ values }) => keyOf(values));
    if (new Set(keys).size === 1) addTo(byNames, keys[0] ?? '', run);
  }
  return enums.flatMap((readings) => {
    const listings = readings.map((enumerators) => {
      const key = keyOf(enumerators.copies.map(({ tokens }) => tokens[0]?.text ?? ''));
      const alike = byNames.get(key) ?? [];
      const next = firstIndexWhere(alike, (run) => run.start > enumerators.end);
      const followers = alike
        .slice(next, next + MOST_FOLLOWERS)
        .filter((run) => sees(file, run, enumerators) && namesSameThings(run, enumerators));
      return { enumerators, followers };
    });
    return listings.find(({ followers }) => followers.length > 0) ?? [];
  });
}

/** Its copies are enumerators or rows, with commas between them. */
export function isList({ copies }: Run): boolean {
  return copies[0].nodes[0]?.parent?.kind !== 'block';
}

export function isFollowedByComma({ copies }: Run): boolean {
  const last = copies.at(-1)?.nodes[0];
  return last?.tokens[last.to]?.text === ',';
}

function enumeratorsOf(unit: Unit): readonly Node[] {
  const [declaration] = unit.statements;
  return declaration?.kind === 'declaration' ? declaration.enumerators : [];
}

function itemsOf(unit: Unit): readonly Node[] {
  const [declaration] = unit.statements;
  const list = declaration?.kind === 'declaration' && declaration.declarators[0]?.initializer;
  return list && list.kind === 'list' ? list.items : [];
}

/** The rows as a run; and without the last, which may be a count or a terminator. */
function rowsOf(file: CFile, unit: Unit, rows: readonly Node[], fewest: number): Run[] {
  if (rows.length < fewest || rows.length > MOST_COPIES || !hasOwnLines(file, unit)) return [];
  return [rows, rows.slice(0, -1)].flatMap((part) => {
    const isRegular = part.length >= fewest && part.every((row) => sameShape(row, part[0]));
    const run = isRegular
      ? runOf(
          unit,
          part.map((row) => copyOf([row])),
        )
      : undefined;
    return run && isBare(file, run) && isPlainCode(run.copies[0]) ? run : [];
  });
}

/** It has no comments or directives, for which a list has no place. */
function isBare(file: CFile, { start, end }: Run): boolean {
  const lines = { start, end: endOfLine(file, end) };
  return file.commentsIn(lines).length === 0 && file.directivesIn(lines).length === 0;
}

function keyOf(names: readonly string[]): string {
  return coresOf(names.map((name) => name.toLowerCase())).join('\n');
}

/** `TX_IDLE` and `RX_IDLE` are alike, but a run that uses one has nothing to do with the other. */
function namesSameThings(run: Run, enumerators: Run): boolean {
  const name = enumerators.copies[0].tokens[0]?.text.toLowerCase() ?? '';
  return columnsOf(run.copies).some(({ token }) => {
    const text = token.text.toLowerCase().replaceAll('"', '');
    return token.kind === 'string' ? name.includes(text) || text.includes(name) : text === name;
  });
}

/** A macro defined beside the enum is defined at the run too. */
function sees(file: CFile, run: Run, enumerators: Run): boolean {
  const branch = file.branchAt(enumerators.start);
  return !branch || enclosingBranches(file.branchAt(run.start)).includes(branch);
}
