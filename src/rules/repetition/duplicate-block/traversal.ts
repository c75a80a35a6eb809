import { escapingJumps } from '../../../c/flow.js';
import { indentUnitOf } from '../../../c/layout.js';
import { addTo, memo } from '../../../c/memo.js';
import { localAt } from '../../../c/scope.js';
import type { Span } from '../../../c/span.js';
import type { Expression, For, Node, Statement } from '../../../c/syntax.js';
import { spell, type Token } from '../../../c/token.js';
import { descendants, firstToken, keyOf, spanOf, textOf, tokensOf } from '../../../c/tree.js';
import type { Unit } from '../../../c/unit.js';
import type { View } from '../../../macros/view.js';
import { mayBeUnseenLocal } from '../../../proof/extraction/moving.js';
import { statementsOf } from '../../../semantics/exits.js';
import type { Check } from '../../rule.js';
import { quote } from '../../wording.js';
import { isOperand } from '../shared/copies.js';
import { defineText } from '../shared/layout.js';
import { macroName, nameWordsOf, unusedName } from '../shared/names.js';
import { existingMacroFor } from '../use-existing-macro/existing-macros.js';

/** Nested loop heads, and perhaps an `if (…) continue;`. */
interface Traversal extends Span {
  unit: Unit;
  loops: readonly For[];
  skip: Expression | undefined;
  body: readonly Statement[];
  /** The function's variables in it, in order of appearance. */
  variables: readonly string[];
  /** Equal for traversals that differ only in those variables. */
  key: string;
}

const FEWEST_BODIES = 3;
const MOST_VARIABLES = 4;
const MOST_CITED = 2;
/** A traversal of fewer tokens is reported only when the change itself writes it three times. */
const INTRICATE = 28;

export const traversal: Check = {
  name: 'traversal',
  summary: 'One way of walking a structure, written out around three bodies or more',
  confidence: 'possible',
  *run(context) {
    const { view } = context;
    const { file } = view;
    const groups = new Map<string, Traversal[]>();
    for (const each of file.language === 'c' ? view.units.flatMap(traversalsIn) : []) {
      if (context.adds(each) && file.directivesIn(each).length === 0) addTo(groups, each.key, each);
    }
    for (const group of groups.values()) {
      const last = group.at(-1) as Traversal;
      if (group.length < FEWEST_BODIES && last.key.split(/\s/).length < INTRICATE) continue;
      const all = file.items
        .flatMap(traversalsIn)
        .filter(({ key, start }) => key === last.key && !file.areExclusive(start, last.start));
      const bodies = new Set(all.map(({ body }) => body.map(keyOf).join(' ')));
      // With three or more before the change, the file has made its choice.
      if (bodies.size < FEWEST_BODIES || all.length - group.length >= FEWEST_BODIES) continue;
      const macro =
        !last.loops.some((loop) => existingMacroFor(view, last.unit, loop)) &&
        loopMacroFor(view, last);
      if (!macro) continue;
      const others = all.filter((each) => each !== last).slice(0, MOST_CITED);
      yield {
        span: { start: last.start, end: last.end },
        message: `This traversal is written out ${all.length} times in the file, around different bodies, and each must change when the structure does. A macro such as ${quote(macro.name)} would say it once. If you use clang-format, add the name to \`ForEachMacros\`.`,
        evidence: [
          ...others.map((span) => ({
            label: `Also in ${quote(span.unit.name)}`,
            at: { file, span },
          })),
          { label: 'A sketch of the macro', code: macro.code },
        ],
      };
    }
  },
};

const traversalsIn = memo((unit: Unit): Traversal[] => {
  const inner = new Set<For>();
  return (unit.kind === 'function' ? unit.nodesOf('for') : []).flatMap((loop) => {
    const found = inner.has(loop) ? undefined : traversalAt(unit, loop);
    for (const each of found?.loops ?? []) inner.add(each);
    return found ?? [];
  });
});

