/** Whether, and after what, a part of some code is evaluated. */
import type { Node } from '../c/syntax.js';

/** Whether `outer` may run without running its child `inner`. */
export function isConditional(outer: Node, inner: Node): boolean {
  switch (outer.kind) {
    case 'binary':
      return /^(&&|\|\|)$/.test(outer.operator) && inner === outer.right;
    case 'do':
      return false;
    case 'for':
      return inner !== outer.setup && inner !== outer.condition;
    case 'macro-loop':
    case 'opaque':
      return true;
    default:
      return 'condition' in outer && inner !== outer.condition;
  }
}

/** No branch or loop stands between `root`, or the top of the tree, and the node. Jumps aside. */
export function isOutsideBranches(node: Node, root?: Node): boolean {
  for (let inner = node; inner !== root && inner.parent; inner = inner.parent) {
    if (isConditional(inner.parent, inner)) return false;
  }
  return true;
}
