/** A body that expects of the preprocessor what it does not do. */
import { isUpperCase } from '../../../c/keywords.js';
import { spell, tokenAt } from '../../../c/token.js';
import { calleeName, withParentheses } from '../../../c/tree.js';
import { definesOf } from '../../../macros/events.js';
import type { Macro } from '../../../macros/macro.js';
import type { Fault } from '../../rule.js';
import { quote } from '../../wording.js';

const MOST_FILES = 8;

/** `name##__LINE__` pastes the word, so every use gets one name. */
export function pastesCounter({ define: { body }, name }: Macro): Fault | undefined {
  const counter = body.find(
    ({ text }, index) =>
      /^__(LINE|COUNTER)__$/.test(text) &&
      tokenAt(body, index - 1).text === '##' &&
      tokenAt(body, index - 2).text !== ',',
  );
  if (!counter) return undefined;
  return {
    identity: 'counter',
    message: `${quote(name)} pastes the word ${quote(counter.text)} and not its number, so the name is no more unique for it.`,
    isRemote: true,
  };
}

/** `s->##field` and `s##->next`, which make no single token. */
export function invalidPaste({ define, name }: Macro): Fault | undefined {
  const { body, parameters, variadic } = define;
  // Pasting an empty argument is allowed, and the remaining arguments may be none.
  const isName = (index: number): boolean => {
    const { kind, text } = tokenAt(body, index);
    return kind === 'identifier' && !(variadic && text === parameters?.at(-1));
  };
  const at = body.findIndex(({ text }, index) => {
    if (text !== '##') return false;
    const [left, right] = [tokenAt(body, index - 1).text, tokenAt(body, index + 1).text];
    const isMember = left === '->' || (left === '.' && tokenAt(body, index - 2).text === ')');
    return (isMember && isName(index + 1)) || (right === '->' && isName(index - 1));
  });
  if (at < 0) return undefined;
  return {
    identity: 'paste',
    message: `In ${quote(name)}, ${quote(spell(body.slice(at - 1, at + 2)))} makes no single token, so gcc and clang reject each use. It needs no \`##\`.`,
  };
}

/** `__VA_ARGS__` where the list has no `...`, or gives the remaining arguments another name. */
export function lacksEllipsis({ define, name }: Macro): Fault | undefined {
  const { body, parameters } = define;
  if (!parameters || parameters.includes('__VA_ARGS__')) return undefined;
  if (!body.some(({ text }) => text === '__VA_ARGS__')) return undefined;
  return {
    identity: 'rest',
    message: `${quote(name)} uses \`__VA_ARGS__\` but has no bare \`...\` among its parameters, so the word is left as it stands.`,
  };
}

/** `, ##args` beside a `...` that nothing uses. */
export function ignoresRest({ define, name }: Macro): Fault | undefined {
  const { body, parameters, variadic } = define;
  const rest = variadic ? parameters?.at(-1) : undefined;
  if (!rest || body.some(({ text }) => text === rest)) return undefined;
  const pasted = body.find(
    (_, index) => tokenAt(body, index - 1).text === '##' && tokenAt(body, index - 2).text === ',',
  );
  if (!pasted) return undefined;
  return {
    identity: 'rest',
    message: `${quote(name)} has \`, ##\` before ${quote(pasted.text)}, but its remaining arguments are ${quote(rest)}, which it never uses.`,
  };
}

/** What `defined` does when a macro brings it into an `#if` is undefined. */
export function expandsToDefined({ define, name }: Macro): Fault | undefined {
  const { body, parameters } = define;
  const isOperator = body.some(
    ({ text }, index) =>
      text === 'defined' &&
      !/^(\.|->)$/.test(tokenAt(body, index - 1).text) &&
      /^[(\w]/.test(tokenAt(body, index + 1).text),
  );
  if (parameters || !isOperator) return undefined;
  return {
    identity: 'defined',
    message: `${quote(name)} expands to \`defined\`, which compilers treat differently in an \`#if\`, and clang warns of.`,
    isRemote: true,
  };
}

/** A macro is not expanded inside itself, so a function of its name must exist. */
export function callsItself(macro: Macro): Fault | undefined {
  const { body, define, name, view } = macro;
  const own = define.parameters && body.nodesOf('call').find((call) => calleeName(call) === name);
  if (!own || macro.shape !== 'expression' || view.globalNamed(name)) return undefined;
  // A wrapper of a library's function is mostly just that call, under that function's name.
  if (!isUpperCase(name) || withParentheses(own).parent?.kind !== 'binary') return undefined;
  const { repository } = view;
  const others = repository.filesAt(repository.pathsDeclaring(name).slice(0, MOST_FILES));
  if (!repository.isWhole || others.some((file) => definesOf(file, name).length === 0)) {
    return undefined;
  }
  return {
    identity: 'itself',
    message: `${quote(name)} calls itself. A macro is not expanded inside itself, and no function has that name.`,
  };
}
