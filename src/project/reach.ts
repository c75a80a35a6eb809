/** All that a new definition of a macro may reach: more than its uses by name, and no less. */
import type { Define } from '../c/define.js';
import type { CFile } from '../c/file.js';
import { memoByKey } from '../c/memo.js';
import type { Use } from '../macros/uses.js';
import type { View } from '../macros/view.js';
import { Answer } from './answer.js';
import { lateBoundUses } from './late-bound.js';
import { pastingUses } from './pasted-names.js';
import { Mentions, searchesFrom } from './search.js';
import { mentionsOf } from './uses.js';

export interface Reach {
  /** In code and in other macros: direct, through other macros, or perhaps by a pasted name. */
  uses: Answer<Use>;
  /** The macro and those whose bodies use it, each with the view of its file. */
  macros: Map<Define, View>;
  /** The files that have any of their names. */
  views: View[];
  /** The same in languages that are not parsed. Each is among the gaps. */
  foreign: CFile[];
}

/** The definition must be in the view's file. */
export const reachOf = memoByKey((view: View, define: Define): Reach => {
  const searches = searchesFrom(view);
  const direct = mentionsOf(view, define);
  const mustStop = searches.budget.open(false);
  const indirect = searches.indirect(define, direct.uses, mustStop);
  const macros = new Map([[define, view]]);
  for (const use of [...direct.uses, ...indirect.uses]) {
    if (use.unit.define && !use.passedAt) macros.set(use.unit.define, use.view);
  }
  const late = lateBoundUses(view, define, macros);
  for (const wrapper of late.wrappers) macros.set(wrapper, view);

  const pasting = new Mentions();
  for (const [{ name }, home] of macros) {
    if (pasting.stopsAt(mustStop())) break;
    const { atLeast, gaps } = pastingUses(home, name, searches.budget);
    pasting.uses.push(...atLeast);
    pasting.gaps.push(...gaps);
  }
  const found = [direct, indirect, pasting, searches.indirect(define, pasting.uses, mustStop)];
  return {
    uses: Answer.join([...found.map(({ answer }) => answer), new Answer(late.uses)]),
    macros,
    views: [...new Set(found.flatMap(({ views }) => views))],
    foreign: [...new Set([...direct.foreign, ...indirect.foreign])],
  };
});
