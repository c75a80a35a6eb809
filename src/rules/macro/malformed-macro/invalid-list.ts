import { isWord, spell, tokenAt } from '../../../c/token.js';
import { quote } from '../../wording.js';
import { definitionCheck } from '../shared/definition-check.js';

/** `#define MASK(1 << 3)`, whose value is read as the list, and `#define f(int n)`. */
export const invalidList = definitionCheck(
  { name: 'invalid-list', summary: 'Parameters that are no list of names', confidence: 'proven' },
  ({ define, name, view }) => {
    if (!define.parameters) return undefined;
    const head = define.file.tokensIn({ start: define.nameToken.end, end: define.headEnd });
    const list = head.slice(1, -1);
    // A file that has long been there with such a line may not be meant for a C compiler.
    const confidence = view.isChange ? 'proven' : 'likely';
    if (!list.every((token) => isWord(token) || token.text === ',' || token.text === '...')) {
      const message = `With no space after ${quote(name)}, ${quote(spell(head))} is read as its parameters, so this does not compile.`;
      return { identity: 'no space', confidence, message };
    }
    const at = list.findIndex((token, index) => isWord(token) && isWord(tokenAt(list, index + 1)));
    if (at < 0) return undefined;
    const message = `A macro's parameter is one word, and ${quote(name)} has ${quote(spell(list.slice(at, at + 2)))}, so this does not compile.`;
    return { identity: 'list', confidence, message };
  },
);
