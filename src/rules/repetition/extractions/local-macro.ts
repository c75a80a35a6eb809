/** Replaces a run by calls to a macro that is defined just before it and undefined just after. */
import { escapingJumps } from '../../../c/flow.js';
import { isUpperCase } from '../../../c/keywords.js';
import { memo } from '../../../c/memo.js';
import { contains, insert } from '../../../c/span.js';
import type { Node } from '../../../c/syntax.js';
import { spell, type Token } from '../../../c/token.js';
import { ancestorsOf, calleeName, firstToken, spanOf } from '../../../c/tree.js';
import type { Rewrite } from '../../rule.js';
import { definesIn, givesBack } from '../equivalence.js';
import { callsOf, isCallee, nodeOfToken, nodesIn, outerLocalsOf } from '../facts.js';
import { macroCase, nameApartFrom, unusedName, verbOf, wordsOf } from '../names.js';
import type { Copy, Run } from '../runs.js';
import { endOfLine, replaceCopies, startOfLine, startWithComments } from '../source-text.js';
import { areDistinct, isWhole, stemsOf, type Column, type Stem } from '../template.js';
import type { Candidate } from './extraction.js';
import { defineText, macroBodyOf, takesSemicolon, type Slot } from './macro-text.js';

const MOST_PARAMETERS = 3;
const LONGEST_BODY = 12;
const LONGEST_STATIC_ACCESSOR = 4;
/** A call has at most this share of a statement's characters. */
const LONGEST_CALL = 0.8;

/** The one name that a run repeats in several spellings, and at most one value that goes with it. */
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

/** Nothing in the copy would surprise the reader of a call that stood for it. */
export function suitsMacro({ copies: [copy] }: Run, { uses }: Stem): boolean {
  const [first] = copy.nodes;
  if (first?.kind === 'function') return copy.nodes.every(isAccessor);
  if (nodesIn(copy).some(({ kind }) => kind === 'declaration')) return false;
  // A directive may not stand among a macro's arguments.
  if (first && ancestorsOf(first).some(({ kind }) => kind === 'call')) return false;
  if (copy.nodes.some(({ kind }) => kind === 'case')) return first?.kind === 'case';
  // Leaving with the answer can be said in the macro's name. Leaving on an error should stay in sight.
  return escapingJumps(copy.nodes).every(
    (jump) => jump.keyword === 'return' && uses.some(({ token }) => contains(spanOf(jump), token)),
  );
}

/** A function with more to it should stay where a search and a debugger can find it. */
function isAccessor(node: Node): boolean {
  if (node.kind !== 'function') return false;
  const isStatic = node.head.specifiers.some(({ text }) => text === 'static');
  return node.body.statements.length <= (isStatic ? LONGEST_STATIC_ACCESSOR : 1);
}

export function localMacro(
  { context: { view }, run }: Candidate,
  naming: Naming,
): { name: string; rewrite: Rewrite } | undefined {
  const { file } = view;
  const [copy] = run.copies;
  if (!suitsMacro(run, naming.stem) || isMacroCall(copy)) return undefined;
  const valueNode = naming.value?.uses.map(({ token }) => nodeOfToken(copy, token))[0];
  if (naming.value && (!valueNode || isCallee(valueNode))) return undefined;
  const parameters = parametersOf(run, naming);
  const callLength = 2 * parameters.length + 3;
  if (parameters.length > MOST_PARAMETERS || callLength >= copy.tokens.length) return undefined;
  const body = macroBodyOf(
    file,
    copy,
    parameters.flatMap(({ slots }) => slots),
  );
  const words = macroWordsOf(copy, naming.stem);
  const name = unusedName(view, macroCase(words), macroCase([...words, 'entry']));
  if (!name || body.length > LONGEST_BODY) return undefined;

  const definition = defineText(file, `${name}(${parameters.map((p) => p.name).join(', ')})`, body);
  const ending = takesSemicolon(copy) ? ';' : '';
  const calls = run.copies.map(
    (_, index) => `${name}(${parameters.map(({ values }) => values[index]).join(', ')})${ending}`,
  );
  const isLong = (calls[0] ?? '').length > spell(copy.tokens).length * LONGEST_CALL;
  if (isLong && copy.nodes[0]?.kind !== 'case') return undefined;
  const added = definesIn(definition);
  if (
    !run.copies.every(({ tokens }, index) => givesBack(view, tokens, calls[index] ?? '', added))
  ) {
    return undefined;
  }
  const isTopLevel = copy.nodes[0]?.kind === 'function';
  const gap = isTopLevel ? '\n\n' : '\n';
  const edits = [
    insert((isTopLevel ? startWithComments : startOfLine)(file, run.start), definition + gap),
    ...replaceCopies(file, run, calls),
    insert(endOfLine(file, run.end), `${gap}#undef ${name}`),
  ];
  return { name, rewrite: { edits, safe: false } };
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
function parametersOf({ unit, copies }: Run, { stem, value }: Naming): Parameter[] {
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

/** Such as `PRINT_FIELD` or `CASE_RETURN_NAME`. A jump is always named. */
export function macroWordsOf(copy: Copy, stem: Stem): string[] {
  const [first, second] = copy.nodes;
  const constantWords = (token: Token | undefined): string[] | undefined => {
    const use = stem.uses.find((each) => each.token === token);
    return use && wordsOf(`${use.prefix}_${use.suffix}`);
  };
  if (first?.kind === 'function') {
    const words = constantWords(first.name) ?? [];
    return ['define', ...(second ? ['functions'] : [...words.slice(-2), 'function'])];
  }
  const jumps = escapingJumps(copy.nodes).map(({ keyword }) => keyword);
  const [call] = callsOf(copy);
  const verb = call && (constantWords(firstToken(call)) ?? verbOf(calleeName(call) ?? 'call'));
  const opening = first?.kind === 'case' ? ['case'] : [];
  const action = verb?.length
    ? verb
    : [copy.tokens.some(({ text }) => text === '+=') ? 'add' : 'set'];
  if (jumps.includes('return')) return [...opening, 'return', ...(call ? action : ['name'])];
  return [...opening, ...action, ...(action.length > 1 ? [] : [nounOf(copy, stem)]), ...jumps];
}
