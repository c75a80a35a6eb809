import { describe, expect, test } from '@jest/globals';
import { Sandbox } from '../support/sandbox.js';

const bare = (name: string) => `#define ${name}(x) (x * 2)\n`;
const FILLER = Array.from({ length: 20 }, (_, n) => `int filler${n};\n`).join('');
const CONFIG = '.github/whilezero.yml';
const OFF = 'rules: { param-parens: off }\n';

describe('a range means what it means to git', () => {
  const repository = Sandbox.repository({ 'src/a.c': bare('OLD') + FILLER, 'b.c': bare('MENDED') });
  repository.git('checkout', '-qb', 'topic');
  repository.commit({ 'src/a.c': bare('OLD') + FILLER + bare('TOPIC') });
  repository.git('checkout', '-q', 'main');
  repository.commit({ 'b.c': '' });
  repository.write({ 'b.c': `\n${bare('UNSAVED')}` });
  repository.git('clone', '-q', '--bare', '.', 'bare.git');

  test.each([
    [['main...topic'], '.', ['src/a.c:22']],
    [['main..topic'], '.', ['b.c:1', 'src/a.c:22']],
    [['topic^!'], '.', ['src/a.c:22']],
    [['main..topic', '--', 'a.c'], 'src', ['src/a.c:22']],
    [['main..topic', '--', 'src'], 'bare.git', ['src/a.c:22']],
    [['HEAD'], 'src', ['b.c:2']],
    [['HEAD..HEAD'], '.', []],
  ])('%j in %s', (args, folder, places) => {
    expect(repository.check(['--diff', ...args], folder)).toMatchObject({
      status: places.length > 0 ? 1 : 0,
      places: places.map((place) => `${place} param-parens`),
    });
  });

  test.each([
    [['nonsense'], '.', "bad revision 'nonsense'"],
    [['--output=x'], '.', 'is not a revision'],
    [['main'], 'bare.git', 'no work tree'],
    [['main..topic', '--', 'scr'], '.', 'cannot check scr'],
    [['main..topic', '--fix'], '.', '--fix rewrites the work tree'],
  ])('%j is refused', (args, folder, cause) => {
    expect(repository.run(['check', '--diff', ...args], folder)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(cause),
    });
  });
});

test("awkward names, renames, deletions and the user's diff settings", () => {
  const names = ['a "quoted".c', 'sp ace.c', 'ünï.c', '[x].c'];
  const all = (text: string) => Object.fromEntries(names.map((name) => [name, text]));
  const moved = bare('MOVED') + FILLER.replaceAll('int', 'long');
  const repository = Sandbox.repository({ ...all(bare('OLD')), 'from.c': moved, 'gone.c': FILLER });
  repository.git('config', 'diff.noprefix', 'true');
  repository.git('config', 'color.ui', 'always');
  repository.git('rm', '-q', 'from.c', 'gone.c');
  repository.commit({ ...all(bare('OLD') + bare('NEW')), 'to/x.c': `  ${moved}` });

  const expected = names.toSorted().map((name) => `${name}:2 param-parens`);
  expect(repository.check(['--diff', 'HEAD^..HEAD'])).toMatchObject({
    places: expected,
    skipped: [],
  });
  expect(repository.check(['--diff', 'HEAD^..HEAD', '--', 'to']).places).toEqual([]);
});

test('a new call is judged by a header that did not change', () => {
  const repository = Sandbox.repository({
    'include/outer.h': '#include "inner.h"\n',
    'include/inner.h': '#define SQUARE(x) ((x) * (x))\n',
  });
  repository.commit({ 'a.c': '#include <outer.h>\nint f(int i) { return SQUARE(i++); }\n' });
  const { findings } = repository.check(['--diff', 'HEAD^..HEAD']);
  expect(findings).toMatchObject([{ rule: 'double-evaluation', path: 'a.c', line: 2 }]);
  expect(findings[0]!.evidence.map(({ location }) => location?.path)).toContain('include/inner.h');
});

test('a definition and the call that it breaks draw one error, at the definition', () => {
  const repository = Sandbox.repository({});
  repository.commit({
    'a.h': bare('TWICE'),
    'b.c': '#include "a.h"\nint f(int i) { return TWICE(i + 1); }\n',
  });
  const { findings } = repository.check(['--diff', 'HEAD^..HEAD']);
  expect(findings).toMatchObject([{ rule: 'param-parens', level: 'error', path: 'a.h' }]);
  expect(findings[0]!.evidence.filter(({ location }) => location?.path === 'b.c')).toHaveLength(1);
});

test('commits cannot silence their own review', () => {
  const repository = Sandbox.repository({});
  const placesIn = (range: string) => repository.check(['--diff', range]).places;
  repository.commit({ 'a.c': bare('A'), [CONFIG]: OFF });
  expect(placesIn('HEAD^..HEAD')).toEqual(['a.c:1 param-parens']);
  repository.commit({ 'b.c': bare('B') });
  expect(placesIn('HEAD^...HEAD')).toEqual([]);
  repository.write({ [CONFIG]: 'rules: { param-parens: on }\n' });
  expect(placesIn('HEAD^...HEAD')).toEqual(['b.c:1 param-parens']);
});

describe('short histories', () => {
  const repository = Sandbox.repository({ 'a.c': bare('FIRST') });
  repository.commit({ 'b.c': bare('SECOND') });
  repository.git('clone', '-q', '--depth=1', `file://${repository.root}`, 'shallow');

  test('all of a first commit is new', () => {
    expect(repository.check(['--diff', 'HEAD^^!']).places).toEqual(['a.c:1 param-parens']);
  });

  test.each(['HEAD^!', 'HEAD^..HEAD'])('%s in a shallow clone names the cause', (range) => {
    expect(repository.run(['check', '--diff', range], 'shallow')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('this clone is shallow'),
    });
  });
});
