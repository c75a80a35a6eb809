import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { circumstancesOf, tokenChangesIn } from '../../../bench/slips/fixes.js';
import { History, hunksOf, patchesOf } from '../../../bench/slips/history.js';
import { PastRepository } from '../../../bench/slips/repository.js';
import { featuresOf } from '../../../bench/slips/samples.js';
import { CFile } from '../../../src/c/file.js';
import { MODEL } from '../../../src/rules/slips/missed-rename/model.js';
import {
  changeFeatures,
  linesElsewhere,
  MOST_FILES,
  repositoryFeatures,
} from '../../../src/rules/slips/missed-rename/repository-features.js';
import { sumOfLeaves, type DecisionTree } from '../../../src/rules/slips/missed-rename/trees.js';
import { outlineOf } from '../../../src/siblings/outline.js';
import { SuspectFinder } from '../../../src/siblings/suspects.js';
import { viewOf, type Sample } from '../../support/rule-tester.js';

test.each([
  [[2, 1], 111],
  [[3, 0], 221],
  [[3, 1], 141],
])('the values %j lead to leaves that add up to %d', (values, score) => {
  const trees: DecisionTree[] = [
    [-1, 100],
    [0, 200, 5, -1, 1000, 1, 0, 10, -1, 2000, -1, 4000],
    [1, 0, 5, -1, 20_000, -1, 10_000],
  ];
  expect(sumOfLeaves(trees, values)).toBe(score);
});

describe('the features', () => {
  const old = 'send(port, rx_len, RX_RING);\n';
  const code = `void f(void) {\n${old}send(port, tx_len, RX_RING);\n}`;

  /** The suspect `RX_RING`, in a change that adds its line. */
  function suspectIn(sample: Omit<Sample, 'code'>) {
    const view = viewOf({ code, ...sample });
    const outline = outlineOf(view.file);
    const suspect = new SuspectFinder(outline).suspectsIn(outline.rows.at(-1)!)[0]!;
    const reviewed = {
      file: view.file,
      base: sample.base === undefined ? undefined : new CFile('sample.c', sample.base),
      touches: ({ start }: { start: number }) => view.file.lineOf(start) === 3,
      linesWith: (name: string) => linesElsewhere(view, name),
    };
    return [suspect, reviewed] as const;
  }

  test('are those that the model was fitted on', () => {
    expect(featuresOf(...suspectIn({})).map(([name]) => name)).toEqual(MODEL.features);
  });

  test.each([
    ['nothing', old, [0, 0, 0], false],
    ['a line with the replacement', `${old}put(tx_len, TX_RING);`, [0, 1, -1], false],
    ['the same line elsewhere', `send(port, tx_len, RX_RING);\n${old}`, [0, 0, 0], true],
  ])('tell that the change replaced %s', (_, base, replacementInChange, stoodInBase) => {
    const features = changeFeatures(...suspectIn({ base }));
    expect(features).toMatchObject({ replacementInChange, stoodInBase, areOld: [1, 1, 0] });
  });

  test.each([
    ['wait(tx_len, TX_RING);', 1],
    ['wait(tx_len, RX_RING);', -1],
    ['wait(TX_RING, RX_RING);', 0],
  ])('lean by `%s` in another file', (other, sign) => {
    const features = repositoryFeatures(...suspectIn({ others: { 'other.c': other } }));
    expect(Math.sign((features.neighboursLeanElsewhere as number[]).at(-1)!)).toBe(sign);
  });

  test('read no file for a common name', () => {
    const paths = Array.from({ length: MOST_FILES }, (_, index) => `other${index}.c`);
    const others = Object.fromEntries(paths.map((path) => [path, 'int RX_RING;']));
    expect(linesElsewhere(viewOf({ code, others }), 'RX_RING')).toBeUndefined();
  });
});

describe('the miner', () => {
  let cwd: string;
  let history: History;
  let patches: Buffer;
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
    patches = patchesOf(cwd, 'HEAD');
    history = new History(patches);
  });
  afterAll(() => rmSync(cwd, { recursive: true }));

  const changesOf = (name: string) =>
    tokenChangesIn(history.commits.find(({ id }) => id === commits[name])!);

  test('follows a fixed line back through a move and a change of spacing', () => {
    const { change, line, text, stale, meant } = changesOf('fix')[0]!;
    const birth = history.birthOf(change, line, text)!;
    expect([stale, meant, birth.change.commit.id, birth.line]).toEqual(['x', 'y', commits.slip, 2]);
  });

  test('knows the lines of each commit, and none of a later one', () => {
    const repository = new PastRepository(patches);
    repository.follow('y');
    const linesAt = (name: string, own: string) => {
      repository.advanceTo(commits[name]!);
      return repository.linesWith('y', own);
    };
    expect(linesAt('first', 'z.c')).toEqual([]);
    expect(linesAt('slip', 'z.c')).toEqual([['a.y = b.x;']]);
    expect(linesAt('move', 'a.c')).toEqual([['  a.y=b.x;']]);
    expect(linesAt('fix', 'b.c')).toEqual([]);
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
