/** Replaces one repeat by an X-macro list, applied to a macro that lives no longer than it must. */
import type { CFile } from '../../../c/file.js';
import { lex } from '../../../c/lexer.js';
import { insert, replace, type Edit, type Span } from '../../../c/span.js';
import type { Token } from '../../../c/token.js';
import { isSameCode } from '../../../proof/replacement.js';
import { defineText } from '../shared/layout.js';
import { macroName, nameApartFrom, unusedName } from '../shared/names.js';
import { rowsOf } from './list-rows.js';
import { isEnum } from './lists.js';
import { macroBodyOf, macroWordsOf, takesSemicolon, type ParameterSlot } from './macro-body.js';
import { isList, type Repeat } from './repeats.js';
import { endOfLine, startOfLine, startWithComments } from './source-text.js';
import type { Stem } from './stems.js';

/** A list whose entries are `X(name, value, label)`, without the columns that it has no need of. */
export interface XMacro {
  name: string;
  /** Its `#define`. */
  text: string;
  /** The words that its macros' names start with. */
  subject: readonly string[];
  names: Stem;
  values: readonly string[];
  labels: Stem | undefined;
  /** It has commas between its entries. */
  hasCommas: boolean;
}

export function useOfList(repeat: Repeat, list: XMacro): Edit[] | undefined {
  const { view } = repeat;
  const { file } = view;
  const name = unusedName(view, macroName([...list.subject, ...roleOf(repeat, list)]));
  const replaced = isList(repeat)
    ? rowsToReplace(file, repeat, list)
    : { ...repeat, keepsComma: false };
  if (!name || !replaced) return undefined;

  const callback = callbackText(file, name, repeat, list);
  const call = `${list.name}(${name})`;
  const defines = `${list.text}\n${callback}`;
  const before = isEnum(repeat) ? enumeratorsOf(repeat, list) : file.tokensIn(repeat);
  const position = isList(repeat) ? 'list' : 'block';
  if (!isSameCode(view, repeat.start, { before, after: call, position, defines })) return undefined;

  // Around the whole of a declaration, which may be on one line.
  const span = isList(repeat) ? repeat.unit : repeat;
  const start = (isList(repeat) ? startWithComments : startOfLine)(file, span.start);
  return [
    insert(start, `${callback}\n`),
    replace(replaced, call + (replaced.keepsComma ? ',' : '')),
    insert(endOfLine(file, span.end), `\n#undef ${name}`),
  ];
}

function enumeratorsOf({ copies }: Repeat, { values }: XMacro): Token[] {
  const rows = copies.map(({ tokens }, index) => [tokens[0]?.text, values[index]]);
  return lex(rows.map((row) => row.filter(Boolean).join(' = ')).join(', '));
}

/** A table's comments would be lost, which is no loss if each only says which row it is. */
function rowsToReplace(
  file: CFile,
  repeat: Repeat,
  { names, hasCommas }: XMacro,
): (Span & { keepsComma: boolean }) | undefined {
  const rows = rowsOf(
    file,
    repeat.copies.flatMap(({ nodes }) => nodes),
  );
  const losesNothing = rows?.comments.every(({ above, after }, index) => {
    const name = names.uses[0]?.values[index];
    const texts = [...above, ...after].map((comment) => file.slice(comment).replace(/\W/g, ''));
    return isEnum(repeat) || texts.every((text) => text === name || text === `${index}`);
  });
  if (!rows || !losesNothing) return undefined;
  return { start: rows.start, end: rows.end, keepsComma: hasCommas && rows.hasLastComma };
}

/** The macro that makes one copy. */
function callbackText(file: CFile, name: string, repeat: Repeat, list: XMacro): string {
  const [copy] = repeat.copies;
  const { names, values, labels, hasCommas } = list;
  const affixes = names.uses.flatMap(({ prefix, suffix }) => [{ text: prefix }, { text: suffix }]);
  const taken = [...copy.tokens, ...affixes];
  const key = nameApartFrom(taken, 'name', 'id');
  const value = values.length > 0 && nameApartFrom(taken, 'value');
  const label = nameApartFrom(taken, 'text', 'label');
  const slotsOf = (stem: Stem | undefined, parameter: string): ParameterSlot[] =>
    (stem?.uses ?? [])
      .filter(({ token }) => copy.tokens.includes(token))
      .map((use) => ({ ...use, parameter }));

  let body = macroBodyOf(file, copy, [...slotsOf(names, key), ...slotsOf(labels, label)]).join(
    '\n',
  );
  if (isEnum(repeat) && value) body += ` = ${value}`;
  if (isList(repeat) && !hasCommas) body += ',';
  if (takesSemicolon(copy)) body += ';';
  const parameters = [key, value, labels && label].filter(Boolean);
  return defineText(file, `${name}(${parameters.join(', ')})`, body.split('\n'));
}

function roleOf(repeat: Repeat, { names }: XMacro): string[] {
  if (isEnum(repeat)) return ['enumerator'];
  const [copy] = repeat.copies;
  if (isList(repeat)) return [copy.tokens.at(-1)?.kind === 'string' ? 'string' : 'row'];
  return copy.nodes[0]?.kind === 'case' ? ['case'] : macroWordsOf(copy, names);
}
