/**
 * The hidden last line of a comment, from which later reviews learn what has been said. Comments
 * outlive releases: a new format needs a new version, and every old one must still be read.
 */

/**
 * Raise this when rules stop reporting what they used to. A finding that a comment of another
 * edition names may then be gone although nobody mended it.
 */
export const RULES_EDITION = 2;

export interface Marker {
  state: 'open' | 'fixed';
  fingerprints: string[];
  /** Of the rules that wrote the comment. The first edition left no mark. */
  edition?: number;
}

/** Quoted source may hold a look-alike, but never at the very end: we write that ourselves. */
const LAST_LINES =
  /(?:\n<!-- rules:(\d+) -->\r?)?\n<!-- whilezero:v1 (open|fixed) ([0-9a-f,]+) -->\s*$/;

export function withMarker(text: string, { state, fingerprints, edition }: Marker): string {
  const editionLine = edition ? `<!-- rules:${edition} -->\n` : '';
  return `${text}\n\n${editionLine}<!-- whilezero:v1 ${state} ${fingerprints.join(',')} -->`;
}

export function splitMarker(body: string): { text: string; marker?: Marker } {
  const match = LAST_LINES.exec(body);
  if (!match) return { text: body };
  const [, edition, state, fingerprints = ''] = match;
  return {
    text: body.slice(0, match.index).trimEnd(),
    marker: {
      state: state as Marker['state'],
      fingerprints: fingerprints.split(','),
      ...(edition && { edition: Number(edition) }),
    },
  };
}
