/** All that a new definition of a macro reaches in the repository. */
import type { Define } from '../c/define.js';
import type { CFile } from '../c/file.js';
import { memoByKey } from '../c/memo.js';
import { searchIndirectUses, searchUses, type Use } from '../macros/uses.js';
import type { View } from '../macros/view.js';
import { pastingUses } from './pasted-names.js';
import { lateBoundUses, withPossibleUses } from './possible-uses.js';

/** Of the macros that lead to this one, how many are sought under a pasted name too. */
const MOST_PASTED_NAMES = 16;

export interface Reach {
  /** In code and in other macros: direct, through other macros, or perhaps by a pasted name. */
  uses: Use[];
  /** The macro and those whose bodies use it, each with the view of its file. */
  macros: Map<Define, View>;
  /** The C files that have any of their names. */
  views: View[];
  foreign: CFile[];
  /** Some files were past the budget. */
  isPartial: boolean;
}

/** The definition must be in the view's file. */
export const reachOf = memoByKey(search);

function search(view: View, define: Define): Reach {
  const direct = withPossibleUses(view, define, searchUses(view, define));
  const indirect = searchIndirectUses(define, direct.uses);
  const spelled = [...direct.uses, ...indirect.uses];
  const macros = new Map([[define, view]]);
  for (const use of spelled) if (use.unit.define) macros.set(use.unit.define, use.view);
  const late = lateBoundUses(view, define, macros);
  for (const wrapper of late.wrappers) macros.set(wrapper, view);

  const pasting = [...macros]
    .slice(0, MOST_PASTED_NAMES)
    .flatMap(([{ name }, home]) => pastingUses(home, name));
  const pasted = searchIndirectUses(define, pasting);
  const searches = [direct, indirect, late, pasted];
  return {
    uses: [...spelled, ...late.uses, ...pasting, ...pasted.uses],
    macros,
    views: [...new Set(searches.flatMap(({ views }) => views))],
    foreign: [...new Set([...direct.foreign, ...indirect.foreign])],
    isPartial: searches.some(({ unsearched }) => unsearched > 0),
  };
}
