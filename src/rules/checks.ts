/** The checks of all rules, by their public ids. */
import { type Level, levelOf } from './confidence.js';
import { rules } from './index.js';
import type { Check, Rule } from './rule.js';

export interface ListedCheck extends Check {
  /** `RULE/CHECK`, or `RULE` where it has one check. */
  id: string;
  summary: string;
  rule: Rule;
}

export function checksOf(rule: Rule): ListedCheck[] {
  return rule.checks.map((check) => ({
    ...check,
    id: check.name ? `${rule.id}/${check.name}` : rule.id,
    summary: check.summary ?? rule.summary,
    rule,
  }));
}

export const checks: readonly ListedCheck[] = rules.flatMap(checksOf);

/** Every word that names a rule or a check. */
export const allIds: readonly string[] = [
  ...new Set(checks.flatMap(({ id, rule }) => [rule.id, id])),
];

/** A rule's id covers all its checks. */
export function isNamedBy(ids: readonly string[], check: ListedCheck): boolean {
  return ids.includes(check.id) || ids.includes(check.rule.id);
}

/** The level at which a rule is listed: that of its main check. */
export function usualLevelOf(rule: Rule): Level {
  return levelOf(rule.checks[0]?.confidence ?? 'possible');
}
