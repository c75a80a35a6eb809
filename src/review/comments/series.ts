/** Like findings on several macros of one file, which share one comment. */
import { hasUndecodedBytes } from '../../c/decode.js';
import { byRank, leaderOf } from '../groups.js';
import type { FindingGroup, Fix } from '../types.js';
import { canApply, type FileDiff } from './placement.js';

/** Each fingerprint goes into the comment's marker, and a comment's length is limited. */
const MAX_MACROS = 500;
/** A longer suggestion could not be taken in at a glance. */
const MAX_JOINED_LINES = 150;

/** What one comment is about. */
export interface Series {
  /** Where the comment goes: one group, or neighbours. Most serious first. */
  groups: FindingGroup[];
  /** It fixes all of `groups`. */
  fix?: Fix;
  /** Like groups further away, which the comment lists. */
  elsewhere: FindingGroup[];
}

/**
 * Shares out one file's groups. `occupied` have comments already: they are in no series, and no
 * suggestion reaches across them.
 */
export function seriesOf(
  groups: readonly FindingGroup[],
  occupied: readonly FindingGroup[],
  diff: FileDiff,
): Series[] {
  const neighbourhoods = joinNeighbours(groups, new Set(occupied), diff);
  const hasSuggestion = ({ groups: [first], fix }: Series): boolean =>
    !!first && !!fix && canApply(fix, diff, first);
  const hostsFirst = neighbourhoods.toSorted(
    (a, b) =>
      Number(holdsBug(b)) - Number(holdsBug(a)) ||
      Number(hasSuggestion(b)) - Number(hasSuggestion(a)),
  );

  const hosts: Series[] = [];
  for (const series of hostsFirst) {
    // A bug has evidence of its own to show, so it is never a row in a list.
    const like = holdsBug(series) ? [] : hosts;
    const host = like.findLast((one) => areAlike(one.groups, series.groups));
    if (host && hasRoom(host, series)) host.elsewhere.push(...series.groups);
    else hosts.push(series);
  }
  for (const host of hosts) {
    host.groups.sort(byRank);
    host.elsewhere.sort((a, b) => a.line - b.line);
  }
  return hosts;
}

function joinNeighbours(
  groups: readonly FindingGroup[],
  occupied: ReadonlySet<FindingGroup>,
  diff: FileDiff,
): Series[] {
  const all: Series[] = [];
  let open: Series | undefined;
  for (const group of [...groups, ...occupied].sort((a, b) => a.line - b.line)) {
    if (occupied.has(group)) {
      open = undefined;
      continue;
    }
    const fix = open && areAlike(open.groups, [group]) ? joinedFix(open, group) : undefined;
    if (open && fix && canApply(fix, diff, group)) {
      open.groups.push(group);
      open.fix = fix;
    } else {
      open = { groups: [group], fix: group.fix, elsewhere: [] };
      all.push(open);
    }
  }
  return all;
}

function hasRoom(host: Series, guest: Series): boolean {
  return host.groups.length + host.elsewhere.length + guest.groups.length <= MAX_MACROS;
}

function holdsBug({ groups }: Series): boolean {
  return groups.some(({ findings }) => findings.some(({ merit }) => merit === 'bug'));
}

function isDefinition(group: FindingGroup): boolean {
  return leaderOf(group).macro !== undefined;
}

/** Definitions, of which each newcomer breaks a rule that one of the `members` breaks. */
function areAlike(members: FindingGroup[], newcomers: FindingGroup[]): boolean {
  const rules = new Set(members.flatMap(({ findings }) => findings.map(({ rule }) => rule)));
  return (
    [...members, ...newcomers].every(isDefinition) &&
    newcomers.every(({ findings }) => findings.some(({ rule }) => rules.has(rule)))
  );
}

/** One fix for the series and the group that follows it, with the lines between left as they are. */
function joinedFix({ groups, fix: upper }: Series, { fix: lower }: FindingGroup): Fix | undefined {
  const excerpt = groups.at(-1)?.excerpt;
  if (!upper || !lower || !excerpt || upper.diffOnly || lower.diffOnly) return undefined;
  const from = upper.endLine + 1 - excerpt.line;
  const to = lower.line - excerpt.line;
  const isNear = 0 <= from && from <= to && to <= excerpt.lines.length;
  if (!isNear || lower.endLine - upper.line >= MAX_JOINED_LINES) return undefined;
  const between = excerpt.lines.slice(from, to);
  if (between.some(hasUndecodedBytes)) return undefined;

  const linesOf = ({ text }: Fix): string[] => (text === '' ? [] : [text]);
  return {
    line: upper.line,
    endLine: lower.endLine,
    text: [...linesOf(upper), ...between, ...linesOf(lower)].join('\n'),
    original: [upper.original, ...between, lower.original].join('\n'),
    safe: upper.safe && lower.safe,
  };
}
