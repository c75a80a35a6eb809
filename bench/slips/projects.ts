/** The projects that are mined, and the fifth of them that no model is fitted on. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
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

export function hashOf(text: string): number {
  return createHash('sha1').update(text).digest().readUInt32BE();
}

/** From 0 to 1, and the same on every run. */
export function lotOf(text: string): number {
  return hashOf(text) / 2 ** 32;
}
