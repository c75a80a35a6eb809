import { isUnevaluated } from '../../c/effects.js';
import { Precedence } from '../../c/operators.js';
import { parseBody } from '../../c/parser/index.js';
import { parenthesise } from '../../c/span.js';
import type { Name } from '../../c/syntax.js';
import { ancestorsOf, spanOf, textOf, tokensOf } from '../../c/tree.js';
import { isForCpp } from '../../macros/cpp.js';
import type { Macro, Parameter } from '../../macros/macro.js';
import { bindingOn, isAssigned, roleOf } from '../../macros/roles.js';
import { shapeOf } from '../../macros/shape.js';
import { callsOf, conditionsOf } from '../../project/index.js';
import type { Fault, Rule, RuleContext } from '../rule.js';
import { listOf, quote } from '../wording.js';
import { findSplitArguments } from './precedence-change/argument.js';
import { beforeChange } from './shared/base.js';
import { definitionCheck, flawed } from './shared/definition-check.js';
import { aligned } from './shared/editing.js';
import { splitArgument, splitsSum } from './shared/examples.js';
import { isStreamOutput, takesArgumentApart } from './shared/facts.js';
import { isValueParameter } from './shared/parameters.js';

export const paramParens: Rule = {
  id: 'param-parens',
  family: 'macro-definition',
  summary: 'A parameter that is a bare operand, so that an argument can regroup',
  checks: [definitionCheck({ confidence: 'hazard' }, bareParameters)],
};

function bareParameters(macro: Macro, context: RuleContext): Fault | undefined {
  const bare = macro.parameters.flatMap((parameter) => exposedUses(macro, parameter));
  const [first] = bare;
  const old = first && beforeChange(context, macro);
  if (!first || (old && countOperands(old) >= countOperands(macro))) return undefined;

  const names = [...new Set(bare.map(({ name }) => quote(name)))];
  const example = splitArgument(macro, bare.find(splitsSum) ?? first);
  // One use is enough to show that the macro takes no such argument as `a | b`.
  const isInUse = [callsOf(macro), conditionsOf(macro)].some(({ atLeast }) => atLeast.length > 0);
  return flawed(macro, 'parameters', findSplitArguments, {
    message: `${example}, because ${listOf(names)} ${names.length > 1 ? 'are' : 'is'} not parenthesised.`,
    identity: `${macro.name} ${bare.length}`,
    confidence: isInUse && !bare.some(splitsSum) ? 'unlikely' : 'hazard',
    rewrite: { edits: aligned(macro.define, bare.map(spanOf).flatMap(parenthesise)), safe: true },
  });
}

function operandUses({ uses }: Parameter): Name[] {
  return uses.filter((use) => roleOf(use) === 'operand' && !isDiscarded(use));
}

/** `(void)x`, `typeof(*x)` and `sizeof(x[0])`, which are given plain names. */
function isDiscarded(use: Name): boolean {
  const { parent } = use;
  if (parent?.kind === 'cast' && textOf(parent.type) === 'void') return true;
  return parent !== undefined && ancestorsOf(parent).some(isUnevaluated);
}

function countOperands(macro: Macro): number {
  return macro.parameters.flatMap(operandUses).length;
}

function exposedUses(macro: Macro, parameter: Parameter): Name[] {
  const site = { view: macro.view, unit: macro.body };
  // Parentheses would break `SAY("at " << line)`.
  let uses = operandUses(parameter).filter(
    ({ parent }) => !isStreamOutput(site, parent) && !takesArgumentApart(site, parent),
  );
  if (uses.length > 0 && macro.shape === 'fragment') {
    uses = isForCpp(macro.define) ? [] : uses.filter(isInBlockOfC);
  }
  if (uses.length === 0) return [];
  if (parameter.uses.some(mustBeLvalue) || macro.profile.arguments[parameter.index]?.assigned) {
    // Only `*p` can regroup among lvalues, and a loop macro's iterator is a plain name.
    if (macro.profile.isLoopHead) return [];
    uses = uses.filter((use) => bindingOn(use) === Precedence.postfix);
  }
  const isFunction = parameter.uses.some((use) => roleOf(use) === 'callee');
  if (uses.length === 0 || isFunction || !isValueParameter(macro, parameter)) return [];
  return isGivenAddressOfMember(macro, parameter, uses) ? [] : uses;
}

/** Whatever `BEGIN { … } END` comes to, the block between them is code. */
function isInBlockOfC(use: Name): boolean {
  const block = ancestorsOf(use).findLast(({ kind }) => kind === 'block');
  const tokens = block ? tokensOf(block) : [];
  return shapeOf({ ...parseBody(tokens), tokens }) === 'statements';
}

function mustBeLvalue(use: Name): boolean {
  return isAssigned(use) || (use.parent?.kind === 'prefix' && use.parent.operator === '&');
}

/** A caller writes `M(&s)` for `x.m` to mean `&s.m`, which parentheses would break. */
function isGivenAddressOfMember(macro: Macro, { index }: Parameter, uses: Name[]): boolean {
  if (!uses.some((use) => bindingOn(use) === Precedence.postfix)) return false;
  return callsOf(macro).atLeast.some(({ arguments: { [index]: argument } }) => {
    if (argument?.kind !== 'prefix' || argument.operator !== '&') return false;
    return uses.some(({ parent }) => parent?.kind !== 'member' || parent.operator === '.');
  });
}
