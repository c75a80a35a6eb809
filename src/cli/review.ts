import { counted, harmless } from '../c/display.js';
import { type Config, skipReason } from '../config/index.js';
import { createClient, type Octokit } from '../github/client.js';
import { fetchConfig } from '../github/config.js';
import { messageOf, RateLimitError, statusOf, unlessRefused } from '../github/errors.js';
import { planReview } from '../github/plan.js';
import { type PreviewedComment, renderPreview } from '../github/preview.js';
import { publish } from '../github/publish.js';
import {
  assertUnchanged,
  OutdatedError,
  type PullRequest,
  readPullRequest,
  type Repository,
} from '../github/pull-request.js';
import { verdictOn } from '../github/summary.js';
import type { Finding } from '../review/types.js';
import { readApiUrl, readTiming, SettingsError } from '../service/settings.js';
import { analyseOnce } from './analyse-once.js';
import { formatAnnotations, inert } from './formats/github.js';
import { UsageError } from './terminal.js';

const SHORT_TARGET = /^([\w.-]+)\/([\w.-]+)#([1-9]\d{0,9})$/;
const URL_TARGET = /^https?:\/\/[^/]+\/([\w.-]+)\/([\w.-]+)\/pull\/([1-9]\d{0,9})(?:[/?#].*)?$/;

export interface ReviewOptions {
  post: boolean;
  /** Also write the findings that get no comment as GitHub Actions' annotations. */
  annotate?: boolean;
}

/** Gives the exit code: 1 where the App's check would fail (see `fail-on`). */
export async function review(target: string, options: ReviewOptions): Promise<number> {
  const [, owner, repo, number] = SHORT_TARGET.exec(target) ?? URL_TARGET.exec(target) ?? [];
  if (!owner || !repo) {
    throw new UsageError(`"${target}" is not a pull request. Write OWNER/REPO#NUMBER.`);
  }
  const token = process.env.GITHUB_TOKEN?.trim() || undefined;
  if (options.post && !token) {
    throw new UsageError('--post needs GITHUB_TOKEN, with write access to pull requests.');
  }

  try {
    return await reviewPull({ owner, repo }, Number(number), token, options);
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
  { post, annotate }: ReviewOptions,
): Promise<number> {
  const timing = readTiming(process.env);
  const authorize = (): Promise<string | undefined> => Promise.resolve(token && `token ${token}`);
  const octokit = createClient({ baseUrl: readApiUrl(process.env), timing, authorize });
  const pull = await readPullRequest(octokit, repository, number);
  const loaded = await fetchConfig(octokit, repository);
  const { config } = loaded;
  // Most of what is printed quotes the pull request, which must not command a workflow's runner.
  const say = (text: string): void => print(annotate ? inert(text) : text);
  const excuse = post && whyNotPost(pull, config);
  if (excuse) {
    say(`${excuse}\n`);
    return 0;
  }

  const analysis = await analyseOnce(octokit, pull, config, token);
  const report = (comments: PreviewedComment[], withheld: Finding[]): number => {
    const verdict = verdictOn(pull, analysis, loaded, withheld);
    say(renderPreview(comments, verdict));
    const findings = post ? withheld : analysis.findings;
    if (annotate) print(formatAnnotations({ findings, skipped: analysis.skipped }));
    return Number(verdict.conclusion === 'failure');
  };

  if (!post) {
    await assertUnchanged(octokit, pull);
    const { comments, withheld } = planReview(pull, analysis, [], config);
    return report(comments, withheld);
  }

  const { posted, fixed, withheld, refusal } = await publish(octokit, pull, analysis, {
    login: await findLogin(octokit),
    inline: config.inline,
    maxComments: config.maxComments,
    timing,
    overflow: 'the output of `whilezero review`',
  });
  const status = report([], withheld);
  if (!refusal) {
    print(`\nPosted ${counted(posted, 'comment')}; marked ${fixed} as fixed.\n`);
    return status;
  }
  // A fork's workflow has a token that cannot post, and then the annotations are the review.
  if (!annotate && status === 0) throw refusal;
  say(`\nGitHub would not take the comments: ${messageOf(refusal)}\n`);
  return status;
}

function whyNotPost(pull: PullRequest, config: Config): string | undefined {
  if (!pull.open) return 'Nothing was posted: the pull request is closed.';
  if (pull.draft && !config.drafts) return 'Nothing was posted: the pull request is a draft.';
  const skipped = skipReason(pull, config);
  return skipped && `Nothing was posted. ${skipped}`;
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
