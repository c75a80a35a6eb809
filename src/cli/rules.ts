/** The `rules` command. */
import { readFileSync } from 'node:fs';
import { advice } from '../config/advice.js';
import { groupBy } from '../review/result.js';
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
    const rows = some.map(({ id, level, offByDefault, summary }) => {
      return `  ${id.padEnd(width)}  ${(offByDefault ? 'off' : level).padEnd(7)}  ${summary}\n`;
    });
    return `${heading}\n${rows.join('')}\n`;
  });
  return `${sections.join('')}\`whilezero rules RULE\` explains one.\n`;
}

/** The rule's page of the manual, which is installed with the package. */
export function explainRule(name: string): string {
  return readFileSync(new URL(`../../docs/rules/${ruleIdOf(name)}.md`, import.meta.url), 'utf8');
}

export function ruleIdOf(name: string): string {
  const ids = rules.map((rule) => rule.id);
  const id = name.toLowerCase();
  if (!ids.includes(id)) throw new UsageError(`\`${name}\` is not a rule. ${advice(name, ids)}`);
  return id;
}
