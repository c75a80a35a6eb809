import { describe, expect, it } from '@jest/globals';
import { splitMarker } from '../../src/github/marker.js';
import { planReview } from '../../src/github/plan.js';
import type { PostedComment } from '../../src/github/posted.js';
import type { Finding } from '../../src/review/types.js';
import { suggestionIn } from '../stand-in/model.js';
import { analysisOf, finding, fix, REVISION } from './samples.js';

const lines = (items: { line: number }[]) => items.map(({ line }) => line);

const atMost = (maxComments: number) => ({ inline: 'useful' as const, maxComments });

function posted(line: number): PostedComment {
  const { fingerprint } = finding(line);
  const origin = { commit: 'c', line, endLine: line };
  const rest = {
    body: '',
    origin,
    checks: [],
    replies: [],
    answers: [],
    thumbs: { up: 0, down: 0 },
  };
  return { id: line, path: 'a.h', state: 'open', fingerprints: [fingerprint], ...rest };
}

describe('placing a comment', () => {
  // Lines 10-14 and 30-32 are shown; a row was removed just before line 13.
  const patch = '@@ -10,4 +10,5 @@\n a\n+b\n+c\n-d\n e\n f\n@@ -29,2 +30,3 @@\n g\n+h\n i';
  const plan = (...findings: Finding[]) =>
    planReview(REVISION, analysisOf(findings, {}, patch), [], atMost(25));

  it.each([
    ['on added lines', finding(11, { fix: fix(11, 12) }), [11, 12], true],
    ['on context', finding(11, { fix: fix(10) }), [10, 10], true],
    ['across a removed row', finding(12, { fix: fix(12, 13) }), [12, 12], false],
    ['that leaves the hunk', finding(8, { endLine: 11, fix: fix(8, 11) }), [10, 11], false],
    ['across two hunks', finding(14, { endLine: 31, fix: fix(14, 31) }), [30, 31], false],
    ['of undecoded bytes', finding(11, { fix: fix(11, 11, { diffOnly: '…' }) }), [11, 11], false],
  ])('with a rewrite %s', (_, one, range, applies) => {
    const [{ line, endLine, body }] = plan(one).comments;
    expect([line, endLine]).toEqual(range);
    expect(suggestionIn(body)).toEqual(applies ? ['new'] : undefined);
    expect(body.includes('```diff\n-old\n+new\n```')).toBe(!applies);
  });

  it('leaves a finding outside the hunks to the check run', () => {
    expect(plan(finding(20))).toMatchObject({ comments: [], withheld: [{ line: 20 }] });
  });

  it('offers only one of two suggestions that share a line', () => {
    const { comments } = plan(finding(11, { fix: fix(11, 12) }), finding(12, { fix: fix(12) }));
    expect(comments.map(({ body }) => suggestionIn(body))).toEqual([['new'], undefined]);
  });

  it('turns a suggestion that is too large for GitHub into a short diff', () => {
    const huge = fix(11, 11, { text: 'line\n'.repeat(20_000) });
    const [{ body }] = plan(finding(11, { fix: huge })).comments;
    expect(suggestionIn(body)).toBeUndefined();
    expect(body.length).toBeLessThan(2000);
  });

  it('says when a rewrite is a guess', () => {
    const bodyWith = (safe: boolean) =>
      plan(finding(11, { fix: fix(11, 11, { safe }) })).comments[0].body;
    expect(bodyWith(false)).toContain('guess');
    expect(bodyWith(true)).not.toContain('guess');
  });

  it('says what a rewrite will change, where that is known', () => {
    const caveat = 'The call in `b.c` will give another value.';
    const [{ body }] = plan(finding(11, { fix: fix(11, 11, { safe: false, caveat }) })).comments;
    expect(body).toContain(`${caveat}\n\`\`\`suggestion`);
    expect(body).not.toContain('guess');
  });

  it("links the rule's page when the App has a public address", () => {
    const revision = { ...REVISION, publicUrl: 'https://bot.example' };
    const [{ body }] = planReview(revision, analysisOf([finding(1)]), [], atMost(1)).comments;
    expect(body).toContain('[param-parens](https://bot.example/rules/param-parens)');
  });
});

describe('how much is said', () => {
  it('has at most three notes inline', () => {
    const notes = [2, 3, 4, 5].map((line) => finding(line, { level: 'note' }));
    const plan = planReview(REVISION, analysisOf([finding(1), ...notes]), [], atMost(25));
    expect([lines(plan.comments), lines(plan.withheld)]).toEqual([[1, 2, 3, 4], [5]]);
  });

  it('counts earlier comments towards the limit', () => {
    const analysis = analysisOf([1, 2, 3].map((line) => finding(line)));
    const plan = planReview(REVISION, analysis, [posted(1)], atMost(2));
    expect([lines(plan.comments), lines(plan.withheld)]).toEqual([[2], [3]]);
  });

  it('neither repeats a finding that another now speaks for, nor calls it fixed', () => {
    const analysis = analysisOf([finding(2, { folded: [finding(1).fingerprint] })]);
    const plan = planReview(REVISION, analysis, [posted(1)], atMost(25));
    expect(plan).toMatchObject({ comments: [], withheld: [], fixed: [] });
  });

  it('calls nothing fixed when headers may have gone unread', () => {
    const fixedWith = (gaps: string[]) =>
      planReview(REVISION, analysisOf([], { gaps }), [posted(1)], atMost(25)).fixed;
    expect(fixedWith([])).toHaveLength(1);
    expect(fixedWith(['Some headers were not read.'])).toEqual([]);
  });
});

it('does not let many findings of one rule crowd out another, nor a warning an error', () => {
  const findings = [
    ...[1, 2].map((line) => finding(line, { level: 'error' })),
    ...[3, 4, 5, 6].map((line) => finding(line)),
    finding(7, { rule: 'missed-rename' }),
  ];
  const { comments, withheld } = planReview(REVISION, analysisOf(findings), [], atMost(5));
  expect([lines(comments), lines(withheld)]).toEqual([
    [1, 2, 3, 7, 4],
    [5, 6],
  ]);
});

it('marks a comment with its checks, and with the reports that it speaks for', () => {
  const one = finding(1, { check: 'param-parens/operand', folded: ['ab'] });
  const revision = { ...REVISION, publicUrl: 'https://bot.example' };
  const [{ body }] = planReview(revision, analysisOf([one]), [], atMost(1)).comments;
  expect(splitMarker(body).marker).toMatchObject({
    checks: ['param-parens/operand'],
    fingerprints: ['1', 'ab'],
  });
  expect(body).toContain('[param-parens/operand](https://bot.example/rules/param-parens)');
});
