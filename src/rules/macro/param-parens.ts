import { isUnevaluated } from '../../c/effects.js';
import { Precedence } from '../../c/operators.js';
import { parseBody } from '../../c/parser/index.js';
import { parenthesise } from '../../c/span.js';
import type { Name } from '../../c/syntax.js';
import { ancestorsOf, spanOf, textOf, tokensOf } from '../../c/tree.js';
import { isForCpp } from '../../macros/cpp.js';
import { macrosIn, type Macro, type Parameter } from '../../macros/macro.js';
import { bindingOn, isAssigned, roleOf } from '../../macros/roles.js';
import { shapeOf } from '../../macros/shape.js';
import type { Rule } from '../rule.js';
import { listOf, quote } from '../wording.js';
import { findRegroupings } from './precedence-change.js';
import { beforeChange } from './shared/base.js';
import { flawReport } from './shared/defects.js';
import { aligned } from './shared/editing.js';
import { splitArgument, splitsSum } from './shared/examples.js';
import { isValueParameter } from './shared/parameters.js';
import { isInUse } from './shared/settled.js';

export const paramParens: Rule = {
  id: 'param-parens',
  family: 'macro-definition',
  summary: 'A parameter that is a bare operand, so that an argument can regroup',
  level: 'warning',
  *check(context) {
    for (const macro of macrosIn(context.view)) {
      const bare = macro.parameters.flatMap((parameter) => exposedUses(macro, parameter));
      const [first] = bare;
      if (!first) continue;
      const old = beforeChange(context, macro);
      if (old && countOperands(old) >= countOperands(macro)) continue;

      const names = [...new Set(bare.map(({ name }) => quote(name)))];
      const verb = names.length > 1 ? 'are' : 'is';
      const { use, result } = splitArgument(macro, bare.find(splitsSum) ?? first);
      const edits = aligned(
        macro.define,
        bare.flatMap((each) => parenthesise(spanOf(each))),
      );
      yield* flawReport(macro, 'parameters', findRegroupings, {
        message: `${quote(use)} would compute ${quote(result)}, because ${listOf(names)} ${verb} not parenthesised.`,
        identity: `${macro.name} ${bare.length}`,
        isRemote: !bare.some(splitsSum) && isInUse(macro),
        rewrite: { edits, safe: true },
      });
    }
  },
};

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
  let uses = operandUses(parameter);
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
  return macro.calls.some(({ arguments: { [index]: argument } }) => {
    if (argument?.kind !== 'prefix' || argument.operator !== '&') return false;
    return uses.some(({ parent }) => parent?.kind !== 'member' || parent.operator === '.');
  });
}
