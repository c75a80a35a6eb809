import { replace } from '../../../c/span.js';
import { tokenAt } from '../../../c/token.js';
import { textOf } from '../../../c/tree.js';
import type { Macro, Parameter } from '../../../macros/macro.js';
import { callsOf } from '../../../project/index.js';
import { suggests } from '../../../semantics/names.js';
import type { Fault } from '../../rule.js';
import { quote } from '../../wording.js';
import { definitionCheck } from '../shared/definition-check.js';
import { aligned } from '../shared/editing.js';
import { freshName } from '../shared/names.js';

export const replacedMember = definitionCheck(
  { name: 'replaced-member', summary: 'A parameter named like a member', confidence: 'hazard' },
  (macro) => macro.parameters.flatMap((parameter) => replacesMember(macro, parameter) ?? []),
);

function replacesMember(macro: Macro, { name, index, uses }: Parameter): Fault | undefined {
  const { define, view } = macro;
  const members = define.body.filter(
    ({ text }, at) => text === name && ['.', '->'].includes(tokenAt(define.body, at - 1).text),
  );
  if (members.length === 0 || uses.length === 0) return undefined;
  const { pasted, stringified } = macro.profile.arguments[index] ?? {};
  const namesMember = (text: string): boolean =>
    view.declarationsOf(text).some(({ role }) => role === 'member');
  const isSelector = name.length === 1 || suggests(name, 'selector');
  if (pasted || stringified || isSelector || !namesMember(name)) return undefined;
  const given = callsOf(macro)
    .atLeast.flatMap((call) => call.arguments[index] ?? [])
    .map(textOf);
  if (given.some((text) => text !== name && namesMember(text))) return undefined;

  const fresh = freshName(macro, name);
  const head = define.file.tokensIn({ start: define.nameToken.end, end: define.headEnd });
  const renamed = [...head, ...define.body.filter((token) => !members.includes(token))];
  const edits = renamed.filter(({ text }) => text === name).map((token) => replace(token, fresh));
  return {
    identity: `member ${name}`,
    message: `In ${quote(macro.name)} the parameter ${quote(name)} replaces the struct member of that name too, so it works only for an argument spelled ${quote(name)}.`,
    rewrite: { edits: aligned(define, edits), safe: false },
  };
}
