/**
 * Checks rewrites before they are offered: a new definition is proved against its uses, the code
 * still parses, the finding is gone and no new one appears. Rewrites on different lines are tried
 * together and judged by place, so the number of passes over a file is the number of rewrites that
 * share a line, not the number of findings.
 */
import { CFile } from '../../c/file.js';
import { syntaxFaults } from '../../c/grammar.js';
import { applyEdits, type Span } from '../../c/span.js';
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
  /** For a group, one replacement that mends several of its findings. */
  merged: Map<readonly Found[], Replacement & { mends: Found[] }>;
}

/** A proposed text for some whole lines of the original file. */
interface Trial extends Replacement {
  mends: Found[];
  /** Set when the rest of a group's rewrites are to be piled on this one. */
  group?: readonly Found[];
  /** Set for a second try: the code around it, which no other trial may share. */
  surroundings?: Span;
  /** It already mends a finding that its first text brought to light. */
  isFollowedUp?: boolean;
}

/** What became of a trial that parses. */
interface Outcome {
  trial: Trial;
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
  let waiting = groups.flatMap((group) => firstTrials(view, group));
  for (let pass = 0; pass < MAX_PASSES && waiting.length > 0; pass++) {
    const { apart, rest } = splitApart(waiting);
    const { successes, unparsed, noBetter } = tryTogether(file, apart, inspector);
    waiting = [...rest, ...secondTries(file, unparsed), ...noBetter.flatMap(followUp)];
    for (const success of successes) {
      const { trial } = success;
      const [first, second] = trial.mends;
      if (trial.group && second) checked.merged.set(trial.group, trial);
      else if (first) checked.single.set(first, trial);
      waiting.push(...nextTrial(success));
    }
  }
  return checked;
}

function firstTrials(view: View, group: readonly Found[]): Trial[] {
  const { file } = view;
  const fixable = group.flatMap((found) => {
    const rewrite = proven(view, found.report.rewrite);
    return rewrite?.edits.length && !rewrite.elsewhere ? { found, rewrite } : [];
  });
  return fixable.flatMap((own) => {
    const leadsGroup = own === fixable[0] && fixable.length > 1;
    const members = leadsGroup ? fixable : [own];
    const spans = members.flatMap(({ found, rewrite }) => [found.report.span, ...rewrite.edits]);
    const { start, end } = linesAround(file, spans);
    const text = file.text.slice(start, end);
    const blank = { start, end, text, safe: true, scattered: false, mends: [] };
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
function nextTrial({ trial, offset, remaining, view }: Outcome): Trial[] {
  for (const member of trial.group ?? []) {
    if (trial.mends.includes(member) || !member.report.rewrite) continue;
    const again = remaining.find(({ check, report }) => check === member.check && report.rewrite);
    const next = amended(trial, offset, member, proven(view, again?.report.rewrite));
    if (next.length > 0) return next;
  }
  return [];
}

/** A wrapper gives a macro's local a scope, and only then is its everyday name reported. */
function followUp({ trial, offset, remaining, view }: Outcome): Trial[] {
  const isFixed = (check: ListedCheck): boolean => trial.mends.some((one) => one.check === check);
  const fresh = remaining.find(({ check, report }) => !isFixed(check) && report.rewrite?.safe);
  if (!fresh || trial.isFollowedUp) return [];
  const next = amended(trial, offset, fresh, proven(view, fresh.report.rewrite));
  return next.map((each) => ({ ...each, mends: trial.mends, isFollowedUp: true }));
}

/** `offset` is where the trial's text stands in the file that the rewrite was made for. */
function amended(trial: Trial, offset: number, found: Found, rewrite?: Rewrite): Trial[] {
  if (!rewrite || rewrite.elsewhere) return [];
  const edits = rewrite.edits
    .map(({ start, end, text }) => ({ start: start - offset, end: end - offset, text }))
    .sort((a, b) => a.start - b.start || a.end - b.end);
  const fits = edits.every(
    ({ start, end }, index) => start >= (edits[index - 1]?.end ?? 0) && end <= trial.text.length,
  );
  if (!fits) return [];
  return [
    {
      ...trial,
      text: applyEdits(trial.text, edits),
      safe: trial.safe && rewrite.safe,
      caveat: trial.caveat ?? rewrite.caveat,
      scattered: trial.scattered || !!rewrite.scattered,
      mends: [...trial.mends, found],
    },
  ];
}

/** The parser judges a function as a whole, so one bad rewrite fails all that are in it. */
function secondTries(file: CFile, unparsed: readonly Trial[]): Trial[] {
  const alone = unparsed
    .filter((trial) => !trial.surroundings)
    .map((trial) => {
      const start = Math.min(trial.start, file.unitAt(trial.start)?.start ?? Infinity);
      const end = Math.max(trial.end, file.unitAt(trial.end - 1)?.end ?? 0);
      return { ...trial, surroundings: { start, end } };
    });
  return alone.length > 1 ? alone : [];
}

function splitApart(trials: readonly Trial[]): { apart: Trial[]; rest: Trial[] } {
  const extentOf = (trial: Trial): Span => trial.surroundings ?? trial;
  const apart: Trial[] = [];
  const rest: Trial[] = [];
  let taken = -1;
  for (const trial of trials.toSorted((a, b) => extentOf(a).end - extentOf(b).end)) {
    const isApart = extentOf(trial).start > taken;
    (isApart ? apart : rest).push(trial);
    if (isApart) taken = extentOf(trial).end;
  }
  return { apart, rest };
}

function tryTogether(
  file: CFile,
  trials: readonly Trial[],
  inspector: Inspector,
): { successes: Outcome[]; noBetter: Outcome[]; unparsed: Trial[] } {
  const rewritten = new CFile(file.path, applyEdits(file.text, trials));
  let shift = 0;
  const places = trials.map(({ start, end, text }) => {
    const place = { start: start + shift, end: start + shift + text.length };
    shift = place.end - end;
    return place;
  });

  // A mended slip may well leave a run worth extracting, so new notes are not held against it.
  const own = new Set(
    trials.flatMap((trial) => trial.group ?? trial.mends).map((one) => one.check),
  );
  const only = (check: ListedCheck): boolean => !isAdvice(check) || own.has(check);
  const foundIn = (version: CFile, regions: readonly Span[]): Found[][] =>
    byRegion(regions, inspector.inspect(version, scopeOfRegions(regions), { only }).found);
  const after = foundIn(rewritten, places);
  let before: Found[][] | undefined;

  const view = inspector.viewFor(rewritten);
  const successes: Outcome[] = [];
  const noBetter: Outcome[] = [];
  const unparsed: Trial[] = [];
  for (const [index, trial] of trials.entries()) {
    const place = places[index] as Span;
    const remaining = after[index] ?? [];
    const faults = syntaxFaults(rewritten, place);
    if (faults > 0 && faults > syntaxFaults(file, trial)) {
      unparsed.push(trial);
      continue;
    }
    if (remaining.length > 0) before ??= foundIn(file, trials);
    const excess = inExcess(trial.mends, before?.[index] ?? [], remaining);
    const outcome = { trial, offset: place.start, remaining, view };
    if (excess.length === 0) successes.push(outcome);
    else noBetter.push({ ...outcome, remaining: excess });
  }
  return { successes, noBetter, unparsed };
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
function inExcess(mended: Found[], before: Found[], after: Found[]): Found[] {
  return after.filter(({ check }) => {
    const count = (list: Found[]): number => list.filter((one) => one.check === check).length;
    if (isAdvice(check) && count(mended) === 0) return false;
    return count(after) > count(before) - count(mended);
  });
}
