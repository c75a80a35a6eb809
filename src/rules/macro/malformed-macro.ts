import { distance } from 'fastest-levenshtein';
import { loneBrackets } from '../../c/brackets.js';
import type { Define } from '../../c/define.js';
import { isUpperCase, looksLikeTypeName } from '../../c/keywords.js';
import { insert, replace } from '../../c/span.js';
import { tokenAt, tokenKey, type Token } from '../../c/token.js';
import { firstToken, textOf } from '../../c/tree.js';
import { macrosIn, type Macro, type Parameter } from '../../macros/macro.js';
import type { Report, Rule } from '../rule.js';
import { quote } from '../wording.js';
import { brokenLineOf } from './broken-continuation.js';
import { aligned } from './shared/editing.js';
import { freeNames, freshName } from './shared/names.js';

type Fault = Omit<Report, 'span'>;

/** A parameter with such a name is meant to choose the member. */
const SELECTOR =
  /^_*(.|field|member|name|attr|prop|elem|entry|link|node|reg|var|op|fn|func|key|flag|list|param|item)_*$|field|memb/i;

export const malformedMacro: Rule = {
  id: 'malformed-macro',
  family: 'macro-definition',
  summary: 'A typo in a definition: a stray space, a lone parenthesis, a misspelt parameter',
  level: 'warning',
  *check({ view }) {
    for (const macro of macrosIn(view)) {
      const faults = [
        spaceBeforeList(macro),
        loneParenthesis(macro),
        ...macro.parameters.map((each) => misspelt(macro, each) ?? replacesMember(macro, each)),
      ];
      for (const fault of faults) if (fault) yield { span: macro.define, ...fault };
    }
  },
};

