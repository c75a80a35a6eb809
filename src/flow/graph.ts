/** The control-flow graph of a function, a macro's expansion or any other statements. */
import { isUnevaluated } from '../c/effects.js';
import { valueOf, type Leaves } from '../c/integers.js';
import type { Call, Expression, Jump, Node, NodeOf } from '../c/syntax.js';
import { calleeName, childrenOf, isKeywordCall, textOf } from '../c/tree.js';

export interface Step {
  /** A step comes after all that lead to it, but by a loop or a `goto`. */
  readonly index: number;
  /**
   * `run`: the node has its effect, and its parts have had theirs. `true` and `false`: a condition
   * came out so; `&&`, `||` and `!` are edges, so the node is none of these. `join`: paths meet.
   */
  readonly kind: 'run' | 'true' | 'false' | 'join';
  readonly node: Node;
  next: Step[];
  previous: Step[];
}

/** What the syntax does not show. */
export interface Assumptions {
  neverReturns?: (call: Call) => boolean;
  /** A `for` that is a block in disguise. */
  runsOnce?: (loop: Node) => boolean;
  leaves?: Leaves;
}

export interface Graph {
  readonly steps: readonly Step[];
  readonly entry: Step;
  /** Control runs off the end of the code. */
  readonly end: Step;
  /** It leaves in any way: from `end`, or by a jump. A path that aborts does not come here. */
  readonly exit: Step;
  /** Those of the node and its parts, in order. None if it is not evaluated, as in `sizeof`. */
  stepsOf(node: Node): readonly Step[];
  /** The first of those. */
  startOf(node: Node): Step | undefined;
}

/** The steps from which control comes to a place that may not have a step yet. */
type Sources = Step[];

/** `roots` must not be empty. A function among them is entered; one nested in them is not. */
export function graphOf(roots: readonly Node[], assumptions: Assumptions = {}): Graph {
  return new Builder(assumptions).build(roots);
}

/** Most steps have one neighbour on each side, and a list that has grown keeps room for 16 more. */
function link(sources: readonly Step[], to: Step): void {
  for (const from of sources) {
    if (from.next.length === 0) from.next = [to];
    else from.next.push(to);
  }
  if (to.previous.length === 0) to.previous = sources.slice();
  else for (const from of sources) to.previous.push(from);
}

class Builder {
  private readonly steps: Step[] = [];
  private readonly ranges = new Map<Node, readonly [number, number]>();
  private readonly labels = new Map<string, Step>();
  private readonly gotos: { step: Step; label: string | undefined }[] = [];
  private readonly leaving: Sources = [];
  private current: Sources = [];
  private breaks = this.leaving;
  private continues = this.leaving;
  private choice: { head: Sources; hasDefault: boolean } = { head: [], hasDefault: false };

  constructor(private readonly assumptions: Assumptions) {}

  build(roots: readonly Node[]): Graph {
    const { steps, ranges } = this;
    const entry = this.add('join', roots[0] as Node);
    this.choice.head = [entry];
    for (const root of roots) {
      const parts = root.kind === 'function' ? [...root.initializers, root.body] : [root];
      for (const part of parts) this.visit(part);
    }
    const end = this.add('join', roots.at(-1) as Node);
    for (const { step, label } of this.gotos) {
      const targets = label === undefined ? [...this.labels.values()] : [this.labels.get(label)];
      for (const target of targets) {
        if (target) link([step], target);
        else this.leaving.push(step);
      }
    }
    // A label that only code out of view jumps to.
    for (const label of this.labels.values()) if (label.previous.length === 0) link([entry], label);
    const exit = this.add('join', end.node, [end, ...this.leaving]);
    const stepsOf = (node: Node): Step[] => steps.slice(...(ranges.get(node) ?? [0, 0]));
    const startOf = (node: Node): Step | undefined => steps[ranges.get(node)?.[0] ?? -1];
    return { steps, entry, end, exit, stepsOf, startOf };
  }

  private add(kind: Step['kind'], node: Node, sources = this.current): Step {
    const step: Step = { index: this.steps.length, kind, node, next: [], previous: [] };
    this.steps.push(step);
    link(sources, step);
    this.current = [step];
    return step;
  }

  private visit(node: Node | undefined): void {
    if (!node || isUnevaluated(node)) return;
    const from = this.steps.length;
    this.visitParts(node);
    const step = this.add('run', node);
    this.ranges.set(node, [from, this.steps.length]);
    if (node.kind === 'jump') this.jump(node, step);
    else if (node.kind === 'label') this.labels.set(node.name, step);
    else if (node.kind === 'call' && this.neverReturns(node)) this.current = [];
  }

