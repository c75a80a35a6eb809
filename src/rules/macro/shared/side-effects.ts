/** The side effects in a call's arguments. */
import { evaluatedNodes, isMutation } from '../../../c/effects.js';
import type { Expression, Node } from '../../../c/syntax.js';
import { tokenAt, words, type Token } from '../../../c/token.js';
import { ancestorsOf, firstToken, lastToken } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import { originOf } from '../../../macros/expanded-token.js';
import { argumentAt, type Expansion } from '../../../macros/expansion.js';
import { impurityOf } from '../../../macros/purity.js';

function isEffect({ view, unit }: MacroCall, node: Node): boolean {
  return node.kind === 'call' ? impurityOf(view, node, unit) !== undefined : isMutation(node);
}

const EFFECT_OPERATORS = words('++ -- = += -= *= /= %= &= |= ^= <<= >>=');

/** A quick test by tokens alone, which most arguments fail. */
export function mayHaveEffect(call: MacroCall, { tokens, from, to }: Expression): boolean {
  // Nothing runs at file scope: what looks like an effect there is code for a generated function.
  if (call.unit.kind === 'declaration') return false;
  for (let index = from; index < to; index++) {
    const token = tokenAt(tokens, index);
    if (EFFECT_OPERATORS.has(token.text)) return true;
    if (token.kind !== 'identifier') continue;
    if (tokenAt(tokens, index + 1).text === '(' || bringsEffect(call, token)) return true;
  }
  return false;
}

/** Whether the argument has a side effect as written, or uses a macro that may bring one. */
export function hasEffect(call: MacroCall, argument: Expression): boolean {
  return evaluatedNodes(argument).some((node) =>
    node.kind === 'name' ? bringsEffect(call, firstToken(node)) : isEffect(call, node),
  );
}

function bringsEffect({ view }: MacroCall, name: Token): boolean {
  const defines = view.macros.variants(name.text, name.start);
  return defines.some(({ body }) => body.some(({ text }) => EFFECT_OPERATORS.has(text)));
}

/** The effects in an expansion that came in through one argument, increments and assignments first. */
export function effectsFrom(call: MacroCall, expansion: Expansion, argument: number): Node[] {
  const effects = expansion.nodes.filter((node) => {
    if (node.kind !== 'call' && !isMutation(node)) return false;
    const isFromArgument = originOf(tokenAt(node.tokens, markIndex(node))).argument === argument;
    if (
      !isFromArgument ||
      (node.kind === 'call' && originOf(lastToken(node)).argument !== argument)
    )
      return false;
    // What a macro in the argument does inside its own block is its own business.
    const isInOwnBlock = ancestorsOf(node).some(
      (outer) => outer.kind === 'block' && argumentAt(outer) === argument,
    );
    return !isInOwnBlock && isEffect(call, node);
  });
  return effects.sort((a, b) => Number(a.kind === 'call') - Number(b.kind === 'call'));
}

/** The same for all copies of one effect. */
export function markOf(effect: Node): number {
  return originOf(tokenAt(effect.tokens, markIndex(effect))).id;
}

/** The token that makes an effect what it is: its operator, or the name that it calls. */
function markIndex(effect: Node): number {
  if (effect.kind === 'assignment') return effect.left.to;
  return effect.kind === 'postfix' ? effect.to - 1 : effect.from;
}
