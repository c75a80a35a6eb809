/** Replaces a repeat by calls to a macro that is defined just before it and undefined just after. */
import { isUpperCase } from '../../../c/keywords.js';
import { memo } from '../../../c/memo.js';
import { insert, type Edit } from '../../../c/span.js';
import { spell } from '../../../c/token.js';
import { firstToken } from '../../../c/tree.js';
import { isSameCode } from '../../../proof/replacement.js';
import { isCallee } from '../../../semantics/access.js';
import { nodeOfToken, outerLocalsOf } from '../shared/copies.js';
import { defineText } from '../shared/layout.js';
import { macroName, nameApartFrom, nameWordsOf, nounOf, unusedName } from '../shared/names.js';
import { hidesPublicFunction, macroBodyOf, macroWordsOf } from './macro-body.js';
import { readsWellAsMacro, takesSemicolon, type ParameterSlot } from './macro-body.js';
import type { Repeat } from './repeats.js';
import { endOfLine, replaceCopies, startOfLine, startWithComments } from './source-text.js';
import { areDistinct, isPasted, isWhole, stemsOf, type Stem } from './stems.js';

/** The one name that a repeat has in several spellings, and at most one value that goes with it. */
export interface Naming {
  stem: Stem;
  value: Stem | undefined;
}

interface MacroParameter {
  name: string;
  /** The argument of each call. */
  values: readonly string[];
  slots: ParameterSlot[];
}

const MOST_PARAMETERS = 3;
const LONGEST_BODY = 12;
/** A call has at most this share of a statement's characters. */
const LONGEST_CALL = 0.8;

export const namingOf = memo(({ unit, copies: [copy], columns }: Repeat): Naming | undefined => {
  const stems = unit.kind === 'function' && columns.length > 1 ? stemsOf(columns) : [];
  const stem = stems.find(({ uses }) => !uses.every(isWhole));
  const [value, another] = stems.filter((each) => each !== stem);
  if (!stem || another || !areDistinct(stem.values)) return undefined;
  // Numbered things call for an array.
  if (stem.values.some((each) => /^\d/.test(each))) return undefined;
  const [use, more] = value?.uses ?? [];
  const node = use && !more && use.token.kind !== 'string' && nodeOfToken(copy, use.token);
  const isPlainValue = node && node.kind !== 'member' && !isCallee(node);
  return !value || isPlainValue ? { stem, value } : undefined;
});

export function localMacro(
  repeat: Repeat,
  naming: Naming,
): { name: string; edits: Edit[] } | undefined {
  const { view, unit, copies } = repeat;
  const { file } = view;
  const [copy] = copies;
  const { kind } = copy.nodes[0] ?? {};
  const isMacroCall = copy.nodes.length === 1 && isUpperCase(copy.tokens[0]?.text ?? '');
  // The labels of a `switch` are where a search for a constant should lead.
  const pastesLabel = kind === 'case' && naming.stem.uses.some(isPasted);
  if (isMacroCall || pastesLabel || !readsWellAsMacro(repeat)) return undefined;
  const parameters = parametersOf(repeat, naming);
  const slots = parameters.flatMap((parameter) => parameter.slots);
  const body = macroBodyOf(file, copy, slots);
  if (parameters.length > MOST_PARAMETERS || body.length > LONGEST_BODY) return undefined;

  const words = macroWordsOf(copy, naming.stem);
  const caller = nameWordsOf(unit.name).slice(0, 1);
  const name = unusedName(view, macroName(words), macroName([...caller, ...words]));
  if (!name || hidesPublicFunction(repeat, naming.stem)) return undefined;
  const defines = defineText(file, `${name}(${parameters.map((p) => p.name).join(', ')})`, body);
  const ending = takesSemicolon(copy) ? ';' : '';
  const calls = copies.map(
    (_, index) => `${name}(${parameters.map(({ values }) => values[index]).join(', ')})${ending}`,
  );
  const isLong = (calls[0] ?? '').length > spell(copy.tokens).length * LONGEST_CALL;
  if (isLong && kind !== 'case') return undefined;
  const isTopLevel = kind === 'function';
  const position = isTopLevel ? 'declarations' : 'block';
  const expandsToCopies = copies.every(({ tokens, start }, index) =>
    isSameCode(view, start, { before: tokens, after: calls[index] ?? '', position, defines }),
  );
  if (!expandsToCopies) return undefined;

  const gap = isTopLevel ? '\n\n' : '\n';
  const edits = [
    insert((isTopLevel ? startWithComments : startOfLine)(file, repeat.start), defines + gap),
    ...replaceCopies(file, repeat, calls),
    insert(endOfLine(file, repeat.end), `${gap}#undef ${name}`),
  ];
  return { name, edits };
}

/** The function's own variables are passed too, so that the macro captures nothing. */
function parametersOf({ unit, copies }: Repeat, { stem, value }: Naming): MacroParameter[] {
  const [copy] = copies;
  const stems = value ? [stem, value] : [stem];
  const varying = new Set(stems.flatMap(({ uses }) => uses.map((use) => use.token)));
  const parameters: MacroParameter[] = [];
  for (const [{ name: local }, uses] of outerLocalsOf(unit, copy)) {
    const tokens = uses.map(firstToken).filter((token) => !varying.has(token));
    if (tokens.length === 0) continue;
    const others = copy.tokens.filter((token) => !tokens.includes(token));
    const name = nameApartFrom(others, local, `${local}_`);
    const slots = tokens.map((token) => ({ token, prefix: '', suffix: '', parameter: name }));
    parameters.push({ name, values: copies.map(() => local), slots });
  }
  for (const { values, uses } of stems) {
    const affixes = uses.flatMap(({ prefix, suffix }) => [{ text: prefix }, { text: suffix }]);
    const places = uses.flatMap(({ token }) => nodeOfToken(copy, token) ?? []);
    const wanted = uses === stem.uses ? (nounOf(places) ?? 'name') : 'value';
    const taken = [...copy.tokens, ...affixes, ...parameters.map(({ name }) => ({ text: name }))];
    const name = nameApartFrom(taken, wanted, 'id');
    parameters.push({ name, values, slots: uses.map((use) => ({ ...use, parameter: name })) });
  }
  return parameters;
}
