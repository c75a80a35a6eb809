/** Callers that have counted on a macro to end their statement. */
import { matchBrackets } from '../c/brackets.js';
import type { Define } from '../c/define.js';
import { areExclusive } from '../c/directives.js';
import type { CFile } from '../c/file.js';
import { memo } from '../c/memo.js';
import { firstIndexWhere, insert } from '../c/span.js';
import { tokenAt } from '../c/token.js';
import type { Unit } from '../c/unit.js';
import { definesOf } from '../macros/events.js';
import { isSoleDefiner } from '../macros/users.js';
import type { Use } from '../macros/uses.js';
import type { View } from '../macros/view.js';
import { reachOf } from './reach.js';
import type { FileEdits } from './redefinition.js';

const partnersIn = memo((unit: Unit) => matchBrackets(unit.tokens));

/** More could not all be shown. */
const MOST_IN_OTHER_FILES = 40;

interface Call extends Use {
  /** The index of its last token. */
  last: number;
}

/** A `;` for each call that has none, by file. Empty if some call cannot be given one. */
export function missingSemicolons(view: View, define: Define): FileEdits[] {
  // What follows a bare `return` or `else` belongs to it.
  if (define.body.at(-1)?.kind === 'keyword') return [];
  const calls = unendedCalls(view, define);
  const isHere = (call: Call): boolean => call.view.file.path === view.file.path;
  const ends = new Map<string, { file: CFile; offsets: Set<number> }>();
  for (const {
    view: { file },
    unit,
    last,
  } of calls) {
    const offsets = ends.get(file.path)?.offsets ?? new Set();
    ends.set(file.path, { file, offsets: offsets.add(tokenAt(unit.tokens, last).end) });
  }
  const others = [...ends.values()].filter(({ file }) => file.path !== view.file.path);
  if (others.flatMap(({ offsets }) => [...offsets]).length > MOST_IN_OTHER_FILES) return [];
  const suitsEveryMeaning = (call: Call): boolean =>
    [...call.through, define].every(
      (macro) => suitsVariants(call, macro) && (isHere(call) || hasOneMeaning(view, macro)),
    );
  if (!calls.every(suitsEveryMeaning)) return [];
  return [...ends.values()].map(({ file, offsets }) => ({
    file,
    edits: [...offsets].sort((a, b) => a - b).map((end) => insert(end, ';')),
  }));
}

/** Another `#if` variant may still end itself, and a second `;` would part it from an `else`. */
function suitsVariants({ unit, last }: Call, macro: Define): boolean {
  const goesOn = /^(else|while)$/.test(tokenAt(unit.tokens, last + 1).text);
  return !goesOn || variantsOf(macro).length === 0;
}

/** Another file's call may serve other definitions too, as the entries of a list do. */
function hasOneMeaning(view: View, macro: Define): boolean {
  const isRedefined = variantsOf(macro).length + 1 < definesOf(macro.file, macro.name).length;
  return !isRedefined && isSoleDefiner(view, macro);
}

function variantsOf({ file, name, branch }: Define): Define[] {
  return definesOf(file, name).filter((other) => areExclusive(other.branch, branch));
}

/** It reads tokens: such code seldom parses. */
function unendedCalls(view: View, define: Define): Call[] {
  const calls = reachOf(view, define).uses.flatMap((use) => {
    const last = lastIndexOf(use, use.through[0] ?? define);
    return last < 0
      ? []
      : { ...use, last, endsItsMacro: !!use.unit.define && last === use.unit.tokens.length - 1 };
  });
  const endingInIt = new Set(
    calls.filter((call) => call.endsItsMacro).map(({ unit }) => unit.define),
  );
  return calls
    .filter(({ unit, last, endsItsMacro }) => !endsItsMacro && lacksSemicolon(unit, last))
    .filter(({ through }) => through.every((macro) => endingInIt.has(macro)));
}

/** Of the call's last token, or -1 if the macro is not called there. */
function lastIndexOf({ unit, token }: Use, { name, parameters }: Define): number {
  const index = firstIndexWhere(unit.tokens, ({ start }) => start >= token.start);
  if (token.text !== name) return -1;
  if (!parameters) return index;
  return tokenAt(unit.tokens, index + 1).text === '(' ? (partnersIn(unit)[index + 1] ?? -1) : -1;
}

/** In `x = M(a) + 1` none was ever wanted. */
function lacksSemicolon({ tokens }: Unit, last: number): boolean {
  const { kind, text, indent } = tokenAt(tokens, last + 1);
  return text !== ';' && (kind !== 'punctuator' || text === '}' || indent >= 0);
}
