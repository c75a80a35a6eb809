/** Tells macros that stand for a statement from lists, callbacks and generators. */
import { loneBrackets } from '../../../c/brackets.js';
import { tailOf } from '../../../c/flow.js';
import { isUpperCase, looksLikeLoopName } from '../../../c/keywords.js';
import { declaredIn, topLevelDeclarations, variablesOf, type Variable } from '../../../c/scope.js';
import type { Statement } from '../../../c/syntax.js';
import {
  ancestorsOf,
  calleeName,
  endsWithSemicolon,
  firstToken,
  textOf,
  withoutParentheses,
} from '../../../c/tree.js';
import { occurrences } from '../../../c/word-index.js';
import type { MacroCall } from '../../../macros/calls.js';
import type { Expansion } from '../../../macros/expansion.js';
import type { Macro } from '../../../macros/macro.js';
import { realStatements } from '../../../macros/shape.js';
import { enclosingCall, type Use } from '../../../macros/uses.js';
import { callsOf, usesOf } from '../../../project/index.js';
import { hasDestructor } from '../../../semantics/cpp.js';
import { isPragma } from './facts.js';

/** Uses outside code are discounted if there are this many in code for each of them. */
const MINORITY = 10;

/** Whether the macro is meant to stand where one statement does. */
export function actsAsStatement(macro: Macro): boolean {
  if (macro.shape !== 'statements') return false;
  const statements = realStatements(macro.body.statements);
  if (statements.length === 0 || statements.some(isPartOfLargerWhole)) return false;
  if (macro.expansions().some(({ tokens }) => loneBrackets(tokens).length > 0)) return false;
  if (endsInLoopMacro(statements) || isInsideOfFor(statements)) return false;
  if (isList(macro, statements) || isPlainGenerator(macro)) return false;
  if (holdsGuard(macro)) return false;
  // From here on the repository is searched.
  if (callsOf(macro).atLeast.some(headsSomething) || usesOf(macro).atLeast.some(isListCallback))
    return false;
  return !generates(macro, statements);
}

/** In C++, `Lock held(m);` must last as long as the caller's block. */
function holdsGuard({ view, body }: Macro): boolean {
  const lasts = (variable: Variable): boolean =>
    !variable.scope && hasDestructor({ view, unit: body }, variable);
  return declaredIn(body.nodes, 'local').some(lasts);
}

function isPartOfLargerWhole({ kind }: Statement): boolean {
  return kind === 'case' || kind === 'stray' || kind === 'label';
}

/** Holds too where that macro is not in view. */
function endsInLoopMacro(statements: readonly Statement[]): boolean {
  const last = statements.flatMap(tailOf).at(-1);
  return !!last && !endsWithSemicolon(last) && looksLikeLoopName(macroCalled(last) ?? '');
}

/** `p = first; p; p = p->next`, for the caller to put in `for (…)`. */
function isInsideOfFor([, condition, step, more]: readonly Statement[]): boolean {
  if (condition?.kind !== 'expression' || !step || more || endsWithSemicolon(step)) return false;
  const test = withoutParentheses(condition.expression);
  return test.kind === 'binary' || (test.kind === 'name' && !isUpperCase(test.name));
}

function headsSomething({ node }: MacroCall): boolean {
  const { parent } = node;
  return (
    (parent?.kind === 'macro-loop' && parent.body.kind === 'block') ||
    (parent?.parent?.kind === 'for' && parent.parent.setup === parent)
  );
}

function macroCalled(statement: Statement): string | undefined {
  if (statement.kind !== 'expression') return undefined;
  const { expression } = statement;
  if (expression.kind === 'name') return expression.name;
  return expression.kind === 'call' ? calleeName(expression) : undefined;
}

/** An X-macro list: nothing but calls of a parameter, or of what its user will define. */
function isList(macro: Macro, statements: readonly Statement[]): boolean {
  const names = statements.map(macroCalled);
  if (statements.length < 2 || names.includes(undefined)) return false;
  const isSupplied = (name = ''): boolean => macro.define.parameters?.includes(name) ?? false;
  const isSame = new Set(names).size === 1;
  const hasNoSemicolons = !statements.some(endsWithSemicolon);
  return (isSame && isSupplied(names[0])) || hasNoSemicolons;
}

/** It is handed to another macro by name, or a list calls it over and over with no `;`. */
function isListCallback({ call, unit, token }: Use): boolean {
  if (!call || (call.node.kind === 'name' && unit.kind !== 'function'))
    return isWholeArgument(unit.tokens, token.start);
  if (call.node.kind === 'name' && enclosingCall(call.view, unit, call.node)) return true;
  const statement = call.node.parent;
  if (!unit.define || statement?.kind !== 'expression' || statement.parent) return false;
  return unit.statements.length > 1 && !unit.statements.some(endsWithSemicolon);
}

