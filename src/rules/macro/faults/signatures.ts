/** A list of parameters that is no list, or does not match what the macro stands in for or calls. */
import type { Define } from '../../../c/define.js';
import {
  areExclusive,
  describeBranch,
  enclosingBranches,
  type Branch,
} from '../../../c/directives.js';
import { counted } from '../../../c/display.js';
import { topLevelDeclarations, type Variable } from '../../../c/scope.js';
import type { Call } from '../../../c/syntax.js';
import { isWord, spell, tokenAt, tokenKey } from '../../../c/token.js';
import { calleeName, spanOf, textOf, tokensOf } from '../../../c/tree.js';
import { isForCpp } from '../../../macros/cpp.js';
import { definesOf, standsInForFunction } from '../../../macros/events.js';
import type { Macro } from '../../../macros/macro.js';
import { restsOnUnknown, soleExpression } from '../../../macros/shape.js';
import { isFunction } from '../../../semantics/bindings.js';
import { libraryFunction } from '../../../semantics/library.js';
import type { Fault } from '../../rule.js';
import { quote } from '../../wording.js';
import { isCode } from '../shared/code.js';
import { findMisfits } from './argument-count.js';

/** What another arm of the macro's `#if` has under its name. */
interface Twin {
  count: number;
  branch: Branch;
}

/** `#define MASK(1 << 3)`, whose value is read as the list, and `#define f(int n)`. */
export function invalidList({ define, name }: Macro): Fault | undefined {
  if (!define.parameters) return undefined;
  const head = define.file.tokensIn({ start: define.nameToken.end, end: define.headEnd });
  const list = head.slice(1, -1);
  if (!list.every((token) => isWord(token) || /^(,|\.\.\.)$/.test(token.text))) {
    return {
      identity: 'no space',
      level: 'error',
      message: `With no space after ${quote(name)}, ${quote(spell(head))} is read as its parameters, so this does not compile.`,
    };
  }
  const at = list.findIndex((token, index) => isWord(token) && isWord(tokenAt(list, index + 1)));
  if (at < 0) return undefined;
  return {
    identity: 'list',
    level: 'error',
    message: `A macro's parameter is one word, and ${quote(name)} has ${quote(spell(list.slice(at, at + 2)))}, so this does not compile.`,
  };
}

export function repeatedParameter({ define: { parameters = [] }, name }: Macro): Fault | undefined {
  const repeated = parameters.find((each, index) => parameters.indexOf(each) < index);
  if (repeated === undefined) return undefined;
  return {
    identity: 'repeated parameter',
    message: `${quote(name)} has two parameters called ${quote(repeated)}, so this does not compile.`,
  };
}

/** It is a whole statement with no parameters, but is called as its twin in another arm is. */
export function lacksList(macro: Macro): Fault | undefined {
  const { define, name, body, view } = macro;
  if (define.parameters || !define.branch) return undefined;
  const twin = definesOf(define.file, name).find(
    (other) => other.parameters && areExclusive(other.branch, define.branch),
  );
  if (!twin?.branch) return undefined;
  const value = soleExpression(body.statements);
  const callee = value?.kind === 'call' ? (calleeName(value) ?? '') : '';
  // What another call gives may be a function, or a macro's name.
  const isWhole =
    body.statements[0]?.kind === 'do' ||
    (!!libraryFunction(callee) && !view.macros.mayDefine(callee)) ||
    /^(\( )*void \) 0( \))?$/.test(tokenKey(define.body));
  if (!isWhole) return undefined;
  return {
    identity: 'twin',
    message: `${quote(name)} has no parameter list here but has one under ${describeBranch(twin.branch)}, so no call compiles in both builds.`,
  };
}

/** No call suits both it and the function or macro that other builds have in its place. */
export function unlikeTwin(macro: Macro): Fault | undefined {
  const { define, name } = macro;
  const count = define.parameters?.length;
  if (count === undefined || define.variadic || isForCpp(define)) return undefined;
  const twins = [...functionTwins(define), ...macroTwins(macro)];
  const [twin] = twins;
  if (!twin || twins.some((each) => each.count === count)) return undefined;
  // Its callers choose between the two, or it is the other that is wrong.
  if (macro.calls.some((call) => call.argumentCount === count)) return undefined;
  // A call that does not fit is better evidence, and another rule's.
  if (macro.calls.some((call) => findMisfits(call).length > 0)) return undefined;
  // The stub of `f(void)` may have a parameter, which an empty list fills.
  if (count === 1 && twin.count === 0) return undefined;
  return {
    identity: 'twin',
    message: `${quote(name)} takes ${counted(count, 'argument')} here and ${twin.count} under ${describeBranch(twin.branch)}, so no call compiles in both builds.`,
  };
}

