/** A macro with `#`, when a name is repeated inside a string. */
import { quote } from '../../wording.js';
import { isInString } from '../template.js';
import { countedCopies, type Extraction } from './extraction.js';
import { localMacro, namingOf } from './local-macro.js';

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
      message: `Each of these ${countedCopies(candidate.repeat)} types a name again inside a string, as with ${quote(inCode.token.text)} and ${quote(inString.token.text)}, so the two can drift apart. ${quote(macro.name)} takes the name once.`,
      edits: macro.edits,
      pastes: macro.pastes,
    }
  );
};
