/** Which of a function's changes it is called for, and which it only makes along the way. */
import { evaluatedNodes, isMutation, targetOf, type Mutation } from '../c/effects.js';
import { localAt } from '../c/scope.js';
import type { Expression, Node } from '../c/syntax.js';
import { ancestorsOf, isInside, tokensOf, withoutParentheses } from '../c/tree.js';
import type { Unit } from '../c/unit.js';
import { lastNameOf, valuesOf, withoutCasts } from './access.js';
import { looksConstant } from './constants.js';
import { conditionsOver } from './exits.js';
import { looksLikeStatus } from './guesses.js';
import { looksLikeBookkeeping } from './incidental.js';

export type Purpose =
  | 'main'
  /** It is made only if it has not been yet, so a second call does not make it again. */
  | 'once'
  /** A cache, a statistic, an error code, or something that the function undoes before it returns. */
  | 'incidental';

const MOST_LOCALS_FOLLOWED = 4;
const OPPOSITES: Record<string, string> = { '++': '--', '--': '++', '+=': '-=', '-=': '+=' };

/** Equal for one place, whatever parentheses macros have put in. */
function placeKey(place: Node): string {
  return tokensOf(place)
    .map(({ text }) => (text === '(' || text === ')' ? '' : text))
    .join('');
}

export class Purposes {
  /** The conditions that test whether a store has been made already. */
  private readonly firstTimeTests: ReadonlySet<Expression>;
  private readonly results: Expression[];

  constructor(
    private readonly unit: Unit,
    /** Those that outlive the call. */
    private readonly mutations: readonly Mutation[],
  ) {
    this.results = unit
      .nodesOf('jump')
      .flatMap(({ keyword, value }) => (keyword === 'return' && value) || []);
    const stores = mutations.filter((mutation) => !this.feedsOnItself(mutation));
    const steps = mutations.filter((mutation) => this.feedsOnItself(mutation));
    const tests = (condition: Expression, mutation: Mutation): boolean =>
      this.dependsOn(condition, targetOf(mutation));
    this.firstTimeTests = new Set(
      stores
        .flatMap((store) => conditionsOver(store).filter((condition) => tests(condition, store)))
        .filter((condition) => !steps.some((step) => tests(condition, step))),
    );
  }

  /** A second call changes the place further, or finds it changed and gives another result. */
  isStep(mutation: Mutation): boolean {
    const isExchange = (result: Expression): boolean =>
      result.from > mutation.to && this.dependsOn(result, targetOf(mutation), mutation);
    return this.feedsOnItself(mutation) || this.results.some(isExchange);
  }

  /** Of a mutation or a call. */
  of(node: Node): Purpose {
    if (isMutation(node) && (this.isUndone(node) || this.isBookkeeping(node))) {
      return 'incidental';
    }
    return this.isFirstTimeWork(node) ? this.ofFirstTimeWork : 'main';
  }

  isFirstTimeWork(node: Node): boolean {
    return conditionsOver(node).some((each) => this.firstTimeTests.has(each));
  }

  /** A function that answers with data does such work to fill a cache. */
  get ofFirstTimeWork(): Purpose {
    const isStatus = (result: Expression): boolean =>
      looksConstant(result) || looksLikeStatus(result);
    return this.results.every(isStatus) ? 'once' : 'incidental';
  }

  private feedsOnItself(mutation: Mutation): boolean {
    if (mutation.kind !== 'assignment') return true;
    if (mutation.operator === '|=' || mutation.operator === '&=') return false;
    return mutation.operator !== '=' || this.dependsOn(mutation.right, mutation.left);
  }

  /** A count that the function answers with is no mere statistic, whatever its name. */
  private isBookkeeping(mutation: Mutation): boolean {
    const place = targetOf(mutation);
    if (!looksLikeBookkeeping(place)) return false;
    return (
      !this.feedsOnItself(mutation) || !this.results.some((each) => this.dependsOn(each, place))
    );
  }

  /** It is counted up and down again, or saved and put back. */
  private isUndone(mutation: Mutation): boolean {
    const key = placeKey(targetOf(mutation));
    return this.mutations.some((other) => {
      if (placeKey(targetOf(other)) !== key) return false;
      if (other.operator === OPPOSITES[mutation.operator]) return true;
      if (other.kind !== 'assignment' || other.operator !== '=') return false;
      const saved = this.latestValueOf(withoutCasts(other.right));
      return saved !== undefined && placeKey(saved) === key && !this.isChanged(other.right);
    });
  }

  private isChanged(local: Expression): boolean {
    const name = lastNameOf(local);
    return (
      this.unit.nodes.some(
        (node) => isMutation(node) && node.operator !== '=' && placeKey(targetOf(node)) === name,
      ) ||
      this.unit
        .nodesOf('prefix')
        .some(({ operator, operand }) => operator === '&' && placeKey(operand) === name)
    );
  }

  /** Whether the value comes from the place, through locals; if given, as it was `before` a node. */
  private dependsOn(value: Node, place: Expression, before?: Node, depth = 0): boolean {
    const { kind } = withoutParentheses(place);
    const key = placeKey(place);
    return evaluatedNodes(value).some((node) => {
      if (node.kind === kind && placeKey(node) === key) return !before || node.to <= before.from;
      const source = depth < MOST_LOCALS_FOLLOWED ? this.latestValueOf(node) : undefined;
      return source !== undefined && this.dependsOn(source, place, before, depth + 1);
    });
  }

  /** What a local was last given in the text before this use of it. */
  private latestValueOf(use: Node): Expression | undefined {
    const variable = use.kind === 'name' ? localAt(this.unit, use, use.name) : undefined;
    return variable && valuesOf(this.unit, variable).findLast(({ to }) => to <= use.from);
  }
}

/** Every call runs it that gets past the function's guard clauses. */
export function isOnMainPath(node: Node): boolean {
  return ancestorsOf(node).every((outer) => {
    switch (outer.kind) {
      case 'if':
      case 'conditional':
      case 'switch':
      case 'while':
        return isInside(node, outer.condition);
      case 'for':
        return isInside(node, outer.setup);
      case 'binary':
        return (outer.operator !== '&&' && outer.operator !== '||') || isInside(node, outer.left);
      default:
        return outer.kind !== 'macro-loop' && outer.kind !== 'opaque';
    }
  });
}
