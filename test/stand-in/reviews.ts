/** Reviews, refused for the reasons that GitHub refuses them: all of a review, or none. */
import { type Call, unprocessable } from './call.js';
import { nextId, type Pull, type Review } from './model.js';

interface NewComment {
  path: string;
  body: string;
  line: number;
  start_line?: number;
  side?: string;
}

const MAX_BODY_LENGTH = 65_536;

export function assertFits(body: string): void {
  if (body.length > MAX_BODY_LENGTH) throw unprocessable('Body is too long');
}

export function createReview(pull: Pull, call: Call, maxPatchLines: number): Review {
  const { commit_id: commit = pull.head, event, body = '', comments = [] } = call.body;
  if (pull.locked) throw unprocessable('lock prevents review');
  if (!event) throw unprocessable('A review with no event stays pending, which no caller wants');
  // A commit that is no longer the head is accepted, as it is on GitHub.
  if (!pull.heads.includes(commit))
    throw unprocessable('The commitOID is not part of the pull request');
  if (!body && comments.length === 0) throw unprocessable('');
  assertFits(body);
  for (const comment of comments) assertPlaceable(comment, pull, commit, maxPatchLines);

  const common = { commit_id: commit, user: { login: call.login } };
  const review = { id: nextId(), body, ...common };
  pull.reviews.push(review);
  for (const comment of comments) pull.comments.push({ id: nextId(), ...comment, ...common });
  return review;
}

function assertPlaceable(comment: NewComment, pull: Pull, commit: string, maxLines: number): void {
  const { path, body, line, start_line: start = line, side } = comment;
  assertFits(body);
  const file = pull.diff(commit).find(({ filename }) => filename === path);
  if (!file) throw unprocessable('Path could not be resolved');
  const patch = file.patch ?? '';
  if (patch.split('\n').length > maxLines) throw unprocessable(`${path} diff too large`);
  if (start > line) throw unprocessable('Start position could not be resolved');

  const hunks = [...patch.matchAll(/^@@ -\S+ \+(\d+)(?:,(\d+))? @@/gm)];
  const hunkOf = (number: number) =>
    hunks.find(([, first, count = 1]) => number >= +first && number < +first + +count);
  if (side !== 'RIGHT' || !hunkOf(line) || !hunkOf(start)) {
    throw unprocessable('Line could not be resolved');
  }
  if (hunkOf(line) !== hunkOf(start)) {
    throw unprocessable('Start line must be part of the same hunk as the line');
  }
}