  private visitParts(node: Node): void {
    switch (node.kind) {
      case 'name':
      case 'literal':
      case 'function':
        return;
      case 'if':
      case 'conditional':
        return this.choose(node.condition, node.then, node.otherwise);
      case 'binary':
        if (node.operator === '&&') return this.choose(node.left, node.right, undefined);
        if (node.operator === '||') return this.choose(node.left, undefined, node.right);
        break;
      case 'while':
      case 'do':
      case 'for':
      case 'macro-loop':
        return this.loop(node);
      case 'switch':
        return this.switch(node);
      case 'try':
        return this.try(node);
      case 'case':
        this.choice.hasDefault ||= !node.value;
        this.current = [...this.current, ...this.choice.head];
        return;
      case 'jump':
        return this.visit(node.keyword === 'goto' ? undefined : node.value);
      case 'declaration':
        return node.declarators.forEach((each) => this.visit(each));
      case 'declarator':
        return this.visit(node.initializer);
    }
    for (const child of childrenOf(node)) this.visit(child);
  }

  private choose(condition: Expression, yes: Node | undefined, no: Node | undefined): void {
    const [ifTrue, ifFalse] = this.test(condition);
    this.current = ifTrue;
    this.visit(yes);
    const afterYes = this.current;
    this.current = ifFalse;
    this.visit(no);
    this.current = [...afterYes, ...this.current];
  }

  /** Where control is if the condition holds, and where if it does not. */
  private test(condition: Expression): [Sources, Sources] {
    const from = this.steps.length;
    const outcomes = this.testParts(condition);
    this.ranges.set(condition, [from, this.steps.length]);
    return outcomes;
  }

  private testParts(node: Expression): [Sources, Sources] {
    if (node.kind === 'parenthesised') return this.test(node.inner);
    if (node.kind === 'call' && calleeName(node) === '__builtin_expect' && node.arguments[0]) {
      return this.test(node.arguments[0]);
    }
    if (node.kind === 'prefix' && node.operator === '!') {
      const [ifTrue, ifFalse] = this.test(node.operand);
      return [ifFalse, ifTrue];
    }
    if (node.kind === 'binary' && (node.operator === '&&' || node.operator === '||')) {
      const [goesOn, stops] = node.operator === '&&' ? ([0, 1] as const) : ([1, 0] as const);
      const outcomes = this.test(node.left);
      this.current = outcomes[goesOn];
      const right = this.test(node.right);
      outcomes[goesOn] = right[goesOn];
      outcomes[stops].push(...right[stops]);
      return outcomes;
    }
    this.visit(node);
    const tested = this.current;
    const value = valueOf(node, this.assumptions.leaves);
    const ifTrue = this.add('true', node, value === 0n ? [] : tested);
    return [[ifTrue], [this.add('false', node, value ? [] : tested)]];
  }

  private loop(loop: NodeOf<'while' | 'do' | 'for' | 'macro-loop'>): void {
    const outer = [this.breaks, this.continues] as const;
    [this.breaks, this.continues] = [[], []];
    const runsOnce = loop.kind === 'for' && this.assumptions.runsOnce?.(loop);
    const mayStop = (condition: Expression | undefined): void => {
      const [ifTrue, ifFalse] = condition ? this.test(condition) : [this.current, []];
      if (!runsOnce) this.breaks.push(...ifFalse);
      this.current = ifTrue;
    };
    if (loop.kind === 'for') this.visit(loop.setup);
    const head = this.add('join', loop);
    if (loop.kind !== 'do') mayStop(loop.kind === 'macro-loop' ? loop.head : loop.condition);
    this.visit(loop.body);
    this.add('join', loop.body, [...this.current, ...this.continues]);
    if (loop.kind === 'for') this.visit(loop.step);
    if (loop.kind === 'do') mayStop(loop.condition);
    if (!runsOnce) link(this.current, head);
    this.current = runsOnce ? [...this.current, ...this.breaks] : this.breaks;
    [this.breaks, this.continues] = outer;
  }

  private switch({ condition, body }: NodeOf<'switch'>): void {
    const outer = [this.breaks, this.choice] as const;
    this.visit(condition);
    [this.breaks, this.choice] = [[], { head: this.current, hasDefault: false }];
    this.current = [];
    this.visit(body);
    const { head, hasDefault } = this.choice;
    this.current = [...this.current, ...this.breaks, ...(hasDefault ? [] : head)];
    [this.breaks, this.choice] = outer;
  }

  /** Any call in the body may throw to any handler. */
  private try({ body, handlers }: NodeOf<'try'>): void {
    const start = this.add('join', body);
    this.visit(body);
    const ends = [...this.current];
    const calls = this.steps.slice(start.index).filter(({ node }) => node.kind === 'call');
    const thrown = this.add('join', body, [start, ...calls]);
    for (const handler of handlers) {
      this.current = [thrown];
      this.visit(handler);
      ends.push(...this.current);
    }
    this.current = ends;
  }

  private neverReturns(call: Call): boolean {
    const throws = isKeywordCall(call) && calleeName(call) === 'throw';
    return throws || !!this.assumptions.neverReturns?.(call);
  }

  private jump({ keyword, value }: Jump, step: Step): void {
    if (keyword === 'goto') {
      this.gotos.push({
        step,
        label: value?.kind === 'prefix' ? undefined : value && textOf(value),
      });
    } else {
      ({ return: this.leaving, break: this.breaks, continue: this.continues })[keyword].push(step);
    }
    this.current = [];
  }
}
