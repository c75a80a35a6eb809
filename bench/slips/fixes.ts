/** The changes of one or two tokens in a small commit, any of which may be the fix of a slip. */
import { lex } from '../../src/c/lexer.js';
import type { Token } from '../../src/c/token.js';
import { groupBy } from '../../src/c/memo.js';
import { renameBetween } from '../../src/siblings/renames.js';
import { isValue } from '../../src/siblings/spellings.js';
import { hunksOf, type Commit, type FileChange, type Hunk } from './history.js';

/** What a commit says for its change being a fix, and not a part of some other work. */
export interface Circumstances {
  /** The lines that it changed. */
  size: number;
  /** It adds the one name just as often as it removes the other: it brings none in, and swaps none. */
  isPlain: boolean;
}

export interface TokenChange {
  change: FileChange;
  /** The line as it was, and its number. */
  text: string;
  line: number;
  stale: string;
  meant: string;
}

const MOST_LINES = 40;
const MOST_TOKENS = 2;
/** A commit that makes one rename on more lines than this renames something. */
const MOST_LINES_PER_RENAME = 3;

export function circumstancesOf(hunks: Hunk[], stale: string, meant: string): Circumstances {
  const [removed, added] = [hunks.flatMap((it) => it.removed), hunks.flatMap((it) => it.added)];
  const count = (lines: string[], text: string): number =>
    lines.flatMap(tokensOf).filter((token) => token.text === text).length;
  const gained = count(added, meant) - count(removed, meant);
  const lost = count(removed, stale) - count(added, stale);
  return { size: Math.max(removed.length, added.length), isPlain: gained === lost && gained > 0 };
}

export function tokenChangesIn({ changes }: Commit): TokenChange[] {
  const size = changes.reduce((sum, each) => sum + Math.max(each.addedCount, each.removedCount), 0);
  if (size > MOST_LINES) return [];
  const found = changes.flatMap((change) =>
    hunksOf(change).flatMap((hunk) => changesInHunk(change, hunk)),
  );
  const byRename = groupBy(found, ({ stale, meant }) =>
    JSON.stringify(renameBetween(stale, meant)),
  );
  return [...byRename.values()]
    .filter((group) => new Set(group.map(({ line }) => line)).size <= MOST_LINES_PER_RENAME)
    .flat();
}

function changesInHunk(change: FileChange, { oldStart, removed, added }: Hunk): TokenChange[] {
  if (removed.length === 0 || added.length === 0) return [];
  const after = added.map(tokensOf);
  return removed.flatMap((text, index) => {
    const before = tokensOf(text);
    const options = after.map((tokens) => differences(before, tokens)).filter((pairs) => !!pairs);
    // A line that the hunk keeps has only moved.
    if (options.some((option) => option.length === 0)) return [];
    const isInStep = removed.length === added.length;
    const only = options.length === 1 ? options[0] : undefined;
    const pairs = isInStep ? differences(before, after[index]!) : only;
    const line = oldStart + index;
    return (pairs ?? []).map(([stale, meant]) => ({ change, text, line, stale, meant }));
  });
}

function tokensOf(line: string): Token[] {
  return lex(line, 0, line.length);
}

/** Nothing if the lines differ in more than a few names and literals. */
function differences(before: Token[], after: Token[]): [string, string][] | undefined {
  if (before.length !== after.length) return undefined;
  const pairs: [string, string][] = [];
  for (const [at, old] of before.entries()) {
    const fresh = after[at]!;
    if (old.text === fresh.text) continue;
    if (!isValue(old) || old.kind !== fresh.kind) return undefined;
    if (pairs.push([old.text, fresh.text]) > MOST_TOKENS) return undefined;
  }
  return pairs;
}
