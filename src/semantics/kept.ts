/** Whether a function keeps a pointer that it is given, beyond its own return. */
import type { CFile } from '../c/file.js';
import { localAt } from '../c/scope.js';
import type { Span } from '../c/span.js';
import type { Node } from '../c/syntax.js';
import { calleeName, spanOf, withParentheses } from '../c/tree.js';
import type { Unit } from '../c/unit.js';
import type { View } from '../macros/view.js';
import { usesOf, writesOf } from './access.js';
import { definitionsElsewhere, definitionsInView } from './definitions.js';
import { isOutsideBranches } from './order.js';

const DEEPEST_CALL = 2;
/** What such a function stores is for later, whatever else it goes on to do. */
const SETS_UP = /(^|_)(init|register|install)(_|$)/;

/** The assignment that leaves the argument in a global. */
export function keeperOf(
  view: View,
  name: string,
  index: number,
  depth = 0,
): { file: CFile; span: Span } | undefined {
  if (depth > DEEPEST_CALL || view.macros.mayDefine(name)) return undefined;
  const inView = definitionsInView(view, name);
  const [only, another] = inView.length > 0 ? inView : definitionsElsewhere(view, name);
  const [definition] = only?.unit.statements ?? [];
  if (!only || another || definition?.kind !== 'function') return undefined;
  const { file, unit } = only;
  const parameter = definition.parameters[index]?.declarators[0]?.name?.text;
  if (!parameter || writesOf(unit, parameter).length > 0) return undefined;
  for (const use of usesOf(unit, parameter).map(withParentheses)) {
    const { parent } = use;
    if (!parent || !isOutsideBranches(parent)) continue;
    if (!SETS_UP.test(name) && !isLastWork(unit, parent)) continue;
    if (parent.kind === 'assignment' && parent.left.kind === 'name') {
      const isLeftThere = writesOf(unit, parent.left.name).length === 1;
      if (isLeftThere && !localAt(unit, parent, parent.left.name))
        return { file, span: spanOf(parent) };
    } else if (parent.kind === 'call') {
      const place = parent.arguments.findIndex((each) => each === use);
      const inner = keeperOf(
        view.repository.viewOf(file),
        calleeName(parent) ?? '',
        place,
        depth + 1,
      );
      if (inner) return inner;
    }
  }
  return undefined;
}

/** A later call or store may be all that the pointer is kept for. */
function isLastWork(unit: Unit, node: Node): boolean {
  const later = [...unit.nodesOf('call'), ...unit.nodesOf('assignment')];
  return later.every(({ from }) => from < node.to);
}
