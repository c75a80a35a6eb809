/** Decides what a review says, given what has been said before. No I/O. */
import { bySeriousness, leaderOf } from '../review/groups.js';
import type { Finding, FindingGroup } from '../review/types.js';
import type { Analysis, FileDiff } from './analysis.js';
import { renderComment } from './comment.js';
import type { Revision } from './markdown.js';
import {
  overlap,
  place,
  type Placement,
  placeWithoutSuggestion,
  type ShownDiff,
} from './placement.js';
import type { PostedComment } from './posted.js';

export interface DraftComment extends Placement {
  path: string;
  findings: Finding[];
  body: string;
  /** Placed without seeing the diff, so GitHub may well refuse it. */
  blind: boolean;
}

export interface Plan {
  /** Most serious first. */
  comments: DraftComment[];
  /** Findings that have no comment and get none. The check run lists them. */
  withheld: Finding[];
  /** Comments whose findings are gone. */
  fixed: PostedComment[];
}

const MAX_NOTES = 3;

/**
 * Findings that already have a comment count towards `maxComments`. Otherwise each push, or each
 * redelivery, would post another batch from the same backlog.
 */
export function planReview(
  revision: Revision,
  analysis: Analysis,
  posted: PostedComment[],
  maxComments: number,
): Plan {
  const said = new Set(posted.filter(stands).flatMap(({ fingerprints }) => fingerprints));
  const plan: Plan = { comments: [], withheld: [], fixed: fixedAmong(posted, analysis) };
  let room = maxComments;
  let roomForNotes = MAX_NOTES;

  for (const group of rulesInTurn(analysis.groups)) {
    const findings = group.findings.filter(({ fingerprint }) => !said.has(fingerprint));
    const isNote = group.findings.every(({ level }) => level === 'note');
    if (findings.length > 0) {
      const fits = room > 0 && (!isNote || roomForNotes > 0);
      const diff = fits && analysis.diffs.get(group.path);
      const comment = diff && draft(revision, { ...group, findings }, diff, plan.comments);
      if (!comment) {
        plan.withheld.push(...findings);
        continue;
      }
      plan.comments.push(comment);
    }
    room--;
    if (isNote) roomForNotes--;
  }
  return plan;
}

/** Within a level the rules take turns, so that a hundred findings of one leave room for the others. */
function rulesInTurn(groups: readonly FindingGroup[]): FindingGroup[] {
  const counts = new Map<string, number>();
  const turns = groups.map((group) => {
    const { level, rule } = leaderOf(group);
    const kind = `${level} ${rule}`;
    const turn = counts.get(kind) ?? 0;
    counts.set(kind, turn + 1);
    return { group, level, turn };
  });
  return turns.sort((a, b) => bySeriousness(a, b) || a.turn - b.turn).map(({ group }) => group);
}

/** A finding that was fixed and came back is raised anew, unless a person dealt with its comment. */
function stands({ state, answered, resolved }: PostedComment): boolean {
  return state === 'open' || answered || resolved;
}

/** A finding that went unseen, because its file or a header was not read, is not known to be gone. */
function fixedAmong(posted: PostedComment[], analysis: Analysis): PostedComment[] {
  if (analysis.gaps.length > 0) return [];
  const found = new Set(analysis.findings.map(({ fingerprint }) => fingerprint));
  const skipped = new Set(analysis.skipped.map(({ path }) => path));
  return posted.filter(
    ({ state, path, fingerprints }) =>
      state === 'open' && !skipped.has(path) && !fingerprints.some((print) => found.has(print)),
  );
}

function draft(
  revision: Revision,
  group: FindingGroup,
  diff: FileDiff,
  earlier: DraftComment[],
): DraftComment | undefined {
  const { path, findings, fix } = group;
  const changes = diff.changes ?? assumedChanges(group, diff);
  let placement = place(group, changes);
  // Suggestions that share a line cannot be applied together.
  const clashes = (other: DraftComment): boolean =>
    other.path === path && other.suggestion !== undefined && overlap(other, placement ?? group);
  if (earlier.some(clashes)) placement = placeWithoutSuggestion(group, changes);
  if (!placement) return undefined;
  const body = renderComment(revision, { findings, fix, suggestion: placement.suggestion });
  return { ...placement, path, findings, body, blind: !diff.changes };
}

/** With no patch, a new file is one hunk; of any other, only the finding's first line is tried. */
function assumedChanges({ line }: FindingGroup, { isNew }: FileDiff): ShownDiff {
  const hunk = isNew ? { line: 1, endLine: Infinity } : { line, endLine: line };
  return { added: [], removedBefore: [], hunks: [hunk] };
}
