/** Compares what one use expands to before and after a rewrite. */
import { matchBrackets } from '../c/brackets.js';
import { spell } from '../c/token.js';
import type { ExpandedToken } from '../macros/expanded-token.js';
import { suggests } from '../semantics/names.js';
import { judgeAsCpp } from './cpp.js';
import { differencesOf, type DifferingPart, type Place } from './differences.js';
import { judge } from './judge.js';
import { judgeLifetimes, typesDefinedIn } from './lifetimes.js';
import { Names } from './names.js';
import { areAlike, flatten, groupsIn, isCondition, isGroup, nest, pieceAt } from './pieces.js';
import type { Piece, Pieces, TokenRun } from './pieces.js';
import { isRenaming, judgeRenaming } from './renaming.js';
import { NumberedSpelling } from './spelling.js';
import { staysWellTyped } from './typing.js';
import {
  BREAKS,
  DIFFERS,
  SAME,
  unread,
  worstOf,
  type KindOfChange,
  type Verdict,
} from './verdict.js';

/** What is known of the code around a use. */
export interface UseContext {
  place: Place;
  names: Names;
  /** Whether the code after the use mentions the name, in the same scope. */
  isUsedLater(name: string): boolean;
}

type Tokens = readonly ExpandedToken[];

export function compareExpansions(before: Tokens, after: Tokens, context: UseContext): Verdict {
  if (haveSameText(before, after)) return SAME;
  const text = judgeMadeText(before, after);
  const [old, fresh] = [nest(before), nest(after)];
  const { names } = context;
  if (isRenaming(before, after)) {
    return worstOf([text, judgeRenaming(before, after), judgeLeakedNames(old, fresh, context)]);
  }
  const differences = [...differencesOf(old, fresh, context.place)];
  let isWellTyped: boolean | undefined;
  const typesFit = (): boolean => (isWellTyped ??= staysWellTyped(before, after, names));
  return worstOf([
    text,
    names.file.language === 'c++' ? judgeAsCpp(before, after, names.file) : SAME,
    judgeUnknownCallees(before, after, names),
    ...differences.map((difference) => judgeDifference(difference, context, typesFit)),
  ]);
}

function haveSameText(a: Tokens, b: Tokens): boolean {
  return a.length === b.length && a.every(({ text }, index) => text === b[index]?.text);
}

/** What `#` and `##` made. Only a failed assertion's quote of its condition may be reworded. */
function judgeMadeText(before: Tokens, after: Tokens): Verdict {
  const [old = [], fresh = []] = [before, after].map((all) => all.filter(({ madeBy }) => madeBy));
  if (haveSameText(old, fresh)) return SAME;
  const kept = new Set(fresh.map(({ text }) => text));
  const lost = old.filter(({ text }) => !kept.has(text));
  if (lost.length === 0) return DIFFERS;
  const isQuote = ({ madeBy, define }: ExpandedToken): boolean =>
    madeBy === '#' && suggests(define?.name ?? '', 'assertion');
  return lost.every(isQuote) ? unread('message', lost[0]?.define?.name) : BREAKS;
}

/** A local outside all of the macro's brackets is the caller's too. */
function judgeLeakedNames(before: Pieces, after: Pieces, context: UseContext): Verdict {
  const renamed = before.filter(
    ({ close, text }, index) => !close && text !== pieceAt(after, index).text,
  );
  return renamed.some(({ text }) => context.isUsedLater(text)) ? BREAKS : SAME;
}

/** A macro that is not in view may do anything with an argument, such as make a string of it. */
function judgeUnknownCallees(before: Tokens, after: Tokens, names: Names): Verdict {
  const callsIn = (tokens: Tokens): TokenRun[] => {
    const calls: TokenRun[] = [];
    let partners: number[] | undefined;
    tokens.forEach(({ kind, text }, from) => {
      if (kind !== 'identifier' || tokens[from + 1]?.text !== '(' || !names.mayBeMacro(text))
        return;
      partners ??= matchBrackets(tokens);
      calls.push({ tokens, from, to: (partners[from + 1] as number) + 1 });
    });
    return calls;
  };
  const fresh = callsIn(after);
  const old = fresh.length > 0 ? callsIn(before) : [];
  const changed = fresh.find((call) => !old.some((other) => areAlike(other, call)));
  return changed ? unread('unknown-macro', after[changed.from]?.text) : SAME;
}

