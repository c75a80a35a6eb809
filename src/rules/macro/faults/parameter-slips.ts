/** A change that parts a parameter from a place where it belongs, or puts it where it does not. */
import type { Define } from '../../../c/define.js';
import { isUpperCase, TAG_KEYWORDS } from '../../../c/keywords.js';
import { localAt } from '../../../c/scope.js';
import { tokenAt, type Token } from '../../../c/token.js';
import { keyOf } from '../../../c/tree.js';
import type { Macro } from '../../../macros/macro.js';
import type { Fault, RuleContext } from '../../rule.js';
import { quote } from '../../wording.js';
import { beforeChange } from '../shared/base.js';
import { freeNames, localNamesOf } from '../shared/names.js';

export function parameterSlip(macro: Macro, context: RuleContext): Fault | undefined {
  const old = beforeChange(context, macro);
  if (!old) return undefined;
  const fault =
    leftBehind(macro, old) ??
    replaced(macro, old) ??
    takesFixedName(macro, old) ??
    takesCallersName(macro, old);
  return fault && { identity: 'parameter slip', ...fault };
}

/** The list, or a declaration, has lost a name that the body still uses. */
function leftBehind(macro: Macro, old: Macro): Fault | undefined {
  const { parameters = [] } = old.define;
  const own = [...parameters, ...localNamesOf(old)];
  const [use] = freeNames(macro, (name) => own.includes(name));
  if (!use) return undefined;
  const { name } = use;
  const isCallers = macro.calls.some(({ unit, node }) => localAt(unit, node, name));
  return {
    message: `${quote(macro.name)} still uses ${quote(name)}, which is no longer ${parameters.includes(name) ? 'a parameter' : 'its own local'}, so it takes that name from wherever it is called.`,
    isRemote: isCallers,
  };
}

/** The body is as it was, but for another word where a parameter stood. */
function replaced(macro: Macro, old: Macro): Fault | undefined {
  const { define, name } = macro;
  if (define.parameters?.join() !== old.define.parameters?.join()) return undefined;
  const [now, before] = [withoutParentheses(define.body), withoutParentheses(old.define.body)];
  if (now.length !== before.length) return undefined;
  const changes = now
    .map((token, index) => ({ token, was: tokenAt(before, index) }))
    .filter(({ token, was }) => token.text !== was.text);
  const [first] = changes;
  if (!first || changes.some(({ was }) => old.define.parameterIndex(was) < 0)) return undefined;
  const { token, was } = first;
  const subject = `${quote(name)} now has ${quote(token.text)} where it had its parameter ${quote(was.text)}`;
  if (freeNames(macro, (each) => each === token.text && /[a-z]/.test(each)).length > 0) {
    return { message: `${subject}, and takes that name from wherever it is called.` };
  }
  const given = macro.calls.flatMap((call) => call.arguments[old.define.parameterIndex(was)] ?? []);
  const isIgnored = !now.some(({ text }) => text === was.text);
  if (!isIgnored || new Set(given.map(keyOf)).size === 1) return undefined;
  return { message: `${subject}, so that argument is ignored.`, isRemote: true };
}

function withoutParentheses(tokens: readonly Token[]): Token[] {
  return tokens.filter(({ text }) => text !== '(' && text !== ')');
}

/** A parameter is renamed to a word that the body has for something else, such as a member. */
function takesFixedName({ define, name }: Macro, old: Macro): Fault | undefined {
  const { parameters = [] } = old.define;
  if (define.parameters?.length !== parameters.length) return undefined;
  const count = ({ body }: Define, word = ''): number =>
    body.filter(({ text }) => text === word).length;
  const taken = define.parameters.find((word, index) => {
    const [fixed, given] = [count(old.define, word), count(old.define, parameters[index])];
    const isMerged = fixed > 0 && given > 0 && count(define, word) === fixed + given;
    // To drop a copy and use the parameter in its place is to mean it.
    return isMerged && !parameters.includes(word) && !localNamesOf(old).includes(word);
  });
  if (taken === undefined) return undefined;
  const isMember = old.define.body.some(
    ({ text }, index) => text === taken && startsFixedName(tokenAt(old.define.body, index - 1)),
  );
  return {
    message: `In ${quote(name)} the parameter is now called ${quote(taken)}, so its argument also replaces the ${isMember ? 'member or tag' : 'other use'} of that name.`,
    isRemote: !isMember,
  };
}

function startsFixedName({ text }: Token): boolean {
  return text === '.' || text === '->' || TAG_KEYWORDS.has(text);
}

/** A macro that needed nothing but its arguments now uses a local of its callers. */
function takesCallersName(macro: Macro, old: Macro): Fault | undefined {
  const isNew = (name: string): boolean =>
    !isUpperCase(name) && !old.define.body.some(({ text }) => text === name);
  const use = freeNames(macro, isNew).find(({ name }) =>
    macro.calls.some(({ unit, node }) => localAt(unit, node, name)),
  );
  if (!use || freeNames(old, (name) => !isUpperCase(name)).length > 0) return undefined;
  return {
    message: `${quote(macro.name)} now uses its caller's ${quote(use.name)}, which no call shows.`,
    isRemote: true,
  };
}
