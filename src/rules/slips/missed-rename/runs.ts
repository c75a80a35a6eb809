/** The places where code stands side by side, and so may have been pasted. */
import type { CFile } from '../../../c/file.js';
import { firstIndexWhere, type Span } from '../../../c/span.js';
import type { Block, Case, If, Node } from '../../../c/syntax.js';
import { spanOfTokens, tokenAt, type Token } from '../../../c/token.js';
import type { Unit } from '../../../c/unit.js';
import type { View } from '../../../macros/view.js';
import { isWholeChain, operandsOf } from '../../../semantics/conditions.js';

/** A stretch of tokens. Every node is one. */
export interface Passage {
  readonly tokens: readonly Token[];
  readonly from: number;
  readonly to: number;
}

export type RunKind =
  | 'statements'
  | 'arms'
  | 'items'
  | 'arguments'
  | 'operands'
  | 'conditions'
  | 'definitions'
  | 'sections';

export interface Run {
  kind: RunKind;
  passages: readonly Passage[];
}

/** Labels that stand together in a `switch`, and the statements up to the next. */
export interface Arm extends Passage {
  labels: Case[];
  /** Where the statements start. */
  body: number;
}

/** How many unchanged definitions on each side of a changed one may serve as its siblings. */
const NEIGHBOURS = 12;

export function lengthOf({ from, to }: Passage): number {
  return to - from;
}

export function tokenOf({ tokens, from }: Passage, column: number): Token {
  return tokenAt(tokens, from + column);
}

export function tokensIn({ tokens, from, to }: Passage): Token[] {
  return tokens.slice(from, to);
}

export function extentOf({ tokens, from, to }: Passage): Span {
  return spanOfTokens([tokenAt(tokens, from), tokenAt(tokens, to - 1)]);
}

export function passageOf(tokens: readonly Token[]): Passage {
  return { tokens, from: 0, to: tokens.length };
}

export function runsIn(unit: Unit): Run[] {
  const runs: Run[] = [];
  const add = (kind: RunKind, passages: readonly Passage[]): void => {
    if (passages.length > 1) runs.push({ kind, passages });
  };
  add('statements', unit.statements);
  for (const node of unit.nodes) {
    if (node.kind === 'block') add('statements', node.statements);
    else if (node.kind === 'switch' && node.body.kind === 'block') add('arms', armsOf(node.body));
    else if (node.kind === 'if' && node.otherwise && !isElseIf(node)) add('arms', linksOf(node));
    else if (node.kind === 'list') add('items', node.items);
    else if (node.kind === 'call') add('arguments', node.arguments);
    else if (node.kind === 'binary' && isWholeChain(node))
      add('operands', operandsOf(node, node.operator));
    else if (node.kind === 'declaration') {
      add('statements', node.members);
      add('items', node.enumerators);
      add('items', node.declarators);
    }
  }
  add(
    'conditions',
    unit.nodesOf('if').map(({ condition }) => condition),
  );
  return runs;
}

export function armsOf({ statements }: Block): Arm[] {
  const arms: (Arm & { to: number })[] = [];
  for (const statement of statements) {
    const { tokens, from, to } = statement;
    let arm = arms.at(-1);
    if (statement.kind === 'case') {
      if (!arm || arm.body < arm.to) arms.push((arm = { tokens, from, to, labels: [], body: to }));
      arm.labels.push(statement);
      arm.body = to;
    }
    if (arm) arm.to = to;
  }
  return arms;
}

function isElseIf(node: If): boolean {
  return node.parent?.kind === 'if' && node.parent.otherwise === node;
}

/** Each `if (…) body` of an `else if` chain; or the two bodies of a plain `if` and `else`. */
function linksOf(first: If): Passage[] {
  if (first.otherwise && first.otherwise.kind !== 'if') return [first.then, first.otherwise];
  const links: Passage[] = [];
  for (let link: Node | undefined = first; link?.kind === 'if'; link = link.otherwise) {
    links.push({ tokens: link.tokens, from: link.from, to: link.then.to });
  }
  return links;
}

/** The given units among their neighbours. None is parsed. */
export function runsAround(file: CFile, units: readonly Unit[]): Run[] {
  const all = file.units;
  const runs: Passage[][] = [];
  let taken = -1;
  for (const unit of units) {
    const index = firstIndexWhere(all, ({ start }) => start >= unit.start);
    const first = Math.max(index - NEIGHBOURS, 0);
    if (first > taken) runs.push([]);
    const end = Math.min(index + NEIGHBOURS + 1, all.length);
    for (const each of all.slice(Math.max(first, taken), end)) {
      runs.at(-1)?.push(passageOf(each.define ? file.tokensIn(each) : each.tokens));
    }
    taken = end;
  }
  return runs.map((passages) => ({ kind: 'definitions', passages }));
}

const LONGEST_SECTION = 200;

/** Short `#if` … `#endif` sections that have one arm and no other directive inside. */
export function sectionsIn(view: View): Run {
  const { file } = view;
  const sections = file.directives.flatMap((opening, index): Span[] => {
    const closing = file.directives[index + 1];
    if (!opening.name.startsWith('if') || opening.branch?.dead || closing?.name !== 'endif')
      return [];
    return closing.start - opening.end <= LONGEST_SECTION
      ? [{ start: opening.start, end: closing.start }]
      : [];
  });
  const relevant = sections.some((span) => view.touches(span)) ? sections : [];
  return { kind: 'sections', passages: relevant.map((span) => passageOf(file.tokensIn(span))) };
}
