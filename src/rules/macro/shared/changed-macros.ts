/** A use that the change does not touch can still be broken by a change to its macro. */
import type { Define } from '../../../c/define.js';
import { Precedence } from '../../../c/operators.js';
import { variantsIn } from '../../../macros/calls.js';
import { definesOf } from '../../../macros/events.js';
import { macrosIn, type Macro } from '../../../macros/macro.js';
import { signatureOf } from '../../../macros/table.js';
import type { Level, Report, RuleContext } from '../../rule.js';
import { earlierDefinitionOf } from './base.js';
import {
  brokenUses,
  type CallCheck,
  type CalledUse,
  type CallReport,
  proofOf,
} from './broken-uses.js';

/** A report on each changed definition that breaks a use which passed the check before. */
export function* usesBrokenByChange(
  context: RuleContext,
  check: CallCheck,
  level: Level,
): Generator<Report> {
  if (!context.view.isChange) return;
  for (const macro of macrosIn(context.view)) {
    const earlier = earlierVariantsOf(context, macro);
    const isUnchanged = earlier.some((old) => signatureOf(old) === signatureOf(macro.define));
    if (isUnchanged || (isConstant(macro) && earlier.every((old) => !old.parameters))) continue;
    const broken = brokenUses(macro, (use) => newFault(macro, earlier, use, check));
    const report = broken[0]?.report;
    if (!report) continue;
    const key = report.defect?.key;
    yield {
      ...proofOf(macro, broken),
      span: macro.define,
      level: report.isOfVariant ? level : (report.level ?? level),
      identity: `${macro.name} breaks a use`,
      defect: key === undefined ? undefined : { key, home: true, isStandIn: true },
    };
  }
}

/** The definition that this one takes the place of; or, if that is not plain, all that had the name. */
function earlierVariantsOf(context: RuleContext, macro: Macro): Define[] {
  const same = earlierDefinitionOf(context, macro);
  if (same) return [same];
  return context.base ? definesOf(context.base, macro.name) : [];
}

/** Most changed macros are, and they spare the review a search of the repository. */
function isConstant({ define, profile, shape }: Macro): boolean {
  if (define.parameters || profile.hasBareComma) return false;
  if (shape === 'empty') return true;
  const isPointerOperation = /^[*&]$/.test(define.body[0]?.text ?? '');
  return profile.isValue && profile.precedence >= Precedence.unary && !isPointerOperation;
}

function newFault(
  { define }: Macro,
  earlier: readonly Define[],
  use: CalledUse,
  check: CallCheck,
): CallReport | undefined {
  const { view, unit, token, call } = use;
  // The rule reports it where it stands.
  if (view.touches(call.span)) return undefined;
  const seen = variantsIn(view, unit, token.start)(define.name);
  const others = seen.includes(define) ? seen.filter((each) => each !== define) : [];
  const isUnderThis = ({ choices = [] }: CallReport): boolean =>
    !choices.some((each) => others.includes(each));
  const faults = check(call.with(define, ...others)).filter(isUnderThis);
  if (faults.length === 0) return undefined;
  if (earlier.length === 0) {
    const isOwn = ({ defect }: CallReport): boolean =>
      defect
        ? defect.key.startsWith(`${define.file.path}:${define.start}:`)
        : use.through.length === 0;
    return faults.find(isOwn);
  }
  const before = check(call.with(...earlier, ...others));
  const placeOf = ({ span, identity }: Report): string => identity ?? `${span.start}`;
  return faults.find((fault) => !before.some((old) => placeOf(old) === placeOf(fault)));
}