function spaceBeforeList(macro: Macro): Fault | undefined {
  const { define } = macro;
  const { body } = define;
  if (define.parameters || tokenAt(body, 0).text !== '(') return undefined;
  const close = body.findIndex((token) => token.text === ')');
  const list = body.slice(1, close);
  const rest = body.slice(close + 1);
  if (!/^\w+( , \w+)*( , \.\.\.)?$/.test(tokenKey(list)) || rest.length === 0) return undefined;
  const names = list.filter(({ kind }) => kind !== 'punctuator');
  if (names.some(({ kind, text }) => kind !== 'identifier' || looksLikeTypeName(text)))
    return undefined;
  // `(a) + a` is an expression, and `(T)((T)1)` a cast.
  const next = tokenAt(rest, 0);
  if (next.kind === 'punctuator' && !/^[({#!~]$/.test(next.text)) return undefined;
  if (!names.every(({ text }) => isUsedAsValue(rest, text) && !macro.knows(text))) return undefined;
  const gap = { start: define.headEnd, end: tokenAt(body, 0).start };
  return {
    identity: 'space',
    message: `The space after ${quote(macro.name)} makes it a macro with no parameters, whose body starts with ${quote(`(${names.map(({ text }) => text).join(', ')})`)}.`,
    rewrite: { edits: aligned(define, [replace(gap, '')]), safe: false },
  };
}

function isUsedAsValue(tokens: readonly Token[], name: string): boolean {
  return tokens.some((token, index) => {
    const afterParenthesis = tokenAt(tokens, index + 2);
    const startsOperand = /^[(~]$/.test(afterParenthesis.text) || /^\w/.test(afterParenthesis.text);
    const isCast = tokenAt(tokens, index + 1).text === ')' && startsOperand;
    return token.text === name && !isCast && tokenAt(tokens, index - 2).text !== 'sizeof';
  });
}

function loneParenthesis(macro: Macro): Fault | undefined {
  const { define } = macro;
  const [lone, another] = loneBrackets(define.body);
  const last = define.body.at(-1);
  if (!lone || !last || !/^[()]$/.test(lone.text) || (another && another.text !== lone.text))
    return undefined;
  const isHalfOfPair =
    /^[(,{]$/.test(last.text) ||
    tokenAt(define.body, 0).text === ')' ||
    (/begin|start|open|end|close|paren/i.test(macro.name) && hasNoOperator(define));
  if (isHalfOfPair || hasPartner(macro, lone) || brokenLineOf(define)) return undefined;
  const opens = lone.text === '(';
  const edit = opens ? insert(last.end, ')') : replace(lone, '');
  const isEvident =
    !another && (opens ? lone === define.body[0] && last.text !== ';' : lone === last);
  return {
    identity: 'parenthesis',
    message: `${quote(macro.name)} has a ${quote(lone.text)} that is never ${opens ? 'closed' : 'opened'}, so no use of it compiles.`,
    rewrite: isEvident ? { edits: aligned(define, [edit]), safe: false } : undefined,
  };
}

function hasNoOperator({ body }: Define): boolean {
  return !body.some(({ text }) => /^([-+|&]|<<|>>)$/.test(text));
}

/** Another macro, or the code around a use, supplies the other half. */
function hasPartner(macro: Macro, lone: Token): boolean {
  const other = lone.text === '(' ? ')' : '(';
  const supplies = (tokens: readonly Token[]): boolean =>
    loneBrackets(tokens).some(({ text }) => text === other);
  return (
    macro.define.file.defines.some(({ body }) => supplies(body)) ||
    macro.uses.some(({ unit }) => supplies(unit.tokens))
  );
}

function misspelt(macro: Macro, { name }: Parameter): Fault | undefined {
  const { define } = macro;
  if (define.body.some((token) => token.text === name) || macro.shape === 'fragment')
    return undefined;
  const free = freeNames(macro, (other) => isLookAlike(name, other));
  const [first] = free;
  if (!first || free.some((use) => use.name !== first.name)) return undefined;
  const edits = free.map((use) => replace(firstToken(use), name));
  return {
    identity: `unused ${name}`,
    message: `${quote(macro.name)} ignores its parameter ${quote(name)} and uses ${quote(first.name)}, which it takes from wherever it is called.`,
    rewrite: { edits: aligned(define, edits), safe: false },
  };
}

function isLookAlike(parameter: string, other: string): boolean {
  const [short = '', long = ''] = [parameter, other]
    .map((name) => name.replaceAll('_', '').toLowerCase())
    .sort((a, b) => a.length - b.length);
  if (isUpperCase(other) && !isUpperCase(parameter) && other.length > 1) return false;
  if (short === long || long.length === 1) return true;
  const isAbbreviation =
    (long.startsWith(short) || long.endsWith(short)) && long.length - short.length <= 3;
  return (
    short.length >= 3 && (isAbbreviation || distance(short, long) <= (short.length > 4 ? 2 : 1))
  );
}

function replacesMember(macro: Macro, { name, index, uses }: Parameter): Fault | undefined {
  const { define, view } = macro;
  const isMember = (token: Token, at: number): boolean =>
    token.text === name && /^(\.|->)$/.test(tokenAt(define.body, at - 1).text);
  if (uses.length === 0 || !define.body.some(isMember) || SELECTOR.test(name)) return undefined;
  const { pasted, stringified } = macro.profile.arguments[index] ?? {};
  const namesMember = (text: string): boolean =>
    view.declarationsOf(text).some(({ role }) => role === 'member');
  if (pasted || stringified || !namesMember(name)) return undefined;
  const given = macro.calls.flatMap((call) => call.arguments[index] ?? []).map(textOf);
  if (given.some((text) => text !== name && namesMember(text))) return undefined;

  const fresh = freshName(macro, name);
  const head = define.file.tokensIn({ start: define.nameToken.end, end: define.headEnd });
  const renamed = [...head, ...define.body.filter((token, at) => !isMember(token, at))];
  const edits = renamed.filter(({ text }) => text === name).map((token) => replace(token, fresh));
  return {
    identity: `member ${name}`,
    message: `In ${quote(macro.name)} the parameter ${quote(name)} replaces the struct member of that name too, so it works only for an argument spelled ${quote(name)}.`,
    rewrite: { edits: aligned(define, edits), safe: false },
  };
}
