/**
 * `/whilezero dismiss`. A dismissal holds for as long as its reply stands. Our answer records that
 * the reply's author had the right, so it outlasts that right.
 */
import { bySeriousness, fingerprintsOf } from '../review/groups.js';
import type { Finding } from '../review/types.js';
import type { Octokit } from './client.js';
import { unlessRefused } from './errors.js';
import type { DismissalMarker } from './marker.js';
import { findingsOf, type PostedComment } from './posted.js';
import type { RepositoryName } from './pull-request.js';

export const DISMISS = '/whilezero dismiss';

const COMMAND_LINE = /^ {0,3}\/whilezero[ \t]+dismiss(?![\w-])[ \t:,.]*(.*)/im;
/** Someone who shows the command, or pastes a hidden one unawares, does not give it. */
const CODE_OR_HIDDEN =
  /^ {0,3}(`{3,}|~{3,})[^]*?(?:^ {0,3}\1|$(?![^]))|<!--[^]*?(?:-->|$(?![^]))/gm;

export interface Dismissal {
  comment: PostedComment;
  /** The id of the reply that gave the command. */
  reply: number;
  by: string;
  reason: string;
  /** Absent until we have answered. */
  answer?: DismissalMarker;
}

export interface Dismissals {
  standing: Dismissal[];
  /** The ids of our answers whose command has since been deleted or edited away. */
  withdrawn: number[];
}

/** The reason, which may be empty, if the text gives the command. */
export function commandIn(body: string): string | undefined {
  return COMMAND_LINE.exec(body.replace(CODE_OR_HIDDEN, ''))?.[1]?.trim();
}

/** The replies that give the command, newest first, whoever wrote them. */
export function commandsUnder(comment: PostedComment): Dismissal[] {
  return comment.replies.toReversed().flatMap(({ id, author, body }) => {
    const reason = commandIn(body);
    const answer = comment.answers.find(({ reply }) => reply === id);
    return reason === undefined ? [] : { comment, reply: id, by: author, reason, answer };
  });
}

export async function readDismissals(
  octokit: Octokit,
  repository: RepositoryName,
  posted: readonly PostedComment[],
): Promise<Dismissals> {
  const rights = new Map<string, boolean>();
  const dismissals: Dismissals = { standing: [], withdrawn: [] };
  for (const comment of posted) {
    const commands = commandsUnder(comment);
    for (const { id, reply } of comment.answers) {
      if (!commands.some((command) => command.reply === reply)) dismissals.withdrawn.push(id);
    }
    for (const command of commands) {
      const { by, answer } = command;
      if (!answer && !rights.has(by)) rights.set(by, await mayWrite(octokit, repository, by));
      if (!answer && !rights.get(by)) continue;
      dismissals.standing.push(command);
      break;
    }
  }
  return dismissals;
}

/** We answer last, so until then the check may not show what the replies say. */
export function awaitsAnswer({ standing, withdrawn }: Dismissals): boolean {
  return withdrawn.length > 0 || standing.some(({ answer }) => !answer);
}

/** It covers what its author could see. A finding that spreads, or becomes more serious, is news. */
export function dismissedBy({ comment, answer }: Dismissal, findings: Finding[]): Finding[] {
  if (!answer) return findingsOf(comment, findings);
  const seen = new Set([...comment.fingerprints, ...answer.gained]);
  return findings.filter(
    (finding) =>
      bySeriousness(finding, answer) >= 0 &&
      fingerprintsOf(finding).every((print) => seen.has(print)),
  );
}

/** A comment's `author_association` does not tell: a member may have no right but to read. */
export async function mayWrite(
  octokit: Octokit,
  repository: RepositoryName,
  username: string,
): Promise<boolean> {
  if (!username) return false;
  const reply = await unlessRefused(
    octokit.rest.repos.getCollaboratorPermissionLevel({ ...repository, username }),
  );
  return ['admin', 'write'].includes(reply?.data.permission ?? '');
}
