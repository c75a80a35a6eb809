/** The config's `ignore-macros`. */
import type { CFile } from '../../c/file.js';
import { firstIndexWhere, type Span } from '../../c/span.js';
import { matchesInCase } from '../../config/globs.js';
import type { Report } from '../../rules/rule.js';

/** Whether the report is on the definition of such a macro, or at a call of one. */
export function isOnIgnoredMacro(
  file: CFile,
  { span, callee, evidence = [] }: Report,
  patterns: readonly string[],
): boolean {
  if (patterns.length === 0) return false;
  const isIgnored = (name: string): boolean =>
    patterns.some((pattern) => matchesInCase(name, pattern));
  if (macroDefinedAt(file, span).some(isIgnored)) return true;
  if (!callee) return namesCalledAround(file, span.start).some(isIgnored);
  // The fault may lie in a macro that the callee uses, which the evidence then cites.
  const cited = evidence.flatMap(({ at }) => (at ? macroDefinedAt(at.file, at.span) : []));
  return [callee, ...cited].some(isIgnored);
}

function macroDefinedAt(file: CFile, { start }: Span): string[] {
  const unit = file.unitAt(start);
  return unit?.kind === 'macro' && unit.name ? [unit.name] : [];
}

/** The word at the offset, and those before the parentheses around it in its statement. */
function namesCalledAround({ tokens }: CFile, offset: number): string[] {
  const at = firstIndexWhere(tokens, ({ end }) => end > offset);
  const names = [tokens[at]?.text ?? ''];
  let depth = 0;
  for (let index = at - 1; index > 0 && tokens[index]?.text !== ';'; index--) {
    const text = tokens[index]?.text;
    if (text === ')') depth++;
    else if (text === '(' && depth > 0) depth--;
    else if (text === '(') names.push(tokens[index - 1]?.text ?? '');
  }
  return names;
}
