/** Findings that get no comment stand beside their lines as the check run's annotations. */
import { setTimeout as sleep } from 'node:timers/promises';
import { harmless, oneLine } from '../c/display.js';
import { diffOf } from '../review/fix-diff.js';
import type { Citation, Finding } from '../review/types.js';
import type { Octokit, Timing } from './client.js';
import { isRefusal, isTransient } from './errors.js';
import { type Revision, rulePageOf } from './markdown.js';
import type { RepositoryName } from './pull-request.js';
import type { CheckResult } from './summary.js';

/** GitHub shows these as plain text. */
export interface Annotation {
  path: string;
  start_line: number;
  end_line: number;
  annotation_level: 'notice' | 'warning' | 'failure';
  title: string;
  message: string;
  raw_details?: string;
}

type RunAddress = RepositoryName & { check_run_id: number };

const PER_REQUEST = 50;
/** Each request counts towards GitHub's limit on creating content. */
const MAX_ANNOTATIONS = 500;
/** GitHub takes 64 KB, and a character may be four bytes. */
const MAX_TEXT_LENGTH = 8000;
/** After a request that went unanswered, in units of `retryDelayMs`: it may yet be carried out. */
const SETTLING_WAITS = [3, 6, 10];

const LEVELS = { error: 'failure', warning: 'warning', note: 'notice' } as const;

export function annotationOf(revision: Revision, finding: Finding): Annotation {
  const { path, line, endLine, level, check, message, evidence, fix } = finding;
  const rewrite = fix && [`A rewrite, from line ${fix.line}:`, diffOf(fix), fix.caveat ?? ''];
  return {
    path,
    start_line: line,
    end_line: endLine,
    annotation_level: LEVELS[level],
    title: check,
    message: plain([
      oneLine(message),
      ...evidence.map(describe),
      rulePageOf(revision, check) ?? '',
    ]),
    ...(rewrite && { raw_details: plain(rewrite) }),
  };
}

/**
 * GitHub appends annotations, so this looks at what is there whenever it cannot be sure. It gives
 * up rather than hold the verdict back: the summary lists the findings too.
 */
export async function annotate(
  octokit: Octokit,
  target: RunAddress,
  { title, summary, annotations = [] }: CheckResult,
  mayHaveSome: boolean,
  timing: Timing,
): Promise<void> {
  const wanted = annotations.slice(0, MAX_ANNOTATIONS);
  const waits = [...SETTLING_WAITS];
  for (let mustLook = mayHaveSome; wanted.length > 0; mustLook = true) {
    try {
      const missing = mustLook ? await missingAmong(octokit, target, wanted) : wanted;
      for (let start = 0; start < missing.length; start += PER_REQUEST) {
        const output = { title, summary, annotations: missing.slice(start, start + PER_REQUEST) };
        await octokit.rest.checks.update({ ...target, output, request: { retries: 0 } });
      }
      return;
    } catch (error) {
      if (isRefusal(error)) return;
      if (!isTransient(error)) throw error;
      const wait = waits.shift();
      if (wait === undefined) return;
      await sleep(wait * timing.retryDelayMs);
    }
  }
}

async function missingAmong(
  octokit: Octokit,
  target: RunAddress,
  wanted: Annotation[],
): Promise<Annotation[]> {
  const present = await octokit.paginate(octokit.rest.checks.listAnnotations, {
    ...target,
    per_page: 100,
  });
  const unmatched = present.map(keyOf);
  return wanted.filter((annotation) => {
    const index = unmatched.indexOf(keyOf(annotation));
    if (index >= 0) unmatched.splice(index, 1);
    return index < 0;
  });
}

/** By place and rule alone: a retry may run under a release that has other checks and words. */
function keyOf(annotation: { path: string; start_line: number; title: string | null }): string {
  return `${annotation.path}:${annotation.start_line} ${annotation.title?.split('/')[0]}`;
}

function describe({ label, location, code }: Citation): string {
  const place = location ? ` (${location.path}:${location.line})` : '';
  return oneLine(label + place) + (code ? `:\n${code}` : '');
}

function plain(lines: string[]): string {
  const text = harmless(lines.join('\n')).trimEnd();
  return text.slice(0, MAX_TEXT_LENGTH).replace(/[\ud800-\udbff]$/, '');
}
