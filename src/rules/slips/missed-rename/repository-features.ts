/** What the change did to the two names, and what other files do with them. Few suspects get so far. */
import type { CFile } from '../../../c/file.js';
import { memoByKey } from '../../../c/memo.js';
import type { Span } from '../../../c/span.js';
import { occurrencesIn } from '../../../c/word-index.js';
import type { View } from '../../../macros/view.js';
import { filesAt, pathsMentioningRare } from '../../../project/index.js';
import { isTestPath } from '../../../semantics/test-code.js';
import type { Suspect } from '../../../siblings/suspects.js';
import { lineAt } from '../slip.js';
import { NEAR } from './alignment-features.js';
import { leanOf } from './habit-features.js';
import type { Features } from './trees.js';

export interface Reviewed {
  readonly file: CFile;
  /** The file before the change. */
  readonly base?: CFile;
  touches(span: Span): boolean;
  /** For each other file that has the name, those lines. Nothing if that is not known. */
  linesWith(name: string): readonly (readonly string[])[] | undefined;
}

/** A name that more files have is simply common, and they are not read. */
export const MOST_FILES = 60;
const UNKNOWN = -1;

export const linesElsewhere = memoByKey((view: View, name: string): string[][] | undefined => {
  const paths = pathsMentioningRare(view, name, MOST_FILES).allInReach;
  const others =
    paths &&
    filesAt(
      view,
      paths.filter((path) => path !== view.file.path),
    ).atLeast;
  return others
    ?.map((file) => occurrencesIn(file, name).map((offset) => file.slice(lineAt(file, offset))))
    .filter(({ length }) => length > 0);
});

export function changeFeatures(suspect: Suspect, reviewed: Reviewed): Features {
  const { outline, at, replacement, witness } = suspect;
  const { file, base } = reviewed;
  const isOld = (place: number): boolean =>
    outline.rowAt(place).index < outline.firstOwnRow || !reviewed.touches(outline.token(place));
  const usesOf = (name: string): number[] => {
    const uses = occurrencesIn(file, name);
    const kept = uses.filter((start) => !reviewed.touches({ start, end: start + 1 })).length;
    const replaced = base ? occurrencesIn(base, name).length - kept : 0;
    return [kept, replaced, uses.length - kept - replaced];
  };
  const line = file.slice(lineAt(file, outline.token(at).start)).trimEnd();
  const others = outline.spellings.placesNear(outline.ids[at], at, NEAR);
  return {
    areOld: [witness.sibling, witness.change.original, witness.change.copy].map((it) => +isOld(it)),
    staleInChange: usesOf(outline.text(at)),
    replacementInChange: usesOf(replacement),
    copiesOldRow: others.some((place) => isOld(place) && outline.readAlike(at, place)),
    stoodInBase: base?.text.includes(line) ?? false,
    inTestPath: isTestPath(file.path),
    isCpp: file.language === 'c++',
  };
}

export function repositoryFeatures(suspect: Suspect, reviewed: Reviewed): Features {
  const { outline, at, replacement, witness } = suspect;
  const { from, to } = outline.rowAt(at);
  const names = [outline.text(at), replacement];
  const beside = outline.tokens.slice(Math.max(from, at - NEAR), Math.min(to, at + NEAR));
  const others = beside.filter(({ kind, text }) => kind === 'identifier' && !names.includes(text));
  const neighbours = [...new Set(others.map(({ text }) => text))];
  const isName = outline.token(at).kind === 'identifier';
  const habitsOf = (name: string): { counts: number[]; withEach: number[] } => {
    const files = isName ? reviewed.linesWith(name) : undefined;
    const lines = (files ?? []).flat().map((line) => new Set(line.match(/\w+/g)));
    const linesWith = (word: string): number => lines.filter((line) => line.has(word)).length;
    const shared = lines.map((line) => neighbours.filter((word) => line.has(word)).length);
    const counts = [
      files?.length ?? 0,
      lines.length,
      linesWith(outline.text(witness.change.copy)),
      linesWith(outline.text(witness.change.original)),
      shared.reduce((a, b) => Math.max(a, b), 0) / (neighbours.length || 1),
      shared.filter((count) => count === neighbours.length).length,
    ];
    return { counts: files ? counts : counts.fill(UNKNOWN), withEach: neighbours.map(linesWith) };
  };
  const [stale, fresh] = [habitsOf(outline.text(at)), habitsOf(replacement)];
  const leansOf = (a: number[], b: number[]): number[] =>
    a.map((count, index) => leanOf(Math.max(count, 0), Math.max(b[index] as number, 0)));
  const leans = [0, ...leansOf(stale.withEach, fresh.withEach)];
  return {
    staleElsewhere: stale.counts,
    replacementElsewhere: fresh.counts,
    leansElsewhere: leansOf(stale.counts, fresh.counts),
    neighboursLeanElsewhere: [
      Math.min(...leans),
      Math.max(...leans),
      leans.reduce((a, b) => a + b),
    ],
  };
}
