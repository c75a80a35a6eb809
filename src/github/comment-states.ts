/** The edits that a comment gets when its finding goes, and when it comes back. */
import { type Marker, splitMarker, withMarker } from './marker.js';

const FOLD = '<details><summary>What was found</summary>';
const FOLDED = new RegExp(`^✅ .*\\s+${FOLD}\\s+([^]*?)\\s+</details>$`);
const BACK = /^⚠️ \*\*Back\*\* .*\s+/;

/** Folds the comment away, and disarms its suggestion: the lines under it have changed. */
export function renderFixed(body: string, head: string): string {
  return edited(body, 'fixed', (text) => [
    `✅ **Fixed** as of ${head.slice(0, 7)}.`,
    FOLD,
    text.replace(BACK, '').replace(/^(`{3,})suggestion\r?$/gm, '$1c'),
    '</details>',
  ]);
}

export function renderReopened(body: string, head: string): string {
  return edited(body, 'open', (text) => [
    `⚠️ **Back** as of ${head.slice(0, 7)}.`,
    FOLDED.exec(text)?.[1] ?? text,
  ]);
}

function edited(
  body: string,
  state: Marker['state'],
  blocksOf: (text: string) => string[],
): string {
  const { text, marker } = splitMarker(body);
  return withMarker(blocksOf(text).join('\n\n'), {
    fingerprints: [],
    checks: [],
    ...marker,
    state,
  });
}
