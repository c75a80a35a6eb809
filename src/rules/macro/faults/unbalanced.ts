/** A body with a bracket or a `do` that nothing closes or opens. */
import { isOpener, loneBrackets } from '../../../c/brackets.js';
import type { Define } from '../../../c/define.js';
import type { CFile } from '../../../c/file.js';
import { valueOf } from '../../../c/integers.js';
import { isUpperCase } from '../../../c/keywords.js';
import { memo } from '../../../c/memo.js';
import { insert, replace } from '../../../c/span.js';
import { tokenAt, tokenKey, type Token } from '../../../c/token.js';
import { isEmpty, spanOf } from '../../../c/tree.js';
import { pin, variantsIn } from '../../../macros/calls.js';
import type { Macro } from '../../../macros/macro.js';
import { hasOwnSemicolon, type Use } from '../../../macros/uses.js';
import { expandInPlace } from '../../../semantics/expanded.js';
import type { Fault, Rewrite } from '../../rule.js';
import { quote } from '../../wording.js';
import { brokenLineOf } from '../broken-continuation.js';
import { brokenUses, proofOf } from '../shared/broken-uses.js';
import { aligned } from '../shared/editing.js';

const PARTNER: Readonly<Record<string, string>> = {
  '(': ')',
  ')': '(',
  '{': '}',
  '}': '{',
  '[': ']',
  ']': '[',
};
const NAMES_A_HALF = /begin|start|open|end|close|paren|brace|head|tail|enter|leave|each/i;
/** Of many uses, this share may stand near an odd bracket by chance. */
const CHANCE_SHARE = 0.25;
const WHOLE_STATEMENT = /^do \{.* while \( (0|false) \)( ;)?$|^\( \{.*\} \)$/;

export function loneBracket(macro: Macro): Fault | undefined {
  const { define } = macro;
  const lones = lonesOf(define.body);
  const [lone] = lones;
  if (!lone || !PARTNER[lone.text] || lones.some(({ text }) => text !== lone.text))
    return undefined;
  if (brokenLineOf(define)) return undefined;
  const isMixed = lones.length < loneBrackets(define.body).length;
  const isUnsure = isMixed || isHalfOfPair(macro, lone) || hasPartnerInFile(macro, lone);
  if (isUnsure ? !isLeftOpenByCallers(macro, lone) : hasPartner(macro, lone)) return undefined;
  const missing = isOpener(lone.text) ? 'closed' : 'opened';
  return {
    identity: /[()]/.test(lone.text) ? 'parenthesis' : 'brace',
    rewrite: lones.length === 1 && !isUnsure ? evidentMend(define, lone) : undefined,
    ...breakingEveryUse(macro, `has a ${quote(lone.text)} that is never ${missing}`),
    ...(isUnsure && { level: 'warning' }),
  };
}

/** In `({ if (c) { … })` the brace is at fault, and the parentheses only suffer from it. */
function lonesOf(body: readonly Token[]): Token[] {
  const lones = loneBrackets(body);
  const count = (bracket: string): number => body.filter(({ text }) => text === bracket).length;
  const isBraceAlone = count('(') === count(')') && count('{') !== count('}');
  return isBraceAlone ? lones.filter(({ text }) => /[{}]/.test(text)) : lones;
}

/** A `do` with no `while`, which its callers do not write either. */
export function unclosedDo(macro: Macro): Fault | undefined {
  const { define, body } = macro;
  const [loop, second] = body.statements;
  const last = define.body.at(-1);
  if (loop?.kind !== 'do' || second || !last || !isEmpty(loop.condition)) return undefined;
  if (loneBrackets(define.body).length > 0 || brokenLineOf(define)) return undefined;
  // A bare `do` opens a pair, and a name in its place may hold the `while`.
  const isBlock = loop.body.kind === 'block' && last.text === '}';
  if (!isBlock && (loop.body.kind !== 'do' || last.text !== ')')) return undefined;
  if (!macro.uses.every(hasOwnSemicolon)) return undefined;
  const extraDo = { start: spanOf(loop).start, end: spanOf(loop.body).start };
  const mend = isBlock ? insert(last.end, ' while (0)') : replace(extraDo, '');
  return {
    identity: 'do',
    rewrite: { edits: aligned(define, [mend]), safe: false },
    ...breakingEveryUse(macro, 'has a `do` with no `while`'),
  };
}

/** `{ … } while (0)`, where the `while` is a loop of its own and takes the caller's `;`. */
export function missingDo(macro: Macro): Fault | undefined {
  const { define, body, name } = macro;
  const [block, loop, third] = body.statements;
  if (block?.kind !== 'block' || loop?.kind !== 'while' || third) return undefined;
  if (valueOf(loop.condition) !== 0n || isContinuedDo(macro)) return undefined;
  return {
    identity: 'do',
    message: `${quote(name)} has no \`do\` before its block, so the \`while (0)\` is a second statement, and an \`else\` after a call would not compile.`,
    rewrite: { edits: aligned(define, [insert(spanOf(block).start, 'do ')]), safe: false },
  };
}

/** A caller writes the `do`. */
function isContinuedDo({ calls }: Macro): boolean {
  return calls.some(({ node }) => tokenAt(node.tokens, node.from - 1).text === 'do');
}

function breakingEveryUse(macro: Macro, fault: string): Fault {
  const message = `${quote(macro.name)} ${fault}, so no use of it compiles.`;
  const broken = brokenUses(macro, ({ call, unit }) =>
    unit.kind === 'macro' ? undefined : { span: call.span, message },
  );
  return broken.length > 0 ? { ...proofOf(macro, broken), level: 'error' } : { message };
}

function evidentMend(define: Define, lone: Token): Rewrite | undefined {
  const last = tokenAt(define.body, define.body.length - 1);
  if (lone.text === '(' && lone === define.body[0] && last.text !== ';') {
    return { edits: aligned(define, [insert(last.end, ')')]), safe: false };
  }
  const isExcess = /[)}]/.test(lone.text) && lone === last;
  return isExcess ? { edits: aligned(define, [replace(lone, '')]), safe: false } : undefined;
}

