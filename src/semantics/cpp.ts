/** What code may do in C++ that the same tokens could not do in C. In C, each answer is no. */
import { isMutation, targetOf } from '../c/effects.js';
import { classOf, typeNameOf, type Variable } from '../c/scope.js';
import type { Call, Declaration, Expression, Node } from '../c/syntax.js';
import { calleeName, isKeywordCall, textOf, withoutParentheses } from '../c/tree.js';
import { isConstant } from './access.js';
import { isFunction, membersReachedBy, overloadsOf, variableAt } from './bindings.js';
import { looksConstant } from './constants.js';
import { libraryFunction } from './library.js';
import { isCpp, type Site } from './site.js';
import { categoryOf, layersOf, typeOf, typeOfVariable, type Type } from './types.js';

/** The methods of the standard containers and pointers that leave their object as it is. */
const STANDARD_OBSERVER =
  /^(size|length|empty|c?r?(begin|end)|front|back|top|at|data|c_str|str|value|has_value|count|contains|r?find|compare|substr|capacity)$/;

/** Those that do something more each time that they are called. */
const STANDARD_MUTATOR =
  /^((push|pop|emplace)(_back|_front)?|try_emplace|insert|insert_or_assign|erase|append|release|try_lock|exchange|compare_exchange_\w+|fetch_\w+|test_and_set|getline|read|write|put|ignore)$/;

const STANDARD_CLASS =
  /^(::)?std::|^(unordered_)?(multi)?(map|set)<|^(vector|deque|list|queue|stack)</;

/** The node is an operator that may be a call, since an operand may be of a class. */
export function mayBeOverloaded(site: Site, node: Node): boolean {
  return isCpp(site) && operandsOf(node).some((operand) => !isBuiltIn(site, operand));
}

function operandsOf(node: Node): Expression[] {
  if (isMutation(node)) return [targetOf(node)];
  if (node.kind === 'binary')
    return /^(&&|\|\||,)$/.test(node.operator) ? [] : [node.left, node.right];
  if (node.kind === 'subscript') return [node.object];
  return node.kind === 'prefix' && node.operator !== '&' ? [node.operand] : [];
}

function isBuiltIn(site: Site, expression: Expression): boolean {
  const inner = withoutParentheses(expression);
  if (inner.kind === 'literal' || inner.kind === 'unevaluated') return true;
  const type = typeOf(site, inner);
  if (type) return isScalar(site, type);
  const isOperation =
    inner.kind === 'binary' || (inner.kind === 'prefix' && inner.operator !== '*');
  return isOperation
    ? !mayBeOverloaded(site, inner)
    : inner.kind === 'name' && looksConstant(inner);
}

function isScalar({ view }: Site, type: Type): boolean {
  return !/^(record|unknown)$/.test(categoryOf(view, type));
}

/** A `<<` or `>>` that may write or read a stream, as against one that shifts a number. */
export function isStreamOperation(site: Site, node: Node): boolean {
  if (node.kind !== 'binary' || !/^(<<|>>)$/.test(node.operator) || !isCpp(site)) return false;
  if (isBuiltIn(site, node.left)) return false;
  const right = withoutParentheses(node.right);
  // Nothing is read into a constant, and a stream's value is seldom computed with.
  if (node.operator === '>>' && (right.kind === 'binary' || looksConstant(right))) return false;
  let outer: Node | undefined = node.parent;
  while (outer?.kind === 'parenthesised') outer = outer.parent;
  return outer?.kind !== 'binary' || /^(<<|>>|&&|\|\||,)$/.test(outer.operator);
}

/** The declarations of all the functions or methods that the call may reach. */
export function calleesOf(site: Site, call: Call): Variable[] {
  const callee = withoutParentheses(call.callee);
  const fits = (each: Variable): boolean => isFunction(each) && takes(each, call.arguments.length);
  if (callee.kind === 'member') return membersReachedBy(site, callee).filter(fits);
  return callee.kind === 'name' ? overloadsOf(site, callee.name).filter(fits) : [];
}

function takes({ declarator: { parameters = [] } }: Variable, count: number): boolean {
  const needed = parameters.filter(
    (each) => !each.declarators[0]?.initializer && textOf(each) !== 'void',
  );
  return count <= parameters.length && count >= needed.length;
}

