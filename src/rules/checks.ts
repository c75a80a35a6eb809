/** The checks of all rules, by their public ids. */
import { type Confidence, type Level, levelOf } from './confidence.js';
import { rules } from './index.js';
import type { Check, Report, Rule } from './rule.js';

export interface ListedCheck extends Check {
  /** `RULE/CHECK`, or `RULE` where it has one check. */
  id: string;
  summary: string;
  rule: Rule;
}

export function checksOf(rule: Rule): ListedCheck[] {
  return (rule.checks ?? [oldCheck(rule)]).map((check) => ({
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
  return levelOf(checksOf(rule)[0]?.confidence ?? 'possible');
}

function oldCheck(rule: Rule): Check {
  return {
    confidence: oldConfidence(rule, {}),
    run: (context, options) => rule.check?.(context, options) ?? [],
  };
}

/** Until every report states its confidence. */
export function inNewForm(check: ListedCheck, report: Report): Report {
  const isOld = !check.rule.checks || report.level || report.isHazard || report.isRemote;
  const level = report.level ?? check.rule.level ?? levelOf(check.confidence);
  const confidence = isOld ? oldConfidence({ ...check.rule, level }, report) : check.confidence;
  const restructures =
    check.rule.family === 'repetition' ||
    ['argument-reuse', 'implicit-capture', 'prefer-function'].includes(check.rule.id);
  return {
    ...report,
    confidence: report.confidence ?? confidence,
    evidence: [...(report.evidence ?? []), ...(report.exhibits ?? [])],
    rewrite: report.rewrite && { ...(!check.rule.checks && { restructures }), ...report.rewrite },
  };
}

function oldConfidence({ id, family, level }: Rule, report: Partial<Report>): Confidence {
  if (level === 'error') return 'proven';
  if (level === 'note') return report.welcome && family === 'repetition' ? 'gain' : 'possible';
  if (report.isRemote) return 'unlikely';
  if (!report.isHazard && family !== 'macro-definition') return 'likely';
  const isTypo = ['broken-continuation', 'broken-wrapper', 'malformed-macro'].includes(id);
  const isFixed = report.rewrite && !['argument-reuse', 'implicit-capture'].includes(id);
  return isTypo || isFixed || report.welcome ? 'hazard' : 'unlikely';
}
