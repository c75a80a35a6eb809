/** The original passes an array with its size. The copy passes another array with the same size. */
import type { Node } from '../../../c/syntax.js';
import { calleeName, keyOf, withParentheses } from '../../../c/tree.js';
import { quote } from '../../wording.js';
import { isCrossed, twinsOf, type Judge } from './evidence.js';
import { useAt } from './uses.js';

const COUNTER = /ARRAY_?(SIZE|LEN|ELEMS|COUNT)|COUNT_?OF|N_?ELEM/i;

export const wrongSize: Judge = (suspect, view) => {
  const { exact, stale, predicted } = suspect;
  const twins = exact ? twinsOf(suspect, view) : undefined;
  const [twin] = twins?.beside ?? [];
  const unit = twin && useAt(view, stale)?.unit;
  if (
    !twins ||
    !twin ||
    !unit ||
    twins.beside.some((each) => isMeasured(each) === isMeasured(twins.node))
  )
    return undefined;
  if (isCrossed(suspect)) return undefined;
  const [old, fresh] = [twins.node, twin].map((node) => view.variableOf(unit, node)?.declarator);
  if (!old?.isArray || !fresh?.isArray) return undefined;
  // Where the two are declared with one size, either name gives the right number.
  const size = old.sizes.map(keyOf).join();
  if (size && size === fresh.sizes.map(keyOf).join()) return undefined;
  return { evidence: `${quote(stale.text)} and ${quote(predicted)} need not be of one size.` };
};

function isMeasured(node: Node): boolean {
  const { parent } = withParentheses(node);
  if (parent?.kind === 'call') return COUNTER.test(calleeName(parent) ?? '');
  return parent?.kind === 'unevaluated' && parent.operator === 'sizeof';
}