function judgeDifference(
  difference: DifferingPart,
  context: UseContext,
  typesFit: () => boolean,
): Verdict {
  const { before, after, place } = difference;
  const { names } = context;
  const spelling = new NumberedSpelling(before, after, (name) => names.isType(name));
  const { outcome, enclosed = [], isRegrouped } = judge(spelling, place, names.file.language);
  if (outcome === 'breaks') return BREAKS;
  const addsBlock = countOf('{', after) > countOf('{', before);
  const addsLoop = countOf('do', after) > countOf('do', before);
  const movesStatements = addsBlock || addsLoop;
  const isNeeded = (name: string): boolean => isStillNeeded(name, difference, context);
  if (isRegrouped && !movesStatements && !typesFit()) return BREAKS;
  if (addsBlock && typesDefinedIn(before).some(isNeeded)) return BREAKS;
  if (outcome === 'differs') return DIFFERS;
  if (outcome === 'unparsed') {
    if (emptyParenthesesIn(after) > emptyParenthesesIn(before)) return BREAKS;
    // Parentheses seldom stop code from compiling. A wrapper, or the loss of a `;`, often does.
    const isRisky = movesStatements || countOf(';', after) < countOf(';', before);
    return isRisky && !endsInSemicolon(difference) ? BREAKS : unread('syntax');
  }
  const change: KindOfChange = movesStatements ? 'control' : 'grouping';
  const variables = enclosed.flatMap((symbol) => spelling.namesOf(symbol));
  return worstOf([
    outcome === 'same' ? SAME : repairs(outcome === 'repaired' ? 'syntax' : change, difference),
    addsLoop ? judgeUnknownStatements(after, names) : SAME,
    variables.some(isNeeded) ? BREAKS : SAME,
    addsBlock ? judgeLifetimes(before, variables, (name) => names.isArrayType(name)) : SAME,
  ]);
}

function repairs(change: KindOfChange, { before, after }: DifferingPart): Verdict {
  return { kind: 'repairs', change, before: spell(flatten(before)), after: spell(flatten(after)) };
}

function countOf(text: string, pieces: Pieces): number {
  let count = 0;
  for (const { tokens, from, to } of pieces) {
    for (let index = from; index < to; index++) if (tokens[index]?.text === text) count++;
  }
  return count;
}

/** Such as those around an empty argument. */
function emptyParenthesesIn(pieces: Pieces): number {
  return groupsIn(pieces).filter(({ group }) => group.key === '()').length;
}

/** Each `while (0)` has its `;`, and no statement runs into the next on a new line. */
function endsInSemicolon({ after, place }: DifferingPart): boolean {
  const isClosed = ({ key }: Piece, index: number): boolean =>
    key !== '(0)' || pieceAt(after, index + 1).text === ';';
  return (
    place === 'block' &&
    after.at(-1)?.text === ';' &&
    after.every(isClosed) &&
    countOf('do', after) > 0
  );
}

function isStillNeeded(name: string, difference: DifferingPart, context: UseContext): boolean {
  const { after, rest } = difference;
  const wrapper = after.findIndex((piece) => isGroup(piece, '{') && countOf(name, [piece]) > 0);
  return countOf(name, [...after.slice(wrapper + 1), ...rest]) > 0 || context.isUsedLater(name);
}

/** A macro that is not in view may hide a `break`, a declaration or half of a block. */
function judgeUnknownStatements(code: Pieces, names: Names): Verdict {
  const blocks = groupsIn(code).filter(({ group }) => isGroup(group, '{'));
  const lists = [code, ...blocks.map(({ group }) => group.inside)];
  const isUnknownStatement = ({ token }: Piece, index: number, list: Pieces): boolean => {
    const previous = pieceAt(list, index - 1);
    const starts =
      /^([;:]|else)?$/.test(previous.text) ||
      isGroup(previous, '{') ||
      isCondition(list, index - 1);
    const standsAlone = /^[;(]$/.test(pieceAt(list, index + 1).token.text);
    return token.kind === 'identifier' && starts && standsAlone && names.mayBeMacro(token.text);
  };
  const [unknown] = lists.flatMap((list) => list.filter(isUnknownStatement));
  return unknown ? unread('unknown-macro', unknown.text) : SAME;
}
