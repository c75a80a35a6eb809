import { isUpperCase } from '../../../c/keywords.js';
import { listOf, quote } from '../../wording.js';
import { countedCopies, type Extraction } from './extraction.js';
import { localMacro, namingOf } from './local-macro.js';
import type { Repeat } from './repeats.js';
import { isPasted, type StemUse } from './stems.js';

const MOST_EXAMPLES = 3;

export const paste: Extraction = {
  name: 'paste',
  summary: 'Copies that type a word again inside other names, which `##` would do',
  mayTake: (repeat) => namingOf(repeat) !== undefined,
  propose(repeat) {
    const naming = namingOf(repeat);
    if (!naming || naming.value) return undefined;
    const { uses, values } = naming.stem;
    const isInNames = uses.some(isPasted) && uses.every(({ token }) => token.kind === 'identifier');
    const macro = isInNames && paysForPasting(repeat, uses) && localMacro(repeat, naming);
    if (!macro) return undefined;
    const examples = [...new Set(uses.map(({ token }) => quote(token.text)))];
    return {
      message: `A paste can leave an old name behind: each of these ${countedCopies(repeat)} types one word several times, such as the ${quote(values[0] ?? '')} of ${listOf(examples.slice(0, MOST_EXAMPLES))}. ${quote(macro.name)} takes the word once.`,
      edits: macro.edits,
    };
  },
};

/**
 * Pasted names cannot be searched for. That is too dear where two names merely correspond, as in
 * `ops->open = disk_open;`.
 */
function paysForPasting(
  { copies: [{ nodes, tokens }] }: Repeat,
  uses: readonly StemUse[],
): boolean {
  if (uses.length > 2 || nodes[0]?.kind === 'function') return true;
  const passesBoth = tokens[1]?.text === '(' && uses.every(({ position }) => position > 1);
  const buildsBoth = uses.every((use) => isPasted(use) && !isUpperCase(use.token.text));
  return (passesBoth || buildsBoth) && nodes.length === 1 && nodes[0]?.kind === 'expression';
}
