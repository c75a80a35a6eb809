/** The outline of a function that would stand for a pasted block and its original. */

import { escapingJumps } from '../../c/flow.js';
import { isUpperCase, STORAGE_KEYWORDS } from '../../c/keywords.js';
import { localAt, variablesOf, type Variable } from '../../c/scope.js';
import { contains } from '../../c/span.js';
import type { Expression, Name } from '../../c/syntax.js';
import { spell } from '../../c/token.js';
import { firstToken, spanOf } from '../../c/tree.js';
import type { Unit } from '../../c/unit.js';
import type { View } from '../../macros/view.js';
import { isWritten, nodeOfToken, outerLocalsOf } from './facts.js';
import { braced, styleOf } from './house-style.js';
import { inCaseOf, nameApartFrom, unusedName, wordsOf } from './names.js';
import type { PastedBlock } from './pasted-blocks.js';
import { constantTypeOf, declare, variableTypeOf } from './types.js';

const MOST_PARAMETERS = 5;
/** Each variable that a function hands back, and its status, must be earned by this much code. */
const TOKENS_PER_RESULT = 70;

interface Parameter {
  declaration: string;
  here: string;
  there: string;
}

/** Undefined if the function would be unwieldy, or the two blocks work on different types. */
export function sketchOf(view: View, block: PastedBlock): string | undefined {
  const { unit, copy, original } = block;
  const shared = sharedVariables(block);
  const constants = shared && changedConstants(view, block);
  if (!shared || !constants) return undefined;
  const parameters = [...shared, ...constants];
  const name = parameters.length <= MOST_PARAMETERS && nameFor(view, block);
  if (!name) return undefined;

  const { file } = view;
  const style = styleOf(file);
  const returns = escapingJumps(copy.nodes).some(({ value }) => value);
  const list = parameters.map(({ declaration }) => declaration).join(', ') || 'void';
  const storage = original.file === file ? 'static ' : '';
  const head = storage + declare(returns ? returnTypeOf(unit) : 'void', `${name}(${list})`);
  const body = [`/* lines ${file.lineOf(copy.start)} to ${file.lineOf(copy.end)} */`];
  const call = (owner: Unit, side: 'here' | 'there'): string =>
    `${name}(${parameters.map((each) => each[side]).join(', ')}); /* in ${owner.name} */`;
  return [
    ...braced(head, body, style, style.functionBraceOnOwnLine),
    '',
    call(original.unit, 'there'),
    call(unit, 'here'),
  ].join('\n');
}

/** The variables that the block shares with the rest of its function. */
function sharedVariables({ unit, copy, original, changes }: PastedBlock): Parameter[] | undefined {
  const usedAfter = new Set(
    unit
      .nodesOf('name')
      .filter((node) => firstToken(node).start > copy.end)
      .map((node) => localAt(unit, node, node.name)),
  );
  const outer = outerLocalsOf(unit, copy);
  const results = [...usedAfter].filter((variable) => {
    const uses = variable && outer.get(variable);
    return uses ? uses.some(isWritten) : variable && contains(copy, spanOf(variable.declarator));
  });
  const resultCount = results.length + Number(escapingJumps(copy.nodes).length > 0);
  if (resultCount > Math.max(1, copy.tokens.length / TOKENS_PER_RESULT)) return undefined;

  const parameters: Parameter[] = [];
  for (const variable of new Set([...outer.keys(), ...results])) {
    if (!variable) continue;
    const there = changes.get(variable.name) ?? variable.name;
    const type = variableTypeOf(unit, variable);
    const counterparts = variablesOf(original.unit).get(there) ?? [];
    const isAlike = (other: Variable): boolean =>
      unqualified(variableTypeOf(original.unit, other)) === unqualified(type);
    if (!type || !counterparts.some(isAlike)) return undefined;
    const isResult = results.includes(variable);
    if (!isResult && isSetFirst(outer.get(variable) ?? [])) continue;
    const address = isResult || /\b(struct|union) \w+$/.test(type) ? '&' : '';
    parameters.push({
      declaration: declare(address ? declare(type, '*') : type, variable.name),
      here: address + variable.name,
      there: address + there,
    });
  }
  return parameters;
}

function unqualified(type: string | undefined): string | undefined {
  return type?.replace(/\bconst\b ?/g, '');
}

/** It is the block's own scratch variable. */
function isSetFirst([first]: readonly Name[]): boolean {
  const parent = first?.parent;
  return parent?.kind === 'assignment' && parent.operator === '=' && parent.left === first;
}

/** Undefined if the type of one is not known. */
function changedConstants(view: View, block: PastedBlock): Parameter[] | undefined {
  const { unit, copy, changes } = block;
  const taken: { text: string }[] = [...copy.tokens];
  const parameters: Parameter[] = [];
  for (const [here, there] of changes) {
    if (variablesOf(unit).has(here)) continue;
    const token = copy.tokens.find(({ text }) => text === here);
    const node = token && (nodeOfToken(copy, token) as Expression | undefined);
    const type = node && likelyTypeOf(view, unit, node);
    if (!type) return undefined;
    const name = nameApartFrom(taken, token.kind === 'string' ? 'text' : 'value');
    taken.push({ text: name });
    parameters.push({ declaration: declare(type, name), here, there });
  }
  return parameters;
}

function likelyTypeOf(view: View, unit: Unit, value: Expression): string | undefined {
  const { kind, text } = firstToken(value);
  // A format that varies could not be checked against its arguments.
  if (kind === 'string') return text.includes('%') ? undefined : 'const char *';
  const constant = constantTypeOf(view, unit, value, []);
  if (constant) return constant;
  if (/^(true|false)$/.test(text)) return 'bool';
  const global = view.variableOf(unit, value);
  if (global) return variableTypeOf(unit, global);
  return value.kind === 'name' && isUpperCase(text) && text !== 'NULL' ? 'int' : undefined;
}

function returnTypeOf({ statements: [definition] }: Unit): string {
  if (definition?.kind !== 'function') return 'int';
  const { specifiers, declarators } = definition.head;
  const type = spell(specifiers.filter(({ text }) => !STORAGE_KEYWORDS.has(text)));
  const stars = '*'.repeat(declarators[0]?.pointers ?? 0);
  return stars ? `${type} ${stars}` : type;
}

/** What the two functions' names share, as in `parse_common`. */
function nameFor(view: View, { unit, original }: PastedBlock): string | undefined {
  const own = wordsOf(unit.name);
  const shared = own.filter((word) => wordsOf(original.unit.name).includes(word));
  const last = original.unit === unit ? 'one' : 'common';
  return unusedName(view, inCaseOf(unit.name, [...(shared.length > 1 ? shared : own), last]));
}
