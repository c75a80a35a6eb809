import type { Define } from '../../c/define.js';
import { looksLikeTypeName } from '../../c/keywords.js';
import { replace } from '../../c/span.js';
import { tokenAt, tokenKey, type Token } from '../../c/token.js';
import { macrosIn, type Macro } from '../../macros/macro.js';
import type { Fault, Rule } from '../rule.js';
import { quote } from '../wording.js';
import {
  assignsToCopy,
  castsBeforeOffset,
  comparesBeforeMask,
  idleComparison,
  missingSemicolon,
} from './faults/body-slips.js';
import { danglingAddress } from './faults/dangling.js';
import { ignoredParameter } from './faults/ignored-parameter.js';
import { parameterSlip } from './faults/parameter-slips.js';
import {
  callsItself,
  expandsToDefined,
  ignoresRest,
  invalidPaste,
  lacksEllipsis,
  pastesCounter,
} from './faults/preprocessing.js';
import { replacesMember } from './faults/replaced-member.js';
import {
  invalidList,
  lacksList,
  misfitCall,
  repeatedParameter,
  unlikeTwin,
} from './faults/signatures.js';
import { strayDo, strayWhile } from './faults/stray-keywords.js';
import { loneBracket, missingDo, unclosedDo } from './faults/unbalanced.js';
import { unsequencedInBody } from './faults/unsequenced.js';
import { yieldsUndoing } from './faults/wrong-value.js';
import { aligned } from './shared/editing.js';

const CHECKS: readonly ((macro: Macro) => Fault | undefined)[] = [
  spaceBeforeList,
  invalidList,
  repeatedParameter,
  unlikeTwin,
  lacksList,
  misfitCall,
  loneBracket,
  (macro) => unclosedDo(macro) ?? strayDo(macro),
  missingDo,
  strayWhile,
  invalidPaste,
  lacksEllipsis,
  missingSemicolon,
  comparesBeforeMask,
  castsBeforeOffset,
  idleComparison,
  assignsToCopy,
  pastesCounter,
  ignoresRest,
  expandsToDefined,
  callsItself,
  unsequencedInBody,
  yieldsUndoing,
  danglingAddress,
];

export const malformedMacro: Rule = {
  id: 'malformed-macro',
  family: 'macro-definition',
  summary: 'A typo in a definition: a stray space, a lone bracket, an ignored parameter',
  level: 'warning',
  *check(context) {
    for (const macro of macrosIn(context.view)) {
      const checks = isOneWord(macro.define) ? [] : CHECKS;
      const faults = checks.map((check) => check(macro)).filter((fault) => fault !== undefined);
      const ofParameters = macro.parameters.flatMap(
        (each) => ignoredParameter(macro, each) ?? replacesMember(macro, each) ?? [],
      );
      faults.push(...ofParameters);
      // The earlier version only tells of what the definition does not show by itself.
      const slip = faults.length === 0 && parameterSlip(macro, context);
      for (const fault of slip ? [slip] : faults) yield { span: macro.define, ...fault };
    }
  },
};

/** As most macros are. Each check needs a parameter list, a keyword or punctuation. */
function isOneWord({ parameters, body }: Define): boolean {
  const { kind } = tokenAt(body, 0);
  return !parameters && body.length <= 1 && kind !== 'keyword' && kind !== 'punctuator';
}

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
