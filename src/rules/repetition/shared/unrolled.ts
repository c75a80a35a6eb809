/** Arithmetic that is written out for speed: the rounds of a cipher, vector code, a pixel loop. */
import { ASM_KEYWORDS } from '../../../c/keywords.js';
import { memoByKey } from '../../../c/memo.js';
import { tokenAt, words, type Token } from '../../../c/token.js';
import { ancestorsOf, isLoop, tokensOf } from '../../../c/tree.js';
import { definesOf } from '../../../macros/events.js';
import type { View } from '../../../macros/view.js';
import { isIntrinsic, libraryFunction } from '../../../semantics/library.js';
import type { Site } from '../../../semantics/site.js';
import { isAssignment, type Copy } from './copies.js';

const MIXING = words('^ ^= << <<= >> >>=');
/** Code computes if it has a step of mixing for every so many statements. */
const STATEMENTS_PER_STEP = 2;
/** `ROUND` calls `G`, which calls `rotr`. */
const DEEPEST_CALL = 3;

export function isUnrolled({ view, unit }: Site, copy: Copy): boolean {
  if (hasText(copy.tokens)) return false;
  const isLoopBody = copy.nodes.every(
    (node) => isAssignment(node) && ancestorsOf(node).some(isLoop),
  );
  return isLoopBody || [copy, unit].some(({ tokens }) => computes(view, tokens, DEEPEST_CALL));
}

function hasText(tokens: readonly Token[]): boolean {
  return tokens.some(({ kind }) => kind === 'string');
}

function computes(view: View, tokens: readonly Token[], depth: number): boolean {
  // `__builtin_expect` and its like are in the library's table.
  const isInstruction = ({ kind, text }: Token): boolean =>
    ASM_KEYWORDS.has(text) ||
    (kind === 'identifier' && isIntrinsic(text) && !libraryFunction(text));
  if (tokens.some(isInstruction)) return true;
  if (hasText(tokens)) return false;
  const isStep = ({ kind, text }: Token, index: number): boolean => {
    const previous = tokenAt(tokens, index - 1);
    // `1 << n` only names a flag, and `a[i] * b[i]` is a term of a product.
    if (kind === 'punctuator' && text === '*') return previous.text === ']';
    if (kind === 'punctuator') return MIXING.has(text) && previous.kind !== 'number';
    if (kind !== 'identifier' || tokenAt(tokens, index + 1).text !== '(') return false;
    return depth > 0 && calleeComputes(view, `${depth - 1} ${text}`);
  };
  const statements = tokens.filter(({ text }) => text === ';').length;
  return tokens.filter(isStep).length * STATEMENTS_PER_STEP >= Math.max(statements, 1);
}

/** The key is a depth and the name of a macro or a function in view. */
const calleeComputes = memoByKey((view: View, key: string): boolean => {
  const [depth, name = ''] = key.split(' ');
  // A file often undefines its `ROUND` when it is done.
  const defines = [...definesOf(view.file, name), ...view.macros.variants(name, Infinity)];
  const macros = defines.map(({ body }) => body);
  const definition = macros.length === 0 ? view.globalNamed(name)?.declaration.parent : undefined;
  const bodies = definition?.kind === 'function' ? [tokensOf(definition.body)] : macros;
  return bodies.some((body) => computes(view, body, Number(depth)));
});
