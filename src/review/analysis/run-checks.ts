/** Runs the checks that the config turns on. */
import type { CheckSetting } from '../../config/settings.js';
import { checks, type ListedCheck } from '../../rules/checks.js';
import type { Confidence, Level } from '../../rules/confidence.js';
import type { Report, RuleContext } from '../../rules/rule.js';
import { isOnIgnoredMacro } from './ignored-macros.js';

const CHECKS_BY_ID = new Map(checks.map((check) => [check.id, check]));

/** A report with the check that made it. */
export interface Found {
  check: ListedCheck;
  report: Report;
  confidence: Confidence;
  /** The level that the config gives every finding of the check. */
  configuredLevel?: Level;
}

export function checkOf({ id }: CheckSetting): ListedCheck {
  return CHECKS_BY_ID.get(id) as ListedCheck;
}

export function runCheck(setting: CheckSetting, context: RuleContext): Found[] {
  const check = checkOf(setting);
  const { file } = context.view;
  return [...check.run(context, setting.options)]
    .filter((report) => context.touches(report.span))
    .filter((report) => !isOnIgnoredMacro(file, report, setting.ignoredMacros))
    .map((report) => ({
      check,
      report,
      confidence: report.confidence ?? check.confidence,
      configuredLevel: setting.level,
    }));
}
