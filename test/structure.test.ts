/** What the linter cannot see in one file. */
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from '@jest/globals';

const SOURCE = new URL('../src/', import.meta.url);
const texts = new Map(
  readdirSync(SOURCE, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.ts'))
    .map((path) => [path, readFileSync(new URL(path, SOURCE), 'utf8')]),
);

test('each type name has one meaning', () => {
  const names = [...texts.values()].flatMap(
    (text) => text.match(/(?<=^(?:export )?(?:interface|type|class) )\w+/gm) ?? [],
  );
  expect(names.length).toBeGreaterThan(100);
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});

test("no file imports itself through others, but for the parser's recursion", () => {
  const imports = new Map(
    [...texts].map(([path, text]) => {
      const found = text.matchAll(/^(?:import|export) (?!type )[^;=]*? from '(\.[^']*)\.js';/gm);
      return [path, [...found].map(([, name]) => posix.join(path, '..', `${name}.ts`))];
    }),
  );
  const isInCycle = (start: string) => {
    const reached = new Set(imports.get(start));
    for (const path of reached) imports.get(path)?.forEach((next) => reached.add(next));
    return reached.has(start);
  };
  const folders = new Set([...imports.keys()].filter(isInCycle).map(posix.dirname));
  expect([...folders]).toEqual(['c/parser']);
});
