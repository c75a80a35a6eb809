/** What a name refers to. Anything but a local costs a search of the headers, so ask last. */
import type { Define } from '../c/define.js';
import { TAG_KEYWORDS } from '../c/keywords.js';
import { memoByKey } from '../c/memo.js';
import {
  baseTypeOf,
  classOf,
  hasSpecifier,
  lastWordOf,
  localAt,
  typeNameOf,
  variablesOf,
  typedefIn,
  type Variable,
} from '../c/scope.js';
import type { Expression, Member, Node } from '../c/syntax.js';
import { firstToken, withoutParentheses } from '../c/tree.js';
import { variantsIn } from '../macros/calls.js';
import type { View } from '../macros/view.js';
import { withAncestors } from './cpp-classes.js';
import { isCpp, type Site } from './site.js';

export type Binding =
  | { kind: 'variable' | 'enumerator' | 'function' | 'type'; variable: Variable }
  | { kind: 'macro'; defines: readonly Define[] }
  | { kind: 'macro-parameter' }
  /** Nothing in view declares it, so it may be any of the others. */
  | { kind: 'unknown' };

const MOST_TYPEDEF_STEPS = 4;
const SMART_POINTER = /\b(?:unique|shared)_ptr<([\w: ]+)>/;

/** What `name` means where `node` stands. */
export function bindingAt(site: Site, node: Node, name: string): Binding {
  const { view, unit } = site;
  if (unit.define?.parameters?.includes(name)) return { kind: 'macro-parameter' };
  const defines = variantsIn(view, unit, firstToken(node).start)(name);
  const isCalled = node.parent?.kind === 'call' && node.parent.callee === node;
  const isExpanded = defines.some(({ parameters }) => isCalled || !parameters);
  const variable = isExpanded ? undefined : variableAt(site, node, name);
  if (variable) return { kind: kindOf(variable), variable };
  return defines.length > 0 ? { kind: 'macro', defines } : { kind: 'unknown' };
}

function kindOf(variable: Variable): 'variable' | 'enumerator' | 'function' | 'type' {
  if (variable.role === 'enumerator') return 'enumerator';
  if (hasSpecifier(variable, 'typedef')) return 'type';
  return isFunction(variable) ? 'function' : 'variable';
}

/** A function itself, as against a pointer to one. */
export function isFunction({ declarator }: Variable): boolean {
  const { parameters, name, tokens, from } = declarator;
  return !!parameters && !!name && tokens[tokens.indexOf(name, from) + 1]?.text === '(';
}

/** The declaration that `name` refers to where `node` stands, macros aside. */
export function variableAt(site: Site, node: Node, name: string): Variable | undefined {
  const local = site.localAt ? site.localAt(node, name) : localAt(site.unit, node, name);
  if (local || !isCpp(site)) return local ?? site.view.globalNamed(name);
  return soleOf(overloadsOf(site, name));
}

/** All that a name which is no local may refer to in C++: members come before globals. */
export function overloadsOf({ view, unit }: Site, name: string): readonly Variable[] {
  const last = lastWordOf(name);
  const isQualified = /^[^<]*::|>::/.test(name);
  const scope = isQualified ? lastWordOf(name.slice(0, name.lastIndexOf('::'))) : classOf(unit);
  if (!last || scope === 'std' || last === 'this') return [];
  const declared = view.declarationsOf(last);
  const inScope = nearestIn(view, [scope], declared);
  return inScope.length > 0 ? inScope : declared.filter(({ role }) => role !== 'member');
}

/** Those of the classes, or else of their nearest ancestor that has any. */
function nearestIn(view: View, classes: string[], declared: readonly Variable[]): Variable[] {
  const scopeOf = ({ role, className, declaration }: Variable): string =>
    role === 'enumerator' ? typeNameOf(declaration) : className;
  const scopes = declared.map(scopeOf).filter(Boolean);
  const nearest =
    scopes.length > 0 && withAncestors(view, classes).find((each) => scopes.includes(each));
  return declared.filter((each) => scopeOf(each) === nearest);
}

/** One of several namesakes will do only if they are declared alike. */
function soleOf(variables: readonly Variable[]): Variable | undefined {
  const [first, second] = variables;
  if (!first || !second) return first;
  const key = (each: Variable): string => `${baseTypeOf(each)} ${each.declarator.pointers}`;
  const isAlike = (each: Variable): boolean =>
    each.role !== 'enumerator' && key(each) === key(first);
  return variables.every(isAlike) ? first : undefined;
}

