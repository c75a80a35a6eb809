import { postedAmong } from '../github/posted.js';
import { type CommentCounts, type CommentStats, statsOf } from '../github/stats.js';
import { explainFailure, tokenClient } from '../service/token-client.js';
import { UsageError } from './terminal.js';

const TARGET = /^(?:https?:\/\/[^/]+\/)?([\w.-]+)\/([\w.-]+)\/?$/;
const HEADINGS: Record<keyof CommentCounts, string> = {
  posted: 'posted',
  fixed: 'fixed',
  dismissed: 'dismissed',
  left: 'left',
  thumbsUp: 'thumbs up',
  thumbsDown: 'thumbs down',
};

export interface StatsOptions {
  format: 'text' | 'json';
  /** The account whose comments count. By default, any App's: a person can paste a marker. */
  author?: string;
}

export async function stats(target: string, { format, author }: StatsOptions): Promise<void> {
  const [, owner, repo] = TARGET.exec(target) ?? [];
  if (!owner || !repo) throw new UsageError(`"${target}" is not a repository. Write OWNER/REPO.`);
  const isOurs = (login: string): boolean =>
    author ? login.toLowerCase() === author.toLowerCase() : login.endsWith('[bot]');

  let found: CommentStats;
  try {
    const octokit = tokenClient(process.env);
    const list = octokit.rest.pulls.listReviewCommentsForRepo;
    const comments = await octokit.paginate(list, { owner, repo, per_page: 100 });
    found = statsOf(postedAmong(comments, isOurs));
  } catch (error) {
    const cause = explainFailure(error, process.env);
    throw cause ? new UsageError(`${target} was not read: ${cause}`) : error;
  }
  if (format === 'json') console.log(JSON.stringify(found, null, 2));
  else if (found.total.posted > 0) console.log(tableOf(found));
  else console.log(`${owner}/${repo} has no comments from whilezero.`);
}

function tableOf({ checks, total }: CommentStats): string {
  const rows = [{ check: 'check', ...HEADINGS }, ...checks, { check: 'all comments', ...total }];
  const width = Math.max(...rows.map(({ check }) => check.length));
  const columns = Object.keys(HEADINGS) as (keyof CommentCounts)[];
  const lines = rows.map((row) => {
    const cells = columns.map((key) => String(row[key]).padStart(HEADINGS[key].length + 2));
    return row.check.padEnd(width) + cells.join('');
  });
  return lines.join('\n');
}
