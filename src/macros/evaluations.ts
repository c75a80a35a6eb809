/** How often something is evaluated on the worst single path through a tree. */
import { isUnevaluated } from '../c/effects.js';
import { isWrapper } from '../c/flow.js';
import { valueOf } from '../c/integers.js';
import { isUpperCase } from '../c/keywords.js';
import type { Binary, Call, Expression, Node } from '../c/syntax.js';
import { calleeName, childrenOf, descendants } from '../c/tree.js';

/** The highest count among the paths that leave a node in each way. */
interface Paths {
  onward: number;
  byBreak: number;
  byReturn: number;
}

const NEVER = -Infinity;
const straight = (onward: number): Paths => ({ onward, byBreak: NEVER, byReturn: NEVER });
const NOTHING = straight(0);

/** A loop's body counts once: a macro that repeats an argument in a loop means to. */
export function countEvaluations(
  roots: readonly Node[],
  isCounted: (node: Node) => boolean,
): number {
  const { onward, byBreak, byReturn } = new Counter(isCounted).sequence(roots);
  return Math.max(onward, byBreak, byReturn, 0);
}

class Counter {
  constructor(private readonly isCounted: (node: Node) => boolean) {}

  sequence(nodes: readonly Node[]): Paths {
    let paths = NOTHING;
    for (const node of nodes) {
      const isEntry = node.kind === 'case' || node.kind === 'label';
      if (!isEntry) paths = then(paths, this.paths(node));
      else if (paths.onward < 0) paths = { ...paths, onward: 0 };
    }
    return paths;
  }

  private paths(node: Node | undefined): Paths {
    if (!node || isUnevaluated(node)) return NOTHING;
    const inner = this.pathsThrough(node);
    return this.isCounted(node) ? then(straight(1), inner) : inner;
  }

  private pathsThrough(node: Node): Paths {
    switch (node.kind) {
      case 'if':
      case 'conditional':
        return then(
          this.paths(node.condition),
          this.choice(node.condition, node.then, node.otherwise),
        );
      case 'binary':
        return then(this.paths(node.left), this.rightOperand(node));
      case 'parenthesised':
        return this.paths(node.inner);
      case 'call':
        return this.call(node);
      case 'opaque':
        return node.parts.map((part) => this.paths(part)).reduce(either, NOTHING);
      case 'jump':
        return then(this.paths(node.value), {
          onward: NEVER,
          byBreak: node.keyword === 'break' || node.keyword === 'continue' ? 0 : NEVER,
          byReturn: node.keyword === 'return' || node.keyword === 'goto' ? 0 : NEVER,
        });
      case 'while':
        return truthOf(node.condition) === false ? NOTHING : this.breakable(node);
      case 'do':
      case 'for':
      case 'switch':
      case 'macro-loop':
        return this.breakable(node);
      case 'declarator':
        return this.paths(node.initializer);
      default:
        return this.sequence(childrenOf(node));
    }
  }

  private rightOperand({ operator, left, right }: Binary): Paths {
    const paths = this.paths(right);
    if (paths === NOTHING || (operator !== '&&' && operator !== '||')) return paths;
    return truthOf(left) === (operator === '||') ? NOTHING : paths;
  }

  private choice(condition: Expression, yes: Node | undefined, no: Node | undefined): Paths {
    const ifTrue = this.paths(yes);
    const ifFalse = this.paths(no);
    if (ifTrue === NOTHING && ifFalse === NOTHING) return NOTHING;
    const truth = truthOf(condition);
    if (truth !== undefined) return truth ? ifTrue : ifFalse;
    // In a run of `if (sizeof(x) == n)`, all but one are dead.
    if (!no && isCompileTime(condition)) return NOTHING;
    return either(ifTrue, ifFalse);
  }

  private call(call: Call): Paths {
    const name = calleeName(call) ?? '';
    if (name === '__builtin_choose_expr' || name === '_Generic') {
      // Which arm the compiler picks is not known, so take the gentlest that uses it at all.
      const arms = call.arguments.slice(1).map((arm) => this.paths(arm));
      return (
        arms.filter(({ onward }) => onward > 0).sort((a, b) => a.onward - b.onward)[0] ?? NOTHING
      );
    }
    // An upper-case name that was not expanded may be a macro that is not in view.
    if (!name || !isUpperCase(name)) return this.sequence(childrenOf(call));
    const alternatives = call.arguments.map((each) => this.paths(each));
    return then(this.paths(call.callee), alternatives.reduce(either, NOTHING));
  }

  private breakable(node: Node): Paths {
    const inside = this.sequence(childrenOf(node));
    if (inside === NOTHING) return NOTHING;
    const { onward, byBreak, byReturn } = inside;
    const skipped = isWrapper(node) ? NEVER : 0;
    return { onward: Math.max(onward, byBreak, skipped), byBreak: NEVER, byReturn };
  }
}

/** An argument with an effect is never a constant. */
function truthOf(condition: Expression): boolean | undefined {
  const value = valueOf(condition, (leaf) =>
    leaf.kind === 'call' && calleeName(leaf) === '__builtin_constant_p' ? 0n : undefined,
  );
  return value === undefined ? undefined : value !== 0n;
}

function isCompileTime(condition: Expression): boolean {
  const nodes = descendants([condition], (node) => !isUnevaluated(node));
  return nodes.some(isUnevaluated) && !nodes.some((node) => node.kind === 'name');
}

function then(first: Paths, second: Paths): Paths {
  if (second === NOTHING) return first;
  if (first === NOTHING) return second;
  return {
    onward: first.onward + second.onward,
    byBreak: Math.max(first.byBreak, first.onward + second.byBreak),
    byReturn: Math.max(first.byReturn, first.onward + second.byReturn),
  };
}

function either(a: Paths, b: Paths): Paths {
  if (a === b) return a;
  return {
    onward: Math.max(a.onward, b.onward),
    byBreak: Math.max(a.byBreak, b.byBreak),
    byReturn: Math.max(a.byReturn, b.byReturn),
  };
}
