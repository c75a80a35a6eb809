/** Whether and how often a part of some code is evaluated. */
import { evaluatedNodes, isUnevaluated } from '../c/effects.js';
import { isUpperCase } from '../c/keywords.js';
import { memo } from '../c/memo.js';
import type { Expression, Node } from '../c/syntax.js';
import { ancestorsOf, calleeName, isLoop } from '../c/tree.js';
import { graphOf, type Graph, type Step } from './graph.js';
import { dominatorsOf } from './solver.js';

/** An argument with an effect is never a constant. */
function asIfNotConstant(leaf: Expression): bigint | undefined {
  return leaf.kind === 'call' && calleeName(leaf) === '__builtin_constant_p' ? 0n : undefined;
}

const graphOfExpansion = memo((roots: readonly Node[]): Graph =>
  graphOf(roots, { leaves: asIfNotConstant }),
);

/** On the worst single path. A loop's body counts once: a macro that loops over an argument means to. */
export function countEvaluations(
  roots: readonly Node[],
  isCounted: (node: Node) => boolean,
): number {
  if (roots.length === 0) return 0;
  const graph = graphOfExpansion(roots);
  const counts = new Array<number>(graph.steps.length).fill(-Infinity).fill(0, 0, 1);
  let most = 0;
  for (const { index, kind, node, next } of graph.steps) {
    const runs = kind === 'run' && isCounted(node) && !isPassedOver(node, isCounted);
    const count = (counts[index] as number) + Number(runs);
    most = Math.max(most, count);
    for (const step of next) {
      const isTurn = step.index <= index && isLoop(step.node);
      const onward = isTurn ? (graph.stepsOf(step.node).at(-1) as Step) : step;
      counts[onward.index] = Math.max(counts[onward.index] as number, count);
    }
  }
  return most;
}

/** It is one of several of which the compiler, or a macro out of view, may keep only another. */
function isPassedOver(node: Node, isCounted: (node: Node) => boolean): boolean {
  const copiesIn = (part: Node): number => evaluatedNodes(part).filter(isCounted).length;
  return [node, ...ancestorsOf(node)].some((inner) => {
    const { parent } = inner;
    // In a run of `if (sizeof(x) == n)`, all but one are dead.
    if (parent?.kind === 'if' || parent?.kind === 'conditional') {
      return inner === parent.then && !parent.otherwise && isCompileTime(parent.condition);
    }
    const alternatives = parent ? alternativesIn(parent) : [];
    if (!alternatives.includes(inner)) return parent?.kind === 'call' && isSelection(parent);
    const used = alternatives.filter(copiesIn).sort((a, b) => copiesIn(a) - copiesIn(b));
    return inner !== used.at(parent && isSelection(parent) ? 0 : -1);
  });
}

function isSelection(node: Node): boolean {
  const name = node.kind === 'call' && calleeName(node);
  return name === '__builtin_choose_expr' || name === '_Generic';
}

function alternativesIn(node: Node): readonly Node[] {
  if (node.kind === 'opaque') return node.parts;
  if (node.kind !== 'call') return [];
  if (isSelection(node)) return node.arguments.slice(1);
  const name = calleeName(node);
  return name && isUpperCase(name) ? node.arguments : [];
}

function isCompileTime(condition: Expression): boolean {
  const nodes = evaluatedNodes(condition);
  return nodes.some(isUnevaluated) && !nodes.some((node) => node.kind === 'name');
}

const nodesOnEveryPath = memo((root: Node): ReadonlySet<Node> => {
  const graph = graphOf([root]);
  return new Set([...dominatorsOf(graph, graph.exit)].map(({ node }) => node));
});

/** Every path through `root`, by default the top of the node's tree, evaluates the node. */
export function alwaysRuns(node: Node, root: Node = ancestorsOf(node).at(-1) ?? node): boolean {
  const isUnread = (outer: Node): boolean => outer.kind === 'opaque' || outer.kind === 'macro-loop';
  const outers = ancestorsOf(node).filter(({ from, to }) => from >= root.from && to <= root.to);
  return !outers.some(isUnread) && nodesOnEveryPath(root).has(firstEvaluatedIn(node));
}

/** A condition such as `a && b` has no step of its own. */
function firstEvaluatedIn(node: Node): Node {
  if (node.kind === 'parenthesised') return firstEvaluatedIn(node.inner);
  if (node.kind === 'prefix') return node.operator === '!' ? firstEvaluatedIn(node.operand) : node;
  return node.kind === 'binary' ? firstEvaluatedIn(node.left) : node;
}
