/**
 * Checks rewrites before they are offered: a new definition is proved against its uses, the code
 * still parses, the finding is gone and no new one appears. Rewrites on different lines are tried
 * together and judged by place, so the number of passes over a file is the number of rewrites that
 * share a line, not the number of findings.
 */
import { CFile } from '../../c/file.js';
import { syntaxFaults } from '../../c/grammar.js';
import { applyEdits, overlapping, type Span } from '../../c/span.js';
import type { View } from '../../macros/view.js';
import type { ListedCheck } from '../../rules/checks.js';
import { levelOf } from '../../rules/confidence.js';
import { proven } from '../../rules/proven-rewrite.js';
import type { Rewrite } from '../../rules/rule.js';
import type { Inspector } from './inspector.js';
import { type Replacement, wholeLines } from './line-fix.js';
import type { Found } from './run-checks.js';
import { regionsMeeting, scopeOfRegions } from './scope.js';

const MAX_PASSES = 16;

export interface CheckedRewrites {
  single: Map<Found, Replacement>;
  /** For a group, one replacement that fixes several of its findings. */
  merged: Map<readonly Found[], Replacement & { resolves: Found[] }>;
}

/** A proposed text for some whole lines of the original file. */
interface Attempt extends Replacement {
  resolves: Found[];
  /** Set when the rest of a group's rewrites are to be piled on this one. */
  group?: readonly Found[];
  /** Set for a second try: the code around it, which no other attempt may share. */
  surroundings?: Span;
  /** It already fixes a finding that its first text brought to light. */
  isFollowedUp?: boolean;
}

/** What became of an attempt that parses. */
interface ParsedAttempt {
  attempt: Attempt;
  /** Where its text stands in the rewritten file. */
  offset: number;
  remaining: Found[];
  /** Of the rewritten file. */
  view: View;
}

export function checkRewrites(
  file: CFile,
  groups: readonly (readonly Found[])[],
  inspector: Inspector,
): CheckedRewrites {
  const checked: CheckedRewrites = { single: new Map(), merged: new Map() };
  const view = inspector.viewFor(file);
  let waiting = groups.flatMap((group) => firstAttempts(view, group));
  for (let pass = 0; pass < MAX_PASSES && waiting.length > 0; pass++) {
    const { apart, rest } = splitApart(waiting);
    const { successes, unparsed, noBetter } = tryTogether(file, apart, inspector);
    waiting = [...rest, ...secondTries(file, unparsed), ...noBetter.flatMap(followUp)];
    for (const success of successes) {
      const { attempt } = success;
      const [first, second] = attempt.resolves;
      if (attempt.group && second) checked.merged.set(attempt.group, attempt);
      else if (first) checked.single.set(first, attempt);
      waiting.push(...nextAttempt(success));
    }
  }
  return checked;
}

function firstAttempts(view: View, group: readonly Found[]): Attempt[] {
  const { file } = view;
  const fixable = group.flatMap((found) => {
    const rewrite = proven(view, found.report.rewrite);
    return rewrite?.edits.length ? { found, rewrite } : [];
  });
  return fixable.flatMap((own) => {
    const leadsGroup = own === fixable[0] && fixable.length > 1;
    const members = leadsGroup ? fixable : [own];
    const spans = members.flatMap(({ found, rewrite }) => [found.report.span, ...rewrite.edits]);
    const { start, end } = linesAround(file, spans);
    const text = file.text.slice(start, end);
    const blank = { start, end, text, safe: true, scattered: false, resolves: [] };
    return amended({ ...blank, ...(leadsGroup && { group }) }, start, own.found, own.rewrite);
  });
}

function linesAround(file: CFile, spans: readonly Span[]): Span {
  return wholeLines(file, {
    start: spans.reduce((least, span) => Math.min(least, span.start), Infinity),
    end: spans.reduce((most, span) => Math.max(most, span.end), 0),
  });
}

/** Two rewrites of the same lines seldom fit together, so the next is made and proved anew. */
function nextAttempt({ attempt, offset, remaining, view }: ParsedAttempt): Attempt[] {
  for (const member of attempt.group ?? []) {
    if (attempt.resolves.includes(member) || !member.report.rewrite) continue;
    const again = remaining.find(({ check, report }) => check === member.check && report.rewrite);
    const next = amended(attempt, offset, member, proven(view, again?.report.rewrite));
    if (next.length > 0) return next;
  }
  return [];
}

/** A wrapper gives a macro's local a scope, and only then is its everyday name reported. */
function followUp({ attempt, offset, remaining, view }: ParsedAttempt): Attempt[] {
  const isFixed = (check: ListedCheck): boolean =>
    attempt.resolves.some((one) => one.check === check);
  const fresh = remaining.find(({ check, report }) => !isFixed(check) && report.rewrite?.safe);
  if (!fresh || attempt.isFollowedUp) return [];
  const next = amended(attempt, offset, fresh, proven(view, fresh.report.rewrite));
  return next.map((each) => ({ ...each, resolves: attempt.resolves, isFollowedUp: true }));
}

