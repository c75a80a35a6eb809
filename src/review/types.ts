import type { Confidence, Level, Merit } from '../rules/confidence.js';
import type { Snapshot } from '../sources/snapshot.js';

export type { Level, Merit };

export interface Lines {
  line: number;
  endLine: number;
}

/** Replaces the whole lines `line`..`endLine`. */
export interface LineEdit extends Lines {
  /** The new lines, joined by `\n`, with no final line break. Empty removes the lines. */
  text: string;
  /** The lines as they stand, in the same form. */
  original: string;
}

export interface Fix extends LineEdit {
  safe: boolean;
  /** Why it is not safe, as a sentence. Absent when it merely guesses what was meant. */
  caveat?: string;
  /** Why this can be shown only as a diff (separate places, undecoded bytes, mixed line ends). */
  diffOnly?: string;
}

/** A piece of a finding's evidence, as plain data: a place, a piece of code, or both. */
export interface Citation {
  /** Plain text with `code spans`, such as "The call expands to". */
  label: string;
  location?: { path: string; line: number; endLine: number };
  code?: string;
}

export interface Finding {
  rule: string;
  /** `RULE/CHECK`, or `RULE` where it has one check. */
  check: string;
  confidence: Confidence;
  level: Level;
  path: string;
  line: number;
  endLine: number;
  column: number;
  endColumn: number;
  /** Plain text with `code spans`. It quotes the source, so it is untrusted. */
  message: string;
  evidence: Citation[];
  fix?: Fix;
  /** Hex. The same defect keeps it through later pushes, moved lines and reindenting. */
  fingerprint: string;
  /** The fingerprints of other reports of the same defect, which this one speaks for. */
  folded?: string[];
  /** Those of them that have the same fault in other places, and may have fixes of their own. */
  alike?: Finding[];
  merit: Merit;
  /** The macro whose definition is at fault. Like findings on several macros form a series. */
  macro?: string;
  /** The macro at whose call it stands. */
  callee?: string;
  /** In a change: the number of the inline comment that the App would put it in. */
  comment?: number;
}

/** Findings on the same lines, which share one comment and one merged rewrite. */
export interface FindingGroup {
  path: string;
  line: number;
  endLine: number;
  /** Most serious first. */
  findings: Finding[];
  fix?: Fix;
  /** The findings that `fix` resolves. */
  resolves: Finding[];
  /** For a definition: its lines and the next few, from which to join its fix to a neighbour's. */
  excerpt?: Excerpt;
}

/** Some lines of a file, from `line` on. */
export interface Excerpt {
  line: number;
  lines: string[];
}

export interface Skipped {
  path: string;
  reason: string;
  /** Nobody wants it reviewed: it is vendored, generated or ignored, or no review can read it. */
  onPurpose?: boolean;
  /**
   * - `search`: the file was reviewed, but the search for what it breaks was cut short.
   * - `out-of-reach`: a search could not see into it, as into a submodule. It is listed once.
   * - `generated`: the change adds it with a mark that says so, which a summary must not hide.
   */
  cause?: 'search' | 'out-of-reach' | 'generated';
}

export interface ReviewResult {
  /** By path, then line. */
  findings: Finding[];
  /** The same findings, grouped, most serious first. */
  groups: FindingGroup[];
  /** Files, or parts of files, that were not reviewed. */
  skipped: Skipped[];
  /** The files that were reviewed. */
  reviewed: string[];
}

/** Where one version of a file differs from another, in its own line numbers, ascending. */
export interface LineEdits {
  added: number[];
  /** Lines were removed just before each of these. */
  removedBefore: number[];
}

/** What a patch does to a file, in the line numbers of the new version. */
export interface LineChanges extends LineEdits {
  /** The lines that each hunk shows, context included. */
  hunks: { line: number; endLine: number }[];
  /** What undoing the patch would do, in the line numbers of the old version. */
  reversed: LineEdits;
}

export interface ChangedFile {
  path: string;
  /** Its path in the base; absent for a new file. Deleted files are not listed at all. */
  basePath?: string;
  /** Absent when the source gave no patch: the two versions are then compared. */
  changes?: LineChanges;
}

export interface ChangeSet {
  head: Snapshot;
  /** The merge base. It is read only for files that have findings or no patch. */
  base: Snapshot;
  files: ChangedFile[];
}
