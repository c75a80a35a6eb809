/** The text of an inline comment. */
import { diffArrays } from 'diff';
import { CONFIG_PATH } from '../config/index.js';
import type { Evidence, Finding, Fix, Level } from '../review/types.js';
import { code, excerpt, fence, permalink, prose, type Revision } from './markdown.js';
import { splitMarker, withMarker } from './marker.js';

export interface CommentParts {
  findings: Finding[];
  fix?: Fix;
  /** The fix, cut to the commented lines, if GitHub can apply it. Otherwise it is shown as a diff. */
  suggestion?: string;
}

/** GitHub takes 65,536 characters. The rest is room for marking the comment as fixed. */
const MAX_LENGTH = 60_000;
const MAX_DIFF_LINES = 80;
const MAX_EVIDENCE = 4;
/** A label such as "The earlier one" runs on into its link. A whole sentence follows it. */
const LONGEST_PHRASE = 50;

const LEVEL_NAMES: Record<Level, string> = { error: 'Error', warning: 'Warning', note: 'Note' };

export function renderComment(revision: Revision, parts: CommentParts): string {
  const { findings, fix, suggestion } = parts;
  const described = findings.map((finding) => describe(revision, finding));
  const forms = [
    [...described, rewrite(fix, suggestion)],
    [...described, rewrite(fix)],
    findings.slice(0, 3).map(headline),
  ].map((blocks) => [...blocks, footer(findings)].filter(Boolean).join('\n\n'));
  return withMarker(forms.find((form) => form.length <= MAX_LENGTH) ?? '', {
    state: 'open',
    fingerprints: findings.map(({ fingerprint }) => fingerprint),
  });
}

/** Folds the comment away, and disarms its suggestion: the lines under it have changed. */
export function renderFixed(body: string, head: string): string {
  const { text, marker } = splitMarker(body);
  const folded = [
    `✅ **Fixed** as of ${head.slice(0, 7)}.`,
    '<details><summary>What was found</summary>',
    text.replace(/^(`{3,})suggestion\r?$/gm, '$1c'),
    '</details>',
  ];
  return withMarker(folded.join('\n\n'), {
    state: 'fixed',
    fingerprints: marker?.fingerprints ?? [],
  });
}

export function headline({ level, message }: Finding): string {
  return `**${LEVEL_NAMES[level]}:** ${prose(message)}`;
}

function describe(revision: Revision, finding: Finding): string {
  const evidence = finding.evidence.slice(0, MAX_EVIDENCE);
  return [headline(finding), ...evidence.map((item) => exhibit(revision, item))].join('\n\n');
}

function exhibit(revision: Revision, { label, location, code: shown }: Evidence): string {
  let caption = prose(label.replace(/[:.]$/, ''));
  if (location) {
    const link = permalink(revision, location);
    caption = label.length > LONGEST_PHRASE ? `At ${link}: ${caption}` : `${caption} at ${link}`;
  }
  return shown ? `${caption}:\n${excerpt('c', shown)}` : `${caption}.`;
}

function rewrite(fix: Fix | undefined, suggestion?: string): string | undefined {
  if (!fix) return undefined;
  const caution = fix.safe ? '' : 'This rewrite is a guess at what you meant, so check it first.';
  if (suggestion !== undefined) return `${caution}\n${fence('suggestion', suggestion)}`.trimStart();
  const intro = `To apply by hand, from line ${fix.line}:`;
  return `${caution} ${intro}\n${excerpt('diff', diffOf(fix), MAX_DIFF_LINES)}`.trimStart();
}

/** Long unchanged stretches, which lie between the parts of a scattered rewrite, are left out. */
function diffOf({ original, text }: Fix): string {
  const before = original.split('\n');
  const after = text === '' ? [] : text.split('\n');
  const changes = diffArrays(before, after, { maxEditLength: 500 }) ?? [
    { value: before, removed: true, added: false },
    { value: after, removed: false, added: true },
  ];
  const rows = changes.flatMap(({ value, added, removed }) => {
    if (added || removed) return value.map((line) => (added ? '+' : '-') + line);
    const context = value.map((line) => ` ${line}`);
    return context.length > 5 ? [...context.slice(0, 2), '@@ … @@', ...context.slice(-2)] : context;
  });
  return rows.join('\n');
}

function footer(findings: Finding[]): string {
  const rules = [...new Set(findings.map(({ rule }) => rule))];
  const ignore = code(`/* whilezero-ignore ${rules.join(',')} */`);
  const advice = `Intended? Put ${ignore} above it, or turn the rule off in ${code(CONFIG_PATH)}.`;
  return `<sub>${rules.map((rule) => `**${rule}**`).join(', ')} · ${advice}</sub>`;
}
