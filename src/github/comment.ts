/** The text of an inline comment. */
import type { ChosenComment } from '../review/comments/choose.js';
import { diffOf } from '../review/fix-diff.js';
import { leaderOf } from '../review/groups.js';
import type { Citation, Finding, FindingGroup, Fix, Level } from '../review/types.js';
import { listOf } from '../rules/wording.js';
import { DISMISS } from './dismissals.js';
import { checkLink, code, excerpt, fence, permalink, prose, type Revision } from './markdown.js';
import { checkIdsOf, RULES_EDITION, withMarker } from './marker.js';

/** GitHub takes 65,536 characters. The rest is room for marking the comment as fixed. */
const MAX_LENGTH = 60_000;
const MAX_DIFF_LINES = 80;
const MAX_EVIDENCE = 4;
/** Of a series: the macros that are described in full, and those that are named. */
const MAX_DESCRIBED = 3;
const MAX_NAMED = 12;
/** A label such as "The earlier one" runs on into its link. A whole sentence follows it. */
const LONGEST_PHRASE = 50;

const LEVEL_NAMES: Record<Level, string> = { error: 'Error', warning: 'Warning', note: 'Note' };

export function renderComment(
  revision: Revision,
  comment: ChosenComment,
  searched = false,
): string {
  const { groups, elsewhere, findings } = comment;
  const described = describedAmong(groups);
  const others = groups.filter((group) => !group.findings.some((one) => described.includes(one)));
  // Findings on one macro may well have the same evidence.
  const opening = [
    ...new Set(described.flatMap((one) => describe(revision, one))),
    alsoHere(others),
  ];
  const listed = alsoElsewhere(revision, elsewhere);
  const checks = checkIdsOf(findings);
  const forms = [
    [...opening, rewrite(comment), listed, theirRewrites(elsewhere)],
    [...opening, rewrite({ ...comment, suggestion: undefined }), listed],
    findings.slice(0, MAX_DESCRIBED).map(headline),
  ].map((blocks) => [...blocks, footer(revision, checks)].filter(Boolean).join('\n\n'));
  const fingerprints = [
    ...findings.map(({ fingerprint }) => fingerprint),
    ...findings.flatMap(({ folded = [] }) => folded),
  ];
  const bodies = forms.map((form) =>
    withMarker(form, { state: 'open', fingerprints, checks, edition: RULES_EDITION, searched }),
  );
  return bodies.find((body) => body.length <= MAX_LENGTH) ?? (bodies.at(-1) as string);
}

export function headline({ level, message }: Finding): string {
  return `**${LEVEL_NAMES[level]}:** ${prose(message)}`;
}

/** A bug has its own evidence. Of the hazards that one check finds, the first speaks for all. */
function describedAmong(groups: FindingGroup[]): Finding[] {
  const bugs = groups.filter((group) => leaderOf(group).merit === 'bug').slice(0, MAX_DESCRIBED);
  const described: Finding[] = [];
  for (const [index, group] of groups.entries()) {
    const isInFull = index === 0 || bugs.includes(group);
    const isNews = ({ check }: Finding): boolean => !described.some((one) => one.check === check);
    described.push(...(isInFull ? group.findings : group.findings.filter(isNews)));
  }
  return described;
}

function describe(revision: Revision, finding: Finding): string[] {
  const evidence = finding.evidence.slice(0, MAX_EVIDENCE);
  return [headline(finding), ...evidence.map((item) => cite(revision, item))];
}

function cite(revision: Revision, { label, location, code: shown }: Citation): string {
  let caption = prose(label.replace(/[:.]$/, ''));
  if (location) {
    const link = permalink(revision, location);
    caption = label.length > LONGEST_PHRASE ? `At ${link}: ${caption}` : `${caption} at ${link}`;
  }
  return shown ? `${caption}:\n${excerpt('c', shown)}` : `${caption}.`;
}

function alsoHere(groups: FindingGroup[]): string | undefined {
  if (groups.length === 0) return undefined;
  const them = groups.length > 1 ? 'them' : 'it';
  return `The same goes for ${listOf(firstFew(groups, nameOf))}. The rewrite fixes ${them} too.`;
}

function alsoElsewhere(revision: Revision, groups: FindingGroup[]): string | undefined {
  if (groups.length === 0) return undefined;
  const rows = firstFew(groups, (group) => `${nameOf(group)} at ${permalink(revision, group)}`);
  return `Elsewhere in this file, the same goes for:\n\n${rows.map((row) => `- ${row}`).join('\n')}`;
}

function nameOf(group: FindingGroup): string {
  const { macro, callee } = leaderOf(group);
  return code(macro ?? callee ?? '');
}

function firstFew(groups: FindingGroup[], show: (group: FindingGroup) => string): string[] {
  const unnamed = groups.length - MAX_NAMED;
  const shown = groups.slice(0, MAX_NAMED).map(show);
  return unnamed > 0 ? [...shown, `${unnamed} more`] : shown;
}

function rewrite({ fix, suggestion, groups }: ChosenComment): string | undefined {
  if (!fix) return undefined;
  const caution = cautionAbout(groups);
  if (suggestion !== undefined) return `${caution}\n${fence('suggestion', suggestion)}`.trimStart();
  const intro = `To apply by hand, from line ${fix.line}:`;
  return `${caution} ${intro}\n${excerpt('diff', diffOf(fix), MAX_DIFF_LINES)}`.trimStart();
}

function theirRewrites(groups: FindingGroup[]): string | undefined {
  const diffs = groups.flatMap(({ fix }) => (fix ? `@@ line ${fix.line} @@\n${diffOf(fix)}` : []));
  if (diffs.length === 0) return undefined;
  const shown = `${cautionAbout(groups)}\n${excerpt('diff', diffs.join('\n'), MAX_DIFF_LINES)}`;
  return `<details><summary>To apply by hand</summary>\n\n${shown.trimStart()}\n\n</details>`;
}

/** What an unsafe rewrite will change, where that is known. */
function cautionAbout(groups: FindingGroup[]): string {
  const cautions = groups.flatMap(({ fix, resolves }) => {
    if (!fix || fix.safe) return [];
    const caveats = caveatsOf([fix, ...resolves.map((finding) => finding.fix)]);
    if (caveats.length > 0) return caveats;
    return resolves.every(({ level }) => level === 'note')
      ? 'This rewrite has not been compiled, so check it first.'
      : 'This rewrite is a guess at what you meant, so check it first.';
  });
  return [...new Set(cautions)].slice(0, MAX_DESCRIBED).map(prose).join(' ');
}

function caveatsOf(fixes: (Fix | undefined)[]): string[] {
  const [whole, ...parts] = fixes.map((fix) => fix?.caveat);
  return whole ? [whole] : parts.flatMap((caveat) => caveat ?? []);
}

function footer(revision: Revision, checks: string[]): string {
  const names = checks.map((id) => (revision.publicUrl ? checkLink(revision, id) : `**${id}**`));
  const ignore = code(`/* whilezero-ignore ${checks.join(',')} */`);
  const advice = `Wrong, or intended? A maintainer can reply ${code(DISMISS)}. Or put ${ignore} above it.`;
  return `<sub>${names.join(', ')} · ${advice}</sub>`;
}
