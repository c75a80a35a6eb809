/** A macro with `##`, when a name is repeated inside other names. */
import { isUpperCase } from '../../../c/keywords.js';
import { listOf, quote } from '../../wording.js';
import type { Repeat } from '../repeats.js';
import { isInString, isPasted, type Use } from '../template.js';
import { countedCopies, type Extraction } from './extraction.js';
import { localMacro, namingOf } from './local-macro.js';

const MOST_EXAMPLES = 3;

export const pastingMacro: Extraction = (candidate) => {
  const naming = namingOf(candidate.columns);
  if (!naming || naming.value) return undefined;
  const { uses, values } = naming.stem;
  if (!uses.some(isPasted) || uses.some(isInString)) return undefined;
  if (uses.some(({ token }) => token.kind !== 'identifier')) return undefined;
  // Numbered variables call for an array.
  if (values.some((value) => /^\d/.test(value))) return undefined;
  if (!paysForPasting(candidate.repeat, uses)) return undefined;
  const macro = localMacro(candidate, naming);
  const examples = [...new Set(uses.map(({ token }) => quote(token.text)))];
  return (
    macro && {
      message: `A paste can leave an old name behind: each of these ${countedCopies(candidate.repeat)} types one word several times, such as the ${quote(values[0] ?? '')} of ${listOf(examples.slice(0, MOST_EXAMPLES))}. ${quote(macro.name)} takes the word once.`,
      edits: macro.edits,
    }
  );
};

/**
 * Pasted names cannot be searched for. That is too dear where two names merely correspond, as in
 * `ops->open = disk_open;`.
 */
function paysForPasting({ copies: [{ nodes, tokens }] }: Repeat, uses: readonly Use[]): boolean {
  if (uses.length > 2 || nodes[0]?.kind === 'function') return true;
  const passesBoth = tokens[1]?.text === '(' && uses.every(({ position }) => position > 1);
  const buildsBoth = uses.every((use) => isPasted(use) && !isUpperCase(use.token.text));
  return (passesBoth || buildsBoth) && nodes.length === 1 && nodes[0]?.kind === 'expression';
}
