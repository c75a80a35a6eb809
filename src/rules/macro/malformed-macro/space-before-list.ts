import { looksLikeTypeName } from '../../../c/keywords.js';
import { replace } from '../../../c/span.js';
import { tokenAt, tokenKey, type Token } from '../../../c/token.js';
import { quote } from '../../wording.js';
import { definitionCheck } from '../shared/definition-check.js';
import { aligned } from '../shared/editing.js';

export const spaceBeforeList = definitionCheck(
  { name: 'space-before-list', summary: 'A space before the parameters', confidence: 'hazard' },
  (macro) => {
    const { define } = macro;
    const { body } = define;
    if (define.parameters || tokenAt(body, 0).text !== '(') return undefined;
    const close = body.findIndex((token) => token.text === ')');
    const [list, rest] = [body.slice(1, close), body.slice(close + 1)];
    if (rest.length === 0 || !/^\w+( , \w+)*( , \.\.\.)?$/.test(tokenKey(list))) return undefined;
    // `(a) + a` is an expression, and `(T)((T)1)` a cast.
    const next = tokenAt(rest, 0);
    if (next.kind === 'punctuator' && !/^[({#!~]$/.test(next.text)) return undefined;
    const isParameter = ({ kind, text }: Token): boolean =>
      kind === 'identifier' &&
      !looksLikeTypeName(text) &&
      isValueIn(rest, text) &&
      !macro.knows(text);
    const names = list.filter(({ kind }) => kind !== 'punctuator');
    if (!names.every(isParameter)) return undefined;
    const gap = { start: define.headEnd, end: tokenAt(body, 0).start };
    return {
      identity: 'space',
      message: `The space after ${quote(macro.name)} makes it a macro with no parameters, whose body starts with ${quote(`(${names.map(({ text }) => text).join(', ')})`)}.`,
      rewrite: { edits: aligned(define, [replace(gap, '')]), safe: false },
    };
  },
);

function isValueIn(tokens: readonly Token[], name: string): boolean {
  return tokens.some((token, at) => {
    const isCast =
      tokenAt(tokens, at + 1).text === ')' && /^[(~\w]/.test(tokenAt(tokens, at + 2).text);
    return token.text === name && !isCast && tokenAt(tokens, at - 2).text !== 'sizeof';
  });
}
