import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { checksOf } from '../../src/rules/checks.js';
import { rules } from '../../src/rules/index.js';
import { reportsOf } from '../support/rule-tester.js';

const read = (path: string) => readFileSync(new URL(`../../docs/${path}`, import.meta.url), 'utf8');

test('there is one page for each rule', () => {
  const pages = readdirSync(new URL('../../docs/rules', import.meta.url));
  expect(pages.sort()).toEqual(rules.map(({ id }) => `${id}.md`).sort());
});

describe.each(rules.map((rule) => [rule.id, rule] as const))('the page of %s', (id, rule) => {
  const page = () => read(`rules/${id}.md`);
  const example = (heading: string) =>
    new RegExp(`^## ${heading}\\n[^]*?\`\`\`c\\n([^]*?)\`\`\``, 'm').exec(page())![1]!;

  test('has its sections, names its checks and options, and is in the index', () => {
    const headings = page().match(/^#{1,2} .*/gm);
    const wanted = [`# ${id}`, '## Reported', '## Better'];
    expect(headings).toEqual(expect.arrayContaining(wanted));
    for (const option of Object.keys(rule.options ?? {})) expect(page()).toContain(`\`${option}\``);
    for (const check of checksOf(rule).filter(({ name }) => name)) {
      expect(page()).toContain(`\`${check.id}\``);
    }
    expect(read('rules.md')).toContain(`(rules/${id}.md)`);
  });

  // The engine makes that rule's reports, and its tests are the engine's.
  if (id === 'unused-ignore') return;

  test('has examples that hold', () => {
    expect(reportsOf(rule, example('Reported'))).not.toHaveLength(0);
    expect(reportsOf(rule, example('Better')).map(({ message }) => message)).toEqual([]);
  });
});
