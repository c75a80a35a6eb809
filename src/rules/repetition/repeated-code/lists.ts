/** Finds the enums that a change adds, and the tables after them, as repeats. */
import type { Declarator, Node } from '../../../c/syntax.js';
import { spanOfTokens, tokenAt } from '../../../c/token.js';
import { firstToken } from '../../../c/tree.js';
import type { Unit } from '../../../c/unit.js';
import { areInStep } from '../../../siblings/lockstep.js';
import type { RuleContext } from '../../rule.js';
import { copyOf, type Copy } from '../shared/copies.js';
import { MOST_COPIES, repeatOf, type Repeat } from './repeats.js';
import { endOfLine, hasOwnLines } from './source-text.js';

/** For each list, its rows; and its rows without the last, which may be a count or a terminator. */
export function listsIn(context: RuleContext, fewest: number): Repeat[][] {
  const { file, units } = context.view;
  const lists: Repeat[][] = [];
  for (const unit of units) {
    if (unit.kind !== 'declaration') continue;
    const mayBeEnum = unit.tokens.some(({ text }, index) => index < 3 && text === 'enum');
    if ((!mayBeEnum && lists.length === 0) || !context.adds(unit)) continue;
    const rows = rowsIn(unit);
    if (rows.length < fewest || rows.length > MOST_COPIES || !hasOwnLines(file, unit)) continue;
    const isUniform = (part: Copy[]): boolean =>
      part.every(
        ({ nodes: [row] }) => row?.kind === 'declarator' || areInStep(row, rows[0]?.nodes[0]),
      );
    // A list has no place for a directive.
    const isBare = ({ end }: Repeat): boolean =>
      file.directivesIn({ start: unit.start, end: endOfLine(file, end) }).length === 0;
    const parts = [rows, rows.slice(0, -1)].filter(
      (part) => part.length >= fewest && isUniform(part),
    );
    lists.push(parts.flatMap((part) => repeatOf(context, part, unit)).filter(isBare));
  }
  return lists;
}

/** An enumerator's copy is its name, without its value. None if one has an attribute. */
function rowsIn({ statements: [declaration] }: Unit): Copy[] {
  if (declaration?.kind !== 'declaration') return [];
  const { enumerators, declarators } = declaration;
  const table = declarators[0]?.initializer;
  if (table?.kind === 'list') return table.items.map((item) => copyOf([item]));
  const isPlain = ({ tokens, from, to, name }: Declarator): boolean =>
    name === tokens[from] && (to === from + 1 || tokenAt(tokens, from + 1).text === '=');
  return enumerators.every(isPlain) ? enumerators.map(nameOf) : [];
}

function nameOf(enumerator: Node): Copy {
  const tokens = [firstToken(enumerator)];
  return { nodes: [enumerator], tokens, ...spanOfTokens(tokens) };
}

export function isEnum({ copies }: Repeat): boolean {
  return copies[0].nodes[0]?.kind === 'declarator';
}
