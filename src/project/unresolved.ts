/** Calls of macros whose definition the includes do not settle: there are several, or none is reached. */
import type { Define } from '../c/define.js';
import type { CFile } from '../c/file.js';
import { memo } from '../c/memo.js';
import type { Call } from '../c/syntax.js';
import { calleeName, firstToken, spanOf } from '../c/tree.js';
import type { Unit } from '../c/unit.js';
import { MacroCall, variantsIn } from '../macros/calls.js';
import { definesOf, eventsOf } from '../macros/events.js';
import { standardMacro } from '../macros/standard.js';
import type { View } from '../macros/view.js';
import { filesDeclaring, isHeaderPath } from './files.js';

/** A name that more headers than this define means too many things. */
const MOST_HEADERS = 8;

export interface UnresolvedCall {
  view: View;
  unit: Unit;
  node: Call;
  name: string;
}

/** The calls of a name in the functions under review. Most of them are calls of functions. */
const namedCallsIn = memo((view: View): UnresolvedCall[] => {
  const calls: UnresolvedCall[] = [];
  for (const unit of view.units) {
    if (unit.kind !== 'function') continue;
    for (const node of unit.nodesOf('call')) {
      const name = calleeName(node);
      if (name) calls.push({ view, unit, node, name });
    }
  }
  return calls;
});

/** Those that the change touches. `isWanted` goes first, as it turns down nearly all. */
export function unresolvedCallsIn(
  view: View,
  isWanted: (name: string) => boolean,
): UnresolvedCall[] {
  const isUnresolved = ({ unit, node, name }: UnresolvedCall): boolean =>
    variantsIn(view, unit, firstToken(node).start)(name).length === 0;
  return namedCallsIn(view).filter(
    (call) => isWanted(call.name) && isUnresolved(call) && view.touches(spanOf(call.node)),
  );
}

/** The call as each header that might define its macro would have it. It may search the repository. */
export function readingsOf({ view, unit, node, name }: UnresolvedCall): MacroCall[] {
  const candidates = candidatesFor(view, name);
  if (candidates.length > MOST_HEADERS || view.globalNamed(name)) return [];
  if (candidates.flat().some(({ parameters }) => !parameters)) return [];
  return candidates.map((variants) =>
    new MacroCall(view, unit, node, variants[0] as Define).with(...variants),
  );
}

function candidatesFor(view: View, name: string): (readonly Define[])[] {
  const variantsAmong = (files: readonly CFile[]): Define[][] =>
    files.map((file) => definesOf(file, name)).filter((variants) => variants.length > 0);
  // What the file itself defines or undoes is settled.
  if (eventsOf(view.file, name).length > 0) return [];
  if (view.macros.isDefined(name)) return variantsAmong(view.files);
  const headers = filesDeclaring(view, name, isHeaderPath).allInReach;
  if (!headers) return [];
  const elsewhere = variantsAmong(headers);
  return name === 'assert' ? [standardMacro(name), ...elsewhere] : elsewhere;
}

/** A call of the system's macro, as each header of the project's that may shadow the system's has it. */
export function shadowedReadingsOf(
  { view, unit, node, name }: MacroCall,
  header: string,
): MacroCall[] {
  const isNamesake = (path: string): boolean => `/${path}`.endsWith(`/${header}`);
  return filesDeclaring(view, name, isNamesake).atLeast.flatMap((file) => {
    const variants = definesOf(file, name);
    return variants[0] ? new MacroCall(view, unit, node, variants[0]).with(...variants) : [];
  });
}
