import { setTimeout as sleep } from 'node:timers/promises';
import { counted, harmless } from '../c/display.js';
import { type Config, skipReason } from '../config/index.js';
import type { Analysis } from '../github/analysis.js';
import type { Octokit } from '../github/client.js';
import { conclude } from '../github/conclude.js';
import { fetchConfig } from '../github/config.js';
import { messageOf, unlessRefused } from '../github/errors.js';
import { planReview } from '../github/plan.js';
import { renderPreview } from '../github/preview.js';
import {
  assertUnchanged,
  OutdatedError,
  type PullRequest,
  readPullRequest,
  type RepositoryName,
} from '../github/pull-request.js';
import { verdictOn } from '../github/summary.js';
import type { Finding } from '../review/types.js';
import { readTiming } from '../service/settings.js';
import { explainFailure, readToken, tokenClient } from '../service/token-client.js';
import { analyseOnce } from './analyse-once.js';
import { formatAnnotations, inert } from './formats/github.js';
import { UsageError } from './terminal.js';

const SHORT_TARGET = /^([\w.-]+)\/([\w.-]+)#([1-9]\d{0,9})$/;
const URL_TARGET = /^https?:\/\/[^/]+\/([\w.-]+)\/([\w.-]+)\/pull\/([1-9]\d{0,9})(?:[/?#].*)?$/;

/** Between looks for a head that the API does not show yet, in units of `retryDelayMs`. */
const LAG_WAITS = [1, 2, 4, 8, 15, 30];

export interface PullReviewOptions {
  post: boolean;
  /** Also write the findings that get no comment as GitHub Actions' annotations. */
  annotate?: boolean;
  /** The commit that the verdict is for. GitHub's API can lag behind a push. */
  head?: string;
}

/** Gives the exit code: 1 where the App's check would fail (see `fail-on`). */
export async function review(target: string, options: PullReviewOptions): Promise<number> {
  const [, owner, repo, number] = SHORT_TARGET.exec(target) ?? URL_TARGET.exec(target) ?? [];
  if (!owner || !repo) {
    throw new UsageError(`"${target}" is not a pull request. Write OWNER/REPO#NUMBER.`);
  }
  if (options.post && !readToken(process.env)) {
    throw new UsageError('--post needs GITHUB_TOKEN, with write access to pull requests.');
  }

  try {
    const octokit = tokenClient(process.env);
    const pull = await readAtHead(octokit, { owner, repo }, Number(number), options.head);
    return await reviewPull(octokit, pull, options);
  } catch (error) {
    const cause =
      error instanceof OutdatedError
        ? `${error.message}. Run the command again.`
        : explainFailure(error, process.env);
    throw cause ? new UsageError(`${target} was not reviewed: ${cause}`) : error;
  }
}

async function readAtHead(
  octokit: Octokit,
  repository: RepositoryName,
  number: number,
  head = '',
): Promise<PullRequest> {
  const waits = [...LAG_WAITS];
  for (;;) {
    const pull = await readPullRequest(octokit, repository, number);
    if (pull.head.startsWith(head.toLowerCase())) return pull;
    const wait = waits.shift();
    if (!wait)
      throw new UsageError(`#${number} was not reviewed: its head is ${pull.head}, not ${head}.`);
    await sleep(wait * readTiming(process.env).retryDelayMs);
  }
}

async function reviewPull(
  octokit: Octokit,
  pull: PullRequest,
  { post, annotate }: PullReviewOptions,
): Promise<number> {
  const loaded = await fetchConfig(octokit, pull.repository);
  const { config } = loaded;
  // Most of what is printed quotes the pull request, which must not command a workflow's runner.
  const say = (text: string): void => print(annotate ? inert(text) : text);
  const excuse = post && whyNotPost(pull, config);
  if (excuse) {
    say(`${excuse}\n`);
    return 0;
  }

  const analyseAt = (head: string): Promise<Analysis> =>
    analyseOnce(octokit, { ...pull, head }, config, readToken(process.env));
  const analysis = await analyseAt(pull.head);
  const show = (findings: Finding[]): void => {
    if (annotate) print(formatAnnotations({ findings, skipped: analysis.skipped }));
  };

  if (!post) {
    await assertUnchanged(octokit, pull);
    const { comments, withheld } = planReview(pull, analysis, [], config);
    const verdict = verdictOn(pull, analysis, loaded, { withheld });
    say(renderPreview(comments, verdict));
    show(analysis.findings);
    return Number(verdict.conclusion === 'failure');
  }

  const { verdict, posted, fixed, withheld, refusal } = await conclude(
    octokit,
    pull,
    analysis,
    loaded,
    {
      login: await findLogin(octokit),
      timing: readTiming(process.env),
      overflow: 'the output of `whilezero review`',
      analyseAt,
      complete: (result) => Promise.resolve(say(renderPreview([], result))),
    },
  );
  show(withheld);
  const status = Number(verdict.conclusion === 'failure');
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

function print(text: string): void {
  process.stdout.write(harmless(text));
}
