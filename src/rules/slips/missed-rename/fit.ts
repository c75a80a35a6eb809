/** Whether a predicted name could stand where the stale one does. It may search every header. */
import { looksLikeTypeName, TAG_KEYWORDS } from '../../../c/keywords.js';
import { memo } from '../../../c/memo.js';
import {
  baseTypeOf,
  hasSpecifier,
  localAt,
  topLevelDeclarations,
  type Variable,
} from '../../../c/scope.js';
import type { Member, Name } from '../../../c/syntax.js';
import type { Token } from '../../../c/token.js';
import { firstToken, isInside } from '../../../c/tree.js';
import type { Unit } from '../../../c/unit.js';
import type { View } from '../../../macros/view.js';
import { isUsedBeside, useAt } from './uses.js';

/** `unknown`: the declarations that would tell are out of view. */
export type Fit = 'fits' | 'unknown' | 'misfits';

/** Each new name costs a search of the file, so without a limit time would not be linear. */
const MOST_NAMES = 300;

const namesSought = memo<View, Set<string>>(() => new Set());

function maySeek(view: View, stale: Token, predicted: string): boolean {
  const sought = namesSought(view);
  if (sought.size < MOST_NAMES) sought.add(predicted);
  if (sought.has(predicted)) return true;
  const reason = `possible missed renames past the first ${MOST_NAMES} were not followed up`;
  if (!view.skips.some((skip) => skip.reason === reason)) view.skips.push({ span: stale, reason });
  return false;
}

export function fitOf(view: View, stale: Token, predicted: string): Fit {
  if (stale.kind !== 'identifier') return 'fits';
  const use = useAt(view, stale);
  if (!use || !/^[a-z_]\w*$/i.test(predicted)) return 'misfits';
  if (!maySeek(view, stale, predicted)) return 'misfits';
  const { unit, node } = use;
  return node.kind === 'member'
    ? fitOfMember(view, unit, node, predicted)
    : fitOfName(view, unit, node, predicted);
}

function fitOfMember(view: View, unit: Unit, node: Member, predicted: string): Fit {
  const isUsed = isUsedBeside({ unit, node }, predicted);
  const members = (name: string): Variable[] =>
    view.declarationsOf(name).filter(({ role }) => role === 'member');
  const candidates = members(predicted);
  if (candidates.length === 0) {
    if (isUsed) return 'fits';
    return members(node.member.text).length > 0 ? 'misfits' : 'unknown';
  }
  const stale = view.variableOf(unit, node);
  for (const each of stale ? [stale] : members(node.member.text)) {
    const fellow = candidates.find(({ scope }) => scope === each.scope);
    if (!fellow) continue;
    if (!areInterchangeable(each, fellow, node)) return 'misfits';
    return stale || isUsed ? 'fits' : 'unknown';
  }
  return isUsed ? 'fits' : 'misfits';
}

function fitOfName(view: View, unit: Unit, node: Name, predicted: string): Fit {
  const parameters = unit.define?.parameters ?? [];
  if (parameters.includes(node.name)) return parameters.includes(predicted) ? 'fits' : 'misfits';
  const isLabel = node.parent?.kind === 'jump' && node.parent.keyword === 'goto';
  if (isLabel || predicted === unit.name) return 'misfits';
  const isLocal = (name: string): boolean => {
    const role = localAt(unit, node, name)?.role;
    return role === 'local' || role === 'parameter';
  };
  if (isLocal(node.name) !== isLocal(predicted)) return 'misfits';
  if (!isLocal(node.name) && view.macros.isDefined(node.name)) {
    return fitOfMacro(view, unit, node, predicted);
  }
  const stale = view.variableAt(unit, node, node.name);
  if (!stale && looksLikeTypeName(node.name)) return 'misfits';
  const fellow = view.variableAt(unit, node, predicted);
  if (!stale && !fellow) {
    const exists = view.macros.isDefined(predicted) || isUsedBeside({ unit, node }, predicted);
    return exists ? 'fits' : 'unknown';
  }
  if (!stale || !fellow || !areInterchangeable(stale, fellow, node)) return 'misfits';
  const { declarator } = fellow;
  if (declarator.tokens === node.tokens && isInside(node, declarator)) return 'misfits';
  const isDeclaredLater =
    !unit.define &&
    firstToken(declarator).start > firstToken(node).start &&
    topLevelDeclarations(view.file, predicted).includes(fellow);
  return isDeclaredLater ? 'unknown' : 'fits';
}

function fitOfMacro(view: View, unit: Unit, node: Name, predicted: string): Fit {
  if (!view.macros.isDefined(predicted)) return 'misfits';
  // A macro's body is expanded later, when more may have been defined.
  const offset = unit.define ? view.file.text.length : firstToken(node).start;
  const [stale] = view.macros.variants(node.name, offset);
  const [fellow] = view.macros.variants(predicted, offset);
  if (!stale || !fellow) return 'unknown';
  return stale.parameters?.length === fellow.parameters?.length ? 'fits' : 'misfits';
}

/** Numbers of any type stand in for one another; anything else must be of the same type. */
function areInterchangeable(a: Variable, b: Variable, use: Name | Member): boolean {
  if (hasSpecifier(a, 'typedef') || hasSpecifier(b, 'typedef')) return false;
  if (a.role === 'enumerator' || b.role === 'enumerator') return a.declaration === b.declaration;
  const { parent } = use;
  const needsItsType =
    parent?.kind === 'member' || (parent?.kind === 'prefix' && parent.operator === '&');
  return (!needsItsType && isNumber(a) && isNumber(b)) || typeOf(a) === typeOf(b);
}

function isNumber({ declaration, declarator }: Variable): boolean {
  if (declarator.pointers > 0 || declarator.isArray || declarator.parameters) return false;
  return !declaration.specifiers.some(({ text }) => TAG_KEYWORDS.has(text));
}

function typeOf(variable: Variable): string {
  const { pointers, isArray, parameters } = variable.declarator;
  const base = baseTypeOf(variable).replace(/\bconst\b\s*/g, '');
  return `${base.trim()} ${pointers + Number(isArray)} ${parameters?.length ?? ''}`;
}
