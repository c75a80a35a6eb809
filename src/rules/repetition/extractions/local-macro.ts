/** Replaces a repeat by calls to a macro that is defined just before it and undefined just after. */
import { isUpperCase } from '../../../c/keywords.js';
import { memo } from '../../../c/memo.js';
import { insert, type Edit } from '../../../c/span.js';
import { spell } from '../../../c/token.js';
import { firstToken } from '../../../c/tree.js';
import { isCallee } from '../../../semantics/access.js';
import type { Column } from '../../../siblings/lockstep.js';
import { nodeOfToken, outerLocalsOf, type Copy } from '../copies.js';
import { macroName, nameApartFrom, nameWordsOf, unusedName } from '../names.js';
import type { Repeat } from '../repeats.js';
import { definesIn, isSameCode } from '../soundness/same-code.js';
import { endOfLine, replaceCopies, startOfLine, startWithComments } from '../source-text.js';
import { areDistinct, isPasted, isWhole, stemsOf, type Stem } from '../template.js';
import type { Candidate } from './extraction.js';
import {
  hidesPublicFunction,
  isSoundAsMacro,
  macroWordsOf,
  readsWellAsMacro,
} from './macro-fit.js';
import { defineText, macroBodyOf, takesSemicolon, type Slot } from './macro-text.js';

const MOST_PARAMETERS = 3;
const LONGEST_BODY = 12;
/** A call has at most this share of a statement's characters. */
const LONGEST_CALL = 0.8;

/** The one name that a repeat repeats in several spellings, and at most one value that goes with it. */
export interface Naming {
  stem: Stem;
  value: Stem | undefined;
}

export const namingOf = memo((columns: readonly Column[]): Naming | undefined => {
  if (columns.length < 2) return undefined;
  const stems = stemsOf(columns);
  const stem = stems.find(({ uses }) => !uses.every(isWhole));
  const [value, another] = stems.filter((each) => each !== stem);
  if (!stem || another || !areDistinct(stem.values)) return undefined;
  const isPlainValue =
    !value || (value.uses.length === 1 && value.uses[0]?.token.kind !== 'string');
  return isPlainValue ? { stem, value } : undefined;
});

export interface LocalMacro {
  name: string;
  edits: Edit[];
  pastes: boolean;
}

export function localMacro(candidate: Candidate, naming: Naming): LocalMacro | undefined {
  const { context, repeat } = candidate;
  const { view } = context;
  const { file } = view;
  const [copy] = repeat.copies;
  if (!readsWellAsMacro(repeat) || isMacroCall(copy)) return undefined;
  // The labels of a `switch` are where a search for a constant should lead.
  const pastes = naming.stem.uses.some(isPasted);
  if (pastes && copy.nodes[0]?.kind === 'case') return undefined;
  const valueNode = naming.value?.uses.map(({ token }) => nodeOfToken(copy, token))[0];
  const isValue = valueNode && valueNode.kind !== 'member' && !isCallee(valueNode);
  if (naming.value && !isValue) return undefined;
  const parameters = parametersOf(repeat, naming);
  const callLength = 2 * parameters.length + 3;
  if (parameters.length > MOST_PARAMETERS || callLength >= copy.tokens.length) return undefined;
  const body = macroBodyOf(
    file,
    copy,
    parameters.flatMap(({ slots }) => slots),
  );
  if (body.length > LONGEST_BODY) return undefined;

  // From here on the headers are searched.
  if (hidesPublicFunction(view, repeat, naming.stem)) return undefined;
  const words = macroWordsOf(copy, naming.stem);
  const caller = nameWordsOf(repeat.unit.name).slice(0, 1);
  const name = unusedName(view, macroName(words), macroName([...caller, ...words]));
  if (!name) return undefined;

  const definition = defineText(file, `${name}(${parameters.map((p) => p.name).join(', ')})`, body);
  const ending = takesSemicolon(copy) ? ';' : '';
  const calls = repeat.copies.map(
    (_, index) => `${name}(${parameters.map(({ values }) => values[index]).join(', ')})${ending}`,
  );
  const isLong = (calls[0] ?? '').length > spell(copy.tokens).length * LONGEST_CALL;
  if (isLong && copy.nodes[0]?.kind !== 'case') return undefined;
  const defines = definesIn(definition);
  const expandsToCopies = repeat.copies.every(({ tokens, start }, index) =>
    isSameCode(view, start, tokens, { text: calls[index] ?? '', defines }),
  );
  if (!expandsToCopies || !isSoundAsMacro(candidate)) return undefined;

  const isTopLevel = copy.nodes[0]?.kind === 'function';
  const gap = isTopLevel ? '\n\n' : '\n';
  const edits = [
    insert((isTopLevel ? startWithComments : startOfLine)(file, repeat.start), definition + gap),
    ...replaceCopies(file, repeat, calls),
    insert(endOfLine(file, repeat.end), `${gap}#undef ${name}`),
  ];
  return { name, edits, pastes };
}

/** The author has made a macro of it already. */
function isMacroCall({ nodes, tokens: [name, open] }: Copy): boolean {
  return nodes.length === 1 && open?.text === '(' && isUpperCase(name?.text ?? '');
}

interface Parameter {
  name: string;
  /** The argument of each call. */
  values: readonly string[];
  slots: Slot[];
}

/** The function's own variables are passed too, so that the macro captures nothing. */
function parametersOf({ unit, copies }: Repeat, { stem, value }: Naming): Parameter[] {
  const [copy] = copies;
  const stems = value ? [stem, value] : [stem];
  const varying = new Set(stems.flatMap(({ uses }) => uses.map((use) => use.token)));
  const parameters: Parameter[] = [];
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
    const wanted = uses === stem.uses ? nounOf(copy, stem) : 'value';
    const name = nameApartFrom([...copy.tokens, ...affixes], wanted, 'id');
    parameters.push({ name, values, slots: uses.map((use) => ({ ...use, parameter: name })) });
  }
  return parameters;
}

function nounOf(copy: Copy, { uses }: Stem): string {
  return uses.some((use) => nodeOfToken(copy, use.token)?.kind === 'member') ? 'field' : 'name';
}
