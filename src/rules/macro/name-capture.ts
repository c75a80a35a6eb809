import { hasSpecifier, isVisibleAt, localAt, variablesOf, type Variable } from '../../c/scope.js';
import { firstIndexWhere, replace } from '../../c/span.js';
import type { Block, Expression, Name } from '../../c/syntax.js';
import { descendants, firstToken, spanOf } from '../../c/tree.js';
import { macroCallsIn, type MacroCall } from '../../macros/calls.js';
import { originOf } from '../../macros/expanded-token.js';
import { argumentAt, type Expansion } from '../../macros/expansion.js';
import { macrosIn, type Macro } from '../../macros/macro.js';
import { ownLocals } from '../../macros/profile.js';
import { isValue } from '../../macros/shape.js';
import { variableAt } from '../../semantics/bindings.js';
import type { Report, Rewrite, Rule } from '../rule.js';
import { listOf, quote } from '../wording.js';
import { findSharedCounter } from './faults/loop-variables.js';
import { newShadow } from './faults/new-shadows.js';
import { usesBrokenByChange } from './shared/changed-macros.js';
import { isCode } from './shared/code.js';
import { breaksCall, flawReport } from './shared/defects.js';
import { aligned } from './shared/editing.js';
import { freshName, localNamesOf } from './shared/names.js';
import { isValueParameter } from './shared/parameters.js';
import { isSettled } from './shared/settled.js';
import { allOf, callReport, judge } from './shared/verdict.js';

const EVERYDAY_NAME =
  /^([a-z]{1,4}\d?|temp\d?|value|result|retval|status|count|index|length|offset|flags?|error|buffer|dummy|entry|start)$/;

const findClashes = allOf(findCaptures, collisions, findSharedCounter);

export const nameCapture: Rule = {
  id: 'name-capture',
  family: 'macro-call',
  summary: "A macro's local that hides, or collides with, a name of its caller's",
  level: 'error',
  *check(context) {
    const { view } = context;
    for (const macro of macrosIn(view)) {
      const [exposed] = exposedLocals(macro);
      const report = exposed ?? newShadow(macro, context);
      if (report) yield report;
    }
    yield* macroCallsIn(view).flatMap(findClashes);
    yield* usesBrokenByChange(context, findClashes, 'error');
  },
};

function findCaptures(call: MacroCall): Report[] {
  for (const [index, argument] of call.arguments.entries()) {
    const profile = argument.kind !== 'literal' && call.profile.arguments[index];
    if (!profile || profile.locals.size === 0 || isHandedCode(call, index)) continue;
    const name = namesIn(argument).find(
      (each) => profile.locals.has(each.name) && isCallers(call, each),
    );
    const verdict = name && judge(call.expansions(), (each) => hidingLocal(each, index, name.name));
    if (!verdict) continue;
    const culprit = originOf(verdict.proof.declarator.name ?? firstToken(name)).define;
    const message = `${quote(culprit?.name ?? call.name)} declares its own ${quote(name.name)}, so the ${quote(name.name)} passed here is not the one that it uses.`;
    return [callReport(call, verdict, { message, culprit, flaw: 'capture' })];
  }
  return [];
}

/** Code that is handed the macro's names on purpose. */
function isHandedCode({ arguments: all, profile }: MacroCall, index: number): boolean {
  const argument = all[index];
  return !argument || !isValue(argument) || !!profile.arguments[index]?.roles.has('statement');
}

function namesIn(argument: Expression): Name[] {
  return descendants([argument]).filter((node) => node.kind === 'name');
}

function isCallers(call: MacroCall, node: Name): boolean {
  return variableAt(call, node, node.name) !== undefined;
}

function hidingLocal(expansion: Expansion, index: number, name: string): Variable | undefined {
  const copies = expansion.nodes.filter(
    (node) => node.kind === 'name' && node.name === name && argumentAt(node) === index,
  );
  return ownLocals(expansion).find(
    (local) => local.name === name && copies.some((copy) => isVisibleAt(local, copy)),
  );
}

function collisions(call: MacroCall): Report[] {
  const statement = call.node.parent;
  const block = statement?.parent;
  if (statement?.kind !== 'expression' || block?.kind !== 'block') return [];
  const { file } = call.view;
  const isUnconditional = (offset: number): boolean =>
    file.branchAt(offset) === file.branchAt(call.span.start);
  for (const name of call.profile.leaks) {
    const twin = earlierCallLeaking(call, block, name)?.span;
    const own = variablesOf(call.unit)
      .get(name)
      ?.find(
        ({ scope, role }) => scope === block || (role === 'parameter' && scope === block.parent),
      );
    const other = own ? spanOf(own.declarator) : twin;
    if (!other || !isUnconditional(other.start)) continue;
    const leaks = (each: Expansion): Variable | undefined =>
      ownLocals(each).find(
        (local) => local.name === name && !local.scope && !hasSpecifier(local, 'extern'),
      );
    const verdict = judge(call.expansions(), leaks);
    if (!verdict) continue;
    const message = `${quote(call.name)} declares ${quote(name)} in this block, where line ${file.lineOf(other.start)} declares it too, so this does not compile.`;
    return [callReport(call, verdict, { message, flaw: 'statement' })];
  }
  return [];
}

