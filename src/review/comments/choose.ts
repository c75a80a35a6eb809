/** Decides which findings get an inline comment, and which share one. The App and `check` both ask. */
import { groupBy } from '../../c/memo.js';
import type { Config, Inline } from '../../config/index.js';
import { byRank, bySeriousness, groupOf, leaderOf } from '../groups.js';
import type { ChangedFile, Finding, FindingGroup, ReviewResult } from '../types.js';
import { earnsComment } from './merit.js';
import {
  type FileDiff,
  overlap,
  place,
  type Placement,
  placeWithoutSuggestion,
} from './placement.js';
import { type Series, seriesOf } from './series.js';

const MAX_NOTES = 3;

export type CommentLimits = Pick<Config, 'inline' | 'maxComments'>;

export interface ChosenComment extends Series, Placement {
  path: string;
  /** All that the comment speaks of. */
  findings: Finding[];
}

export interface Choice {
  /** Most serious first. */
  comments: ChosenComment[];
  /** Findings that have no comment and get none. */
  withheld: Finding[];
}

/** The id of the comment that each fingerprint already has. */
export type Said = ReadonlyMap<string, number>;

/** A place among the review's comments: for a new series, or else held by an earlier comment. */
interface CommentClaim {
  leader: FindingGroup;
  series?: Series;
}

/**
 * Earlier comments count towards `maxComments` while their findings stand. Otherwise each push, or
 * each redelivery, would post another batch from the same backlog.
 */
export function chooseComments(
  { findings, groups }: ReviewResult,
  diffs: ReadonlyMap<string, FileDiff>,
  { inline, maxComments }: CommentLimits,
  said: Said = new Map(),
): Choice {
  const claims = [...groupBy(groups, ({ path }) => path)].flatMap(([path, inFile]) => {
    const diff = diffs.get(path);
    return diff ? claimsOf(inFile, diff, inline, said) : [];
  });

  const comments: ChosenComment[] = [];
  let room = maxComments;
  let roomForNotes = MAX_NOTES;
  for (const { leader, series } of rulesInTurn(claims)) {
    const isNote = leaderOf(leader).level === 'note';
    if (series) {
      const diff = room > 0 && (!isNote || roomForNotes > 0) && diffs.get(leader.path);
      const comment = diff && placed(series, diff, comments);
      if (!comment) continue;
      comments.push(comment);
    }
    room--;
    if (isNote) roomForNotes--;
  }

  const chosen = new Set(comments.flatMap((comment) => comment.findings));
  const withheld = findings.filter((one) => !chosen.has(one) && !said.has(one.fingerprint));
  return { comments, withheld: withheld.sort(bySeriousness) };
}

/** Marks each finding with the comment that a first review of these files would put it in. */
export function withCommentNumbers(
  result: ReviewResult,
  files: readonly ChangedFile[],
  limits: CommentLimits,
): ReviewResult {
  const diffs = new Map(
    files.map(({ path, basePath, changes }) => [path, { isNew: basePath === undefined, changes }]),
  );
  for (const [index, { findings }] of chooseComments(result, diffs, limits).comments.entries()) {
    for (const finding of findings) finding.comment = index + 1;
  }
  return result;
}

function claimsOf(
  groups: FindingGroup[],
  diff: FileDiff,
  inline: Inline,
  said: Said,
): CommentClaim[] {
  const isSaid = ({ fingerprint }: Finding): boolean => said.has(fingerprint);
  const fresh: FindingGroup[] = [];
  const occupied: FindingGroup[] = [];
  for (const group of groups) {
    const earning = earningIn(group, inline);
    const unsaid = earning.filter((finding) => !isSaid(finding));
    if (unsaid.length > 0) {
      const part = { ...narrowed(group, earning), findings: unsaid };
      if (place(part, diff)) fresh.push(part);
    } else if (group.findings.some(isSaid)) {
      occupied.push({ ...group, findings: group.findings.filter(isSaid) });
    }
  }

  const byComment = groupBy(occupied, (group) => String(said.get(leaderOf(group).fingerprint)));
  return [
    ...[...byComment.values()].map(([leader]) => ({ leader: leader as FindingGroup })),
    ...seriesOf(fresh, occupied, diff).map((series) => ({
      leader: series.groups[0] as FindingGroup,
      series,
    })),
  ];
}

/** A lesser hazard goes along with one that earns a comment, so that the fix is whole. */
function earningIn({ findings, resolves }: FindingGroup, inline: Inline): Finding[] {
  const earns = (finding: Finding): boolean => earnsComment(finding, inline);
  const along = inline !== 'bugs' && resolves.some(earns) ? resolves : [];
  return findings.filter((finding) => earns(finding) || along.includes(finding));
}

/** A comment's rewrite must not change what the comment does not speak of. */
function narrowed(group: FindingGroup, findings: Finding[]): FindingGroup {
  const { fix, resolves, excerpt } = group;
  const keepsFix = fix && resolves.every((resolved) => findings.includes(resolved));
  return { ...groupOf(findings), excerpt, ...(keepsFix && { fix, resolves }) };
}

/** Within a level the rules take turns, so that a hundred findings of one leave room for the others. */
function rulesInTurn(claims: readonly CommentClaim[]): CommentClaim[] {
  const counts = new Map<string, number>();
  const turns = claims
    .toSorted((a, b) => byRank(a.leader, b.leader))
    .map((claim) => {
      const { level, rule } = leaderOf(claim.leader);
      const kind = `${level} ${rule}`;
      const turn = counts.get(kind) ?? 0;
      counts.set(kind, turn + 1);
      return { claim, level, turn };
    });
  return turns.sort((a, b) => bySeriousness(a, b) || a.turn - b.turn).map(({ claim }) => claim);
}

function placed(
  series: Series,
  diff: FileDiff,
  earlier: ChosenComment[],
): ChosenComment | undefined {
  const leader = series.groups[0] as FindingGroup;
  const { path } = leader;
  let placement = place({ ...leader, fix: series.fix }, diff);
  // Suggestions that share a line cannot be applied together.
  const clashes = (other: ChosenComment): boolean =>
    other.path === path && other.suggestion !== undefined && overlap(other, placement ?? leader);
  if (earlier.some(clashes)) placement = placeWithoutSuggestion(leader, diff);
  const findings = [...series.groups, ...series.elsewhere].flatMap((group) => group.findings);
  return placement && { ...series, ...placement, path, findings };
}
