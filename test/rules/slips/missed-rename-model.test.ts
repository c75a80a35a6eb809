import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { circumstancesOf, tokenChangesIn } from '../../../bench/slips/fixes.js';
import { History, hunksOf, patchesOf } from '../../../bench/slips/history.js';
import { MODEL } from '../../../src/rules/slips/missed-rename/model.js';
import { STAGES } from '../../../src/rules/slips/missed-rename/score.js';
import { sumOfLeaves, type DecisionTree } from '../../../src/rules/slips/missed-rename/trees.js';
import { outlineOf } from '../../../src/siblings/outline.js';
import { SuspectFinder } from '../../../src/siblings/suspects.js';
import { viewOf } from '../../support/rule-tester.js';

test.each([
  [[2, 1], 111],
  [[3, 0], 221],
  [[3, 1], 141],
])('the values %j lead to leaves that add up to %d', (values, score) => {
  const trees: DecisionTree[] = [1, [0, 2, 10, [1, 0, 20, 40]], [1, 0, 200, 100]];
  expect(sumOfLeaves(trees, values)).toBe(score);
});

test('the model was fitted on the features that the stages work out', () => {
  const view = viewOf({ code: 'void f(int x, int y) { a.x = x; a.y = x; }' });
  const outline = outlineOf(view.file);
  const [suspect] = new SuspectFinder(outline).suspectsIn(outline.rows.at(-1)!);
  const names = STAGES.flat().flatMap((group) => Object.keys(group(suspect!, view)));
  expect(MODEL.features).toEqual(names);
});

describe('the miner', () => {
  let cwd: string;
  let history: History;
  const commits: Record<string, string> = {};

  beforeAll(() => {
    cwd = mkdtempSync(join(tmpdir(), 'miner-'));
    const identity = ['-c', 'user.name=t', '-c', 'user.email=t@example.invalid'];
    const git = (...args: string[]) =>
      execFileSync('git', [...identity, ...args], { cwd, encoding: 'utf8' }).trim();
    const commit = (name: string, path: string, ...lines: string[]) => {
      writeFileSync(join(cwd, path), lines.map((line) => `${line}\n`).join(''));
      git('add', '-A');
      git('commit', '-qm', name);
      commits[name] = git('rev-parse', 'HEAD');
    };
    const rest = ['one();', 'two();', 'three();', 'four();'];
    git('init', '-q');
    commit('first', 'a.c', 'a.x = b.x;', ...rest);
    commit('slip', 'a.c', 'a.x = b.x;', 'a.y = b.x;', ...rest);
    commit('respace', 'a.c', 'int n;', 'a.x = b.x;', '  a.y=b.x;', ...rest);
    rmSync(join(cwd, 'a.c'));
    commit('move', 'b.c', 'int n, m;', 'int k;', 'a.x = b.x;', '  a.y=b.x;', ...rest);
    commit('fix', 'b.c', 'int n, m;', 'int k;', 'a.x = b.x;', '  a.y=b.y;', ...rest);
    commit('uses', 'c.c', 'f(p);', 'g(p);', 'h(p);', 'i(p);');
    commit('rename', 'c.c', 'f(q);', 'g(q);', 'h(q);', 'i(q);');
    commit('new name', 'c.c', 'int r = 1;', 'f(q);', 'g(q);', 'h(q);', 'i(r);');
    history = new History(patchesOf(cwd, 'HEAD'));
  });
  afterAll(() => rmSync(cwd, { recursive: true }));

  const changesOf = (name: string) =>
    tokenChangesIn(history.commits.find(({ id }) => id === commits[name])!);

  test('follows a fixed line back through a move and a change of spacing', () => {
    const { change, line, text, stale, meant } = changesOf('fix')[0]!;
    const birth = history.birthOf(change, line, text)!;
    expect([stale, meant, birth.change.commit.id, birth.line]).toEqual(['x', 'y', commits.slip, 2]);
  });

  test('leaves out a rename of many lines', () => {
    expect(changesOf('rename')).toEqual([]);
  });

  test.each([
    ['fix', true],
    ['new name', false],
  ])('takes the commit "%s" for a plain fix: %s', (name, isPlain) => {
    const { change, stale, meant } = changesOf(name)[0]!;
    expect(circumstancesOf(hunksOf(change), stale, meant).isPlain).toBe(isPlain);
  });
});
