/** A macro whose value is that of the step with which it tidies up. */
import { isMutation, targetOf } from '../../../c/effects.js';
import type { Expression, Node } from '../../../c/syntax.js';
import { keyOf, withoutParentheses, withParentheses } from '../../../c/tree.js';
import type { Macro } from '../../../macros/macro.js';
import type { Use } from '../../../macros/uses.js';
import { soleExpression } from '../../../macros/shape.js';
import type { Fault } from '../../rule.js';
import { quote } from '../../wording.js';

/** `(depth++, work(), depth--)`, where some caller reads the result. */
export function yieldsUndoing(macro: Macro): Fault | undefined {
  const value = soleExpression(macro.body.statements);
  for (const operands of value ? commaListsOf(value) : []) {
    const last = operands.at(-1);
    const start = last ? operands.findIndex((each) => isUndoneBy(each, last)) : -1;
    const work = start < 0 ? undefined : operands.slice(start + 1, -1).at(-1);
    if (!last || (work?.kind !== 'call' && work?.kind !== 'name')) continue;
    const use = macro.uses.find(readsValue) ?? macro.indirectSearch.uses.find(readsValue);
    if (!use?.call) continue;
    return {
      identity: 'comma',
      message: `The value of ${quote(macro.name)} is that of ${quote(last)}, its last operand, and not that of ${quote(work)}.`,
      exhibits: [{ label: 'The value is used', at: { file: use.view.file, span: use.call.span } }],
    };
  }
  return undefined;
}

/** The operands of each comma expression that may give the value. */
function commaListsOf(expression: Expression): Expression[][] {
  const inner = withoutParentheses(expression);
  if (inner.kind !== 'conditional') return [operandsOf(inner)];
  return [inner.then ?? [], inner.otherwise].flat().flatMap(commaListsOf);
}

function operandsOf(expression: Expression): Expression[] {
  const inner = withoutParentheses(expression);
  const isComma = inner.kind === 'binary' && inner.operator === ',';
  return isComma ? [...operandsOf(inner.left), withoutParentheses(inner.right)] : [inner];
}

function isUndoneBy(first: Node, last: Node): boolean {
  if (!isMutation(first) || !isMutation(last)) return false;
  const areOpposite = /^(\+\+ --|-- \+\+|\+= -=|-= \+=)$/.test(
    `${first.operator} ${last.operator}`,
  );
  return areOpposite && keyOf(targetOf(first)) === keyOf(targetOf(last));
}

function readsValue({ call, unit, certain, through }: Use): boolean {
  if (!call || !certain || unit.kind !== 'function') return false;
  const passesItOn = through.every(({ body }) => !body.some(({ text }) => /^[;{]$/.test(text)));
  const { parent } = withParentheses(call.node);
  return passesItOn && /^(assignment|declarator|jump|if)$/.test(parent?.kind ?? '');
}
