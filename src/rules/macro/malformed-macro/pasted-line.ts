import { tokenAt } from '../../../c/token.js';
import { quote } from '../../wording.js';
import { definitionCheck } from '../shared/definition-check.js';

/** `name##__LINE__` pastes the word, so every use gets one name. */
export const pastedLine = definitionCheck(
  { name: 'pasted-line', summary: '__LINE__ pasted before it is expanded', confidence: 'unlikely' },
  ({ define: { body }, name }) => {
    const counter = body.find(
      ({ text }, at) =>
        (text === '__LINE__' || text === '__COUNTER__') &&
        tokenAt(body, at - 1).text === '##' &&
        tokenAt(body, at - 2).text !== ',',
    );
    if (!counter) return undefined;
    return {
      identity: 'counter',
      message: `${quote(name)} pastes the word ${quote(counter.text)} and not its number, so the name is no more unique for it.`,
    };
  },
);
