import { mutationsIn, targetOf } from '../../../c/effects.js';
import { replace } from '../../../c/span.js';
import type { For, Name, Node } from '../../../c/syntax.js';
import { ancestorsOf, descendants, isInside, spanOf, withoutParentheses } from '../../../c/tree.js';
import { usesOf, writesOf } from '../../../semantics/access.js';
import type { Site } from '../../../semantics/site.js';
import { quote } from '../../wording.js';
import { atEach, duplicateCheck, type Duplicate } from '../duplicates/rule.js';

export const loopCounter = duplicateCheck(
  'loop-counter',
  "An inner loop whose pasted head still steps or tests the outer loop's counter",
  atEach(['for'], outerCounters),
);

function outerCounters({ unit }: Site, inner: For): Duplicate[] {
  const outers = ancestorsOf(inner).filter((outer) => outer.kind === 'for');
  if (outers.length === 0) return [];
  const [own, another] = startedBy(inner);
  const { condition, step, body } = inner;
  if (!own || another || !condition || !step) return [];
  const uses = (name: string, part: Node): Name[] =>
    usesOf(unit, name).filter((use) => isInside(use, part));
  const isChangedIn = (name: string, ...parts: Node[]): boolean =>
    writesOf(unit, name).some((use) => parts.some((part) => isInside(use, part)));
  return outers.flatMap((outer) => {
    if (!outer.step) return [];
    const [counter = own] = steppedBy(outer.step);
    if (counter === own || !startedBy(outer).includes(counter)) return [];
    const isStepped =
      steppedBy(step).includes(counter) &&
      uses(own, condition).length > 0 &&
      !isChangedIn(own, condition, step, body);
    const isTested =
      steppedBy(step).includes(own) &&
      uses(own, condition).length === 0 &&
      !isChangedIn(counter, condition, step, body) &&
      condition.kind === 'binary' &&
      uses(counter, condition).includes(withoutParentheses(condition.left) as Name);
    if (!isStepped && !isTested) return [];
    const [verb, part] = isStepped ? ['steps', step] : ['tests', condition];
    return {
      earlier: spanOf(isStepped ? outer.step : (outer.condition ?? outer.step)),
      later: spanOf(part),
      message: `This loop starts ${quote(own)} but ${verb} ${quote(counter)}, the counter of the loop around it. Was ${quote(own)} meant?`,
      fix: (side) =>
        side === 'later' ? uses(counter, part).map((use) => replace(spanOf(use), own)) : undefined,
    } satisfies Duplicate;
  });
}

function startedBy({ setup }: For): string[] {
  const declared = descendants([setup]).flatMap((node) =>
    node.kind === 'declarator' && node.name ? node.name.text : [],
  );
  return [...declared, ...steppedBy(setup)];
}

function steppedBy(code: Node): string[] {
  return mutationsIn(code)
    .map((mutation) => withoutParentheses(targetOf(mutation)))
    .flatMap((target) => (target.kind === 'name' ? target.name : []));
}
