import { quote } from '../../wording.js';
import { countedCopies, savingOf, type Extraction } from './extraction.js';
import { localMacro, namingOf } from './local-macro.js';
import { isInString, isPasted } from './stems.js';

const COPIES_WORTH_A_MACRO = 8;

export const stringify: Extraction = {
  name: 'stringify',
  summary: 'Copies that type a name again inside a string, which `#` would do',
  mayTake: (repeat) => namingOf(repeat) !== undefined,
  propose(repeat) {
    const naming = namingOf(repeat);
    const uses = naming?.stem.uses ?? [];
    const inString = uses.find(isInString);
    const inCode = uses.find(({ token }) => token.kind === 'identifier');
    const isWide = uses.some((use) => isInString(use) && !use.token.text.startsWith('"'));
    const macro = naming && inString && inCode && !isWide && localMacro(repeat, naming);
    if (!macro) return undefined;
    // A `switch` that names its constants reads well as it is, and the compiler checks it.
    const { copies } = repeat;
    const isLongList = copies.length >= COPIES_WORTH_A_MACRO && copies[0].nodes[0]?.kind !== 'case';
    return {
      message: `${quote(inCode.token.text)} and ${quote(inString.token.text)} can drift apart: each of these ${countedCopies(repeat)} types its name twice, once inside a string. ${quote(macro.name)} takes the name once.`,
      edits: macro.edits,
      isClearGain: isLongList && !uses.some(isPasted) && savingOf(repeat, macro.edits) === 'much',
    };
  },
};
