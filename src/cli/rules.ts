/** The `rules` command. */
import { readFileSync } from 'node:fs';
import { advice } from '../config/advice.js';
import { ruleIdIn } from '../config/config.js';
import { groupBy } from '../review/result.js';
import { allIds, usualLevelOf } from '../rules/checks.js';
import { rules } from '../rules/index.js';
import type { Family } from '../rules/rule.js';
import { UsageError } from './terminal.js';

const HEADINGS: Record<Family, string> = {
  'macro-definition': 'Macro definitions',
  'macro-call': 'Macro calls',
  slip: 'Copy-paste slips',
  repetition: 'Repetition',
};

export function listRules(): string {
  const width = Math.max(...rules.map((rule) => rule.id.length));
  const sections = [...groupBy(rules, (rule) => HEADINGS[rule.family])].map(([heading, some]) => {
    const rows = some.map((rule) => {
      const { id, offByDefault, summary } = rule;
      const level = usualLevelOf(rule);
      return `  ${id.padEnd(width)}  ${(offByDefault ? 'off' : level).padEnd(7)}  ${summary}\n`;
    });
    return `${heading}\n${rows.join('')}\n`;
  });
  return `${sections.join('')}\`whilezero rules RULE\` explains one.\n`;
}

/** The rule's page of the manual, which is installed with the package. */
export function explainRule(name: string): string {
  return readFileSync(
    new URL(`../../docs/rules/${ruleIdIn(knownId(name))}.md`, import.meta.url),
    'utf8',
  );
}

/** The id of a rule or a check, as the user wrote it. */
export function knownId(name: string): string {
  const id = name.toLowerCase();
  if (!allIds.includes(id))
    throw new UsageError(`\`${name}\` is not a rule. ${advice(name, allIds)}`);
  return id;
}
