import type { Define } from '../c/define.js';
import type { Use } from '../macros/uses.js';
import type { View } from '../macros/view.js';
import { reachOf as reach } from '../project/index.js';

export function reachOf(view: View, define: Define): { uses: readonly Use[] } {
  return { uses: reach(view, define).uses.atLeast };
}
