/** Finds a macro in scope that expands to a piece of code. */

import type { Define } from '../../../c/define.js';
import { enclosingBranches, type Branch } from '../../../c/directives.js';
import { callsIn, mutationsIn } from '../../../c/effects.js';
import type { CFile, Include } from '../../../c/file.js';
import { lex } from '../../../c/lexer.js';
import { memo, memoByKey } from '../../../c/memo.js';
import { parseExpression } from '../../../c/parser/index.js';
import { localAt, topLevelDeclarations } from '../../../c/scope.js';
import { mentions, occurrencesIn } from '../../../c/word-index.js';
import type { Expression, Node } from '../../../c/syntax.js';
import { tokenAt } from '../../../c/token.js';
import { descendants, firstToken, textOf } from '../../../c/tree.js';
import type { Unit } from '../../../c/unit.js';
import { guardsName, isUnconditional } from '../../../macros/events.js';
import type { View } from '../../../macros/view.js';
import type { Site } from '../../../semantics/site.js';
import { typeOf } from '../../../semantics/types.js';
import { wordTextsOf } from '../../../semantics/words.js';
import { argumentsFor, definitionOf, ELEMENT_COUNT, outlineOf } from './patterns.js';
import { patternsIn, spelledWith } from './patterns.js';

export interface EquivalentCall {
  define: Define;
  text: string;
  /** The `#define`, without any check of its argument's type. */
  definition: string;
  /** An element count as the macro spells it, since `*a` and `a[0]` are one thing. */
  respelled?: string;
  /** The file uses the macro elsewhere, or it counts elements, which every reviewer asks for. */
  isCustomary: boolean;
}

const indexesOf = memo((view: View) => view.files.map(patternsIn).filter(({ size }) => size > 0));

const patternsFor = memoByKey((view: View, outline: string) =>
  indexesOf(view)
    .flatMap((index) => index.get(outline) ?? [])
    .filter(({ landmark }) => !landmark || mentions(view.file, landmark)),
);

export function existingMacroFor(view: View, unit: Unit, node: Node): EquivalentCall | undefined {
  const outline = outlineOf(node);
  const isCount = outline === ELEMENT_COUNT;
  const calls = (outline ? patternsFor(view, outline) : []).flatMap((pattern) => {
    const { define } = pattern;
    const values = argumentsFor(pattern, node);
    if (!values || !values.every(isPlainArgument)) return [];
    if (pattern.needsArray && !isArray({ view, unit }, node, values)) return [];
    // A function that the macro stands in for, or the other way round.
    if (String(wordTextsOf(define.name)) === String(wordTextsOf(unit.name))) return [];
    const uses = occurrencesIn(view.file, define.name).length;
    // A macro of some distant header belongs to other code. Any element count will do, though.
    const isFamiliar = uses > 0 || isCount || isIncludedDirectly(view, define);
    if (!isFamiliar || isForAnotherType(define, unit, node) || !isInScope(view, define, node))
      return [];
    return {
      define,
      uses,
      text: `${define.name}(${values.join(', ')})`,
      definition: definitionOf(pattern),
      respelled: isCount ? spelledWith(pattern, values) : undefined,
      isCustomary: uses > Number(define.file === view.file) || isCount,
    };
  });
  const [best, second] = calls.sort((a, b) => b.uses - a.uses);
  // Two names for one expansion may mean different things.
  const isTie = second?.uses === best?.uses && second?.define.name !== best?.define.name;
  return isTie ? undefined : best;
}

/** A parameter that is declared as an array is a pointer. */
function isArray(site: Site, node: Node, [value]: readonly string[]): boolean {
  const operand = descendants([node]).find((each) => textOf(each) === value);
  const type = operand && typeOf(site, operand as Expression);
  return !!type && type.dimensions > 0 && type.variable?.role !== 'parameter';
}

function isIncludedDirectly(view: View, define: Define): boolean {
  return view.file.includes.some((include) => headerOf(view, include) === define.file);
}

/** Many structs have a `next`. A macro that stands beside one of them is not for the others. */
function isForAnotherType({ file, body }: Define, unit: Unit, node: Node): boolean {
  const member = body.findLast((_, index) => tokenAt(body, index - 1).text === '->')?.text ?? '';
  if (!topLevelDeclarations(file, member).some(({ role }) => role === 'member')) return false;
  return descendants(node.kind === 'for' && node.step ? [node.step] : [node]).some((access) => {
    if (access.kind !== 'member' || access.member.text !== member) return false;
    const owner = localAt(unit, access, textOf(access.object));
    const type = owner?.declaration.specifiers.findLast(({ kind }) => kind === 'identifier');
    return type !== undefined && !mentions(file, type.text);
  });
}

/** It has no effect, so it does not matter how often the macro evaluates it. */
function isPlainArgument(text: string): boolean {
  const expression = parseExpression(lex(text));
  const isList = expression.kind === 'binary' && expression.operator === ',';
  return !isList && mutationsIn(expression).length + callsIn(expression).length === 0;
}

/** Every build that compiles the node has this definition, and no other. */
function isInScope(view: View, define: Define, node: Node): boolean {
  const { start } = firstToken(node);
  const [only, other] = view.macros.variants(define.name, start);
  if (only !== define || other || define.name.startsWith('_')) return false;
  const here = enclosingBranches(view.file.branchAt(start));
  const holds = (file: CFile, branch: Branch | undefined): boolean =>
    enclosingBranches(branch).every(
      (arm) =>
        here.includes(arm) ||
        isUnconditional({ file, branch: arm }) ||
        guardsName(arm, define.name),
    );
  if (!holds(define.file, define.branch)) return false;

  const reached = new Set([view.file]);
  for (const file of reached) {
    if (file === define.file) return true;
    for (const include of file.includes) {
      if (file === view.file && include.directive.start > start) break;
      const header = holds(file, include.directive.branch) && headerOf(view, include);
      if (header) reached.add(header);
    }
  }
  return false;
}

function headerOf(view: View, include: Include): CFile | undefined {
  return view.headerNames.matching(include).find(({ ambiguous }) => !ambiguous)?.file;
}