function isHalfOfPair({ define: { body }, name }: Macro, lone: Token): boolean {
  if (WHOLE_STATEMENT.test(tokenKey(body))) return false;
  if (/^[(,{[]$/.test(body.at(-1)?.text ?? '') || /^[)}\]]$/.test(tokenAt(body, 0).text))
    return true;
  const hasOperator = body.some(({ text }) => /^([-+|&]|<<|>>)$/.test(text));
  return NAMES_A_HALF.test(name) && (/[{}]/.test(lone.text) || !hasOperator);
}

function hasPartnerInFile({ define }: Macro, lone: Token): boolean {
  const supplies = ({ body }: Define): boolean =>
    loneBrackets(body).some(({ text }) => text === PARTNER[lone.text]);
  const { defines } = define.file;
  if (!WHOLE_STATEMENT.test(tokenKey(define.body))) return defines.some(supplies);
  // Its other half would stand next to it, and could not look whole as well.
  const next = defines.find(({ start }) => start > define.start);
  return !!next && supplies(next) && !WHOLE_STATEMENT.test(tokenKey(next.body));
}

/** Only functions use it, and each is still uneven once all its macros are expanded. */
function isLeftOpenByCallers(macro: Macro, lone: Token): boolean {
  const isUneven = ({ view, unit, certain }: Use): boolean => {
    if (!certain || unit.kind !== 'function') return false;
    const variants = variantsIn(view, unit, unit.start, pin(macro.define));
    const { tokens } = expandInPlace(unit.tokens, variants);
    // A macro that is not in view may bring the other half.
    const isUnknown = ({ kind, text }: Token, index: number): boolean =>
      kind === 'identifier' && isUpperCase(text) && /^[;{}]$/.test(tokens[index - 1]?.text ?? '');
    return loneBrackets(tokens).length > 0 && !tokens.some(isUnknown);
  };
  return macro.uses.length > 0 && !hasPartner(macro, lone) && macro.uses.every(isUneven);
}

/** Another macro, or the code around a use, supplies the other half. */
function hasPartner(macro: Macro, lone: Token): boolean {
  const other = PARTNER[lone.text];
  const supplies = (tokens: readonly Token[]): boolean =>
    loneBrackets(tokens).some(({ text }) => text === other);
  const completed = macro.uses.filter(({ unit, view }) => {
    if (supplies(unit.tokens) || (/[{}]/.test(lone.text) && !hasEvenBraces(view.file))) return true;
    const names = new Set(unit.tokens.map(({ text }) => text));
    const neighbours = [...names].flatMap((name) => view.macros.variants(name, unit.end));
    return neighbours.some(({ body }) => supplies(body));
  });
  return completed.length > macro.uses.length * CHANCE_SHARE;
}

/** A brace that a caller writes for the macro ends its function early, so the whole file counts. */
const hasEvenBraces = memo((file: CFile): boolean =>
  file.items.every(({ tokens }) => loneBrackets(tokens).length === 0),
);
