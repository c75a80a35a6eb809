/**
 * The hidden last line of a comment, from which later reviews learn what has been said. Comments
 * outlive releases: a new format needs a new version, and every old one must still be read.
 */

export interface Marker {
  state: 'open' | 'fixed';
  fingerprints: string[];
}

/** Quoted source may hold a look-alike, but never at the very end: we write that ourselves. */
const LAST_LINE = /\n<!-- whilezero:v1 (open|fixed) ([0-9a-f,]+) -->\s*$/;

export function withMarker(text: string, { state, fingerprints }: Marker): string {
  return `${text}\n\n<!-- whilezero:v1 ${state} ${fingerprints.join(',')} -->`;
}

export function splitMarker(body: string): { text: string; marker?: Marker } {
  const match = LAST_LINE.exec(body);
  if (!match) return { text: body };
  const [, state, fingerprints = ''] = match;
  return {
    text: body.slice(0, match.index).trimEnd(),
    marker: { state: state as Marker['state'], fingerprints: fingerprints.split(',') },
  };
}
