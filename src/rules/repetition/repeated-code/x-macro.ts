import { dialectOf } from '../../../c/dialect.js';
import { enclosingBranches } from '../../../c/directives.js';
import type { CFile } from '../../../c/file.js';
import { lex } from '../../../c/lexer.js';
import { insert, type Span } from '../../../c/span.js';
import type { Declaration, Declarator } from '../../../c/syntax.js';
import { columnsOf } from '../../../siblings/lockstep.js';
import { listOf, quote } from '../../wording.js';
import { defineText } from '../shared/layout.js';
import { macroName, nameApartFrom, nameWordsOf, unusedName } from '../shared/names.js';
import type { Extraction, Proposal } from './extraction.js';
import { isFit } from './fitness.js';
import { rowsOf, valuesOf, type Rows } from './list-rows.js';
import { isEnum } from './lists.js';
import { hidesPublicFunction, readsWellAsMacro } from './macro-body.js';
import { isList, type Repeat } from './repeats.js';
import { asBlockComment, endOfLine, followsNothingOpen, startWithComments } from './source-text.js';
import { areDistinct, commonPrefix, coresOf, isPasted, isWhole, stemsOf } from './stems.js';
import { useOfList, type XMacro } from './x-macro-use.js';

const MOST_FOLLOWERS = 4;
/** The names, times the places that list them again. */
const NAMES_WORTH_A_COMMENT = 12;

export const xMacro: Extraction = {
  name: 'x-macro',
  summary: 'An enum whose names are listed again, which one X-macro list would keep in step',
  mayTake: isEnum,
  propose,
};

function propose(names: Repeat, others: readonly Repeat[]): Proposal | undefined {
  const followers = others
    .filter((other) => follows(other, names) && isFit(other))
    .sort((a, b) => a.start - b.start)
    .slice(0, MOST_FOLLOWERS);
  const list = followers.length > 0 && listFor(names, followers);
  const uses = list && [names, ...followers].map((repeat) => useOfList(repeat, list));
  if (!uses || !uses.every((use) => use !== undefined)) return undefined;

  const definition = insert(
    startWithComments(names.view.file, names.unit.start),
    `${list.text}\n\n`,
  );
  const { length } = names.copies;
  const places = [...new Set(followers.map(({ unit }) => quote(unit.name)))];
  const isFragile = followers.length > 1 || followers.some(goesByPosition);
  const isLong = length * followers.length >= NAMES_WORTH_A_COMMENT;
  return {
    message: `These ${length} names are listed again in ${listOf(places)}, and the lists must be kept in step by hand. With one X-macro list, ${quote(list.name)}, a new name is added in one place.`,
    edits: [definition, ...uses.flat()],
    scattered: true,
    followers,
    isClearGain: isFragile && isLong && !list.names.uses.some(isPasted),
  };
}

/** It lists the same names in the same order, where a macro defined beside the enum can be seen. */
function follows(repeat: Repeat, names: Repeat): boolean {
  const { view, copies, columns, start, end } = repeat;
  const { file } = view;
  if (start < names.end || copies.length !== names.copies.length || isEnum(repeat)) return false;
  const keyOf = (values: readonly string[]): string =>
    coresOf(values.map((value) => value.toLowerCase())).join();
  const texts = names.copies.map(({ tokens }) => tokens[0]?.text ?? '');
  if (!columns.every(({ values }) => keyOf(values) === keyOf(texts))) return false;
  // `TX_IDLE` and `RX_IDLE` are alike, but code that uses one has nothing to do with the other.
  const name = texts[0]?.toLowerCase() ?? '';
  const namesSameThings = columns.some(({ token }) => {
    const text = token.text.toLowerCase().replaceAll('"', '');
    return token.kind === 'string' ? name.includes(text) || text.includes(name) : text === name;
  });
  const branch = file.branchAt(names.start);
  const isInSight = !branch || enclosingBranches(file.branchAt(start)).includes(branch);
  const hasComments = file.commentsIn({ start, end: endOfLine(file, end) }).length > 0;
  return namesSameThings && isInSight && (isList(repeat) || !hasComments);
}

