/** A change that makes a macro leave its caller, and a `return` that does not suit the caller. */
import { escapingJumps } from '../../../c/flow.js';
import type { Jump } from '../../../c/syntax.js';
import { firstToken, tokensOf } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import { originOf } from '../../../macros/expanded-token.js';
import type { Macro } from '../../../macros/macro.js';
import { ownExits } from '../../../semantics/ways-out.js';
import type { Report, RuleContext } from '../../rule.js';
import { quote } from '../../wording.js';
import { beforeChange, wasFunction } from '../shared/base.js';
import type { CallReport } from '../shared/broken-uses.js';
import { callReport, judge } from '../shared/verdict.js';
import { isLastResort } from './hidden-exit.js';

/** Calls that the change leaves alone were written for a macro that came back. */
export function* newExit(macro: Macro, context: RuleContext): Generator<Report> {
  const { body, define, name, shape } = macro;
  const [jump] = escapingJumps(body.statements);
  if (!jump || !context.base || (shape !== 'statements' && shape !== 'expression')) return;
  const old = beforeChange(context, macro);
  const leaves = (each: Macro): boolean =>
    each.expansions().some(({ statements }) => escapingJumps(statements).length > 0);
  if (old ? leaves(old) : !wasFunction(context, macro)) return;
  const use = macro.calls.find(({ view, span, unit }) => {
    return unit.kind === 'function' && !view.touches(span);
  });
  if (!use) return;
  yield {
    span: define,
    level: 'warning',
    message: `${quote(name)} can now ${quote(jump.keyword)} in its caller's code, so what follows a call, such as this one in ${quote(use.unit.name)}, may no longer run.`,
    exhibits: [{ label: 'A use', at: { file: use.view.file, span: use.span } }],
    identity: `${name} leaves`,
    isRemote: old !== undefined,
  };
}

/** `return;` where the function has a value to give, or `return -1` where it gives a `bool`. */
export function findUnsuitableReturn(call: MacroCall): CallReport[] {
  const [definition] = call.unit.statements;
  if (definition?.kind !== 'function' || !call.profile.jumps.has('return')) return [];
  const { specifiers, declarators } = definition.head;
  const isPointer = (declarators[0]?.pointers ?? 0) > 0;
  const has = (type: RegExp): boolean => specifiers.some(({ text }) => type.test(text));
  const outcomeOf = ({ keyword, value }: Jump): string | undefined => {
    if (keyword !== 'return') return undefined;
    if (!value) {
      const givesValue = isPointer || has(/^(int|long|bool|unsigned|s?size_t|u?int\d+_t)$/);
      return givesValue ? 'returns no value, and this function must give one' : undefined;
    }
    const [sign, number] = tokensOf(value).filter(({ text }) => text !== '(');
    const isNegative = sign?.text === '-' && /^([1-9]|E[A-Z]+$)/.test(number?.text ?? '');
    const isTrue = isNegative && !isPointer && has(/^(bool|_Bool)$/);
    return isTrue
      ? `returns ${quote(value)}, which as this function's \`bool\` is true`
      : undefined;
  };
  const verdict = judge(call.expansions(), ({ statements }) =>
    ownExits(statements).find(outcomeOf),
  );
  if (!verdict) return [];
  const culprit = originOf(firstToken(verdict.proof)).define;
  const message = `${quote(call.name)} ${outcomeOf(verdict.proof)}.`;
  return [
    callReport(call, verdict, { message, culprit, level: 'warning', isRemote: isLastResort(call) }),
  ];
}
