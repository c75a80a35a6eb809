import { counted, harmless } from '../c/display.js';
import { analyse } from '../github/analysis.js';
import { createClient, type Octokit } from '../github/client.js';
import { fetchConfig } from '../github/config.js';
import { messageOf, RateLimitError, statusOf, unlessRefused } from '../github/errors.js';
import { planReview } from '../github/plan.js';
import { renderPreview } from '../github/preview.js';
import { publish } from '../github/publish.js';
import {
  assertUnchanged,
  OutdatedError,
  readPullRequest,
  type Repository,
} from '../github/pull-request.js';
import { SourceCache } from '../github/source-cache.js';
import { verdictOn } from '../github/summary.js';
import { createWorkerPool } from '../review/index.js';
import { readApiUrl, readTiming, SettingsError } from '../service/settings.js';
import { UsageError } from './terminal.js';

const SHORT_TARGET = /^([\w.-]+)\/([\w.-]+)#([1-9]\d{0,9})$/;
const URL_TARGET = /^https?:\/\/[^/]+\/([\w.-]+)\/([\w.-]+)\/pull\/([1-9]\d{0,9})(?:[/?#].*)?$/;

/** Gives the exit code: 1 where the App's check would fail (see `fail-on`). */
export async function review(target: string, { post }: { post: boolean }): Promise<number> {
  const [, owner, repo, number] = SHORT_TARGET.exec(target) ?? URL_TARGET.exec(target) ?? [];
  if (!owner || !repo) {
    throw new UsageError(`"${target}" is not a pull request. Write OWNER/REPO#NUMBER.`);
  }
  const token = process.env.GITHUB_TOKEN?.trim() || undefined;
  if (post && !token) {
    throw new UsageError('--post needs GITHUB_TOKEN, with write access to pull requests.');
  }

  try {
    return await reviewPull({ owner, repo }, Number(number), token, post);
  } catch (error) {
    const cause = explain(error, token);
    if (!cause) throw error;
    throw new UsageError(`${target} was not reviewed: ${cause}`);
  }
}

async function reviewPull(
  repository: Repository,
  number: number,
  token: string | undefined,
  post: boolean,
): Promise<number> {
  const timing = readTiming(process.env);
  const authorize = (): Promise<string | undefined> => Promise.resolve(token && `token ${token}`);
  const octokit = createClient({ baseUrl: readApiUrl(process.env), timing, authorize });
  const pull = await readPullRequest(octokit, repository, number);
  const loaded = await fetchConfig(octokit, repository);
  const { drafts, maxComments } = loaded.config;
  if (post && (!pull.open || (pull.draft && !drafts))) {
    print(`Nothing was posted: the pull request is ${pull.open ? 'a draft' : 'closed'}.\n`);
    return 0;
  }

  const analyser = createWorkerPool();
  const options = { analyser, cache: new SourceCache(), cacheScope: 'command' };
  const analysis = await analyse(octokit, pull, loaded.config, options).finally(() =>
    analyser.close(),
  );

  if (!post) {
    await assertUnchanged(octokit, pull);
    const { comments, withheld } = planReview(pull, analysis, [], maxComments);
    const verdict = verdictOn(pull, analysis, loaded, withheld);
    print(renderPreview(comments, verdict));
    return Number(verdict.conclusion === 'failure');
  }

  const login = await findLogin(octokit);
  const overflow = 'the output of `whilezero review`';
  const published = await publish(octokit, pull, analysis, {
    login,
    maxComments,
    timing,
    overflow,
  });
  const verdict = verdictOn(pull, analysis, loaded, published.withheld);
  print(renderPreview([], verdict));
  print(`\nPosted ${counted(published.posted, 'comment')}; marked ${published.fixed} as fixed.\n`);
  return Number(verdict.conclusion === 'failure');
}

/** REST names only a person's token. GraphQL also names an App's, which is what Actions has. */
async function findLogin(octokit: Octokit): Promise<string> {
  const user = await unlessRefused(octokit.rest.users.getAuthenticated());
  if (user) return user.data.login;
  const reply = await octokit
    .graphql<{ viewer?: { login: string } } | undefined>('query { viewer { login } }')
    .catch(() => undefined);
  return `${(reply?.viewer?.login ?? 'github-actions').replace(/\[bot\]$/, '')}[bot]`;
}

function explain(error: unknown, token: string | undefined): string | undefined {
  const withoutToken = token ? '' : ' GITHUB_TOKEN is not set.';
  if (error instanceof SettingsError) return error.message;
  if (error instanceof OutdatedError) return `${error.message}. Run the command again.`;
  if (error instanceof RateLimitError) return `${error.message}.${withoutToken}`;
  switch (statusOf(error)) {
    case undefined:
      return undefined;
    case 401:
      return token ? 'GitHub did not accept GITHUB_TOKEN.' : 'GitHub asks for GITHUB_TOKEN.';
    case 403:
      return `the token lacks a permission (${messageOf(error)}).`;
    case 404:
      return `it does not exist, or it is private.${withoutToken}`;
    default:
      return `the call to GitHub failed (${messageOf(error)}).`;
  }
}

function print(text: string): void {
  process.stdout.write(harmless(text));
}
