/** A macro with `#`, when a name is repeated inside a string. */
import { quote } from '../../wording.js';
import type { Repeat } from '../repeats.js';
import { isInString } from '../template.js';
import { countedCopies, type Extraction } from './extraction.js';
import { localMacro, namingOf } from './local-macro.js';

const COPIES_WORTH_A_MACRO = 8;

export const stringifyingMacro: Extraction = (candidate) => {
  const naming = namingOf(candidate.columns);
  const { uses = [], values = [] } = naming?.stem ?? {};
  const inString = uses.find(isInString);
  const inCode = uses.find(({ token }) => token.kind === 'identifier');
  // A number in a string is more likely a value than a name.
  if (!naming || !inString || !inCode || values.some((value) => /^\d/.test(value)))
    return undefined;
  const isWide = uses.filter(isInString).some(({ token }) => !token.text.startsWith('"'));
  const macro = isWide ? undefined : localMacro(candidate, naming);
  return (
    macro && {
      message: `${quote(inCode.token.text)} and ${quote(inString.token.text)} can drift apart: each of these ${countedCopies(candidate.repeat)} types its name twice, once inside a string. ${quote(macro.name)} takes the name once.`,
      edits: macro.edits,
      isPlainGain: !macro.pastes && isLongList(candidate.repeat),
    }
  );
};

/** A `switch` that names its constants reads well as it is, and the compiler checks it. */
function isLongList({ copies }: Repeat): boolean {
  return copies.length >= COPIES_WORTH_A_MACRO && copies[0].nodes[0]?.kind !== 'case';
}
