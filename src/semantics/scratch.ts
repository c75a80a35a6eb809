/** Rings of static text buffers, of which a function hands out the next so that results can coexist. */
import { isMutation, mutationsIn, targetOf } from '../c/effects.js';
import { hasSpecifier, localAt, variablesOf } from '../c/scope.js';
import type { Expression, Node, NodeOf, Subscript } from '../c/syntax.js';
import { calleeName, descendants, tokensOf } from '../c/tree.js';
import type { Unit } from '../c/unit.js';
import type { View } from '../macros/view.js';
import { rootOf, valuesOf, withoutCasts } from './access.js';
import { definitionsInView } from './definitions.js';

/** Tells the mutations and calls that only turn such a ring or fill its buffer. */
export function scratchWorkIn(view: View, unit: Unit): (node: Node) => boolean {
  const slots = slotsIn(view, unit);
  const isFromRing = (value: Expression): boolean => {
    const source = withoutCasts(value);
    if (source.kind !== 'call') return slots.some((slot) => slot === placeOf(source));
    const helpers = definitionsInView(view, calleeName(source) ?? '');
    return helpers.length > 0 && helpers.every((each) => slotsIn(view, each.unit).length > 0);
  };
  const pointers = givesPointer(unit)
    ? [...variablesOf(unit).values()]
        .flat()
        .filter((each) => each.declarator.pointers > 0 && valuesOf(unit, each).some(isFromRing))
    : [];
  const buffers = [...slots.map(nameOfRoot), ...pointers.map(({ name }) => name)];
  const counters = slots.flatMap(({ index }) => sourcesOf(unit, index));
  const isHanded = (argument: Expression): boolean => {
    const value = withoutCasts(argument);
    return isAddress(value)
      ? counters.includes(nameOfRoot(value.operand))
      : buffers.includes(nameOfRoot(value));
  };
  return (node) => {
    if (isMutation(node)) return [...buffers, ...counters].includes(nameOfRoot(targetOf(node)));
    return node.kind === 'call' && node.arguments.some(isHanded);
  };
}

/** The elements of an array of text buffers that are chosen by a counter which the function steps. */
function slotsIn(view: View, unit: Unit): Subscript[] {
  if (!givesPointer(unit)) return [];
  const isLasting = (name: string, node: Node): boolean => {
    const local = localAt(unit, node, name);
    return !local || hasSpecifier(local, 'static');
  };
  // An atomic step is a call that is handed the counter's address.
  const stepped = [
    ...unit.statements.flatMap(mutationsIn).map(targetOf),
    ...unit.nodesOf('prefix').flatMap((each) => (isAddress(each) ? each.operand : [])),
  ];
  const counters = stepped.flatMap((each) => {
    const target = withoutCasts(each);
    return target.kind === 'name' && isLasting(target.name, target) ? target.name : [];
  });
  if (counters.length === 0) return [];
  const isChosenByCounter = (index: Expression): boolean =>
    sourcesOf(unit, index).some((name) => counters.includes(name));
  return unit.nodesOf('subscript').filter(({ object, index }) => {
    if (object.kind !== 'name' || !isChosenByCounter(index)) return false;
    const array = localAt(unit, object, object.name) ?? view.globalNamed(object.name);
    if (!array || !isLasting(object.name, object) || !hasSpecifier(array, 'char')) return false;
    const dimensions = tokensOf(array.declarator).filter(({ text }) => text === '[').length;
    // A table that has its text from the start is read, not filled.
    return dimensions === 2 && !array.declarator.initializer && !hasSpecifier(array, 'const');
  });
}

function givesPointer({ statements: [definition] }: Unit): boolean {
  return definition?.kind === 'function' && (definition.head.declarators[0]?.pointers ?? 0) > 0;
}

/** `ring[i]`, also from `&ring[i][0]`. */
function placeOf(value: Expression): Expression {
  if (!isAddress(value)) return value;
  const element = withoutCasts(value.operand);
  return element.kind === 'subscript' ? element.object : value;
}

function nameOfRoot(expression: Expression): string {
  const root = rootOf(withoutCasts(expression));
  return root.kind === 'name' ? root.name : '';
}

function isAddress(node: Node): node is NodeOf<'prefix'> {
  return node.kind === 'prefix' && node.operator === '&';
}

/** The names in the expression, and in what its locals are given. */
function sourcesOf(unit: Unit, expression: Expression): string[] {
  const values = new Set([expression]);
  const names: string[] = [];
  for (const value of values) {
    for (const node of descendants([value])) {
      if (node.kind !== 'name') continue;
      names.push(node.name);
      const local = localAt(unit, node, node.name);
      for (const each of local ? valuesOf(unit, local) : []) values.add(each);
    }
  }
  return names;
}
