/** An X-macro list, when an enum's names are listed again in a table or in statements. */
import { dialectOf } from '../../../c/dialect.js';
import type { CFile } from '../../../c/file.js';
import { lex } from '../../../c/lexer.js';
import { insert, type Span } from '../../../c/span.js';
import type { Declaration, Declarator } from '../../../c/syntax.js';
import type { View } from '../../../macros/view.js';
import { columnsOf } from '../../../siblings/lockstep.js';
import type { Report } from '../../rule.js';
import { listOf, quote } from '../../wording.js';
import { isProductCode } from '../gain.js';
import { rowsOf, valuesOf, type Rows } from '../list-rows.js';
import { isList, type Listing } from '../listings.js';
import { macroName, nameApartFrom, nameWordsOf, unusedName } from '../names.js';
import type { Repeat } from '../repeats.js';
import { asBlockComment, followsNothingOpen, startWithComments } from '../source-text.js';
import { areDistinct, commonPrefix, isPasted, isWhole, stemsOf, type Stem } from '../template.js';
import { CAVEAT } from './extraction.js';
import {
  hidesPublicFunction,
  isNamingCase,
  isSoundAsMacro,
  readsWellAsMacro,
} from './macro-fit.js';
import { defineText } from './macro-text.js';
import { useOfList, type XMacro } from './x-macro-use.js';

/** The names, times the places that list them again. */
const NAMES_WORTH_A_COMMENT = 12;

export function xMacroList(view: View, listing: Listing): Report | undefined {
  const { file } = view;
  const { enumerators } = listing;
  const followers = listing.followers.map(({ repeat }) => repeat);
  const list = listFor(view, listing);
  const uses = list && [enumerators, ...followers].map((repeat) => useOfList(view, repeat, list));
  if (!list || !uses?.every((use) => use !== undefined)) return undefined;

  const definition = insert(startWithComments(file, enumerators.unit.start), `${list.text}\n\n`);
  const { length } = enumerators.copies;
  const places = [...new Set(followers.map(({ unit }) => quote(unit.name)))];
  const isFragile = followers.length > 1 || followers.some(goesByPosition);
  const savesMuch = isFragile && length * followers.length >= NAMES_WORTH_A_COMMENT;
  return {
    span: { start: enumerators.start, end: enumerators.end },
    message: `These ${length} names are listed again in ${listOf(places)}, and the lists must be kept in step by hand. With one X-macro list, ${quote(list.name)}, a new name is added in one place.`,
    exhibits: followers.map((span) => ({ label: 'Listed again', at: { file, span } })),
    rewrite: { edits: [definition, ...uses.flat()], safe: false, caveat: CAVEAT, scattered: true },
    welcome: savesMuch && !list.names.uses.some(isPasted) && isProductCode(file),
  };
}

/** One missing row shifts all the rest, and no compiler says so. */
function goesByPosition(repeat: Repeat): boolean {
  return isList(repeat) && repeat.copies[0].tokens.every(({ kind }) => kind !== 'identifier');
}

function listFor(view: View, listing: Listing): XMacro | undefined {
  const { file } = view;
  const { enumerators } = listing;
  const declarators = enumerators.copies.map(({ nodes }) => nodes[0] as Declarator);
  const rows = rowsOf(file, declarators);
  const values = valuesOf(declarators);
  const stems = stemsOfListing(view, listing);
  if (!rows || !values || !stems || !followsNothingOpen(file, enumerators.unit.start)) {
    return undefined;
  }

  // C89 has no comma after an enum's last name. Then the commas go in the list, if only lists use it.
  const hasCommas = !rows.hasLastComma && listing.followers.every(({ repeat }) => isList(repeat));
  if (!rows.hasLastComma && !hasCommas && !isC99(file)) return undefined;

  const subject = subjectOf(enumerators);
  const name = unusedName(view, macroName([...subject, 'list']), macroName([...subject, 'table']));
  if (!name) return undefined;
  const { names, labels } = stems;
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

/** One name explains every row, with at most one string beside it. */
function stemsOfListing(
  view: View,
  { enumerators, followers }: Listing,
): { names: Stem; labels: Stem | undefined } | undefined {
  const repeats = [enumerators, ...followers.map(({ repeat }) => repeat)];
  const rows = enumerators.copies.map((_, index) => ({
    tokens: repeats.flatMap(({ copies }) => copies[index]?.tokens ?? []),
  }));
  const [names, labels, more] = stemsOf(columnsOf(rows));
  if (!names || more || !areDistinct(names.values)) return undefined;
  if (labels?.uses.some((use) => !isWhole(use) || use.token.kind !== 'string')) return undefined;
  const suits = followers.every((follower) => {
    const { repeat } = follower;
    if (hidesPublicFunction(view, repeat, names)) return false;
    if (isList(repeat)) return true;
    // The `switch` keeps its one `return` in sight: no call stands for a case.
    return (readsWellAsMacro(repeat) || isNamingCase(repeat.copies[0])) && isSoundAsMacro(follower);
  });
  return suits ? { names, labels } : undefined;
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
