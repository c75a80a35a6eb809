/** Memory that a function has allocated, and that nothing but one of its locals knows of yet. */
import { isUpperCase } from '../c/keywords.js';
import { hasSpecifier, localAt, variablesOf, type Variable } from '../c/scope.js';
import type { Call, Name, Node } from '../c/syntax.js';
import { ancestorsOf, descendants, isInside, tokensOf, withParentheses } from '../c/tree.js';
import { isLocal, usesOf, valuesOf, withoutCasts } from './access.js';
import { calledName } from './guesses.js';
import { isInExitingBranch } from './held.js';
import { libraryFunction } from './library.js';
import type { Site } from './site.js';

export interface Fresh {
  name: string;
  taken: Call;
}

/** By custom, the caller frees what these give. */
const HEAP = /(^|_)[kvx]?(z?malloc|calloc|zalloc|strn?dup)$/i;
const CONSTRUCTOR = /^(\w+)_newf?$/;
const FILLS_OR_READS = /^(append|prepend|push|length|len|size|count|empty)/;
const POOLED = /devm|drmm|pool|arena|region|(^|_)(gc|m|mem|tmp|temp|stack|ta|av_fast)_/i;
const CLEANS_UP = /cleanup|auto|scoped|__free/i;

/** `isCheck` knows the macros that only test their first argument. */
export function freshAt(site: Site, node: Node, isCheck: (call: Call) => boolean): Fresh[] {
  const { unit } = site;
  return [...variablesOf(unit).values()].flat().flatMap((variable) => {
    const { name, declarator } = variable;
    if (declarator.pointers === 0 || !isPlainLocal(variable)) return [];
    if (localAt(unit, node, name) !== variable) return [];
    const value = valuesOf(unit, variable).findLast(({ to }) => to <= node.from);
    const taken = value && withoutCasts(value);
    if (
      taken?.kind !== 'call' ||
      !(isHeapAllocator(calledName(taken)) || isConstructor(site, taken))
    )
      return [];
    const since = usesOf(unit, name).filter(({ from }) => from >= taken.to && from < node.to);
    const onlyUses = (call: Call): boolean => isCheck(call) || isMethodOf(taken, call);
    const isKept = since.every((use) => isInExitingBranch(use, node) || keepsIt(use, onlyUses));
    return isKept && isStoredAlone(taken) && isOnEveryWay(taken, node) ? { name, taken } : [];
  });
}

function isPlainLocal(variable: Variable): boolean {
  const mayCleanUp = tokensOf(variable.declaration).some(({ text }) => CLEANS_UP.test(text));
  return variable.role === 'local' && !hasSpecifier(variable, 'static') && !mayCleanUp;
}

function isHeapAllocator(name: string): boolean {
  return HEAP.test(name) && !POOLED.test(name);
}

/** `list_new()`, where there is a `list_free`, and no variable is given that could come to own it. */
function isConstructor({ view, unit }: Site, taken: Call): boolean {
  const kind = CONSTRUCTOR.exec(calledName(taken))?.[1];
  if (!kind || POOLED.test(`${kind}_`)) return false;
  const isGivenVariable = descendants(taken.arguments).some(
    (node) =>
      node.kind === 'name' &&
      !isUpperCase(node.name) &&
      (isLocal(unit, node) || !/free$/.test(node.name)),
  );
  return !isGivenVariable && view.globalNamed(`${kind}_free`) !== undefined;
}

/** `list_append(list, item)` fills what `list_new` made, and does not hand it on. */
function isMethodOf(taken: Call, call: Call): boolean {
  const kind = CONSTRUCTOR.exec(calledName(taken))?.[1];
  const name = calledName(call);
  return !!kind && name.startsWith(`${kind}_`) && FILLS_OR_READS.test(name.slice(kind.length + 1));
}

/** Not `s->p = p = malloc(n)`. */
function isStoredAlone(taken: Call): boolean {
  const stores = ancestorsOf(taken).filter(({ kind }) => /^(assignment|declarator)$/.test(kind));
  return stores.length === 1;
}

function isOnEveryWay(taken: Call, node: Node): boolean {
  const statement = ancestorsOf(taken).find(({ parent }) => parent?.kind === 'block');
  if (!statement?.parent || !isInside(node, statement.parent)) return false;
  if (statement.kind === 'if') {
    return isInside(taken, statement.condition) && !isInside(node, statement);
  }
  const isJoined = (each: Node): boolean =>
    /^(label|case)$/.test(each.kind) && each.from > taken.to && each.to <= node.from;
  const { parent } = statement;
  const isPlain = statement.kind === 'expression' || statement.kind === 'declaration';
  return isPlain && parent.kind === 'block' && !parent.statements.some(isJoined);
}

/** It is tested, looked into or given to the C library, so nothing else can have come to own it. */
function keepsIt(use: Name, isCheck: (call: Call) => boolean): boolean {
  const { parent } = withParentheses(use);
  switch (parent?.kind) {
    case 'member':
    case 'subscript':
      // The address of a part, such as a list's link, leads back to the whole.
      return !ancestorsOf(use).some((outer) => outer.kind === 'prefix' && outer.operator === '&');
    case 'prefix':
      return parent.operator !== '&';
    case 'binary':
      return /^([=!]=|&&|\|\|)$/.test(parent.operator);
    case 'call': {
      const library = libraryFunction(calledName(parent));
      if (library) return library.action !== 'release';
      return parent.arguments[0] === withParentheses(use) && isCheck(parent);
    }
    default:
      return parent?.kind === 'if' || parent?.kind === 'unevaluated';
  }
}
