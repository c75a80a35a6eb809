/** A change to how a macro leaves its caller, and a `return` that does not suit the caller. */
import { escapingJumps } from '../../../c/flow.js';
import type { Jump } from '../../../c/syntax.js';
import { tokenAt } from '../../../c/token.js';
import { calleeName, endsWithSemicolon, firstToken, tokensOf } from '../../../c/tree.js';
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
import { isCode } from '../shared/code.js';

/** Calls that the change leaves alone were written for the way that the macro ended before. */
export function* changedExit(macro: Macro, context: RuleContext): Generator<Report> {
  const { define, name } = macro;
  const old = beforeChange(context, macro);
  const hasJump = (each?: Macro): boolean => !!each?.body.nodesOf('jump').length;
  if (!(hasJump(macro) || hasJump(old)) || (!old && !wasFunction(context, macro))) return;
  if (!isCode(macro)) return;
  const [now, before] = [exitsOf(macro), old ? exitsOf(old) : []];
  // A `return` skipped at least as much as any other jump can.
  const added = before.includes('return') ? undefined : now.find((each) => !before.includes(each));
  // What is left may be a stub, or end the program, or jump through a macro that is not in view.
  const isLost = now.length === 0 && before.length > 0 && !!old && isOtherwiseAlike(macro, old);
  if (!added && !isLost) return;
  const use = macro.calls.find(({ view, span, unit }) => {
    return unit.kind === 'function' && !view.touches(span);
  });
  if (!use) return;
  const call = `a call, such as this one in ${quote(use.unit.name)},`;
  yield {
    span: define,
    level: 'warning',
    message: added
      ? `${quote(name)} can now ${quote(added)} in its caller's code, so what follows ${call} may no longer run.`
      : `${quote(name)} no longer leaves its caller's code by ${quote(before[0] ?? '')}, so what follows ${call} always runs.`,
    exhibits: [{ label: 'A use', at: { file: use.view.file, span: use.span } }],
    identity: `${name} leaves`,
    isRemote: old !== undefined,
  };
}

function exitsOf(macro: Macro): string[] {
  return macro
    .expansions()
    .flatMap(({ statements }) => escapingJumps(statements).map(({ keyword }) => keyword));
}

function isOtherwiseAlike(macro: Macro, old: Macro): boolean {
  const calleesOf = ({ body }: Macro): string => body.nodesOf('call').map(calleeName).join();
  return macro.body.nodesOf('if').length > 0 && calleesOf(macro) === calleesOf(old);
}

/** `return;` where the function has a value to give, or `return -1` where it gives a `bool`. */
export function findUnsuitableReturn(call: MacroCall): CallReport[] {
  const [definition] = call.unit.statements;
  if (definition?.kind !== 'function' || !call.profile.jumps.has('return')) return [];
  const { specifiers, declarators } = definition.head;
  const isPointer = (declarators[0]?.pointers ?? 0) > 0;
  const has = (type: RegExp): boolean => specifiers.some(({ text }) => type.test(text));
  const { tokens, to } = call.node;
  const outcomeOf = (jump: Jump): string | undefined => {
    const { keyword, value } = jump;
    if (keyword !== 'return') return undefined;
    if (!value) {
      const givesValue = isPointer || has(/^(int|long|bool|unsigned|s?size_t|u?int\d+_t)$/);
      // The value of a macro that ends in a bare `return` stands after its call.
      const isWhole = endsWithSemicolon(jump) || tokenAt(tokens, to).text === ';';
      return givesValue && isWhole
        ? 'returns no value, and this function must give one'
        : undefined;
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
