/** A parameter that also replaces a member of its name. */
import { replace } from '../../../c/span.js';
import type { Name } from '../../../c/syntax.js';
import { tokenAt, type Token } from '../../../c/token.js';
import { firstToken, textOf, withoutParentheses } from '../../../c/tree.js';
import type { Macro, Parameter } from '../../../macros/macro.js';
import { roleOf } from '../../../macros/roles.js';
import { usesOf } from '../../../semantics/access.js';
import type { Fault } from '../../rule.js';
import { quote } from '../../wording.js';
import { aligned } from '../shared/editing.js';
import { freshName } from '../shared/names.js';

/** A parameter with such a name is meant to choose the member. */
const SELECTOR =
  /^_*(.|field|member|name|attr|prop|elem|entry|link|node|reg|var|op|fn|func|key|flag|list|param|item)_*$|field|memb/i;

export function replacesMember(macro: Macro, { name, index, uses }: Parameter): Fault | undefined {
  const { define, view } = macro;
  const named = placesAsMember(macro, name);
  const isMember = (token: Token): boolean => named.has(token.start);
  if (named.size === 0 || uses.every((use) => isMember(firstToken(use)))) return undefined;
  if (SELECTOR.test(name) && !isOwnContainer(macro, name)) return undefined;
  const { pasted, stringified } = macro.profile.arguments[index] ?? {};
  const namesMember = (text: string): boolean =>
    view.declarationsOf(text).some(({ role }) => role === 'member');
  if (pasted || stringified || !(namesMember(name) || isOwnContainer(macro, name)))
    return undefined;
  const given = macro.calls.flatMap((call) => call.arguments[index] ?? []).map(textOf);
  if (given.some((text) => text !== name && namesMember(text))) return undefined;

  const fresh = freshName(macro, name);
  const head = define.file.tokensIn({ start: define.nameToken.end, end: define.headEnd });
  const renamed = [...head, ...define.body.filter((token) => !isMember(token))];
  const edits = renamed.filter(({ text }) => text === name).map((token) => replace(token, fresh));
  return {
    identity: `member ${name}`,
    message: `In ${quote(macro.name)} the parameter ${quote(name)} replaces the struct member of that name too, so it works only for an argument spelled ${quote(name)}.`,
    rewrite: { edits: aligned(define, edits), safe: false },
  };
}

/** Where the body has the name after `.` or `->`, or as the member of a `container_of`. */
function placesAsMember({ define, body }: Macro, name: string): Set<number> {
  const afterOperator = define.body.filter(
    ({ text }, at) => text === name && /^(\.|->)$/.test(tokenAt(define.body, at - 1).text),
  );
  const asArgument = usesOf(body, name).filter(isMemberArgument).map(firstToken);
  return new Set([...afterOperator, ...asArgument].map(({ start }) => start));
}

function isMemberArgument(use: Name): boolean {
  return roleOf(use) === 'name' && use.parent?.kind === 'call';
}

/** `container_of(p, struct s, p)`, where one word cannot be meant for both. */
function isOwnContainer({ body }: Macro, name: string): boolean {
  return usesOf(body, name).some((use) => {
    const [pointer] = use.parent?.kind === 'call' ? use.parent.arguments : [];
    return (
      isMemberArgument(use) &&
      !!pointer &&
      pointer !== use &&
      textOf(withoutParentheses(pointer)) === name
    );
  });
}
