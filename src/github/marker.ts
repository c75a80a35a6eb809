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
  /** The review that wrote the comment searched the whole repository. */
  searched?: boolean;
}

/** Quoted source may hold a look-alike, but never at the very end: we write that ourselves. */
const LAST_LINES =
  /(?:\n<!-- rules:(\d+)( searched)? -->\r?)?\n<!-- whilezero:v1 (open|fixed) ([0-9a-f,]+) -->\s*$/;

export function withMarker(text: string, marker: Marker): string {
  const { state, fingerprints, edition, searched } = marker;
  const editionLine = edition ? `<!-- rules:${edition}${searched ? ' searched' : ''} -->\n` : '';
  return `${text}\n\n${editionLine}<!-- whilezero:v1 ${state} ${fingerprints.join(',')} -->`;
}

export function splitMarker(body: string): { text: string; marker?: Marker } {
  const match = LAST_LINES.exec(body);
  if (!match) return { text: body };
  const [, edition, searched, state, fingerprints = ''] = match;
  return {
    text: body.slice(0, match.index).trimEnd(),
    marker: {
      state: state as Marker['state'],
      fingerprints: fingerprints.split(','),
      ...(edition && { edition: Number(edition) }),
      ...(searched && { searched: true }),
    },
  };
}
