import { callsIn } from '../../c/effects.js';
import { addTo } from '../../c/memo.js';
import { firstIndexWhere } from '../../c/span.js';
import type { Expression } from '../../c/syntax.js';
import { keyOf } from '../../c/tree.js';
import { calledName } from './call-names.js';
import type { Pair } from './slip.js';
import { hasEffects, isSteady, mayChange } from './steadiness.js';
import type { Site } from './site.js';

/** Past this many expressions with effects between two copies, one is taken to matter. */
const MOST_EFFECTS_BETWEEN = 32;
/** A function that is given this many different arguments in one series is asked, not run. */
const FEWEST_QUESTIONS = 3;

/** Expressions that are evaluated one after another: a chain's operands or conditions. */
export class Series {
  private readonly trusted: string | undefined;
  private readonly effectful: number[];

  constructor(
    private readonly site: Site,
    private readonly members: readonly Expression[],
  ) {
    this.trusted = commonQuestion(members);
    this.effectful = members.flatMap((member, index) =>
      hasEffects(site.view, member, this.trusted) ? [index] : [],
    );
  }

  /** Whether the later of two equal members is sure to have the value of the earlier. */
  staysTheSame({ earlier, later }: Pair<number>): boolean {
    const { site, members, effectful, trusted } = this;
    const copy = members[later] as Expression;
    const from = firstIndexWhere(effectful, (index) => index >= earlier);
    const to = firstIndexWhere(effectful, (index) => index >= later);
    return (
      to - from <= MOST_EFFECTS_BETWEEN &&
      isSteady(site, copy, trusted) &&
      !effectful
        .slice(from, to)
        .some((index) => mayChange(site, members[index] as Expression, copy, trusted))
    );
  }
}

function commonQuestion(members: readonly Expression[]): string | undefined {
  const calls = new Map<string, string[]>();
  for (const call of members.flatMap(callsIn)) addTo(calls, calledName(call), keyOf(call));
  for (const [name, keys] of calls) {
    const distinct = new Set(keys).size;
    if (distinct >= FEWEST_QUESTIONS && distinct >= keys.length - 1) return name;
  }
  return undefined;
}