function traversalAt(unit: Unit, outer: For): Traversal | undefined {
  const [only, more] = statementsOf(outer.body);
  const inner = only?.kind === 'for' && !more ? only : outer;
  const loops = [...new Set([outer, inner])];
  const statements = statementsOf(inner.body);
  const skip = statements.length > 1 ? skipConditionOf(statements[0]) : undefined;
  const links = loops.map(
    ({ step }) => step?.kind === 'assignment' && step.operator === '=' && step.right.kind,
  );
  // Every reader knows `for (p = head; p; p = p->next)`, and counting is no traversal by itself.
  const isWalk =
    links.includes('call') || (links.includes('member') && (!!skip || inner !== outer));
  const testsElement = skip && descendants([skip]).some(({ kind }) => kind === 'subscript');
  if (!(isWalk || testsElement) || loops.some(({ condition, step }) => !condition || !step)) {
    return undefined;
  }
  const body = statements.slice(skip ? 1 : 0);
  // Behind one name, two loops would make `break` look as if it left both.
  if (inner !== outer && escapingJumps(body).some(({ keyword }) => keyword === 'break'))
    return undefined;
  const parts = partsOf({ loops, skip });
  const names = descendants(parts).flatMap((node) => {
    if (node.kind === 'declarator') return node.name ?? [];
    const role = node.kind === 'name' ? localAt(unit, node, node.name)?.role : undefined;
    return role && role !== 'global' ? firstToken(node) : [];
  });
  const variables = [...new Set(names.map(({ text }) => text))];
  if (variables.length === 0 || variables.length > MOST_VARIABLES) return undefined;
  const keyOfToken = (token: Token): string =>
    names.includes(token) ? `$${variables.indexOf(token.text)}` : token.text;
  const key = parts.map((part) => tokensOf(part).map(keyOfToken).join(' ')).join('\n');
  const { end } = skip ? spanOf(skip) : (inner.tokens[inner.body.from - 1] as Token);
  return { unit, loops, skip, body, variables, key, start: firstToken(outer).start, end };
}

function partsOf({ loops, skip }: Pick<Traversal, 'loops' | 'skip'>): Node[] {
  const parts = loops.flatMap(({ setup, condition, step }) => [setup, condition, step]);
  return [...parts, skip].filter((part) => part !== undefined);
}

function skipConditionOf(statement: Statement | undefined): Expression | undefined {
  if (statement?.kind !== 'if' || statement.otherwise) return undefined;
  const [only, more] = statementsOf(statement.then);
  const skips = !more && only?.kind === 'jump' && only.keyword === 'continue';
  return skips ? statement.condition : undefined;
}

/** A `FOR_EACH`-style macro, named after its cursor's struct or the cursor, and its first use. */
function loopMacroFor(view: View, found: Traversal): { name: string; code: string } | undefined {
  const { unit, loops, skip, variables } = found;
  const nodes = descendants(partsOf(found));
  if (nodes.some((node) => mayBeUnseenLocal({ view, unit }, node))) return undefined;
  const { step } = loops.at(-1) as For;
  const cursor = step?.kind === 'assignment' ? localAt(unit, step, textOf(step.left)) : undefined;
  const type = cursor?.declaration.specifiers.findLast(({ kind }) => kind === 'identifier');
  const words = nameWordsOf(type?.text ?? cursor?.name ?? '').filter((word) => word.length > 1);
  const name = unusedName(view, macroName(['for', 'each', words.at(-1) ?? 'item']));
  if (!name) return undefined;
  const operands = nodes.filter((node) => node.kind === 'name' && variables.includes(node.name));
  const guarded = (token: Token): Token =>
    operands.some((node) => firstToken(node) === token && isOperand(node))
      ? { ...token, text: `(${token.text})` }
      : token;
  const heads = loops.map((loop) =>
    spell(loop.tokens.slice(loop.from, loop.body.from).map(guarded)),
  );
  if (skip) heads.push(`if (${spell(tokensOf(skip).map(guarded))}) {} else`);
  const call = `${name}(${variables.join(', ')})`;
  const body = heads.map((head, depth) => indentUnitOf(view.file).repeat(depth) + head);
  return { name, code: `${defineText(view.file, call, body)}\n\n${call} { /* … */ }` };
}
