/** Locks and allocations that the names of a function's calls do not show by themselves. */
import { hasSpecifier, localAt } from '../c/scope.js';
import type { Call } from '../c/syntax.js';
import { ancestorsOf, isInside, keyOf } from '../c/tree.js';
import { enclosingCall } from '../macros/uses.js';
import { resultOf, withoutCasts } from './access.js';
import { isGuardClause } from './exits.js';
import { argumentsOf, guardsIn, type Guard } from './guards.js';
import { calledName } from './guesses.js';
import type { Holding } from './held.js';
import { libraryFunction } from './library.js';
import { areTryLockPair, isFreeOf } from './pairs.js';
import type { Site } from './site.js';

const INFERRED = { isEvident: true, isInferred: true } as const;

export function inferredHoldingsIn(site: Site): Holding[] {
  const locks = [...guardsIn(site), ...triedLocksIn(site)].map((guard): Holding => {
    return { kind: 'lock', result: undefined, status: undefined, ...guard, ...INFERRED };
  });
  return [...locks, ...allocationsIn(site)];
}

/** `if (!trylock(m)) return;`, after which the lock is held. */
function triedLocksIn({ unit }: Site): Guard[] {
  const calls = unit.nodesOf('call');
  return calls.flatMap((taken) => {
    const test = /try/i.test(calledName(taken)) && ancestorsOf(taken).find((n) => n.kind === 'if');
    if (!test || !isGuardClause(test) || !isInside(taken, test.condition)) return [];
    const releases = calls.filter(
      (each) =>
        each.from > taken.to &&
        areTryLockPair(calledName(taken), calledName(each)) &&
        argumentsOf(each) === argumentsOf(taken),
    );
    const [first] = releases;
    return first && !isInside(first, test) ? { taken, releases } : [];
  });
}

function allocationsIn(site: Site): Holding[] {
  const calls = site.unit.nodesOf('call');
  const frees = calls.filter((call) => /^([a-z]+_+|[a-z]?)free$/i.test(calledName(call)));
  if (frees.length === 0) return [];
  return calls.flatMap((taken): Holding[] => {
    const result = ownerOf(site, taken);
    if (!result || localAt(site.unit, taken, result)?.role !== 'local') return [];
    const releases = frees.filter((each) => each.from > taken.to && isFreeOf(each, result));
    const status = resultOf(taken) ?? result;
    if (releases.length === 0) return [];
    return [{ kind: 'allocation', taken, result, status, releases, ...INFERRED }];
  });
}

/** As in `ALLOC_ARRAY(rows, n)`, `asprintf(&text, …)` and `char *text = get_name(…)`. */
function ownerOf({ view, unit }: Site, taken: Call): string | undefined {
  const name = calledName(taken);
  const first = taken.arguments[0] && withoutCasts(taken.arguments[0]);
  if (first?.kind === 'prefix' && first.operator === '&') {
    if (libraryFunction(name)?.action === 'allocate') return keyOf(first.operand);
  }
  if (first?.kind === 'name' && /(?<!re)alloc|new/i.test(name)) {
    if (enclosingCall(view, unit, first)?.call.profile.arguments[0]?.assigned) return first.name;
  }
  const result = resultOf(taken);
  const variable = result === undefined ? undefined : localAt(unit, taken, result);
  // Text is seldom only looked up and then freed, as an item of a list may be.
  const isText = variable?.declarator.pointers === 1 && hasSpecifier(variable, 'char');
  return isText && !libraryFunction(name) && /get|read|fetch/i.test(name) ? result : undefined;
}
