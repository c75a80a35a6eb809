import { lex } from '../../../c/lexer.js';
import type { Edit } from '../../../c/span.js';
import type { Repeat } from './repeats.js';

/** One way to write a repeat once. It gives nothing unless the result is right and worth having. */
export interface Extraction {
  name: string;
  summary: string;
  /** A quick test of its shape, which most repeats fail. */
  mayTake(repeat: Repeat): boolean;
  /** `others` are all the repeats that the change adds to the file. */
  propose(repeat: Repeat, others: readonly Repeat[]): Proposal | undefined;
}

export interface Proposal {
  message: string;
  edits: Edit[];
  scattered?: boolean;
  /** The repeats further on that it rewrites too. */
  followers?: readonly Repeat[];
  /** Few would prefer the copies. Otherwise it is a matter of taste. */
  isClearGain?: boolean;
}

/** What is left has at most this share of the lines, and of the tokens. */
const CLEARLY_SHORTER = { lines: 0.75, tokens: 0.9 };
const LINES_WORTH_A_COMMENT = 12;

function sizeOf(texts: readonly string[]): { lines: number; tokens: number } {
  const lines = texts.flatMap((text) => text.split('\n')).filter((line) => line.trim() !== '');
  return { lines: lines.length, tokens: lex(lines.join('\n')).length };
}

/** `much` is what a reviewer would ask for. */
export function savingOf({ view }: Repeat, edits: readonly Edit[]): 'little' | 'some' | 'much' {
  const before = sizeOf(edits.map((edit) => view.file.slice(edit)));
  const after = sizeOf(edits.map(({ text }) => text));
  if (after.lines > before.lines * CLEARLY_SHORTER.lines) return 'little';
  if (after.tokens > before.tokens * CLEARLY_SHORTER.tokens) return 'little';
  return before.lines - after.lines >= LINES_WORTH_A_COMMENT ? 'much' : 'some';
}

/** Such as "4 statements". */
export function countedCopies({ copies }: Repeat): string {
  const [first, second] = copies[0].nodes;
  let noun = second || first?.kind !== 'expression' ? 'blocks' : 'statements';
  if (first?.kind === 'case') noun = 'cases';
  if (first?.kind === 'function') noun = second ? 'sets of functions' : 'functions';
  return `${copies.length} ${noun}`;
}