function functionTwins(define: Define): Twin[] {
  if (!standsInForFunction(define)) return [];
  const { file, name } = define;
  return topLevelDeclarations(file, name).flatMap((variable) => {
    const branch = file.branchAt(spanOf(variable.declarator).start);
    const count = parameterCountOf(variable);
    const isTwin = branch && areExclusive(define.branch, branch) && count !== undefined;
    return isTwin ? { count, branch } : [];
  });
}

/** Of two that are both under review, the later is taken to be at fault. */
function macroTwins({ define, view }: Macro): Twin[] {
  return definesOf(define.file, define.name).flatMap((other) => {
    const { branch, parameters, variadic, start } = other;
    if (!branch || other === define || branch.arms !== define.branch?.arms) return [];
    if (branch === define.branch || !parameters || variadic || isForCpp(other)) return [];
    if (!isStub(define) && !isStub(other)) return [];
    return start < define.start || !view.touches(other) ? { count: parameters.length, branch } : [];
  });
}

/** Two working variants may differ on purpose, as each platform's interface does. */
function isStub(define: Define): boolean {
  return define.body.every((token) => define.parameterIndex(token) < 0);
}

/** Absent unless it is a function whose prototype settles that. */
function parameterCountOf(variable: Variable): number | undefined {
  const { declarator } = variable;
  const { parameters } = declarator;
  if (!parameters?.length || !isFunction(variable)) return undefined;
  const tokens = tokensOf(declarator);
  if (tokens.some(({ text }) => text === '...')) return undefined;
  if (parameters.length === 1 && textOf(parameters[0] ?? declarator) === 'void') return 0;
  // A lone name may be a macro for several parameters, or for none.
  const isPlain = parameters.every(({ from, to }) => to - from > 1);
  return isPlain ? parameters.length : undefined;
}

/** The body calls a function with more or fewer arguments than its prototype has. */
export function misfitCall(macro: Macro): Fault | undefined {
  // Only its expansion tells what such a body is. One that is too large is listed as a gap.
  if (restsOnUnknown(macro.body.nodes) && !isCode(macro)) return undefined;
  for (const call of macro.body.nodesOf('call')) {
    const taken = takenBy(macro, call);
    if (taken === undefined || taken === call.arguments.length) continue;
    // A lone parameter may be given nothing.
    if ((taken === 0 && call.arguments.length === 1) || !isCountSettled(macro, call)) continue;
    if (!isCode(macro)) return undefined;
    return {
      identity: `call of ${calleeName(call)}`,
      message: `${quote(macro.name)} gives ${quote(call.callee)} ${counted(call.arguments.length, 'argument')}, but that function takes ${taken}.`,
    };
  }
  return undefined;
}

/** By prototypes in the macro's own file and `#if` arm: another header's may be another build's. */
function takenBy({ define, view }: Macro, call: Call): number | undefined {
  const { file, parameters } = define;
  const name = calleeName(call);
  if (!name || parameters?.includes(name) || view.macros.mayDefine(name)) return undefined;
  const declared = topLevelDeclarations(file, name);
  const isBeside = ({ declarator }: Variable): boolean => {
    const span = spanOf(declarator);
    const arm = file.branchAt(span.start);
    const isAlwaysThere = !arm || enclosingBranches(define.branch).includes(arm);
    return isAlwaysThere && !file.hasConditionalIn(span);
  };
  const counts = new Set(declared.map(parameterCountOf));
  return counts.size === 1 && declared.every(isBeside) ? [...counts][0] : undefined;
}

/** No argument can come to several, or to none. */
function isCountSettled({ define, view }: Macro, call: Call): boolean {
  const rest = define.variadic ? define.parameters?.at(-1) : undefined;
  const mayBeList = (text: string): boolean =>
    text === rest || text.includes('#') || view.macros.variants(text, define.start).some(hasComma);
  return (
    call.arguments.every(({ kind }) => kind !== 'opaque') &&
    !tokensOf(call).some(({ text }) => mayBeList(text))
  );
}

function hasComma({ body }: Define): boolean {
  return body.some(({ text }) => text === ',');
}