/** It is a method's call, and known to leave its object as it is. */
export function isConstCall(site: Site, call: Call): boolean {
  if (!isCpp(site)) return false;
  const callees = calleesOf(site, call);
  // A method that has a `const` twin, as `begin` has, only hands out access.
  if (callees.length > 0) return callees.some(isConstMethod);
  const { callee } = call;
  if (callee.kind !== 'member') return false;
  // A stream's `get` reads on.
  if (callee.member.text === 'get') return /_ptr\b/.test(typeOf(site, callee.object)?.base ?? '');
  return STANDARD_OBSERVER.test(callee.member.text);
}

/** The `v.pop_back` of `v.pop_back()`, as a place in `v`, if that is a container, stream or atomic of the standard library. */
export function steppedObjectOf(site: Site, { callee }: Call): Expression | undefined {
  if (callee.kind !== 'member' || !isCpp(site)) return undefined;
  const { object, member } = callee;
  if (member.text !== 'get' && !STANDARD_MUTATOR.test(member.text)) return undefined;
  const type = typeOf(site, object);
  const base = (type && layersOf(site.view, type).at(-1)?.base) ?? '';
  // With `->`, a smart pointer or an iterator hands the call on.
  const isDirect = callee.operator === '.' || type?.pointers === 1;
  const owner = member.text === 'get' ? /\bstd::\w*stream\b/ : STANDARD_CLASS;
  return isDirect && owner.test(base) ? callee : undefined;
}

function isConstMethod({ declarator: { tokens, from, to, parameters } }: Variable): boolean {
  const end = parameters?.at(-1)?.to ?? from;
  const close = tokens.findIndex(({ text }, index) => index >= end && index < to && text === ')');
  return close >= 0 && tokens[close + 1]?.text === 'const';
}

/** A bare name in a method that is no local, and is declared as a member or not at all. */
export function mayBeMember(site: Site, node: Node): boolean {
  if (node.kind !== 'name' || !isCpp(site) || !classOf(site.unit)) return false;
  const role = (variableAt(site, node, node.name) ?? overloadsOf(site, node.name)[0])?.role;
  return role === undefined ? !node.name.includes('::') : role === 'member';
}

/** The places that this one node may change although no `=`, `++` or `&` shows it. */
export function changedByReference(site: Site, node: Node): Expression[] {
  if (!isCpp(site)) return [];
  if (node.kind === 'binary' && isStreamOperation(site, node)) {
    return node.operator === '>>' ? [node.left, node.right] : [node.left];
  }
  if (node.kind !== 'call' || (isKeywordCall(node) && calleeName(node) !== 'new')) return [];
  const callees = calleesOf(site, node);
  const isLibrary = callees.length === 0 && libraryFunction(calleeName(node) ?? '');
  const mayTake = (index: number): boolean =>
    callees.length === 0 || callees.some((each) => isOutput(each.declarator.parameters?.[index]));
  const isObserver = isConstCall(site, node);
  const isKnown = isLibrary || (isObserver && callees.length === 0);
  const places = isKnown ? [] : node.arguments.filter((each, at) => isPlace(each) && mayTake(at));
  const { callee } = node;
  return callee.kind === 'member' && !isObserver ? [callee.object, ...places] : places;
}

function isOutput(parameter: Declaration | undefined): boolean {
  const [declarator] = parameter?.declarators ?? [];
  if (!parameter || !declarator?.isReference) return false;
  return declarator.pointers > 0 || !isConstant(parameter);
}

function isPlace(argument: Expression): boolean {
  const inner = withoutParentheses(argument);
  if (inner.kind === 'name') return !looksConstant(inner) && inner.name !== 'this';
  if (inner.kind === 'prefix') return inner.operator === '*';
  return inner.kind === 'member' || inner.kind === 'subscript';
}

/** Its end may release what it holds, and its mere declaration may be what it is there for. */
export function hasDestructor(site: Site, variable: Variable): boolean {
  if (!isCpp(site) || variable.declarator.isReference) return false;
  const isAuto = variable.declaration.specifiers.some(({ text }) => text === 'auto');
  const isNamed = isAuto || typeNameOf(variable.declaration) !== '';
  return isNamed && !isScalar(site, typeOfVariable(variable));
}
