/** All that a new definition of a macro may reach: more than its uses by name, and no less. */
import type { Define } from '../c/define.js';
import type { CFile } from '../c/file.js';
import { memoByKey } from '../c/memo.js';
import type { Use } from '../macros/uses.js';
import type { View } from '../macros/view.js';
import { Answer } from './answer.js';
import { lateBoundUses } from './late-bound.js';
import { pastingUses } from './pasted-names.js';
import { searchesFrom } from './search.js';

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
  const direct = searches.direct(view, define);
  const indirect = searches.indirect(define, direct.uses);
  const macros = new Map([[define, view]]);
  for (const use of [...direct.uses, ...indirect.uses]) {
    if (use.unit.define && !use.passedAt) macros.set(use.unit.define, use.view);
  }
  const late = lateBoundUses(view, define, macros);
  for (const wrapper of late.wrappers) macros.set(wrapper, view);

  const pasting = Answer.join([...macros].map(([{ name }, home]) => pastingUses(home, name)));
  const pasted = searches.indirect(define, pasting.atLeast);
  const found = [direct, indirect, pasted];
  return {
    uses: Answer.join([...found.map(({ answer }) => answer), new Answer(late.uses), pasting]),
    macros,
    views: [...new Set(found.flatMap(({ views }) => views))],
    foreign: [...new Set([...direct.foreign, ...indirect.foreign])],
  };
});
