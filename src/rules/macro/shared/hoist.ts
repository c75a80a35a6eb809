import { dialectOf } from '../../../c/dialect.js';
import { callsIn, evaluatedNodes, isMutation, mutationsIn, targetOf } from '../../../c/effects.js';
import { guardOf } from '../../../c/flow.js';
import { indentUnitOf } from '../../../c/layout.js';
import { baseTypeOf, type Variable } from '../../../c/scope.js';
import { memo } from '../../../c/memo.js';
import { firstIndexWhere, insert, replace } from '../../../c/span.js';
import type { Call, Expression, Node, Statement } from '../../../c/syntax.js';
import {
  ancestorsOf,
  firstToken,
  isInside,
  spanOf,
  textOf,
  tokensOf,
  withoutParentheses,
} from '../../../c/tree.js';
import type { Unit } from '../../../c/unit.js';
import type { MacroCall } from '../../../macros/calls.js';
import type { Rewrite } from '../../rule.js';
import { bracesAround } from './braces.js';

/**
 * Moves an argument into a temporary before its statement. That keeps the order only if nothing
 * else in the statement has an effect and the call is sure to be reached.
 */
export function hoist(
  call: MacroCall,
  argument: Expression,
  { mayGoUnused = false } = {},
): Rewrite | undefined {
  const statement = unconditionalStatement(call.node);
  const guard = statement && guardOf(statement);
  if (guard && call.view.file.hasConditionalIn(spanOf(guard))) return undefined;
  const type = statement && typeOf(call, argument);
  if (!type || call.unit.kind !== 'function') return undefined;
  const isElsewhere = (node: Node): boolean =>
    (node.from < argument.from || node.to > argument.to) && !isInside(call.node, node);
  const others = [...mutationsIn(statement), ...callsIn(statement)].filter(isElsewhere);
  const changed = mutationsIn(argument).map(
    (each) => firstToken(withoutParentheses(targetOf(each))).text,
  );
  const readsChanged = evaluatedNodes(statement).some(
    (node) => node.kind === 'name' && isElsewhere(node) && changed.includes(node.name),
  );
  if (others.length > 0 || readsChanged) return undefined;

  const name = ['value', 'current', 'next_value', 'hoisted'].find((each) => isFree(call, each));
  if (!name) return undefined;
  const { file } = call.view;
  const { start, end } = spanOf(statement);
  const lines = [`${type}${name} = ${file.slice(spanOf(argument))};`];
  if (mayGoUnused) lines.push(`(void)${name};`);
  const indentation = `\n${file.indentationAt(start)}`;
  const [outer, inner] =
    firstToken(statement).indent >= 0
      ? [indentation, indentation + indentUnitOf(file)]
      : [' ', ' '];
  const braces = guard ? bracesAround(file, statement) : [];
  const around = mayDeclareBefore(call, statement)
    ? [...braces, insert(start, lines.join(outer) + outer)]
    : [insert(start, `{${inner}${lines.join(inner)}${inner}`), insert(end, `${outer}}`)];
  return { edits: [...around, replace(spanOf(argument), name)], safe: false };
}

/** Some projects refuse a declaration after a statement. */
function mayDeclareBefore({ unit, view }: MacroCall, statement: Statement): boolean {
  const followsStatement = (node: Node): boolean =>
    node.parent?.kind === 'block' &&
    node.parent.statements.some((each) => each.to <= node.from && each.kind !== 'declaration');
  if (statement.kind === 'declaration' || !followsStatement(statement)) return true;
  return (
    dialectOf(view.file).loopDeclarations || unit.nodesOf('declaration').some(followsStatement)
  );
}

const spellingsIn = memo((unit: Unit) => new Set(unit.tokens.map(({ text }) => text)));

function isFree({ view, unit }: MacroCall, name: string): boolean {
  return !spellingsIn(unit).has(name) && !view.macros.isDefined(name);
}

/** The statement that always runs the node once, if a declaration can go before it. */
function unconditionalStatement(node: Node): Statement | undefined {
  let inner = node;
  for (const outer of ancestorsOf(node)) {
    if (inner.kind === 'expression' && guardOf(inner)) return inner;
    if (outer.kind === 'block') {
      const index = firstIndexWhere(outer.statements, ({ from }) => from >= inner.from);
      const previous = outer.statements[index - 1];
      const followsLabel = previous?.kind === 'case' || previous?.kind === 'label';
      const isPlain = ['expression', 'declaration', 'jump'].includes(inner.kind);
      return isPlain && !followsLabel ? (inner as Statement) : undefined;
    }
    const isShortCircuit = outer.kind === 'binary' && /^(&&|\|\||,)$/.test(outer.operator);
    const isLater = outer.kind === 'declaration' && outer.declarators[0] !== inner;
    if (isLater || ((isShortCircuit || outer.kind === 'conditional') && outer.from !== inner.from))
      break;
    inner = outer;
  }
  return undefined;
}

/** As it would stand before a name: `int `, `char *`. */
function typeOf(call: MacroCall, expression: Expression, dereferences = 0): string | undefined {
  const inner = withoutParentheses(expression);
  if (isMutation(inner)) return typeOf(call, targetOf(inner), dereferences);
  if (inner.kind === 'prefix' && inner.operator === '*')
    return typeOf(call, inner.operand, dereferences + 1);
  if (inner.kind === 'subscript') return typeOf(call, inner.object, dereferences + 1);
  if (inner.kind === 'call' && libraryType(inner))
    return dereferences ? undefined : libraryType(inner);
  const variable = call.view.variableOf(call.unit, inner.kind === 'call' ? inner.callee : inner);
  const isFunction = variable?.declarator.parameters !== undefined;
  return variable && isFunction === (inner.kind === 'call')
    ? spellType(variable, dereferences)
    : undefined;
}

function libraryType({ callee }: Call): string | undefined {
  return /^(rand|getchar|f?getc)$/.test(textOf(callee)) ? 'int ' : undefined;
}

function spellType(variable: Variable, dereferences: number): string | undefined {
  const { declarator, declaration } = variable;
  const isPlain =
    !tokensOf(declarator).some(({ kind }) => kind === 'keyword') || declarator.parameters;
  const arrays = declarator.isArray ? declarator.sizes.length : 0;
  const stars = declarator.pointers + arrays - dereferences;
  const base = baseTypeOf(variable);
  if (!isPlain || stars < 0 || dereferences < arrays || declaration.members.length > 0)
    return undefined;
  const hasAttribute = !/^[\w ]+$/.test(base) || /\b__/.test(base);
  const isNameless = base === 'enum' || (base === 'void' && stars === 0);
  return hasAttribute || isNameless ? undefined : `${base} ${'*'.repeat(stars)}`;
}