/** One missing row shifts all the rest, and no compiler says so. */
function goesByPosition(repeat: Repeat): boolean {
  return isList(repeat) && repeat.copies[0].tokens.every(({ kind }) => kind !== 'identifier');
}

/** `case NAME: return "NAME";` keeps its one `return` in sight, since no call stands for a case. */
function suitsList(repeat: Repeat): boolean {
  const [first, second, third] = repeat.copies[0].nodes;
  const returnsText = second?.kind === 'jump' && second.value?.kind === 'literal' && !third;
  return isList(repeat) || (first?.kind === 'case' && returnsText) || readsWellAsMacro(repeat);
}

function listFor(enumerators: Repeat, followers: readonly Repeat[]): XMacro | undefined {
  const { view, unit, copies } = enumerators;
  const { file } = view;
  const declarators = copies.map(({ nodes }) => nodes[0] as Declarator);
  const rows = rowsOf(file, declarators);
  const values = valuesOf(declarators);
  if (!rows || !values || !followsNothingOpen(file, unit.start)) return undefined;

  // One name explains every row, with at most one string beside it.
  const joined = copies.map((_, index) => ({
    tokens: [enumerators, ...followers].flatMap((repeat) => repeat.copies[index]?.tokens ?? []),
  }));
  const [names, labels, more] = stemsOf(columnsOf(joined));
  if (!names || more || !areDistinct(names.values)) return undefined;
  if (labels?.uses.some((use) => !isWhole(use) || use.token.kind !== 'string')) return undefined;
  if (followers.some((each) => !suitsList(each) || hidesPublicFunction(each, names)))
    return undefined;

  // C89 has no comma after an enum's last name. Then the commas go in the list, if only lists use it.
  const hasCommas = !rows.hasLastComma && followers.every(isList);
  if (!rows.hasLastComma && !hasCommas && !isC99(file)) return undefined;

  const subject = subjectOf(enumerators);
  const name = unusedName(view, macroName([...subject, 'list']), macroName([...subject, 'table']));
  if (!name) return undefined;
  const argumentLists = names.values.map((each, index) =>
    [each, values[index], labels?.values[index]].filter(Boolean).join(', '),
  );
  const apply = nameApartFrom(lex(argumentLists.join(' ')), 'X', 'ENTRY');
  const entries = argumentLists.map((each, index) => {
    const comma = hasCommas && index < argumentLists.length - 1 ? ',' : '';
    return `${apply}(${each})${comma}`;
  });
  const text = defineText(file, `${name}(${apply})`, withComments(file, entries, rows));
  return { name, text, subject, names, values, labels, hasCommas };
}

/** Each enumerator's comments move with it. */
function withComments(file: CFile, entries: readonly string[], { comments }: Rows): string[] {
  const textOf = (comment: Span): string => asBlockComment(file.slice(comment));
  return entries.flatMap((entry, index) => {
    const { above = [], after = [] } = comments[index] ?? {};
    const text = [...above.map(textOf), [entry, ...after.map(textOf)].join(' ')].join('\n');
    return text.split(/\s*\n\s*/).map((line) => (line.startsWith('*') ? ` ${line}` : line));
  });
}

function isC99(file: CFile): boolean {
  const { loopDeclarations, inline } = dialectOf(file);
  const hasC99Header = file.includes.some(({ name }) =>
    /^(stdbool|stdint|inttypes)\.h$/.test(name),
  );
  const hasLineComment = file.comments.some(({ start }) => file.text.startsWith('//', start));
  return loopDeclarations || inline === 'inline' || hasC99Header || hasLineComment;
}

/** The words of the enum's tag or typedef, or else those that its names start with. */
function subjectOf({ copies }: Repeat): string[] {
  const declaration = copies[0].nodes[0]?.parent as Declaration;
  const tag = declaration.specifiers.find(({ kind }) => kind === 'identifier');
  const name = (tag ?? declaration.declarators[0]?.name)?.text;
  const own = nameWordsOf(name ?? '').filter((word) => !['t', 'e', 'enum'].includes(word));
  if (own.length > 0) return own;
  const shared = commonPrefix(copies.map(({ tokens }) => tokens[0]?.text ?? ''));
  return shared.includes('_') ? nameWordsOf(shared.slice(0, shared.lastIndexOf('_'))) : ['name'];
}