/** `offset` is where the attempt's text stands in the file that the rewrite was made for. */
function amended(attempt: Attempt, offset: number, found: Found, rewrite?: Rewrite): Attempt[] {
  if (!rewrite) return [];
  const edits = rewrite.edits
    .map(({ start, end, text }) => ({ start: start - offset, end: end - offset, text }))
    .sort((a, b) => a.start - b.start || a.end - b.end);
  const fits = edits.every(
    ({ start, end }, index) => start >= (edits[index - 1]?.end ?? 0) && end <= attempt.text.length,
  );
  if (!fits) return [];
  return [
    {
      ...attempt,
      text: applyEdits(attempt.text, edits),
      safe: attempt.safe && rewrite.safe,
      caveat: attempt.caveat ?? rewrite.caveat,
      scattered: attempt.scattered || !!rewrite.scattered,
      resolves: [...attempt.resolves, found],
    },
  ];
}

/** The parser judges a function as a whole, so one bad rewrite fails all that are in it. */
function secondTries(file: CFile, unparsed: readonly Attempt[]): Attempt[] {
  const alone = unparsed
    .filter((attempt) => !attempt.surroundings)
    .map((attempt) => {
      const start = Math.min(attempt.start, file.unitAt(attempt.start)?.start ?? Infinity);
      const end = Math.max(attempt.end, file.unitAt(attempt.end - 1)?.end ?? 0);
      return { ...attempt, surroundings: { start, end } };
    });
  return alone.length > 1 ? alone : [];
}

function splitApart(attempts: readonly Attempt[]): { apart: Attempt[]; rest: Attempt[] } {
  const extentOf = (attempt: Attempt): Span => attempt.surroundings ?? attempt;
  const apart: Attempt[] = [];
  const rest: Attempt[] = [];
  let taken = -1;
  for (const attempt of attempts.toSorted((a, b) => extentOf(a).end - extentOf(b).end)) {
    const isApart = extentOf(attempt).start > taken;
    (isApart ? apart : rest).push(attempt);
    if (isApart) taken = extentOf(attempt).end;
  }
  return { apart, rest };
}

function tryTogether(
  file: CFile,
  attempts: readonly Attempt[],
  inspector: Inspector,
): { successes: ParsedAttempt[]; noBetter: ParsedAttempt[]; unparsed: Attempt[] } {
  const rewritten = new CFile(file.path, applyEdits(file.text, attempts));
  let shift = 0;
  const places = attempts.map(({ start, end, text }) => {
    const place = { start: start + shift, end: start + shift + text.length };
    shift = place.end - end;
    return place;
  });

  // A fixed slip may well leave a run worth extracting, so new notes are not held against it.
  const own = new Set(
    attempts.flatMap((attempt) => attempt.group ?? attempt.resolves).map((one) => one.check),
  );
  // Nor can a macro's new brackets make a slip, and those rules would read the whole file again.
  const isOfMacros = ({ rule }: ListedCheck): boolean => rule.family.startsWith('macro');
  const mayMakeSlip = ![...own].every(isOfMacros);
  const only = (check: ListedCheck): boolean =>
    own.has(check) || (!isAdvice(check) && (mayMakeSlip || isOfMacros(check)));
  const foundIn = (version: CFile, regions: readonly Span[]): Found[][] => {
    // The proof has seen the calls that get a `;`, and half the file may lie between them.
    const inspected = regions.flatMap((region, index): Span[] =>
      reachesCalls(attempts[index] as Attempt) ? overlapping(version.macros, region) : [region],
    );
    return byRegion(regions, inspector.inspect(version, scopeOfRegions(inspected), { only }).found);
  };
  const after = foundIn(rewritten, places);
  let before: Found[][] | undefined;

  const view = inspector.viewFor(rewritten);
  const successes: ParsedAttempt[] = [];
  const noBetter: ParsedAttempt[] = [];
  const unparsed: Attempt[] = [];
  for (const [index, attempt] of attempts.entries()) {
    const place = places[index] as Span;
    const remaining = after[index] ?? [];
    const faults = syntaxFaults(rewritten, place);
    if (faults > 0 && faults > syntaxFaults(file, attempt)) {
      unparsed.push(attempt);
      continue;
    }
    if (remaining.length > 0) before ??= foundIn(file, attempts);
    const excess = inExcess(attempt.resolves, before?.[index] ?? [], remaining);
    const outcome = { attempt, offset: place.start, remaining, view };
    if (excess.length === 0) successes.push(outcome);
    else noBetter.push({ ...outcome, remaining: excess });
  }
  return { successes, noBetter, unparsed };
}

function reachesCalls({ scattered, resolves }: Attempt): boolean {
  return scattered && resolves.every(({ check }) => check.rule.family === 'macro-definition');
}

function isAdvice({ confidence }: ListedCheck): boolean {
  return levelOf(confidence) === 'note';
}

function byRegion(regions: readonly Span[], found: readonly Found[]): Found[][] {
  const lists = regions.map((): Found[] => []);
  for (const one of found) {
    for (const index of regionsMeeting(regions, one.report.span)) lists[index]?.push(one);
  }
  return lists;
}

/** Rewriting changes the tokens that identify a finding, so findings are counted by check. */
function inExcess(fixed: Found[], before: Found[], after: Found[]): Found[] {
  return after.filter(({ check }) => {
    const count = (list: Found[]): number => list.filter((one) => one.check === check).length;
    if (isAdvice(check) && count(fixed) === 0) return false;
    return count(after) > count(before) - count(fixed);
  });
}
