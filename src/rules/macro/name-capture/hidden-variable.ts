import { isVisibleAt, localAt, variablesOf } from '../../../c/scope.js';
import { replace } from '../../../c/span.js';
import type { Expression, Name } from '../../../c/syntax.js';
import type { Token } from '../../../c/token.js';
import { descendants, firstToken } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import { originOf } from '../../../macros/expanded-token.js';
import { argumentAt, type Expansion } from '../../../macros/expansion.js';
import type { Macro } from '../../../macros/macro.js';
import { ownLocals } from '../../../macros/profile.js';
import { isValue } from '../../../macros/shape.js';
import { callsOf } from '../../../project/index.js';
import { variableAt } from '../../../semantics/bindings.js';
import { suggests } from '../../../semantics/names.js';
import type { Fault, Rewrite } from '../../rule.js';
import { listOf, quote } from '../../wording.js';
import { callCheck } from '../shared/call-check.js';
import { breaksCall, flawed } from '../shared/definition-check.js';
import { aligned } from '../shared/editing.js';
import { isCode, isSettled } from '../shared/facts.js';
import { judgeCall, type CallFault, type CallReport } from '../shared/judge.js';
import { freshName, isCallersLocal, localNamesOf } from '../shared/names.js';
import { isValueParameter } from '../shared/parameters.js';

/** As `i`, `tmp` and `len2` are. */
const LONGEST_EVERYDAY_NAME = 4;

export const hiddenVariable = callCheck(
  {
    name: 'hidden-variable',
    summary: "A macro's local that hides a name in its argument",
    confidence: 'proven',
  },
  findCaptures,
  exposedLocals,
);

function findCaptures(call: MacroCall): CallReport[] {
  for (const [index, argument] of call.arguments.entries()) {
    const profile = argument.kind !== 'literal' && call.profile.arguments[index];
    if (!profile || profile.locals.size === 0 || isHandedCode(call, index)) continue;
    const hidden = namesIn(argument).find(
      (each) => profile.locals.has(each.name) && variableAt(call, each, each.name),
    );
    const reports = hidden ? judgeCall(call, (each) => captureIn(each, index, hidden.name)) : [];
    if (reports.length > 0) return reports;
  }
  return [];
}

function captureIn(expansion: Expansion, index: number, name: string): CallFault | undefined {
  const copies = expansion.nodes.filter(
    (node) => node.kind === 'name' && node.name === name && argumentAt(node) === index,
  );
  const local = ownLocals(expansion).find(
    (each) => each.name === name && copies.some((copy) => isVisibleAt(each, copy)),
  );
  const culprit = local?.declarator.name && originOf(local.declarator.name).define;
  if (!culprit) return undefined;
  const message = `${quote(culprit.name)} declares its own ${quote(name)}, so the ${quote(name)} passed here is not the one that it uses.`;
  return { message, culprit, flaw: 'capture' };
}

/** Code that is handed the macro's names on purpose. */
function isHandedCode({ arguments: all, profile }: MacroCall, index: number): boolean {
  const argument = all[index];
  return !argument || !isValue(argument) || !!profile.arguments[index]?.roles.has('statement');
}

function namesIn(argument: Expression): Name[] {
  return descendants([argument]).filter((node) => node.kind === 'name');
}

export function exposedLocals(macro: Macro): Fault | undefined {
  const locals = macro.define.parameters?.length ? localNamesOf(macro) : [];
  if (locals.length === 0 || !isCode(macro)) return undefined;
  // In whole files a guarded name's clash shows at the call, so the search for calls is spared.
  const asked = macro.view.isChange ? locals : locals.filter((name) => !isGuarded(name));
  const hiding = asked.filter((name) => hidesValue(macro, name));
  const isAtRisk = (name: string): boolean => !isGuarded(name) && isCallersLocal(macro, name);
  const everyday = hiding.filter(isEveryday);
  const rare = (): string[] =>
    hiding.length > 0 && breaksCall(macro, 'capture', findCaptures)
      ? hiding
      : hiding.filter(isAtRisk);
  const exposed = everyday.length > 0 ? everyday : rare();
  const [first] = exposed;
  if (!first || handsOverLocals(macro)) return undefined;
  return flawed(macro, 'capture', findCaptures, {
    message: `An argument that mentions the caller's ${quote(first)} would get the macro's own: ${quote(macro.name)} declares ${listOf(exposed.map(quote))}.`,
    confidence: everyday.length === 0 || isSettled(macro) ? 'unlikely' : 'hazard',
    // A rare name at risk would be reported next, and the rewrite must end the finding.
    rewrite: renamed(
      macro,
      hiding.filter((name) => exposed.includes(name) || isAtRisk(name)),
    ),
  });
}

function isGuarded(name: string): boolean {
  return name.startsWith('_') || name.endsWith('_');
}

function isEveryday(name: string): boolean {
  const isShort = name.length <= LONGEST_EVERYDAY_NAME && name === name.toLowerCase();
  return !name.includes('_') && (isShort || suggests(name, 'everyday'));
}

/** Some caller's argument uses a local of the macro's, on purpose. */
function handsOverLocals(macro: Macro): boolean {
  const locals = variablesOf(macro.body);
  return callsOf(macro).atLeast.some((call) =>
    call.arguments.some((argument, index) =>
      namesIn(argument)
        .filter(({ name }) => locals.has(name))
        .some((each) => isHandedCode(call, index) || !variableAt(call, each, each.name)),
    ),
  );
}

/** An argument that is a value, and not code, is evaluated where the local is in scope. */
function hidesValue(macro: Macro, name: string): boolean {
  return macro.profile.arguments.some(({ roles, locals, most }, index) => {
    if (!locals.has(name) || !most || roles.has('statement') || roles.has('callee')) return false;
    // The one that takes the remaining arguments is not among the parameters.
    const parameter = macro.parameters[index];
    return !parameter || isValueParameter(macro, parameter);
  });
}

function renamed(macro: Macro, names: readonly string[]): Rewrite | undefined {
  const { body, define } = macro;
  const isNamed = ({ text }: Token): boolean => names.includes(text);
  // A macro that this one calls may use the name too.
  const expanded = macro.expansions().flatMap(({ tokens }) => tokens.filter(isNamed));
  if (expanded.some((token) => token.define !== define)) return undefined;
  const declared = names
    .flatMap((name) => variablesOf(body).get(name) ?? [])
    .flatMap(({ role, declarator }) => (role === 'local' && declarator.name) || []);
  const used = body
    .nodesOf('name')
    .filter((node) => names.includes(node.name) && localAt(body, node, node.name));
  const tokens = [...declared, ...used.map(firstToken)];
  const mentions = body.tokens.filter(
    (token, at) => isNamed(token) && !['.', '->'].includes(body.tokens[at - 1]?.text ?? ''),
  );
  if (mentions.length !== tokens.length) return undefined;
  const edits = tokens.map((token) => replace(token, freshName(macro, token.text)));
  return { edits: aligned(define, edits), safe: true };
}
