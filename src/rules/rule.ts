import type { CFile } from '../c/file.js';
import type { Edit, Span } from '../c/span.js';
import type { View } from '../macros/view.js';
import type { FileEdits } from '../proof/redefinition.js';

export type Level = 'error' | 'warning' | 'note';

export type Family = 'macro-definition' | 'macro-call' | 'slip' | 'repetition';

/** Options are plain data, so that rules load without the config validator. */
export type OptionSpec = { description: string } & (
  | { type: 'choice'; values: readonly string[]; default: string }
  | { type: 'count'; minimum: number; default: number }
  | { type: 'words'; default: readonly string[] }
);

export type OptionValue = string | number | readonly string[];
export type Options = Readonly<Record<string, OptionValue>>;

export interface Rewrite {
  /** In the reported file; they do not overlap. New line breaks are `\n` whatever the file uses. */
  edits: Edit[];
  /** Every correct use keeps its meaning. Otherwise it guesses intent or restructures. */
  safe: boolean;
  /** Why it is not safe, as a sentence: what will change, or what could not be checked. */
  caveat?: string;
  /** It spans separate places, so a comment shows it as a diff. */
  scattered?: boolean;
  /** Edits in other files, without which `edits` would break the build. */
  elsewhere?: FileEdits[];
}

export interface Exhibit {
  /** Plain text with `code spans`. */
  label: string;
  at?: { file: CFile; span: Span };
  code?: string;
}

/** Ties together reports, from any rule or file, that describe one defect. */
export interface Defect {
  key: string;
  /** The mend belongs here. When such a report is in the review, the others fold into it. */
  home: boolean;
  /** It is dropped if another report in its file tells of the defect. */
  isStandIn?: boolean;
}

export interface Report {
  /** The faulty construct. The report counts only if the change touches it. */
  span: Span;
  /** What goes wrong here, in a sentence or two, with the author's names in `code spans`. */
  message: string;
  /** When it differs from the rule's own. */
  level?: Level;
  exhibits?: Exhibit[];
  rewrite?: Rewrite;
  /**
   * What makes this the same finding in another version of the file, beside the rule and the
   * enclosing function or macro. By default, the tokens of `span`.
   */
  identity?: string;
  defect?: Defect;
  /** For repetition: the gain is so clear that a maintainer would be glad of a comment. */
  welcome?: boolean;
  /** A flaw in a definition that breaks no call yet. */
  isHazard?: boolean;
  /** For a hazard: it is so unlikely to bite that a comment would be a nuisance. */
  isRemote?: boolean;
}

/** A report that its rule has yet to give a place. */
export type Fault = Omit<Report, 'span'>;

export interface RuleContext {
  /** The file, with its headers, its macros and the other files under review. */
  view: View;
  /** Whether the change touches the span. Always true when whole files are checked. */
  touches(span: Span): boolean;
  /** Whether the change added every line of the span, and did not just move them. Always true for whole files. */
  adds(span: Span): boolean;
  /** The file before the change, if the review has read it. */
  base?: CFile;
}

export interface Rule {
  /** Public: config files and ignore comments name it. */
  id: string;
  family: Family;
  /** One line, for listings. */
  summary: string;
  level: Level;
  offByDefault?: boolean;
  options?: Readonly<Record<string, OptionSpec>>;
  /** `options` holds a valid value for every declared option. */
  check(context: RuleContext, options: Options): Iterable<Report>;
}
