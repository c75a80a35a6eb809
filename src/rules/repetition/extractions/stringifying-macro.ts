/** A macro with `#`, when a name is repeated inside a string. */
import { calleeName } from '../../../c/tree.js';
import { quote } from '../../wording.js';
import { nodeOfToken } from '../facts.js';
import type { Run } from '../runs.js';
import { isInString, type Use } from '../template.js';
import { theseCopies, type Extraction } from './extraction.js';
import { localMacro, namingOf } from './local-macro.js';

export const stringifyingMacro: Extraction = (candidate) => {
  const naming = namingOf(candidate.columns);
  const { uses = [], values = [] } = naming?.stem ?? {};
  const inString = uses.find(isInString);
  const inCode = uses.find(({ token }) => token.kind === 'identifier');
  // A number in a string is more likely a value than a name.
  if (!naming || !inString || !inCode || values.some((value) => /^\d/.test(value)))
    return undefined;
  if (!uses.filter(isInString).every((use) => isPlainText(candidate.run, use))) return undefined;
  const macro = localMacro(candidate, naming);
  return (
    macro && {
      message: `${theseCopies(candidate.run)} each repeat a name inside a string, as with ${quote(inCode.token.text)} and ${quote(inString.token.text)}. ${quote(macro.name)} takes the name once, so the two cannot drift apart.`,
      rewrite: macro.rewrite,
    }
  );
};

/** Not wide, and not for translators, whose tools look for whole strings. */
function isPlainText({ copies }: Run, { token }: Use): boolean {
  const parent = nodeOfToken(copies[0], token)?.parent;
  const isTranslated =
    parent?.kind === 'call' && /^[A-Z]?_$|gettext$/.test(calleeName(parent) ?? '');
  return token.text.startsWith('"') && !isTranslated;
}