/** The declaration of a name, or of the member in `a->b[i].c` when each struct is in view. */
export function variableOf(site: Site, expression: Expression): Variable | undefined {
  const inner = withoutParentheses(expression);
  if (inner.kind === 'name') return variableAt(site, inner, inner.name);
  if (inner.kind !== 'member') return undefined;
  if (isCpp(site)) return soleOf(membersReachedBy(site, inner));
  const owner = variableOf(site, holderOf(inner.object));
  return owner && memberOf(site, owner, inner.member.text);
}

/** The member, or the overloads of the method, that `a.b` names in C++. */
export function membersReachedBy(
  site: Site,
  { object, operator, member }: Member,
): readonly Variable[] {
  const holder = holderOf(object);
  if (holder.kind === 'name' && holder.name === 'this') {
    return overloadsOf(site, member.text).filter(({ role }) => role === 'member');
  }
  const owner = variableOf(site, holder.kind === 'call' ? holder.callee : holder);
  if (!owner) return [];
  const classes = [...throughTypedefs(site.view, owner)].map((each) => {
    const pointee = operator === '->' && SMART_POINTER.exec(baseTypeOf(each))?.[1];
    return pointee ? lastWordOf(pointee) : typeNameOf(each.declaration);
  });
  const members = nearestIn(site.view, classes, site.view.declarationsOf(member.text));
  return members.length > 0 ? members : [memberOf(site, owner, member.text) ?? []].flat();
}

/** The array or pointer that `*a[i]` reads from. */
export function holderOf(expression: Expression): Expression {
  let inner = withoutParentheses(expression);
  while (inner.kind === 'subscript' || inner.kind === 'prefix') {
    inner = withoutParentheses(inner.kind === 'prefix' ? inner.operand : inner.object);
  }
  return inner;
}

/** The member of that name in the struct that `owner` is or points to. */
function memberOf({ view, unit }: Site, owner: Variable, name: string): Variable | undefined {
  const local = unit.kind === 'function' ? (variablesOf(unit).get(name) ?? []) : [];
  const members = [...local, ...view.declarationsOf(name)].filter(({ role }) => role === 'member');
  if (members.length === 0) return undefined;
  for (const { declaration } of throughTypedefs(view, owner)) {
    const tag = tagOf(declaration);
    const isOwner = (struct: Node): boolean =>
      struct === declaration || (!!tag && tagOf(struct) === tag);
    const member = members.find(({ scope }) => scope && structsThatHold(scope).some(isOwner));
    if (member) return member;
  }
  return undefined;
}

/** The variable, then the typedef that it is declared with, then that one's, as far as in view. */
export function* throughTypedefs(view: View, variable: Variable): Generator<Variable> {
  let typed: Variable | undefined = variable;
  for (let step = 0; typed && step < MOST_TYPEDEF_STEPS; step++) {
    yield typed;
    typed = typedefOf(view, typed);
  }
}

/** The typedef that a variable is declared with. */
export function typedefOf(view: View, { declaration }: Variable): Variable | undefined {
  if (tagOf(declaration) !== undefined) return undefined;
  const { specifiers } = declaration;
  if (specifiers.some(({ text }) => text === '::' || text === '<')) return undefined;
  const name = specifiers.find((token) => token.kind === 'identifier')?.text;
  return name === undefined ? undefined : typedefNamed(view, name);
}

/** It stops at the first: a name such as `u32` stands in most headers, and each would be parsed. */
export const typedefNamed = memoByKey((view: View, name: string): Variable | undefined => {
  for (const file of view.files) {
    const found = typedefIn(file, name);
    if (found) return found;
  }
  return undefined;
});

/** A member of an anonymous struct or union is a member of the one around it too. */
function structsThatHold(struct: Node): Node[] {
  const isAnonymous = struct.kind === 'declaration' && struct.declarators.length === 0;
  return isAnonymous && struct.parent ? [struct, ...structsThatHold(struct.parent)] : [struct];
}

/** The `x` of `struct x`; empty for an unnamed one, absent if the type is no struct, union or enum. */
function tagOf(node: Node): string | undefined {
  if (node.kind !== 'declaration') return undefined;
  const keyword = node.specifiers.findIndex((token) => TAG_KEYWORDS.has(token.text));
  return keyword < 0 ? undefined : (node.specifiers[keyword + 1]?.text ?? '');
}
