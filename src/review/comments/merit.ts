/** Which findings are worth a maintainer's time: the config's `inline`. */
import type { Inline } from '../../config/index.js';
import type { Rule } from '../../rules/rule.js';
import type { Found } from '../analysis/inspector.js';
import type { Finding, Fix, ManualFix, Merit } from '../types.js';

const COMMENTED: Record<Inline, readonly Merit[]> = {
  bugs: ['bug'],
  useful: ['bug', 'useful'],
  all: ['bug', 'useful', 'minor'],
};

/** Typos. They need no unlucky caller, so they are worth saying even with no rewrite. */
const TYPO_RULES = ['broken-continuation', 'broken-wrapper', 'malformed-macro'];

/** Their rewrites make another thing of the macro: a function, or one with other parameters. */
const REDESIGNING_RULES = ['argument-reuse', 'implicit-capture', 'prefer-function'];

export function earnsComment({ merit }: Finding, inline: Inline): boolean {
  return COMMENTED[inline].includes(merit);
}

/** `fix` is the report's rewrite, if it passed its checks. */
export function meritOf({ rule, report, level, persists }: Found, fix?: Fix | ManualFix): Merit {
  if (level === 'error') return 'bug';
  const isWarning = level === 'warning';
  switch (report.isHazard ? 'macro-definition' : rule.family) {
    case 'slip':
    case 'macro-call':
      return isWarning && !report.isRemote ? 'bug' : 'minor';
    case 'macro-definition': {
      const isMended = fix !== undefined && !isRedesign(rule);
      // The project has lived with a hazard that persists.
      const isPressing = !report.isRemote && !persists;
      const isTypo = TYPO_RULES.includes(rule.id) && !report.isRemote;
      const isPlain = (isMended && isPressing) || isTypo || report.welcome;
      return isWarning && isPlain ? 'useful' : 'minor';
    }
    default:
      return report.welcome ? 'useful' : 'minor';
  }
}

/** Whether the rule's rewrites restructure the code, rather than mend it where it stands. */
export function isRedesign(rule: Rule): boolean {
  return rule.family === 'repetition' || REDESIGNING_RULES.includes(rule.id);
}
