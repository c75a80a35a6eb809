/** What a function that stands for a pasted block and its original must be passed. */
import { escapingJumps } from '../../c/flow.js';
import { isUpperCase } from '../../c/keywords.js';
import { localAt, variablesOf, type Variable } from '../../c/scope.js';
import { contains, replace, type Edit, type Span } from '../../c/span.js';
import type { Expression, Name } from '../../c/syntax.js';
import {
  ancestorsOf,
  calleeName,
  firstToken,
  isLoop,
  spanOf,
  textOf,
  withParentheses,
} from '../../c/tree.js';
import type { Unit } from '../../c/unit.js';
import type { View } from '../../macros/view.js';
import { accessOf, usesOf } from '../../semantics/access.js';
import { variableOf } from '../../semantics/bindings.js';
import type { Site } from '../../semantics/site.js';
import { areSameType, typeOfVariable } from '../../semantics/types.js';
import { outerLocalsOf } from './copies.js';
import { namesFor, throughPointer } from './extractions/parameters.js';
import { nameApartFrom } from './names.js';
import { constantTypeOf, declare, parameterTypeOf, TEXT } from './parameter-types.js';
import type { PastedBlock } from './pasted-blocks.js';

export interface SketchParameter {
  name: string;
  declaration: string;
  /** The arguments in the copy and in the original. */
  here: string;
  there: string;
  /** The block sets it for the code that follows. */
  isResult: boolean;
  /** They put the parameter in the block's code. */
  edits: Edit[];
}

const MOST_PARAMETERS = 5;
/** Each variable that a function hands back, and its status, must be earned by this much code. */
export const TOKENS_PER_RESULT = 70;

/** Undefined if there are too many, or if a type is not known, or is another in the original. */
export function sketchParametersOf(view: View, block: PastedBlock): SketchParameter[] | undefined {
  const site = { view, unit: block.unit };
  const shared = sharedVariables(site, block);
  const constants = shared && changedConstants(site, block);
  return shared && constants && [...shared, ...constants];
}

/** The variables that the block shares with the rest of its function, in the order of declaration. */
function sharedVariables(site: Site, block: PastedBlock): SketchParameter[] | undefined {
  const { unit, copy, original, renames } = block;
  const outer = outerLocalsOf(unit, copy);
  // As a parameter, an array would have the size of a pointer.
  const isMeasuredArray = ([{ declarator }, uses]: [Variable, Name[]]): boolean =>
    declarator.isArray && uses.some(isMeasured);
  if ([...outer].some(isMeasuredArray)) return undefined;
  const variables = [...variablesOf(unit).values()]
    .flat()
    .filter((variable) => outer.has(variable) || isDeclaredAtTop(block, variable));
  const thereOf = ({ name }: Variable): string => renames.get(name) ?? name;
  const results = variables.filter((variable) => {
    const isSet = outer.get(variable)?.some((use) => accessOf(use) !== 'read') ?? true;
    return (
      isSet &&
      (isReadLater(unit, copy, variable.name) ||
        isReadLater(original.unit, original.span, thereOf(variable)))
    );
  });
  const resultCount = results.length + Number(escapingJumps(copy.nodes).length > 0);
  if (resultCount > Math.max(1, copy.tokens.length / TOKENS_PER_RESULT)) return undefined;

  const isAlike = (variable: Variable): boolean =>
    (variablesOf(original.unit).get(thereOf(variable)) ?? []).some((other) =>
      areSameType(typeOfVariable(other), typeOfVariable(variable)),
    );
  const used = variables.filter((variable) => results.includes(variable) || outer.has(variable));
  const passed = used.filter((each) => results.includes(each) || !isScratch(outer.get(each) ?? []));
  if (passed.length + block.constants.length > MOST_PARAMETERS || !used.every(isAlike)) {
    return undefined;
  }

  // From here on the headers are searched.
  const parameters: SketchParameter[] = [];
  for (const variable of passed) {
    const { name } = variable;
    const isResult = results.includes(variable);
    const uses = outer.get(variable) ?? [];
    const there = thereOf(variable);
    const type = parameterTypeOf(site, variable);
    if (!type) return undefined;
    const staysInPlace = /\b(struct|union) \w+$/.test(type) || uses.some(needsItsPlace);
    const address = !variable.declarator.isArray && (isResult || staysInPlace) ? '&' : '';
    parameters.push({
      name,
      declaration: declare(address ? declare(type, '*') : type, name),
      here: address + name,
      there: address + there,
      isResult,
      edits: address ? usesOf(unit, name).map((use) => throughPointer(use, name)) : [],
    });
  }
  return parameters;
}

