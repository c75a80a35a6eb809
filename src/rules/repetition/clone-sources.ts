/** The files that a function's new code may have been pasted from. */
import type { CFile } from '../../c/file.js';
import type { Token } from '../../c/token.js';
import type { Unit } from '../../c/unit.js';
import type { View } from '../../macros/view.js';
import { fixedNamesIn } from '../../siblings/clones.js';
import { originalOf } from '../../siblings/originals.js';
import type { RuleContext } from '../rule.js';

/** Fewer calls and members than this stand together in too many files. */
const FEWEST_NAMES = 2;
const MOST_ORIGINALS = 2;

/** The tokens of each line, in stretches of lines that the change adds. */
export function addedStretches(context: RuleContext, unit: Unit): Token[][][] {
  const lines: Token[][] = [];
  for (const token of unit.tokens) {
    if (token.indent >= 0 || lines.length === 0) lines.push([]);
    lines.at(-1)?.push(token);
  }
  if (context.adds(unit)) return [lines];
  const stretches: Token[][][] = [[]];
  for (const line of lines) {
    if (context.adds(line[0] as Token)) stretches.at(-1)?.push(line);
    else if (stretches.at(-1)?.length) stretches.push([]);
  }
  return stretches;
}

/**
 * The other files of the repository that hold some `size` lines of a stretch, or code much like
 * them. A copy keeps every call and member, so the index rules most lines out with no file read.
 */
export function originalFiles(view: View, stretches: readonly Token[][][], size: number): CFile[] {
  const files = new Set<CFile>();
  const span = Math.ceil(size * 0.7);
  for (const lines of stretches) {
    for (let from = 0; from + span <= lines.length; from += size - span + 1) {
      const tokens = lines.slice(from, from + span).flat();
      const names = fixedNamesIn(tokens);
      if (names.length < FEWEST_NAMES) continue;
      const paths = view.repository
        .pathsMentioning(names)
        .filter((path) => path !== view.file.path);
      const isKnown = [...files].some(({ path }) => paths.includes(path));
      const original = paths.length > 0 && !isKnown && originalOf(view, tokens);
      if (original) files.add(original.file);
      if (files.size === MOST_ORIGINALS) return [...files];
    }
  }
  return [...files];
}
