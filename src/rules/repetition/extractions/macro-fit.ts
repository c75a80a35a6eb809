/** Which repeats a macro may stand for, and what to call it. */
import { escapingJumps } from '../../../c/flow.js';
import { hasSpecifier } from '../../../c/scope.js';
import type { Node } from '../../../c/syntax.js';
import { ancestorsOf } from '../../../c/tree.js';
import type { View } from '../../../macros/view.js';
import { isCallee } from '../../../semantics/access.js';
import { isFunction, variableAt } from '../../../semantics/bindings.js';
import { isPlainAssignment, nodeOfToken, nodesIn, type Copy } from '../copies.js';
import { actionOf, nameWordsOf, subjectOf } from '../names.js';
import type { Repeat } from '../repeats.js';
import { buildsOf } from '../soundness/builds.js';
import { canBeWrapped } from '../soundness/moving.js';
import { isPasted, type Stem } from '../template.js';
import type { Candidate } from './extraction.js';
import { needsWrapper } from './macro-text.js';

const LONGEST_ACCESSOR = 4;
/** Compilers see such a comment only right before a written `case`. */
const FALLS_THROUGH = /fall(s|-| )* ?thr/i;

/** Nothing in the copy would surprise the reader of a call that stood for it. */
export function readsWellAsMacro({ copies: [copy] }: Repeat): boolean {
  const [first] = copy.nodes;
  if (first?.kind === 'function') return copy.nodes.every(isAccessor);
  if (nodesIn(copy).some(({ kind }) => kind === 'declaration')) return false;
  if (first?.kind !== 'case') {
    const hasCase = copy.nodes.some(({ kind }) => kind === 'case');
    return !hasCase && !isPlainAssignment(copy) && escapingJumps(copy.nodes).length === 0;
  }
  return escapingJumps(copy.nodes).every(({ keyword }) => keyword === 'break');
}

/** `case NAME: return "NAME";` */
export function isNamingCase({ nodes: [first, second, third] }: Copy): boolean {
  const returnsText = second?.kind === 'jump' && second.value?.kind === 'literal';
  return first?.kind === 'case' && returnsText && !third;
}

/** A function with more to it should stay where a debugger can find it. */
function isAccessor(node: Node): boolean {
  return node.kind === 'function' && node.body.statements.length <= LONGEST_ACCESSOR;
}

/** A name that `##` would build is that of a function which other files can call. */
export function hidesPublicFunction(view: View, { unit, copies }: Repeat, stem: Stem): boolean {
  const isPrivate = (name: string): boolean =>
    !view.file.isHeader && view.declarationsOf(name).some((each) => hasSpecifier(each, 'static'));
  const [copy] = copies;
  return stem.uses.filter(isPasted).some(({ token, values }) => {
    const defines = copy.nodes.some((node) => node.kind === 'function' && node.name === token);
    const node = nodeOfToken(copy, token);
    const names = (name: string): boolean => {
      if (node?.kind !== 'name') return false;
      const variable = variableAt({ view, unit }, node, name);
      if (variable && variable.role !== 'global') return false;
      return isCallee(node) || (!!variable && isFunction(variable));
    };
    return (
      copy.tokens.includes(token) &&
      values.some((name) => (defines || names(name)) && !isPrivate(name))
    );
  });
}

/** Directives may stand around the statements, and a macro's body keeps their meaning. */
export function isSoundAsMacro(candidate: Candidate): boolean {
  const { context, repeat } = candidate;
  const { file } = context.view;
  const [copy] = repeat.copies;
  const first = copy.nodes[0] as Node;
  if (first.kind === 'function') return true;
  if (ancestorsOf(first).some(({ kind }) => kind === 'call')) return false;
  const start = first.tokens[first.from - 1]?.end ?? repeat.start;
  const comments = first.kind === 'case' ? file.commentsIn({ start, end: repeat.end }) : [];
  if (comments.some((comment) => FALLS_THROUGH.test(file.slice(comment)))) return false;
  const builds = buildsOf(candidate);
  return builds !== undefined && (!needsWrapper(copy) || builds.every(canBeWrapped));
}

/** Such as `PRINT_FIELD` or `DEFINE_GETTER`. */
export function macroWordsOf(copy: Copy, { uses }: Stem): string[] {
  const [first, second] = copy.nodes;
  const own = uses.filter(({ token }) => copy.tokens.includes(token));
  if (first?.kind === 'function') {
    const use = own.find(({ token }) => token === first.name);
    const parts = use && !second ? nameWordsOf(`${use.prefix}_${use.suffix}`).slice(-2) : [];
    if (parts.at(-1) === 'get' || parts.at(-1) === 'set') return ['define', `${parts.at(-1)}ter`];
    return ['define', ...parts, second ? 'functions' : 'function'];
  }
  const opening = first?.kind === 'case' ? ['case'] : [];
  const places = own.flatMap(({ token }) => nodeOfToken(copy, token) ?? []);
  const names = own.find(({ token }) => token.kind === 'identifier')?.values ?? [];
  const varying = nameWordsOf(names[0] ?? '').filter(
    (word) => !nameWordsOf(names[1] ?? '').includes(word),
  );
  const action = actionOf(copy, places).filter((word) => !varying.includes(word));
  const verb = action.length > 0 ? action : ['set'];
  return [...opening, ...verb, ...(verb.length > 1 ? [] : [subjectOf(places, names) ?? 'name'])];
}