/** A copy of the variable would not do: a member may be stored into, or its address kept. */
function needsItsPlace(use: Name): boolean {
  const { parent } = withParentheses(use);
  if (parent?.kind === 'member') return parent.operator === '.';
  return parent?.kind === 'prefix' && parent.operator === '&';
}

function isMeasured(use: Name): boolean {
  const { parent } = withParentheses(use);
  if (parent?.kind === 'call') return isUpperCase(calleeName(parent) ?? '') && !parent.arguments[1];
  return parent?.kind === 'unevaluated';
}

function isDeclaredAtTop({ copy }: PastedBlock, { declaration, role }: Variable): boolean {
  return role === 'local' && copy.nodes.includes(declaration);
}

/** What the block leaves in the variable may be seen: after it, or after a loop or `goto` goes back. */
function isReadLater(unit: Unit, block: Span, name: string): boolean {
  const uses = usesOf(unit, name);
  const inside = uses.find((use) => contains(block, spanOf(use)));
  const variable = inside && localAt(unit, inside, name);
  const loops = (inside ? ancestorsOf(inside) : [])
    .filter(isLoop)
    .map(spanOf)
    .filter(
      (loop) =>
        !contains(block, loop) && !(variable && contains(loop, spanOf(variable.declarator))),
    );
  const from = Math.min(block.end, ...labelsReachedAfter(unit, block));
  return uses.some((use) => {
    const span = spanOf(use);
    if (contains(block, span) || (variable && localAt(unit, use, name) !== variable)) return false;
    return span.start >= from || loops.some((loop) => contains(loop, span));
  });
}

function labelsReachedAfter(unit: Unit, block: Span): number[] {
  const targets = unit.tokens
    .filter(({ start }, index) => start >= block.end && unit.tokens[index - 1]?.text === 'goto')
    .map(({ text }) => text);
  const labels = unit.nodesOf('label').map(firstToken);
  return labels.filter(({ text }) => targets.includes(text)).map(({ start }) => start);
}

function isScratch([first]: readonly Name[]): boolean {
  return first !== undefined && accessOf(first) === 'write';
}

function changedConstants(site: Site, block: PastedBlock): SketchParameter[] | undefined {
  const taken: { text: string }[] = [...block.copy.tokens];
  const parameters: SketchParameter[] = [];
  for (const { places, there } of block.constants) {
    const [value] = places;
    const type = value && likelyTypeOf(site, value);
    if (!type) return undefined;
    const here = textOf(value);
    const [wanted = 'value', ...others] = namesFor(site, places, [here, there], type);
    const name = nameApartFrom(taken, wanted, ...others);
    taken.push({ text: name });
    const edits = places.map((place) => replace(spanOf(place), name));
    parameters.push({
      name,
      declaration: declare(type, name),
      here,
      there,
      isResult: false,
      edits,
    });
  }
  return parameters;
}

function likelyTypeOf(site: Site, value: Expression): string | undefined {
  const { kind, text } = firstToken(value);
  const constant = constantTypeOf(site, value);
  // A format that varies could not be checked against its arguments.
  if (kind === 'string') return constant === TEXT && !text.includes('%') ? TEXT : undefined;
  if (/^(true|false)$/.test(text)) return 'bool';
  if (constant) return constant;
  const global = variableOf(site, value);
  if (global?.role === 'global') {
    return accessOf(value) === 'read' ? parameterTypeOf(site, global) : undefined;
  }
  return value.kind === 'name' && isUpperCase(text) && text !== 'NULL' ? 'int' : undefined;
}
