/** Which of a function's changes it is called for, and which it only makes along the way. */
import { evaluatedNodes, isMutation, targetOf, type Mutation } from '../c/effects.js';
import { hasSpecifier, localAt } from '../c/scope.js';
import type { Declarator, Expression, Node } from '../c/syntax.js';
import { ancestorsOf, isInside, withoutParentheses } from '../c/tree.js';
import type { Unit } from '../c/unit.js';
import { accessOf, usesOf, valuesOf, withoutCasts } from './access.js';
import { variableAt } from './bindings.js';
import { calledName } from './calls.js';
import { looksConstant } from './constants.js';
import { definitionsInView } from './definitions.js';
import { isGuardClause } from './exits.js';
import { looksLikeBookkeeping } from './incidental.js';
import { suggests } from './names.js';
import { placeKey } from './operations.js';
import type { Site } from './site.js';

export type Intent =
  | 'main'
  /** It is made only if it has not been yet, so a second call does not make it again. */
  | 'once'
  /** A cache, a statistic, an error code, or something that the function undoes before it returns. */
  | 'incidental';

const MOST_LOCALS_FOLLOWED = 4;
const OPPOSITES: Record<string, string> = { '++': '--', '--': '++', '+=': '-=', '-=': '+=' };

export class Intents {
  /** The conditions that test whether a store has been made already. */
  private readonly firstTimeTests: ReadonlySet<Expression>;
  private readonly results: Expression[];

  constructor(
    private readonly unit: Unit,
    /** Those that outlive the call. */
    private readonly mutations: readonly Mutation[],
    /** It is an expression under review, and no function. */
    private readonly isPiece: boolean,
  ) {
    const returns = unit.nodesOf('jump').filter(({ keyword }) => keyword === 'return');
    this.results = returns.flatMap(({ value }) => value ?? []);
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
  accumulates(mutation: Mutation): boolean {
    const isExchange = (result: Expression): boolean =>
      result.from > mutation.to && this.dependsOn(result, targetOf(mutation), mutation);
    return this.feedsOnItself(mutation) || this.results.some(isExchange);
  }

  /** Of a mutation or a call. */
  of(node: Node): Intent {
    const isSideWork = isMutation(node) && (this.isUndone(node) || this.isBookkeeping(node));
    if (isSideWork && !this.isPiece) return 'incidental';
    if (!conditionsOver(node).some((each) => this.firstTimeTests.has(each))) return 'main';
    return this.isPiece ? 'incidental' : this.ofFirstTimeWork;
  }

  /** A function that answers with data does such work to fill a cache. */
  get ofFirstTimeWork(): Intent {
    const isStatus = (result: Expression): boolean =>
      looksConstant(result) || (result.kind === 'name' && suggests(result.name, 'status'));
    return this.results.map(withoutParentheses).every(isStatus) ? 'once' : 'incidental';
  }

  private feedsOnItself(mutation: Mutation): boolean {
    if (mutation.kind !== 'assignment') return true;
    if (mutation.operator === '|=' || mutation.operator === '&=') return false;
    return mutation.operator !== '=' || this.dependsOn(mutation.right, mutation.left);
  }

  /** A count that the function answers with is no mere statistic, whatever its name. */
  private isBookkeeping(mutation: Mutation): boolean {
    const place = targetOf(mutation);
    const isAnswer = (): boolean => this.results.some((each) => this.dependsOn(each, place));
    return looksLikeBookkeeping(place) && !(this.feedsOnItself(mutation) && isAnswer());
  }

  /** It is counted up and down again, or saved and put back. */
  private isUndone(mutation: Mutation): boolean {
    const key = placeKey(targetOf(mutation));
    return this.mutations.some((other) => {
      if (placeKey(targetOf(other)) !== key) return false;
      if (other.operator === OPPOSITES[mutation.operator]) return true;
      const local =
        other.kind === 'assignment' && other.operator === '=' && withoutCasts(other.right);
      if (!local || local.kind !== 'name' || placeKey(this.latestValueOf(local)) !== key)
        return false;
      return usesOf(this.unit, local.name).every((use) => /^(read|write)$/.test(accessOf(use)));
    });
  }

  /** Whether the value comes from the place, through locals; if given, as it was `before` a node. */
  private dependsOn(value: Node, place: Expression, before?: Node, depth = 0): boolean {
    const { kind } = withoutParentheses(place);
    const key = placeKey(place);
    return evaluatedNodes(value).some((node) => {
      const isPlace = node.kind === kind && placeKey(node) === key;
      if (isPlace) return !before || node.to <= before.from;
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

/** The conditions that decide whether the node runs: of `if`s around it, and of guard clauses before it. */
export function conditionsOver(node: Node): Expression[] {
  return ancestorsOf(node).flatMap((outer) => {
    if (outer.kind === 'if' || outer.kind === 'conditional') {
      return isInside(node, outer.condition) ? [] : [outer.condition];
    }
    const earlier =
      outer.kind === 'block' ? outer.statements.filter(({ to }) => to <= node.from) : [];
    return earlier.filter(isGuardClause).map(({ condition }) => condition);
  });
}

/** It returns a pointer and has a ring such as `static char text[4][32]`, so that its results can coexist. */
export function turnsRingOfBuffers(site: Site, mayUseHelper = true): boolean {
  const [definition] = site.unit.statements;
  if (definition?.kind !== 'function' || !definition.head.declarators[0]?.pointers) return false;
  const isFromHelper = ({ initializer }: Declarator): boolean =>
    initializer?.kind === 'call' &&
    definitionsInView(site.view, calledName(initializer)).some(({ unit }) =>
      turnsRingOfBuffers({ view: site.view, unit }, false),
    );
  if (mayUseHelper && site.unit.nodesOf('declarator').some(isFromHelper)) return true;
  return site.unit.nodesOf('subscript').some(({ object }) => {
    const ring = object.kind === 'name' && variableAt(site, object, object.name);
    if (!ring || (ring.role !== 'global' && !hasSpecifier(ring, 'static'))) return false;
    const { sizes, initializer } = ring.declarator;
    return (
      sizes.length === 2 &&
      !initializer &&
      hasSpecifier(ring, 'char') &&
      !hasSpecifier(ring, 'const')
    );
  });
}
