/** The `rules` command. */
import { readFileSync } from 'node:fs';
import { groupBy } from '../c/memo.js';
import { advice } from '../config/advice.js';
import { ruleIdIn } from '../config/config.js';
import { allIds, checksOf, usualLevelOf } from '../rules/checks.js';
import { type Level, levelOf } from '../rules/confidence.js';
import { rules } from '../rules/index.js';
import type { Family, Rule } from '../rules/rule.js';
import { UsageError } from './terminal.js';

const HEADINGS: Record<Family, string> = {
  'macro-definition': 'Macro definitions',
  'macro-call': 'Macro calls',
  slip: 'Copy-paste slips',
  repetition: 'Repetition',
};

export function listRules(): string {
  const width = Math.max(...allIds.map((id) => id.length));
  const rowsOf = (rule: Rule): string[] => {
    const row = (id: string, level: Level, summary: string): string =>
      `  ${id.padEnd(width)}  ${(rule.offByDefault ? 'off' : level).padEnd(7)}  ${summary}\n`;
    const named = checksOf(rule).filter(({ name }) => name);
    return [
      row(rule.id, usualLevelOf(rule), rule.summary),
      ...named.map(({ id, confidence, summary }) => row(id, levelOf(confidence), summary)),
    ];
  };
  const sections = [...groupBy(rules, (rule) => HEADINGS[rule.family])].map(
    ([heading, some]) => `${heading}\n${some.flatMap(rowsOf).join('')}\n`,
  );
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
