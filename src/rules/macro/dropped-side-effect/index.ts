import { isMutation } from '../../../c/effects.js';
import { valueOf } from '../../../c/integers.js';
import { isUpperCase } from '../../../c/keywords.js';
import { localAt } from '../../../c/scope.js';
import type { Expression, Node } from '../../../c/syntax.js';
import { firstToken, textOf } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import type { Expansion } from '../../../macros/expansion.js';
import { isValue } from '../../../macros/shape.js';
import { isStandard } from '../../../macros/standard.js';
import { shadowedReadingsOf } from '../../../project/index.js';
import { suggests } from '../../../semantics/names.js';
import { isTestCode } from '../../../semantics/test-code.js';
import type { Rewrite, Rule } from '../../rule.js';
import { quote } from '../../wording.js';
import { ofEachArgument } from '../shared/call-check.js';
import { hoist } from '../shared/hoist.js';
import { callReport, type CallReport, type BrokenBuild } from '../shared/judge.js';
import { cited, codeOf, effectCheck, mayHaveEffect } from '../shared/side-effects.js';
import { droppingBuild, isAssertedBy, isOnlyReturned, lazyBuild, mayDrop } from './drops.js';
import { lossIn, type Loss } from './losses.js';

/** A header with a longer path than this is most likely for one port, or another project's. */
const SHALLOW = 3;

export const droppedSideEffect: Rule = {
  id: 'dropped-side-effect',
  family: 'macro-call',
  summary: 'An argument with a side effect that some build never evaluates',
  checks: [
    effectCheck(
      { confidence: 'likely' },
      ofEachArgument(reportOn),
      (name) => name === 'assert' || (isUpperCase(name) && suggests(name, 'assertion')),
    ),
  ],
};

function reportOn(call: MacroCall, argument: Expression, index: number): CallReport[] | undefined {
  if (!mayHaveEffect(call, argument) || !isValue(argument)) return undefined;
  const isDroppable = mayDrop(call, index);
  const isLog = suggests(call.name, 'logging');
  if (!isDroppable && !isLog) return undefined;
  const isAsserted = isDroppable && isAssertedBy(call, index);
  // `assert((seen = p, 1))` cannot fail: it is there to run in debug builds alone.
  if (isAsserted ? valueOf(argument) : isTestCode(call)) return undefined;
  const loss = lossIn(call, argument, isAsserted);
  if (!loss || (!isAsserted && switchesCode(call, loss.effect))) return undefined;
  const dropping = isDroppable ? droppingBuild(call, index) : undefined;
  const judgement = dropping ?? (isLog ? lazyBuild(call, index) : undefined);
  if (!judgement || isOnlyReturned(call, index)) return undefined;
  // A build can put the project's own `assert.h` before the system's.
  const shadows = isStandard(call.define) ? shadowedReadingsOf(call, 'assert.h') : [];
  const keeping = shadows.filter((shadow) => !mayDrop(shadow, index));
  if (keeping.some(({ define }) => define.file.path.split('/').length <= SHALLOW)) return undefined;

  const { effect, change } = loss;
  const hoisted = (node: Node): Rewrite | undefined =>
    hoist(call, node as Expression, { mayGoUnused: true });
  const variant = isStandard(call.define) ? undefined : judgement.variant;
  const report = callReport(
    call,
    { ...judgement, variant },
    {
      message: `${causeOf(call, dropping)} ${consequence(loss)}.`,
      identity: `${firstToken(effect).start}`,
      rewrite: (isMutation(effect) ? hoisted(argument) : undefined) ?? hoisted(effect),
    },
  );
  // Such a macro always has a variant that is sound. One switch that turns it off is no reason for doubt.
  const isProven = loss.isProven && keeping.length === 0 && dropping && isOneSwitch(dropping);
  const isTest = isTestCode(call);
  const defect = { key: `${call.view.file.path} works in ${call.name}`, home: false };
  const confidence = isTest ? 'unlikely' : isProven ? 'proven' : 'likely';
  // Tests are mostly built with their assertions on, and some do all their work in them.
  return [
    {
      ...cited(report, change),
      variant: undefined,
      confidence,
      defect: isTest ? defect : undefined,
    },
  ];
}

function isOneSwitch({ expansion: { choices } }: BrokenBuild<true>): boolean {
  return new Set(choices.map(({ branch }) => branch)).size <= 1;
}

/** `IF_STATS(hits++)`: the macro exists to switch its argument on and off, or to choose one. */
function switchesCode(call: MacroCall, effect: Node): boolean {
  const isBareArgument = ({ tokens }: Expansion): boolean =>
    tokens.some(({ argument }) => argument >= 0) &&
    tokens.every(({ argument, text }) => argument >= 0 || /^[()]$|^void$/.test(text));
  // A stub does not show what it stands for, but a switch is seldom put around a local's step.
  const isStub = call.arguments.length === 1 && call.profile.arguments[0]?.most === 0;
  const stepsLocal =
    isMutation(effect) &&
    effect.kind !== 'assignment' &&
    localAt(call.unit, effect, textOf(effect.operand));
  return isStub ? !stepsLocal : call.expansions().some(isBareArgument);
}

function causeOf({ name, define }: MacroCall, dropping: BrokenBuild<true> | undefined): string {
  if (isStandard(define)) return `With \`NDEBUG\` defined, ${quote(name)} drops its argument, so`;
  return dropping
    ? `${quote(name)} does not evaluate this argument, so`
    : `${quote(name)} evaluates this argument only if the message is wanted, and otherwise`;
}

function consequence({ effect, change }: Loss): string {
  if (effect.kind !== 'call') return `${quote(effect)} never happens`;
  const code = change && codeOf(change);
  const lost = code ? ` and its ${code} never happens` : '';
  return `${quote(effect.callee)} is never called${lost}`;
}
