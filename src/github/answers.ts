/** What we say to a dismissal. */
import { setTimeout as sleep } from 'node:timers/promises';
import { stringify } from 'yaml';
import { counted } from '../c/display.js';
import { CONFIG_PATH } from '../config/index.js';
import { bySeriousness, fingerprintsOf } from '../review/groups.js';
import type { Finding } from '../review/types.js';
import type { Octokit } from './client.js';
import { type Dismissal, type Dismissals, dismissedBy } from './dismissals.js';
import { isTransient, unlessRefused } from './errors.js';
import { code, fence, prose } from './markdown.js';
import { checkIdsOf, withDismissalMarker } from './marker.js';
import { editComment } from './posted.js';
import type { PullRequest } from './pull-request.js';
import type { PosterOptions } from './review-poster.js';

const WITHDRAWN = 'This dismissal was withdrawn: its reply was deleted or edited.';
/** With more, the check itself is at fault. */
const MAX_IGNORED_MACROS = 10;
const PLAIN_NAME = /^\w{1,100}$/;
/** In units of `retryDelayMs`: a request that went unanswered may yet be carried out. */
const SETTLING_WAIT = 10;

export async function answerDismissals(
  octokit: Octokit,
  pull: PullRequest,
  { standing, withdrawn }: Dismissals,
  findings: Finding[],
  options: PosterOptions,
): Promise<void> {
  for (const id of withdrawn) await editComment(octokit, pull, id, WITHDRAWN);
  for (const dismissal of standing.filter(({ answer }) => !answer)) {
    await options.confirm?.();
    const request = octokit.rest.pulls.createReviewComment({
      ...pull.repository,
      pull_number: pull.number,
      in_reply_to: dismissal.comment.id,
      body: renderAnswer(dismissal, dismissedBy(dismissal, findings)),
      // Required, though a reply has no use for them.
      commit_id: pull.head,
      path: dismissal.comment.path,
    });
    try {
      if (await unlessRefused(request)) options.count?.('dismissed', dismissal.comment.checks);
    } catch (error) {
      if (isTransient(error)) await sleep(SETTLING_WAIT * options.timing.retryDelayMs);
      throw error;
    }
  }
}

function renderAnswer({ comment, reply, by, reason }: Dismissal, findings: Finding[]): string {
  const [worst] = findings.toSorted(bySeriousness);
  const checks = worst ? checkIdsOf(findings) : comment.checks;
  const cleared = worst ? counted(findings.length, 'finding') : 'this comment';
  const blocks = [
    `**Dismissed** by ${code(by)}${reason ? `: ${prose(reason)}` : '.'}`,
    `The check no longer counts ${cleared} in this pull request. To undo that, delete the reply.`,
    renderSilencers(checks, findings),
  ];
  const said = new Set(comment.fingerprints);
  const gained = findings.flatMap(fingerprintsOf).filter((print) => !said.has(print));
  return withDismissalMarker(blocks.join('\n\n'), {
    reply,
    level: worst?.level ?? 'error',
    gained,
  });
}

/** The config lines that would silence the findings for good, the narrower way first. */
export function renderSilencers(checks: string[], findings: Finding[]): string {
  const yaml = (settings: object): string => fence('yaml', stringify(settings).trimEnd());
  const off = yaml({ rules: Object.fromEntries(checks.map((id) => [id, 'off'])) });
  const intro = `To silence this for good, add to ${code(CONFIG_PATH)} on the default branch`;
  const macros = [...new Set(findings.map(({ macro, callee }) => macro ?? callee ?? ''))];
  const areFew = macros.length > 0 && macros.length <= MAX_IGNORED_MACROS;
  if (!areFew || !macros.every((name) => PLAIN_NAME.test(name))) return `${intro}:\n${off}`;
  return `${intro}:\n${yaml({ 'ignore-macros': macros })}\nOr, for all code:\n${off}`;
}
