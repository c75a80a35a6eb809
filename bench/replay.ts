/** Reviews the latest ordinary commits, each as a pull request, and prints the comments. */
import { basename } from 'node:path';
import { Command } from 'commander';
import { formatFinding } from '../src/cli/formats/text.js';
import type { Finding, ReviewResult } from '../src/review/types.js';
import { GitSnapshot } from '../src/sources/git-snapshot.js';
import { git } from '../src/sources/git.js';
import { SourceStore } from '../src/sources/store.js';
import { failuresOf } from './support/failures.js';
import { reviewCommit } from './support/review-commit.js';
import { percent, printTable } from './support/table.js';

const SOURCES = ['*.c', '*.h', '*.cc', '*.cpp', '*.cxx', '*.hh', '*.hpp', '*.hxx'];
/** A commit that adds more lines of C and C++ most often imports or generates them. */
const MOST_LINES = 1000;

const command = new Command('replay')
  .argument('<clone...>', 'git repositories')
  .option('--count <commits>', 'in each', Number, 200)
  .option('--skip <commits>', 'pass over the latest, to measure on commits not yet read', Number, 0)
  .option('--annotations', 'also print the findings that get no comment')
  .option('--quiet', 'print only the totals')
  .parse();
const { count, skip, annotations, quiet } = command.opts<{
  count: number;
  skip: number;
  annotations?: boolean;
  quiet?: boolean;
}>();

const results = new Map<string, ReviewResult[]>();
for (const cwd of command.args) {
  const reviews = [];
  for (const commit of await ordinaryCommits(cwd)) reviews.push(await replay(cwd, commit));
  results.set(basename(cwd), reviews);
}

results.set('all', [...results.values()].flat());
printTable([
  [
    'Repository',
    'Commits',
    'With no comment',
    'Comments',
    'Per 100 commits',
    'Annotations',
    'Failures',
  ],
  ...[...results].map(([name, reviews]) => {
    const comments = reviews.reduce((sum, review) => sum + commentCount(review), 0);
    return [
      name,
      reviews.length,
      percent(reviews.filter((review) => commentCount(review) === 0).length, reviews.length),
      comments,
      ((100 * comments) / reviews.length).toFixed(2),
      reviews.flatMap(({ findings }) => findings.filter(({ comment }) => !comment)).length,
      reviews.flatMap(failuresOf).length,
    ];
  }),
]);

/** They are no merges, and add some C or C++, but not in bulk. */
async function ordinaryCommits(cwd: string): Promise<string[]> {
  const range = [`--max-count=${2 * count}`, `--skip=${skip}`, '--min-parents=1', '--no-merges'];
  const log = await git(cwd, ['log', ...range, '--format=%H', '--shortstat', '--', ...SOURCES]);
  return [...log.toString().matchAll(/^(\w{40,})\n\n.* (\d+) insertion/gm)]
    .filter(([, , added]) => Number(added) <= MOST_LINES)
    .map(([, commit = '']) => commit)
    .slice(0, count);
}

function commentCount({ findings }: ReviewResult): number {
  return new Set(findings.flatMap(({ comment }) => comment ?? [])).size;
}

async function replay(cwd: string, commit: string): Promise<ReviewResult> {
  const result = await reviewCommit({ cwd, sha: commit });
  const failures = failuresOf(result);
  const shown = result.findings.filter(({ comment }) => annotations ?? comment);
  if (quiet || shown.length + failures.length === 0) return result;

  console.log(`=== ${basename(cwd)} ${commit.slice(0, 12)}`);
  for (const { path, reason } of failures) console.log(`${path}: ${reason}`);
  const paths = new Set(shown.map(({ path }) => path));
  await new SourceStore(new GitSnapshot(cwd, commit)).eachText([...paths], (path, read) => {
    const lines = 'text' in read ? read.text.split(/\r?\n/) : [];
    for (const finding of shown.filter((one) => one.path === path)) {
      process.stdout.write(`[${placeOf(finding)}] ${formatFinding(finding, lines)}`);
    }
  });
  return result;
}

function placeOf({ comment }: Finding): string {
  return comment ? `comment ${comment}` : 'annotation';
}
