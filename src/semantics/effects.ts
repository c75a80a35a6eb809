/** What evaluating code does. */
import { evaluatedNodes, isMutation, isUnevaluated } from '../c/effects.js';
import { isUpperCase } from '../c/keywords.js';
import { ASSIGNMENTS } from '../c/operators.js';
import type { Call, Node } from '../c/syntax.js';
import { tokenAt, type Token } from '../c/token.js';
import { firstToken, isEmpty } from '../c/tree.js';
import { impurityOf } from '../macros/purity.js';
import type { View } from '../macros/view.js';
import { isCallee } from './access.js';
import { calledName, guessFromName } from './guesses.js';
import { libraryFunction } from './library.js';
import type { Site } from './site.js';
import { marksVolatile, touchesVolatile } from './types.js';

export type Effect =
  | { purity: 'pure' }
  /** `node` is the first part that cannot be judged. */
  | { purity: 'unknown'; node: Node; looksPure: boolean }
  /** `node` is the first part that has an effect. */
  | { purity: 'impure'; node: Node };

const PURE: Effect = { purity: 'pure' };
const DEEPEST_DEFINITION = 4;
const LONGEST_DEFINITION = 200;
const EVER_CHANGING = /^(\+\+|--|_*asm_*|__COUNTER__|__LINE__)$/;

/** Of an expression or a statement, with all that it calls. */
export function effectOf(site: Site, root: Node): Effect {
  const effects = evaluatedNodes(root).map((node) => ownEffectOf(site, node));
  return (
    effects.find(({ purity }) => purity === 'impure') ??
    effects.find((effect) => !isLikelyPure(effect)) ??
    effects.find(({ purity }) => purity === 'unknown') ??
    PURE
  );
}

/** Pure, or unknown with only names that ask a question. Enough for a warning, not for a rewrite. */
export function isLikelyPure(effect: Effect): boolean {
  return effect.purity === 'pure' || (effect.purity === 'unknown' && effect.looksPure);
}

/** Evaluating it twice in a row is likely to do nothing and give one answer. */
export function isRepeatable(site: Site, root: Node): boolean {
  return isLikelyPure(effectOf(site, root)) && !touchesVolatile(site, root);
}

/** Of the node itself, without its operands. */
export function ownEffectOf({ view }: Site, node: Node): Effect {
  if (isMutation(node)) return { purity: 'impure', node };
  const unknown: Effect = { purity: 'unknown', node, looksPure: false };
  switch (node.kind) {
    case 'call':
      return isUnevaluated(node) ? PURE : effectOfCall(view, node);
    case 'name': {
      if (isCallee(node)) return PURE;
      const { start } = firstToken(node);
      const macros = view.macros.variants(node.name, start);
      const acts = macros.some(({ body }) => tokensAct(view, body, start, 1));
      return acts || EVER_CHANGING.test(node.name) ? unknown : PURE;
    }
    case 'opaque':
      return isEmpty(node) ? PURE : unknown;
    case 'asm':
    case 'macro-loop':
    case 'statement-expression':
      return unknown;
    default:
      return PURE;
  }
}

function effectOfCall(view: View, node: Call): Effect {
  const name = calledName(node);
  if (impurityOf(view, node)) return { purity: 'impure', node };
  const known = libraryFunction(name);
  if (known && !known.action) return PURE;
  const looksPure = name !== '' && isQuestion(view, name, firstToken(node).start, 0);
  return { purity: 'unknown', node, looksPure };
}

function isQuestion(view: View, name: string, offset: number, depth: number): boolean {
  const guess = guessFromName(name);
  if (guess === 'asks' || name === '__builtin_expect') return true;
  if (depth >= DEEPEST_DEFINITION) return false;
  const macros = view.macros.variants(name, offset);
  if (macros.length === 0) return guess === 'unknown' && isUpperCase(name);
  return macros.every(
    ({ parameters, body }) => parameters && !tokensAct(view, body, offset, depth + 1),
  );
}

function tokensAct(view: View, tokens: readonly Token[], offset: number, depth: number): boolean {
  if (tokens.length > LONGEST_DEFINITION) return true;
  return tokens.some((token, index) => {
    const { kind, text } = token;
    if (ASSIGNMENTS.has(text) || EVER_CHANGING.test(text) || marksVolatile(token)) return true;
    const isCalled = kind === 'identifier' && tokenAt(tokens, index + 1).text === '(';
    return isCalled && !isQuestion(view, text, offset, depth);
  });
}
