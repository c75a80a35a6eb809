/**
 * The hidden last lines of our comments, from which later reviews learn what has been said. Comments
 * outlive releases, so every form that a release has written is read here, and nowhere else.
 */
import type { Finding, Level } from '../review/types.js';

/**
 * Raise this when rules stop reporting what they used to, or give it another fingerprint. What a
 * comment of another edition names may then be gone although nobody fixed it.
 */
export const RULES_EDITION = 3;

/** With the rest of a comment, this many fit in its length. */
const MAX_FINGERPRINTS = 1500;

export interface Marker {
  state: 'open' | 'fixed';
  fingerprints: string[];
  /** The ids of the checks that made the findings. Editions 1 and 2 had only those of rules. */
  checks: string[];
  /** Of the rules that wrote the comment. The first edition left no mark. */
  edition?: number;
  /** The review that wrote the comment searched the whole repository. */
  searched?: boolean;
}

/** Ends our answer to a reply that dismissed a comment. */
export interface DismissalMarker {
  /** That reply's id. */
  reply: number;
  /** Of the most serious finding that it dismissed. */
  level: Level;
  /** Those that its findings had gained since the comment was written. */
  gained: string[];
}

/** Quoted source may hold a look-alike, but never at the very end: we write that ourselves. */
const LAST_LINES = new RegExp(
  [
    /(?:\n<!-- checks:([\w/,-]+) -->\r?)?/,
    /(?:\n<!-- rules:(\d+)( searched)? -->\r?)?/,
    /\n<!-- whilezero:v1 (open|fixed) ([0-9a-f,]+) -->\s*$/,
  ]
    .map(({ source }) => source)
    .join(''),
);
const DISMISSAL_LINE =
  /\n<!-- whilezero:v1 dismissed (\d+) (error|warning|note)(?: ([0-9a-f,]+))? -->\s*$/;

export function checkIdsOf(findings: readonly Finding[]): string[] {
  return [...new Set(findings.map(({ check }) => check))];
}

export function withMarker(text: string, marker: Marker): string {
  const { state, fingerprints, checks, edition, searched } = marker;
  const lines = [
    checks.length > 0 && `checks:${checks.join(',')}`,
    edition && `rules:${edition}${searched ? ' searched' : ''}`,
    `whilezero:v1 ${state} ${fingerprints.slice(0, MAX_FINGERPRINTS).join(',')}`,
  ];
  return [`${text}\n`, ...lines.filter(Boolean).map((line) => `<!-- ${line} -->`)].join('\n');
}

export function splitMarker(body: string): { text: string; marker?: Marker } {
  const match = LAST_LINES.exec(body);
  if (!match) return { text: body };
  const [, checks, edition, searched, state, fingerprints = ''] = match;
  const text = body.slice(0, match.index).trimEnd();
  return {
    text,
    marker: {
      state: state as Marker['state'],
      fingerprints: fingerprints.split(','),
      checks: checks?.split(',') ?? rulesInFooter(text),
      ...(edition && { edition: Number(edition) }),
      ...(searched && { searched: true }),
    },
  };
}

/** Editions 1 and 2 named their rules only there: `<sub>**a**, **b** · …`, or as links. */
function rulesInFooter(text: string): string[] {
  const names = [...text.matchAll(/^<sub>([^·\n]*)/gm)].at(-1)?.[1] ?? '';
  return names.match(/(?<=\*\*|\[)[a-z-]+(?=\*\*|\])/g) ?? [];
}

export function withDismissalMarker(text: string, marker: DismissalMarker): string {
  const fields = [marker.reply, marker.level, marker.gained.slice(0, MAX_FINGERPRINTS).join(',')];
  return `${text}\n\n<!-- whilezero:v1 dismissed ${fields.filter(Boolean).join(' ')} -->`;
}

export function readDismissalMarker(body: string): DismissalMarker | undefined {
  const [, reply, level, gained] = DISMISSAL_LINE.exec(body) ?? [];
  if (!reply) return undefined;
  return { reply: Number(reply), level: level as Level, gained: gained?.split(',') ?? [] };
}
