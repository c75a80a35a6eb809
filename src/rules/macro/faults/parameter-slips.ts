/** A change that parts a parameter from a place where it belongs, or puts it where it does not. */
import { TAG_KEYWORDS } from '../../../c/keywords.js';
import { localAt } from '../../../c/scope.js';
import { tokenAt, type Token } from '../../../c/token.js';
import { keyOf } from '../../../c/tree.js';
import type { Macro } from '../../../macros/macro.js';
import type { Report, RuleContext } from '../../rule.js';
import { quote } from '../../wording.js';
import { beforeChange } from '../shared/base.js';
import { freeNames } from '../shared/names.js';

type Fault = Omit<Report, 'span'>;

export function parameterSlip(macro: Macro, context: RuleContext): Fault | undefined {
  const old = beforeChange(context, macro);
  if (!old?.define.parameters) return undefined;
  const fault = leftBehind(macro, old) ?? replaced(macro, old) ?? takesFixedName(macro, old);
  return fault && { identity: 'parameter slip', ...fault };
}

/** The list has lost a name that the body still uses. */
function leftBehind(macro: Macro, old: Macro): Fault | undefined {
  const [use] = freeNames(macro, (name) => !!old.define.parameters?.includes(name));
  if (!use) return undefined;
  const { name } = use;
  const isCallers = macro.calls.some(({ unit, node }) => localAt(unit, node, name));
  return {
    message: `${quote(macro.name)} still uses ${quote(name)}, which is no longer a parameter, so it takes that name from wherever it is called.`,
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

/** A parameter is renamed to a word that the body has as a member or a tag. */
function takesFixedName({ define, name }: Macro, old: Macro): Fault | undefined {
  const fixedBefore = membersAndTags(old.define.body).filter(
    (token) => old.define.parameterIndex(token) < 0,
  );
  const taken = membersAndTags(define.body).find(
    (token) =>
      define.parameterIndex(token) >= 0 && fixedBefore.some(({ text }) => text === token.text),
  );
  if (!taken || define.parameters?.length !== old.define.parameters?.length) return undefined;
  return {
    message: `In ${quote(name)} the parameter is now called ${quote(taken.text)}, so its argument replaces the member or tag of that name too.`,
  };
}

function membersAndTags(body: readonly Token[]): Token[] {
  return body.filter((_, index) => {
    const { text } = tokenAt(body, index - 1);
    return text === '.' || text === '->' || TAG_KEYWORDS.has(text);
  });
}
