/**
 * Untrusted text in GitHub's Markdown. Whatever goes through here stays text: it cannot close a
 * fence, mention anyone, link anywhere or open an HTML comment.
 */
import { counted, harmless, oneLine } from '../c/display.js';
import type { Lines } from '../review/types.js';

const ZERO_WIDTH_SPACE = '&#8203;';
const CODE_SPAN = /(?<!`)(`+)(?!`)(.+?)(?<!`)\1(?!`)/g;

const MAX_PROSE_LENGTH = 1500;
const MAX_EXCERPT_LINES = 30;
const MAX_EXCERPT_WIDTH = 300;

/** Renders plain text with `code spans`, the form that findings and problems are written in. */
export function prose(text: string): string {
  const line = clip(oneLine(text).trim(), MAX_PROSE_LENGTH);
  let rendered = '';
  let position = 0;
  for (const match of line.matchAll(CODE_SPAN)) {
    const [whole, , content = ''] = match;
    rendered += escapeText(line.slice(position, match.index));
    rendered += code(content.replace(/^ (.+) $/, '$1'));
    position = match.index + whole.length;
  }
  return rendered + escapeText(line.slice(position));
}

export function code(text: string): string {
  const content = clip(oneLine(text), MAX_PROSE_LENGTH);
  const ticks = backticksAround(content, 1);
  const padding = /^`|`$|^$/.test(content) ? ' ' : '';
  return ticks + padding + content + padding + ticks;
}

/** Keeps every character, as a suggestion must. */
export function fence(language: string, text: string): string {
  const ticks = backticksAround(text, 3);
  return `${ticks}${language}\n${text === '' ? '' : `${text}\n`}${ticks}`;
}

/** Code to be read, not applied: made visible, and cut to a size that suits a comment. */
export function excerpt(language: string, text: string, maxLines = MAX_EXCERPT_LINES): string {
  const lines = harmless(text.replaceAll('\r\n', '\n')).split('\n');
  const shown = lines.slice(0, maxLines).map((line) => clip(line, MAX_EXCERPT_WIDTH));
  if (lines.length > maxLines) shown.push(`… ${counted(lines.length - maxLines, 'more line')}`);
  return fence(language, shown.join('\n'));
}

export interface Revision {
  webUrl: string;
  head: string;
  /** The App's public address, under which it serves the rules' pages. */
  publicUrl?: string;
}

/** A link that stays right after later pushes. */
export function permalink(
  { webUrl, head }: Revision,
  { path, line, endLine }: Lines & { path: string },
): string {
  const address = path.split('/').map(encodeSegment).join('/');
  const lines = endLine > line ? `L${line}-L${endLine}` : `L${line}`;
  return `[${code(`${path}:${line}`)}](${webUrl}/blob/${head}/${address}#${lines})`;
}

/** A check is described on its rule's page. */
export function rulePageOf({ publicUrl }: Revision, check: string): string | undefined {
  return publicUrl && `${publicUrl}/rules/${check.split('/')[0]}`;
}

/** A check's id, linked to its page if that is served. */
export function checkLink(revision: Revision, check: string): string {
  const page = rulePageOf(revision, check);
  return page ? `[${check}](${page})` : code(check);
}

function encodeSegment(segment: string): string {
  return encodeURIComponent(Buffer.from(segment).toString()).replace(
    /[()']/g,
    (character) => `%${character.charCodeAt(0).toString(16)}`,
  );
}

function escapeText(text: string): string {
  return text
    .replace(/[\\`*_[\]~|$&]|!$|^\s*[-+=#]/g, (special) => special.replace(/.$/, '\\$&'))
    .replace(/@|#(?=\d)|\bGH-(?=\d)|:(?=\/\/|\w+:)|\bwww(?=\.)/gi, `$&${ZERO_WIDTH_SPACE}`)
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
}

function backticksAround(text: string, least: number): string {
  const runs: string[] = text.match(/`+/g) ?? [];
  return '`'.repeat(runs.reduce((longest, run) => Math.max(longest, run.length + 1), least));
}

function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…` : text;
}