/** The nearest statement before this one, in the same block, whose macro declares that name. */
function earlierCallLeaking(call: MacroCall, block: Block, name: string): MacroCall | undefined {
  const { statements } = block;
  for (let at = firstIndexWhere(statements, ({ to }) => to > call.node.from) - 1; at >= 0; at--) {
    const statement = statements[at];
    const other = statement?.kind === 'expression' && call.sibling(statement.expression);
    if (other && other.profile.leaks.has(name)) return other;
  }
  return undefined;
}

function* exposedLocals(macro: Macro): Generator<Report> {
  const locals = macro.define.parameters?.length ? localNamesOf(macro) : [];
  if (locals.length === 0 || !isCode(macro)) return;
  const hiding = locals.filter((name) => argumentsUnder(macro, name).length > 0);
  // In whole files such names are never at risk, so the search for calls is spared.
  if (!macro.view.isChange && hiding.every(isGuarded)) return;
  const candidates = hiding.filter((name) => hidesValue(macro, name));
  const everyday = candidates.filter((name) => EVERYDAY_NAME.test(name));
  const exposed = everyday.length > 0 ? everyday : rareNamesAtRisk(macro, candidates);
  const [first] = exposed;
  if (!first || handsOverLocals(macro)) return;
  // A rare name at risk would be reported next, and the rewrite must end the finding.
  const mended = candidates.filter(
    (name) => exposed.includes(name) || isNameOfCallers(macro, name),
  );
  yield* flawReport(macro, 'capture', findCaptures, {
    level: 'warning',
    message: `An argument that mentions the caller's ${quote(first)} would get the macro's own: ${quote(macro.name)} declares ${listOf(exposed.map(quote))}.`,
    isRemote: everyday.length === 0 || isSettled(macro),
    rewrite: renamed(macro, mended),
  });
}

function rareNamesAtRisk(macro: Macro, names: string[]): string[] {
  if (names.length === 0) return [];
  // A guarded name collides only with another macro's. Whole files show that at the call.
  if (macro.view.isChange && breaksCall(macro, 'capture', findCaptures)) return names;
  return names.filter((name) => isNameOfCallers(macro, name));
}

function isGuarded(name: string): boolean {
  return name.startsWith('_') || name.endsWith('_');
}

/** A function that calls the macro has a variable of that name, which it could pass any day. */
function isNameOfCallers(macro: Macro, name: string): boolean {
  if (isGuarded(name)) return false;
  return macro.calls.some(
    ({ unit, node }) => unit.kind === 'function' && localAt(unit, node, name),
  );
}

/** Some caller's argument uses a local of the macro's, on purpose. */
function handsOverLocals({ body, calls }: Macro): boolean {
  const isLocal = ({ name }: Name): boolean => variablesOf(body).has(name);
  return calls.some((call) =>
    call.arguments.some((argument, index) =>
      namesIn(argument).some(
        (each) => isLocal(each) && (isHandedCode(call, index) || !isCallers(call, each)),
      ),
    ),
  );
}

/** The indexes of the arguments that are evaluated where the local is in scope, other than code. */
function argumentsUnder({ profile }: Macro, name: string): number[] {
  return profile.arguments.flatMap(({ roles, locals, most }, index) =>
    locals.has(name) && most > 0 && !roles.has('statement') && !roles.has('callee') ? index : [],
  );
}

function hidesValue(macro: Macro, name: string): boolean {
  return argumentsUnder(macro, name).some((index) => {
    // The one that takes the remaining arguments is not among the parameters.
    const parameter = macro.parameters[index];
    return !parameter || isValueParameter(macro, parameter);
  });
}

function renamed(macro: Macro, names: readonly string[]): Rewrite | undefined {
  const { body, define } = macro;
  // A macro that this one calls may use the name too.
  const isShared = macro
    .expansions()
    .some(({ tokens }) =>
      tokens.some((token) => names.includes(token.text) && token.define !== define),
    );
  const edits = names.flatMap((name) => {
    const fresh = freshName(macro, name);
    const declared =
      variablesOf(body)
        .get(name)
        ?.filter(({ role }) => role === 'local') ?? [];
    const uses = body
      .nodesOf('name')
      .filter((node) => node.name === name && localAt(body, node, name));
    const tokens = [
      ...declared.flatMap(({ declarator }) => declarator.name ?? []),
      ...uses.map(firstToken),
    ];
    return tokens.map((token) => replace(token, fresh));
  });
  const mentions = body.tokens.filter(
    (token, index) =>
      names.includes(token.text) && !/^(\.|->)$/.test(body.tokens[index - 1]?.text ?? ''),
  );
  if (isShared || mentions.length !== edits.length) return undefined;
  return { edits: aligned(define, edits), safe: true };
}
