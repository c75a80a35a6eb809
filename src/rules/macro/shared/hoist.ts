/** Moving an argument's side effect into a temporary before its statement. */
import { dialectOf } from '../../../c/dialect.js';
import { callsIn, mutationsIn } from '../../../c/effects.js';
import { guardOf } from '../../../c/flow.js';
import { indentUnitOf } from '../../../c/layout.js';
import { memo } from '../../../c/memo.js';
import { localAt } from '../../../c/scope.js';
import { firstIndexWhere, insert, replace, type Edit } from '../../../c/span.js';
import type { Expression, Node, Statement } from '../../../c/syntax.js';
import {
  ancestorsOf,
  descendants,
  endsWithSemicolon,
  firstToken,
  isInside,
  spanOf,
  tokensOf,
} from '../../../c/tree.js';
import type { Unit } from '../../../c/unit.js';
import type { MacroCall } from '../../../macros/calls.js';
import type { View } from '../../../macros/view.js';
import { canHoist } from '../../../proof/hoisting.js';
import { throughTypedefs } from '../../../semantics/bindings.js';
import { spellType, typeOf } from '../../../semantics/types.js';
import type { Rewrite } from '../../rule.js';
import { quote } from '../../wording.js';
import { bracesAround } from './braces.js';

const NAMES = ['value', 'current', 'next_value', 'hoisted'];

/** The whole argument if it can be moved; else its one effect, as the `p++` of a `*p++` that is assigned to. */
export function hoist(
  call: MacroCall,
  argument: Expression,
  { mayGoUnused = false } = {},
): Rewrite | undefined {
  const statement = statementAround(call.node);
  if (!statement || call.unit.kind !== 'function') return undefined;
  if (call.view.file.hasConditionalIn(spanOf(guardOf(statement) ?? statement))) return undefined;
  const isElsewhere = (node: Node): boolean =>
    !isInside(node, argument) && !isInside(call.node, node);
  if ([...mutationsIn(statement), ...callsIn(statement)].some(isElsewhere)) return undefined;

  const [effect, another] = [...mutationsIn(argument), ...callsIn(argument)];
  const name = nameFor(call, argument);
  for (const part of effect && !another ? [argument, effect] : [argument]) {
    const type = copyableTypeOf(call, part);
    if (!type || !name || !canHoist({ call, statement, part, name, mayGoUnused })) continue;
    const lines = [`${type}${name} = ${call.view.file.slice(spanOf(part))};`];
    const placed = placedBefore(
      call,
      statement,
      mayGoUnused ? [...lines, `(void)${name};`] : lines,
    );
    if (!placed) return undefined;
    const caveat = `${quote(part)} will be evaluated ${mayGoUnused ? 'in every build' : 'just once'}.`;
    return { edits: [...placed, replace(spanOf(part), name)], safe: false, caveat };
  }
  return undefined;
}

function placedBefore(call: MacroCall, statement: Statement, lines: string[]): Edit[] | undefined {
  const { file } = call.view;
  const { start, end } = spanOf(statement);
  const indentation = `\n${file.indentationAt(start)}`;
  const hasOwnLine = firstToken(statement).indent >= 0;
  const [outer, inner] = hasOwnLine ? [indentation, indentation + indentUnitOf(file)] : [' ', ' '];
  const mayDeclare = mayDeclareBefore(call, statement);
  // With no `;` of its own, the statement may run on into the next line.
  if (!endsWithSemicolon(statement) && (guardOf(statement) || !mayDeclare)) return undefined;
  if (mayDeclare) {
    const braces = guardOf(statement) ? bracesAround(file, statement) : [];
    return [...braces, insert(start, lines.join(outer) + outer)];
  }
  // A new block would end the life of a compound literal, or hide a statement expression's value.
  const hasLiteral = descendants([statement]).some(({ kind }) => kind === 'list');
  const mayGiveValue = statement.parent?.parent?.kind === 'statement-expression';
  if (hasLiteral || mayGiveValue || call.profile.declares || call.profile.isLoopHead)
    return undefined;
  return [insert(start, `{${inner}${lines.join(inner)}${inner}`), insert(end, `${outer}}`)];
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
/** For each function, the temporary of each argument: several hoists may be applied together. */
const temporaries = memo<View, Map<Unit, Map<number, string>>>(() => new Map());

function nameFor({ view, unit }: MacroCall, argument: Expression): string | undefined {
  const taken = temporaries(view).get(unit) ?? new Map<number, string>();
  temporaries(view).set(unit, taken);
  const isFree = (name: string): boolean =>
    ![...taken.values()].includes(name) &&
    !spellingsIn(unit).has(name) &&
    !view.macros.isDefined(name) &&
    !view.globalNamed(name);
  const name = taken.get(argument.from) ?? NAMES.find(isFree);
  if (name) taken.set(argument.from, name);
  return name;
}

/** The plain statement that holds the node, if a declaration can go before it. */
function statementAround(node: Node): Statement | undefined {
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
    inner = outer;
  }
  return undefined;
}

/** As it would stand before the name. A copy of a bit-field has another type, and an array has none. */
function copyableTypeOf(call: MacroCall, part: Expression): string | undefined {
  const type = typeOf(call, part);
  const [own, ...typedefs] = type?.variable ? throughTypedefs(call.view, type.variable) : [];
  const isBitField =
    own?.role === 'member' && tokensOf(own.declarator).some(({ text }) => text === ':');
  const isArray = type?.pointers === 0 && typedefs.some(({ declarator }) => declarator.isArray);
  const spelling = type && !isBitField && !isArray ? spellType(type) : undefined;
  return spelling && !isShadowed(call, spelling) ? spelling : undefined;
}

/** A variable at the call has taken the name of the typedef. */
function isShadowed({ unit, node }: MacroCall, type: string): boolean {
  const names = type.replace(/\b(struct|union|enum) \w+/, '').match(/\w+/g) ?? [];
  return names.some((name) => /^(local|parameter)$/.test(localAt(unit, node, name)?.role ?? ''));
}
