import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { Ajv } from 'ajv';
import { parse } from 'yaml';
import { loadConfig } from '../../src/config/index.js';
import { jsonSchemaText } from '../../src/config/schema.js';

const read = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
const isValid = new Ajv({ strictTypes: false }).compile(JSON.parse(jsonSchemaText()));

test('whilezero.schema.json is current (`npm run schema` writes it)', () => {
  expect(read('whilezero.schema.json')).toBe(jsonSchemaText());
});

test.each([
  ['rules: { param-parens: OFF, multi-statement: { level: true, style: braces } }', true],
  ['{ ignore: vendor, drafts: yes, overrides: [{ paths: [a], rules: {} }] }', true],
  ['rules: { param-paren: off }', false],
  ['rules: { param-parens: loud }', false],
  ['max-comments: 1.5', false],
  ['overrides: [{ rules: {} }]', false],
])('editors and the validator agree on %s', async (text, valid) => {
  const { problems } = await loadConfig(text, { name: 'c.yml' });
  expect([isValid(parse(text)), problems.length === 0]).toEqual([valid, valid]);
});

test('the examples in the manual are valid', async () => {
  const examples = [...read('docs/configuration.md').matchAll(/```yaml\n([^]*?)```/g)];
  expect(examples).not.toEqual([]);
  for (const [, text] of examples) {
    expect((await loadConfig(text!, { name: 'example' })).problems).toEqual([]);
    expect(isValid(parse(text!))).toBe(true);
  }
});
