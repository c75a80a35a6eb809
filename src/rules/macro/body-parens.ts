import { looksLikeTypeName } from '../../c/keywords.js';
import { valueOf } from '../../c/integers.js';
import { infixPrecedence, Precedence } from '../../c/operators.js';
import { directivesMentioning } from '../../c/word-index.js';
import { parenthesise } from '../../c/span.js';
import type { Expression } from '../../c/syntax.js';
import { calleeName, firstToken, precedenceOf, spanOf, textOf, tokensOf } from '../../c/tree.js';
import type { Macro } from '../../macros/macro.js';
import { bindingOn, operatorChainOf } from '../../macros/roles.js';
import { soleExpression } from '../../macros/shape.js';
import { enclosingCall, type Use } from '../../macros/uses.js';
import { callsOf, usesOf } from '../../project/index.js';
import { suggests } from '../../semantics/names.js';
import { isCpp } from '../../semantics/site.js';
import type { Fault, Rule } from '../rule.js';
import { quote } from '../wording.js';
import { findSplitResult } from './precedence-change/result.js';
import { definitionCheck, flawed } from './shared/definition-check.js';
import { aligned } from './shared/editing.js';
import { splitBody } from './shared/examples.js';
import { isPartOfOutput, isStreamOutput } from './shared/facts.js';
import { isValueParameter } from './shared/parameters.js';

export const bodyParens: Rule = {
  id: 'body-parens',
  family: 'macro-definition',
  summary: 'An expression body that the operators around a call can regroup',
  checks: [definitionCheck({ confidence: 'hazard' }, bareBody)],
};

function bareBody(macro: Macro): Fault | undefined {
  const body = soleExpression(macro.body.statements);
  const around = body && regroupingUse(body);
  if (!around || macro.shape === 'fragment' || !isUsedForItsValue(macro, body)) return undefined;
  return flawed(macro, 'body', findSplitResult, {
    message: `${splitBody(macro, body, around)}, because the body of ${quote(macro.name)} is not parenthesised.`,
    rewrite: { edits: aligned(macro.define, parenthesise(spanOf(body))), safe: true },
  });
}

/** What a caller could put around the macro that would regroup this body, if anything. */
function regroupingUse(body: Expression): ((call: string) => string) | undefined {
  switch (body.kind) {
    case 'binary':
      if (body.operator === ',') return undefined;
      if (infixPrecedence(body.operator) === infixPrecedence('*')) return (call) => `100 / ${call}`;
      if (infixPrecedence(body.operator) <= infixPrecedence('==')) return (call) => `!${call}`;
      return (call) => `${call} * 2`;
    case 'conditional':
    case 'assignment':
      return (call) => `${call} + 1`;
    case 'prefix':
      if (body.operator === '&') return (call) => `${call}->member`;
      return body.operator === '*' ? (call) => `${call}++` : undefined;
    case 'cast': {
      const type = textOf(body.type);
      const isObjectPointer = type.endsWith('*') && !/\bvoid\b[^*]*\*$/.test(type);
      const isOpen = body.operand.kind !== 'list' && precedenceOf(body) < Precedence.postfix;
      return isObjectPointer && isOpen ? (call) => `${call}[0]` : undefined;
    }
    default:
      return undefined;
  }
}

function isUsedForItsValue(macro: Macro, body: Expression): boolean {
  const uses = usesOf(macro).atLeast;
  const places = callsOf(macro).atLeast.map(({ node }) => node);
  // An assignment is a statement to its author, and an address an argument, until a call says not.
  if (body.kind === 'assignment' && places.every(({ parent }) => parent?.kind === 'expression'))
    return false;
  if (body.kind === 'prefix') {
    const isAddress =
      body.operator === '&' && places.every((place) => bindingOn(place) < Precedence.postfix);
    // `#define KB *(1 << 10)` finishes a product.
    const isSuffix = valueOf(body.operand) !== undefined && !macro.body.nodesOf('cast').length;
    // `*(section)` is a pattern in a linker script.
    const isPattern = /^\*\(\w+\)$/.test(textOf(body)) && !macro.knows(textOf(body).slice(2, -1));
    if (isAddress || isSuffix || isPattern) return false;
  }
  if (isStreamHead(macro, body)) return false;
  if (places.some((place) => operatorChainOf(place).parent?.kind === 'opaque')) return false;
  if (uses.some(isStringified) || isNamedByInclude(macro)) return false;
  if (uses.some((use) => !use.call && use.unit.kind !== 'macro' && !macro.define.parameters))
    return false;
  return !looksLikeText(macro, body) && !startsWithType(macro, body);
}

/** `on ? (void)0 : Sink() & log`, for its callers to go on with `<< text`. */
function isStreamHead(macro: Macro, body: Expression): boolean {
  const site = { view: macro.view, unit: macro.body };
  const isVoid =
    body.kind === 'conditional' && !!body.then && /^\( ?void ?\)/.test(textOf(body.then));
  if ((isVoid && isCpp(site)) || isStreamOutput(site, body)) return true;
  return callsOf(macro).atLeast.some(isPartOfOutput);
}

function isStringified(use: Use): boolean {
  const outer = use.call && enclosingCall(use.view, use.unit, use.call.node);
  if (outer) {
    const { stringified, pasted, most } = outer.call.profile.arguments[outer.index] ?? {};
    return most === 0 && (stringified === true || pasted === true);
  }
  const call = use.call?.node.parent;
  return call?.kind === 'call' && suggests(calleeName(call) ?? '', 'stringifies');
}

function isNamedByInclude({ define: { file }, name }: Macro): boolean {
  return directivesMentioning(file, name).some((each) => each.name === 'include');
}

/** `heron-rev-c`, `boards/heron` or `2024-01-31`: a file name or a label, not arithmetic. */
function looksLikeText(macro: Macro, body: Expression): boolean {
  const tokens = tokensOf(body);
  if (tokens.slice(1).some((token) => token.spaced)) return false;
  if (tokens.some(({ kind, text }) => kind === 'punctuator' && !/^[-/.]$/.test(text))) return false;
  const names = tokens.filter(({ kind }) => kind === 'identifier');
  if (names.length === 0) return /^\d+(-\d+){2,}$/.test(textOf(body));
  return names.some(({ text }) => /[a-z]/.test(text) && !macro.knows(text));
}

/** `type * name` declares a pointer. */
function startsWithType(macro: Macro, body: Expression): boolean {
  const first = macro.parameters.find(({ name }) => name === firstToken(body).text);
  const isProduct = body.kind === 'binary' && body.operator === '*' && body.left.kind === 'name';
  if (!isProduct) return false;
  return first ? !isValueParameter(macro, first) : looksLikeTypeName(firstToken(body).text);
}
