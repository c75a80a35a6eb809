import { isCloser, isOpener, loneBrackets } from '../../../c/brackets.js';
import type { Define } from '../../../c/define.js';
import { isUpperCase } from '../../../c/keywords.js';
import { insert, replace } from '../../../c/span.js';
import { tokenAt, tokenKey, type Token } from '../../../c/token.js';
import type { MacroCall } from '../../../macros/calls.js';
import type { View } from '../../../macros/view.js';
import { callsOf } from '../../../project/index.js';
import { expandInPlace } from '../../../semantics/expanded.js';
import type { Rewrite } from '../../rule.js';
import { quote } from '../../wording.js';
import { hasBrokenLine } from '../broken-continuation/index.js';
import { earlierDefinitionOf } from '../shared/base.js';
import { breakingEveryUse, definitionCheck } from '../shared/definition-check.js';
import { aligned } from '../shared/editing.js';
import { isKnownFunction } from '../shared/facts.js';

const WHOLE_STATEMENT = /^do \{.* while \( (0|false) \)( ;)?$|^\( \{.*\} \)$/;

/** A macro may open what another macro or its caller closes, so its uses are asked. */
export const loneBracket = definitionCheck(
  { name: 'lone-bracket', summary: 'A bracket that nothing closes or opens', confidence: 'hazard' },
  (macro, context) => {
    const { define, name } = macro;
    const [lone, second] = lonesOf(define.body);
    if (!lone || hasBrokenLine(define)) return undefined;
    // What the macro and its callers named while it was whole holds no brace.
    const old = earlierDefinitionOf(context, macro);
    const wasWhole = old !== undefined && loneBrackets(old.body).length === 0;
    const isNew = (word: Token): boolean =>
      !wasWhole || (define.body.some(isLike(word)) && !old.body.some(isLike(word)));
    const isUneven = (view: View, tokens: readonly Token[]): boolean =>
      loneBrackets(tokens).length > 0 && !(isBrace(lone) && unseenMacros(view, tokens).some(isNew));
    const isLeftUneven = ({ view, unit, variants }: MacroCall): boolean =>
      // Outside a function, what closes a brace stands in a later declaration.
      (unit.kind === 'function' || !isBrace(lone) || wasWhole) &&
      // A brace that a caller writes for the macro ends its function early, so the file counts.
      loneBrackets(isBrace(lone) ? view.file.tokens : unit.tokens).length === 0 &&
      isUneven(view, expandInPlace(unit.tokens, variants).tokens);

    if (!macro.expansions().some(({ tokens }) => isUneven(macro.view, tokens))) return undefined;
    const calls = callsOf(macro).atLeast.filter(({ unit }) => unit.kind !== 'macro');
    if (calls.length > 0 ? !calls.every(isLeftUneven) : mayBeHalf(define, lone)) return undefined;
    return breakingEveryUse(macro, {
      identity: '()'.includes(lone.text) ? 'parenthesis' : 'brace',
      message: `${quote(name)} has a ${quote(lone.text)} that is never ${isOpener(lone.text) ? 'closed' : 'opened'}, so no use of it compiles.`,
      rewrite: second ? undefined : evidentFix(define, lone),
    });
  },
);

/** In `({ if (c) { … })` the brace is at fault, and the parentheses only suffer from it. */
function lonesOf(body: readonly Token[]): Token[] {
  const lones = loneBrackets(body);
  const count = (bracket: string): number => body.filter(({ text }) => text === bracket).length;
  const isBraceAlone = lones.length > 0 && count('(') === count(')') && count('{') !== count('}');
  return isBraceAlone ? lones.filter(isBrace) : lones;
}

function isBrace({ text }: Token): boolean {
  return text === '{' || text === '}';
}

function isLike(word: Token): (other: Token) => boolean {
  return ({ text }) => text === word.text;
}

/** The names that start a statement as a macro could, and that nothing in view declares. */
function unseenMacros(view: View, tokens: readonly Token[]): Token[] {
  return tokens.filter(({ kind, text }, at) => {
    if (kind !== 'identifier' || !/^[;{})]?$/.test(tokenAt(tokens, at - 1).text)) return false;
    const mayBeMacro = isUpperCase(text) || /^[({;]$/.test(tokenAt(tokens, at + 1).text);
    return mayBeMacro && !isKnownFunction(view, text);
  });
}

/** With no use to ask: it starts or ends with the bracket's other half to come, or that is nearby. */
function mayBeHalf({ body, file, start }: Define, lone: Token): boolean {
  const isOther = ({ text }: Token): boolean =>
    ['()', '{}', '[]'].some((pair) => pair === lone.text + text || pair === text + lone.text);
  const supplies = (other: Define): boolean => loneBrackets(other.body).some(isOther);
  if (WHOLE_STATEMENT.test(tokenKey(body))) {
    const next = file.defines.find((other) => other.start > start);
    return !!next && supplies(next) && !WHOLE_STATEMENT.test(tokenKey(next.body));
  }
  const isAtEdge = isCloser(tokenAt(body, 0).text) || /^[(,[]$/.test(body.at(-1)?.text ?? '');
  return isAtEdge || isBrace(lone) || file.defines.some(supplies);
}

function evidentFix(define: Define, lone: Token): Rewrite | undefined {
  const last = tokenAt(define.body, define.body.length - 1);
  if (lone.text === '(' && lone === define.body[0] && last.text !== ';') {
    return { edits: aligned(define, [insert(last.end, ')')]), safe: false };
  }
  const isExcess = lone === last && ')}'.includes(lone.text);
  return isExcess ? { edits: aligned(define, [replace(lone, '')]), safe: false } : undefined;
}
