/** The projects that are mined, and the fifth of them that no model is fitted on. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { defaultConfig } from '../../src/config/config.js';
import { isReviewable } from '../../src/review/selection.js';
import { readKnownBugs } from '../support/known-bugs.js';

export interface Project {
  repo: string;
  /** The history is read from this commit back. */
  head: string;
}

export function readRows(name: string): string[][] {
  const text = readFileSync(new URL(`../slips/${name}`, import.meta.url), 'utf8');
  return text.split('\n').flatMap((line) => (line ? [line.split('\t')] : []));
}

export const PROJECTS = readRows('projects.tsv').map(([repo = '', head = '']): Project => ({
  repo,
  head,
}));

const TUNED_ON = new Set(readKnownBugs().map(({ repo }) => repo));

/** The projects of the known bugs shaped the aligner, so they cannot judge it. */
export function isSetAside(repo: string): boolean {
  return !TUNED_ON.has(repo) && hashOf(repo.toLowerCase()) % 5 === 0;
}

/** Other projects' code that the default config does not know as such. */
const BORROWED =
  /(^|\/)(contrib|libs|ext|dependencies|submodules|thirdparty\w*|[^/]*(imgui|lua|libusb|libuv|libevent|libarchive|libxml|jemalloc|wolfssl|lvgl|libopencm3|cherryusb|assimp|bullet|tinyusb|pico.sdk|zfs|glib|libass|cmsis|sqlite)[^/]*)\//i;

export function isOwn({ path }: { path: string }): boolean {
  return isReviewable(path, defaultConfig) && !BORROWED.test(path);
}

export function hashOf(text: string): number {
  return createHash('sha1').update(text).digest().readUInt32BE();
}

/** From 0 to 1, and the same on every run. */
export function lotOf(text: string): number {
  return hashOf(text) / 2 ** 32;
}
