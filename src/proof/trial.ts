/** Expands one excerpt before and after a redefinition, under each `#if` variant of its macros. */
import { LimitError } from '../c/limits.js';
import { tokenAt, type Token } from '../c/token.js';
import { configurationsOf } from '../macros/configurations.js';
import type { ExpandedToken } from '../macros/expanded-token.js';
import { expand, type Lookup } from '../macros/expander.js';
import { compareExpansions } from './compare.js';
import type { UseExcerpt } from './excerpt.js';
import type { Names } from './names.js';
import type { Redefinition } from './redefinition.js';
import { DIFFERS, SAME, unread, worstOf, type Verdict } from './verdict.js';

const MOST_VARIANTS = 32;
const MOST_TOKENS = 20_000;

/** What some trials have come to. */
export interface Tally {
  /** The tokens that they expanded. */
  tokens: number;
  /** Some expansion went through a definition that changes. */
  hasUse: boolean;
}

export interface Trial {
  excerpt: UseExcerpt;
  /** The excerpt's tokens once the rewrite is made, if it edits them. */
  edited?: readonly Token[];
  names: Names;
  tally?: Tally;
}

export function runTrial(trial: Trial, redefinition: Redefinition): Verdict {
  try {
    return worstOf(verdictsByVariant(trial, redefinition));
  } catch (error) {
    if (error instanceof LimitError || error instanceof RangeError) return unread('size');
    throw error;
  }
}

function* verdictsByVariant(trial: Trial, redefinition: Redefinition): Generator<Verdict> {
  let count = 0;
  for (const { lookup } of configurationsOf((name) => trial.names.variants(name))) {
    if (count++ === MOST_VARIANTS) {
      yield unread('variants');
      return;
    }
    yield verdictUnder(lookup, trial, redefinition);
  }
}

function verdictUnder(lookup: Lookup, trial: Trial, redefinition: Redefinition): Verdict {
  const { excerpt, edited, names, tally } = trial;
  let isAffected = edited !== undefined;
  const lookupBefore: Lookup = (name) => {
    const define = lookup(name);
    isAffected ||= define !== undefined && redefinition.after(define) !== define;
    return define;
  };
  const lookupAfter: Lookup = (name) => {
    const define = lookup(name);
    return define && redefinition.after(define);
  };
  const before = expand(excerpt.tokens, lookupBefore);
  if (tally) tally.tokens += before.length;
  if (before.length > MOST_TOKENS) return unread('size');
  if (!isAffected) return SAME;
  if (tally) tally.hasUse = true;
  const after = expand(edited ?? excerpt.tokens, lookupAfter);
  return worstOf([
    borrowsSemicolon(before, redefinition) ? DIFFERS : SAME,
    compareExpansions(before, after, {
      place: excerpt.place,
      names,
      isUsedLater: (name) => expand(excerpt.later(), lookup).some(({ text }) => text === name),
    }),
  ]);
}

/**
 * The macro ends its own statement, and so does another macro that ends in it, but the caller of
 * that one does not. Either could safely give up its `;`. Both together could not, so the inner waits.
 */
function borrowsSemicolon(tokens: readonly ExpandedToken[], redefinition: Redefinition): boolean {
  if (!redefinition.movesStatements) return false;
  const endsItsMacro = ({ define, start }: ExpandedToken): boolean =>
    define?.body.at(-1)?.start === start;
  return tokens.some((outer, index) => {
    if (outer.text !== ';' || !endsItsMacro(outer) || tokenAt(tokens, index + 1).text === ';')
      return false;
    const inner = tokens[index - 1];
    if (!inner?.define || !/^[;}]$/.test(inner.text) || inner.define === outer.define) return false;
    const isRewritten = redefinition.after(inner.define) !== inner.define;
    return isRewritten && endsItsMacro(inner);
  });
}
