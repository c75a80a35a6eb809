/** The same way of walking a structure, written out around several different bodies. */
import type { CFile } from '../../c/file.js';
import { escapingJumps } from '../../c/flow.js';
import { addTo, memo } from '../../c/memo.js';
import { localAt } from '../../c/scope.js';
import { occurrencesIn } from '../../c/word-index.js';
import { overlapping, type Span } from '../../c/span.js';
import type { Expression, For, Node, Statement } from '../../c/syntax.js';
import { spanOfTokens, spell, type Token } from '../../c/token.js';
import { descendants, firstToken, keyOf, spanOf, textOf, tokensOf } from '../../c/tree.js';
import type { Unit } from '../../c/unit.js';
import type { View } from '../../macros/view.js';
import { statementsOf } from '../../semantics/exits.js';
import type { RuleContext } from '../rule.js';
import { defineText } from './extractions/macro-text.js';
import { isOperand } from './copies.js';
import { styleOf } from './house-style.js';
import { macroName, nameWordsOf, unusedName } from './names.js';
import { headOf } from './patterns.js';
import { mayBeUnseenLocal } from './soundness/moving.js';

/** Nested loop heads, and perhaps an `if (…) continue;`. */
export interface Traversal extends Span {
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
/** A traversal of fewer tokens is reported only when the change itself writes it three times. */
const INTRICATE = 28;

/** Groups of like traversals in the file's order, where the change brings the repetition about. */
export function repeatedTraversals(context: RuleContext): Traversal[][] {
  const { file, units } = context.view;
  const added = new Map<string, Traversal[]>();
  for (const traversal of units.flatMap(traversalsIn)) {
    const isPlain = file.directivesIn(traversal).length === 0;
    if (isPlain && context.adds(traversal)) addTo(added, traversal.key, traversal);
  }
  const isAllNew = added.size > 0 && file.items.every((item) => context.adds(item));
  return [...added.values()].flatMap((fresh) => {
    const [first] = fresh as [Traversal];
    if (fresh.length < FEWEST_BODIES && (isAllNew || !isIntricate(first))) return [];
    const all = (isAllNew ? fresh : unitsThatMayHave(file, first).flatMap(traversalsIn)).filter(
      ({ key, start }) => key === first.key && !file.areExclusive(start, first.start),
    );
    const bodies = new Set(all.map(({ body }) => body.map(keyOf).join(' ')));
    // With three or more before the change, the file has made its choice.
    const wasRepeated = all.length - fresh.length >= FEWEST_BODIES;
    return bodies.size >= FEWEST_BODIES && !wasRepeated ? [all] : [];
  });
}

function traversalsIn(unit: Unit): Traversal[] {
  return unit.kind === 'function' && unit.nodesOf('for').length > 0 ? amongLoopsOf(unit) : [];
}

const amongLoopsOf = memo((unit: Unit): Traversal[] => {
  const inner = new Set<For>();
  return unit.nodesOf('for').flatMap((loop) => {
    const traversal = inner.has(loop) ? undefined : traversalAt(unit, loop);
    for (const each of traversal?.loops ?? []) inner.add(each);
    return traversal ?? [];
  });
});

function traversalAt(unit: Unit, outer: For): Traversal | undefined {
  const loops = [outer];
  let body = statementsOf(outer.body);
  if (body.length === 1 && body[0]?.kind === 'for') {
    loops.push(body[0]);
    body = statementsOf(body[0].body);
  }
  const skip = body.length > 1 ? skipConditionOf(body[0]) : undefined;
  if (loops.some(({ condition, step }) => !condition || !step)) return undefined;
  // Counting is no traversal, unless it passes over some of an array's elements.
  const testsElement = skip && descendants([skip]).some(({ kind }) => kind === 'subscript');
  if (!testsElement && !loops.some(followsLinks)) return undefined;
  if (!skip && loops.length === 1 && isPlainWalk(outer)) return undefined;
  if (skip) body = body.slice(1);
  // Behind one name, two loops would make `break` look as if it left both.
  if (loops.length > 1 && escapingJumps(body).some(({ keyword }) => keyword === 'break')) {
    return undefined;
  }
  const parts = [...loops.flatMap(partsOf), ...(skip ? [skip] : [])];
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
  const { end } = skip ? spanOf(skip) : spanOfTokens(headOf(loops.at(-1) ?? outer));
  return { unit, loops, skip, body, variables, key, start: firstToken(outer).start, end };
}

function partsOf({ setup, condition, step }: For): Node[] {
  return [setup, condition, step].filter((part) => part !== undefined);
}

function followsLinks({ step }: For): boolean {
  if (step?.kind !== 'assignment' || step.operator !== '=') return false;
  return step.right.kind === 'member' || step.right.kind === 'call';
}

/** Every reader knows `for (p = head; p; p = p->next)`. */
function isPlainWalk({ step }: For): boolean {
  return step?.kind === 'assignment' && step.right.kind === 'member';
}

function skipConditionOf(statement: Statement | undefined): Expression | undefined {
  if (statement?.kind !== 'if' || statement.otherwise) return undefined;
  const [only, more] = statementsOf(statement.then);
  const skips = !more && only?.kind === 'jump' && only.keyword === 'continue';
  return skips ? statement.condition : undefined;
}

function isIntricate({ key }: Traversal): boolean {
  return key.split(/\s/).length >= INTRICATE;
}

/** The functions that have the traversal's longest fixed word. No others need be parsed. */
function unitsThatMayHave(file: CFile, { key }: Traversal): Unit[] {
  const [word = 'for'] = (key.match(/\b[a-z_]\w*/gi) ?? []).sort((a, b) => b.length - a.length);
  return unitsByWord(file, word);
}

const wordCache = memo<CFile, Map<string, Unit[]>>(() => new Map());

function unitsByWord(file: CFile, word: string): Unit[] {
  let units = wordCache(file).get(word);
  if (!units) {
    const found = occurrencesIn(file, word).flatMap((start) =>
      overlapping(file.items, { start, end: start + 1 }),
    );
    units = [...new Set(found)];
    wordCache(file).set(word, units);
  }
  return units;
}

/** A `FOR_EACH`-style macro for the traversal, and its first use. */
export function loopMacroFor(
  view: View,
  { unit, loops, skip, variables }: Traversal,
): { name: string; code: string } | undefined {
  const parts = descendants([...loops.flatMap(partsOf), ...(skip ? [skip] : [])]);
  if (parts.some((node) => mayBeUnseenLocal({ view, unit }, node))) return undefined;
  const name = unusedName(view, macroName(['for', 'each', ...elementOf(unit, loops)]));
  if (!name) return undefined;
  const spelled = (node: Node | undefined): string => {
    if (!node) return '';
    const operands = descendants([node])
      .filter((each) => each.kind === 'name' && variables.includes(each.name))
      .filter(isOperand)
      .map(firstToken);
    const guarded = (token: Token): Token =>
      operands.includes(token) ? { ...token, text: `(${token.text})` } : token;
    return spell(tokensOf(node).map(guarded));
  };
  const { indent } = styleOf(view.file);
  const heads = loops.map(
    ({ setup, condition, step }) =>
      `for (${spelled(setup)} ${spelled(condition)}; ${spelled(step)})`,
  );
  if (skip) heads.push(`if (${spelled(skip)}) {} else`);
  const call = `${name}(${variables.join(', ')})`;
  const body = heads.map((head, depth) => indent.repeat(depth) + head);
  return { name, code: `${defineText(view.file, call, body)}\n\n${call} { /* … */ }` };
}

/** What the loop visits: its cursor's struct or name, or else what it starts from. */
function elementOf(unit: Unit, loops: readonly For[]): string[] {
  const { setup, step, condition } = loops.at(-1) as For;
  const cursor = step?.kind === 'assignment' ? localAt(unit, step, textOf(step.left)) : undefined;
  const type = cursor?.declarator.pointers
    ? cursor.declaration.specifiers.findLast(({ kind }) => kind === 'identifier')
    : cursor?.declarator.name;
  const fallback = [setup, condition]
    .flatMap((part) => (part ? tokensOf(part) : []))
    .findLast(({ kind }) => kind === 'identifier');
  const words = nameWordsOf((type ?? fallback)?.text ?? '').filter(
    (word) => !/^(.|n?um|nr|nb|count|max|size|len)$/.test(word),
  );
  return words.length > 0 ? words.slice(-2) : ['item'];
}