function isWholeArgument(
  tokens: readonly { text: string; start: number }[],
  start: number,
): boolean {
  const index = tokens.findIndex((token) => token.start === start);
  return (
    /^[(,]$/.test(tokens[index - 1]?.text ?? '') && /^[),]$/.test(tokens[index + 1]?.text ?? '')
  );
}

/** Its body shows that it makes something other than a statement. */
function isPlainGenerator(macro: Macro): boolean {
  if (macro.profile.isLoopHead || macro.expansions().some(isForFileScope)) return true;
  // Nothing but its argument and a `;`, which may well be a prototype.
  return macro.body.tokens.length === 2 && macro.parameters.some(({ uses }) => uses.length > 0);
}

/** It makes types, variables, fields or functions, perhaps through other macros. */
function generates(macro: Macro, statements: readonly Statement[]): boolean {
  if (isMostlyOutsideCode(macro)) return true;
  if (statements[0]?.kind === 'declaration' && sharesDeclarations(macro)) return true;
  if (usesOf(macro).atLeast.some((use) => use.unit.kind === 'function' && !macro.profile.declares))
    return false;
  const onlyCallsAndDeclares = statements.every(
    (statement) => statement.kind === 'declaration' || macroCalled(statement) !== undefined,
  );
  if (!onlyCallsAndDeclares) return false;
  if (macro.profile.declares) return !usesOwnDeclarations(macro, statements);
  const isUnknownMacro = (name = ''): boolean =>
    isUpperCase(name) && !macro.view.macros.isDefined(name);
  return macro.expansions().some(({ statements: expanded }) => {
    const names = realStatements(expanded).map(macroCalled);
    return names.length === 0 || names.every((name) => name !== undefined && isUnknownMacro(name));
  });
}

/** It declares a name that the caller supplies or goes on to use. */
function sharesDeclarations(macro: Macro): boolean {
  if (!macro.profile.declares) return false;
  const declared = macro.expansions().flatMap(({ nodes }) => declaredIn(nodes, 'local'));
  const { leaks } = macro.profile;
  if (declared.some(({ scope, name }) => !scope && !leaks.has(name))) return true;
  const others = macro.view.file.macros.filter((unit) => unit !== macro.body);
  const places = [...usesOf(macro).atLeast, ...others.map((unit) => ({ unit, view: macro.view }))];
  return places.some(({ unit, view }) => {
    const text = view.file.slice(unit);
    return [...leaks].some(
      (name) => !occurrences(text, name).next().done && !variablesOf(unit).has(name),
    );
  });
}

/** Pragmas, sections in assembly, exported names and struct bodies are not statements. */
function isForFileScope({ statements, tokens }: Expansion): boolean {
  if (tokens.some(isPragma)) return true;
  return statements.some((statement) => {
    if (statement.kind === 'asm')
      return /^[^:]*\.((push)?section|symver|globl|weak)/.test(textOf(statement));
    if (statement.kind === 'block')
      return statement.statements.length > 0 && statement.statements.every(isField);
    return statement.kind === 'function' || firstToken(statement).text === 'extern';
  });
}

function isField(statement: Statement): boolean {
  return (
    statement.kind === 'declaration' && statement.declarators.every((each) => !each.initializer)
  );
}

/** `int t = f(x); g(t)`, as against `static int x; EXPORT(x)`. */
function usesOwnDeclarations(macro: Macro, statements: readonly Statement[]): boolean {
  const names = statements.flatMap((statement) => macroCalled(statement) ?? []);
  const isFunction = (name: string): boolean =>
    !isUpperCase(name) && !macro.view.macros.isDefined(name);
  const isAutomatic = !macro.body.tokens.some(({ text }) => /^(static|extern|typedef)$/.test(text));
  return isAutomatic && macro.profile.leaks.size > 0 && names.some(isFunction);
}

/** Among the uses of a whole repository, a few odd ones do not say what the macro is for. */
function isMostlyOutsideCode(macro: Macro): boolean {
  const uses = usesOf(macro).atLeast;
  const outside = uses.filter(isOutsideCode).length;
  return outside > 0 && outside * MINORITY > uses.filter(isInCode).length;
}

/** An alias is no call, nor is a prototype of the same name, for builds in which it is a function. */
function isOutsideCode(use: Use): boolean {
  const { view, unit, token, call } = use;
  if (call) return !isInCode(use);
  if (unit.define?.body.length === 1) return false;
  return !topLevelDeclarations(view.file, token.text).some(
    ({ declarator }) => declarator.name?.start === token.start,
  );
}

function isInCode({ unit, call }: Use): boolean {
  if (!call) return false;
  const ancestors = ancestorsOf(call.node);
  const owner = ancestors.find(({ kind }) => kind === 'block' || kind === 'declaration');
  if (!owner) return unit.kind === 'macro';
  return owner.kind === 'block' || ancestors.some(({ kind }) => kind === 'declarator');
}
