import type { CFile } from '../c/file.js';
import type { Edit, Span } from '../c/span.js';
import type { View } from '../macros/view.js';
import type { Confidence, Level } from './confidence.js';

export type { Confidence, Level };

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
  /** It makes another thing of the code, such as a function of a macro, so it joins no other. */
  restructures?: boolean;
}

/** Something that backs a report up: a place, a piece of code, or both. */
export interface Evidence {
  /** Plain text with `code spans`. */
  label: string;
  at?: { file: CFile; span: Span };
  code?: string;
}

/** Ties together reports, from any check or file, that have one cause. They become one finding. */
export interface Defect {
  key: string;
  /** The fix belongs here, so the others fold into it. With no such report, into the strongest. */
  home: boolean;
  /** It is dropped if another report in its file tells of the defect. */
  isStandIn?: boolean;
}

export interface Report {
  /** The faulty construct. The report counts only if the change touches it. */
  span: Span;
  /** What goes wrong here, in a sentence or two, with the author's names in `code spans`. */
  message: string;
  /** When it differs from the check's own. */
  confidence?: Confidence;
  evidence?: Evidence[];
  /** The macro at whose call it stands. */
  callee?: string;
  rewrite?: Rewrite;
  /**
   * What makes this the same finding in another version of the file, beside the rule and the
   * enclosing function or macro. By default, the tokens of `span`.
   */
  identity?: string;
  defect?: Defect;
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

/** Looks for one defect. */
export interface Check {
  /** Public: its id is `RULE/NAME`. The only check of a rule has no name, and the rule's id. */
  name?: string;
  /** One line, for listings. The only check of a rule needs none. */
  summary?: string;
  /** Of its reports, unless they say otherwise. */
  confidence: Confidence;
  /** `options` holds a valid value for every option that the rule declares. */
  run(context: RuleContext, options: Options): Iterable<Report>;
}

export interface Rule {
  /** Public: config files and ignore comments name it. */
  id: string;
  family: Family;
  /** One line, for listings. */
  summary: string;
  offByDefault?: boolean;
  options?: Readonly<Record<string, OptionSpec>>;
  /** The first is the rule's main one. */
  checks: readonly Check[];
}
