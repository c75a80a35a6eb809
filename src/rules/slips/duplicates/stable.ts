/** Whether two evaluations of an expression give one value. */
import { callsIn, evaluatedNodes, isMutation } from '../../../c/effects.js';
import type { Call, Node } from '../../../c/syntax.js';
import { isKeywordCall } from '../../../c/tree.js';
import { isDiscarded } from '../../../semantics/access.js';
import { calledName } from '../../../semantics/calls.js';
import { calleesOf, isConstCall, isStreamOperation } from '../../../semantics/cpp.js';
import { effectOf, isLikelyPure, isRepeatable } from '../../../semantics/effects.js';
import { guessFromName, looksLikeAction, suggests } from '../../../semantics/names.js';
import { isCpp, type Site } from '../../../semantics/site.js';
import { touchesVolatile } from '../../../semantics/types.js';

/** In C++, `node->type()` is how a member is read, and the class is often out of view. */
export function isGetter(site: Site, call: Call): boolean {
  const name = calledName(call);
  if (!isCpp(site) || call.arguments.length > 0 || isDiscarded(call) || isKeywordCall(call))
    return false;
  // A stream's `get` reads on.
  if (name === 'get' || guessFromName(name) === 'advances' || looksLikeAction(name)) return false;
  const effect = effectOf(site, call);
  // `bool more();` may move on, or it would have been declared `const`.
  const mayChangeObject = calleesOf(site, call).length > 0 && !isConstCall(site, call);
  return mayChangeObject ? isLikelyPure(effect) : effect.purity !== 'impure';
}

export function isStable(site: Site, root: Node): boolean {
  const calls = isCpp(site) ? callsIn(root) : [];
  // The body in view of `file.Read(…)` may be a stand-in for what a subclass does.
  if (calls.some((call) => suggests(calledName(call), 'transfers'))) return false;
  if (isRepeatable(site, root)) return true;
  const acts = (node: Node): boolean => isMutation(node) || isStreamOperation(site, node);
  return (
    calls.length > 0 &&
    calls.every((call) => isGetter(site, call) || isRepeatable(site, call)) &&
    !evaluatedNodes(root).some(acts) &&
    !touchesVolatile(site, root)
  );
}
