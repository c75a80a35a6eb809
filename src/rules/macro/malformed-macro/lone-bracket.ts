import { isCloser, isOpener, loneBrackets, matchBrackets } from '../../../c/brackets.js';
import type { Define } from '../../../c/define.js';
import type { CFile } from '../../../c/file.js';
import { isUpperCase } from '../../../c/keywords.js';
import { memo } from '../../../c/memo.js';
import { insert, replace } from '../../../c/span.js';
import { isWord, tokenAt, tokenKey, type Token } from '../../../c/token.js';
import type { MacroCall } from '../../../macros/calls.js';
import type { Macro } from '../../../macros/macro.js';
import { usesOf } from '../../../project/index.js';
import { expandInPlace } from '../../../semantics/expanded.js';
import type { Rewrite } from '../../rule.js';
import { quote } from '../../wording.js';
import { hasBrokenLine } from '../broken-continuation/index.js';
import { breakingEveryUse, definitionCheck } from '../shared/definition-check.js';
import { aligned } from '../shared/editing.js';

const WHOLE_STATEMENT = /^do \{.* while \( (0|false) \)( ;)?$|^\( \{.*\} \)$/;

/** A macro may open what another macro or its caller closes, so its uses are asked. */
export const loneBracket = definitionCheck(
  { name: 'lone-bracket', summary: 'A bracket that nothing closes or opens', confidence: 'hazard' },
  (macro) => {
    const { define, name } = macro;
    const [lone, second] = lonesOf(define.body);
    if (!lone || hasBrokenLine(define)) return undefined;
    const isBrace = '{}'.includes(lone.text);
    const isOpen = ({ tokens }: { tokens: readonly Token[] }): boolean =>
      loneBrackets(tokens).length > 0 && !(isBrace && hasUnseenMacro(macro, tokens));
    if (!macro.expansions().some(isOpen)) return undefined;
    const uses = usesOf(macro).atLeast;
    const inCode = uses.flatMap(({ call, unit }) => (unit.kind === 'macro' ? [] : (call ?? [])));
    const isMadeUpFor = inCode.length > 0 ? !inCode.every(isLeftUneven) : mayBeHalf(define, lone);
    if (isMadeUpFor) return undefined;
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
  return isBraceAlone ? lones.filter(({ text }) => '{}'.includes(text)) : lones;
}

/** The code around the call is whole as it is written, and no longer once its macros are expanded. */
function isLeftUneven(call: MacroCall): boolean {
  const { view, unit, define, variants } = call;
  const isBrace = lonesOf(define.body).some(({ text }) => '{}'.includes(text));
  if (isBrace ? !hasEvenBrackets(view.file) : loneBrackets(unit.tokens).length > 0) return false;
  const { tokens } = expandInPlace(unit.tokens, variants);
  return loneBrackets(tokens).length > 0 && !(isBrace && hasUnseenMacro(call, tokens));
}

/** A brace that a caller writes for the macro ends its function early, so the whole file counts. */
const hasEvenBrackets = memo((file: CFile): boolean => loneBrackets(file.tokens).length === 0);

/** A name that nothing declares starts a statement in capitals, or heads a block: it may hold a brace. */
function hasUnseenMacro({ view }: Macro | MacroCall, tokens: readonly Token[]): boolean {
  const partners = matchBrackets(tokens);
  return tokens.some(({ kind, text }, at) => {
    if (kind !== 'identifier' || !/^[;{}]?$/.test(tokenAt(tokens, at - 1).text)) return false;
    const end = tokenAt(tokens, at + 1).text === '(' ? (partners[at + 1] ?? at) : at;
    const next = tokenAt(tokens, end + 1);
    const isHead = at > 0 && (next.text === '{' || (end > at && isWord(next)));
    return (isHead || isUpperCase(text)) && !view.globalNamed(text);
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
  return isAtEdge || '{}'.includes(lone.text) || file.defines.some(supplies);
}

function evidentFix(define: Define, lone: Token): Rewrite | undefined {
  const last = tokenAt(define.body, define.body.length - 1);
  if (lone.text === '(' && lone === define.body[0] && last.text !== ';') {
    return { edits: aligned(define, [insert(last.end, ')')]), safe: false };
  }
  const isExcess = lone === last && ')}'.includes(lone.text);
  return isExcess ? { edits: aligned(define, [replace(lone, '')]), safe: false } : undefined;
}
