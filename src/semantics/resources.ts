/** The locks, memory and states that a function acquires and releases, known by its own calls. */
import { callsIn } from '../c/effects.js';
import { addTo, memoByKey } from '../c/memo.js';
import { hasSpecifier, localAt, topLevelDeclarations, type Variable } from '../c/scope.js';
import type { Node } from '../c/syntax.js';
import type { Step } from '../flow/graph.js';
import type { View } from '../macros/view.js';
import { isDiscarded, resultOf, withoutCasts } from './access.js';
import { calledName } from './calls.js';
import { looksConstant } from './constants.js';
import { hasDestructor } from './cpp.js';
import { libraryFunction } from './library.js';
import { arePair, looksLikeInquiry, mayBePair, suggests } from './names.js';
import {
  isAddress,
  operationAt,
  placeKey,
  rootName,
  storeAt,
  type Operation,
} from './operations.js';
import { isCpp, type Site } from './site.js';
import { wordTextsOf } from './words.js';

export interface Acquisition {
  step: Step;
  /** The call or the value that it comes from. */
  source: Node;
  /** What shows that the function must release it: the library's table, names, or neither. */
  basis: 'library' | 'names' | 'none';
  /** It gives new memory, which leaks even if the function nowhere frees it. */
  isNew?: boolean;
  /** It may only add to what is there, as `buffer_append(&b, …)` does. */
  mayOnlyAdd?: boolean;
}

export interface Resource {
  kind: 'lock' | 'local' | 'shared';
  /** The key of what its calls are given, such as `s->buffer`. Empty for `irq_disable()`. */
  place: string;
  /** The variable that the place starts from. */
  root: string;
  /** In order. With none, it is held from the function's start. */
  acquisitions: Acquisition[];
  releases: Step[];
}

/** A longer body does more than wrap a lock. */
const MOST_TOKENS_OF_A_WRAPPER = 60;

export function resourcesOf(site: Site, steps: readonly Step[]): Resource[] {
  const operations = steps.flatMap((step) => operationAt(step) ?? []);
  const locks = locksIn(site, operations);
  const unlocks = new Set(locks.flatMap(({ releases }) => releases));
  // A method's `pop` or `end` is an object's own business.
  const isMethod = ({ node }: Step): boolean =>
    isCpp(site) && node.kind === 'call' && node.callee.kind === 'member';
  const others = operations.filter(({ step }) => !unlocks.has(step) && !isMethod(step));
  const resources = withoutDelegated([...locks, ...valuesIn(site, steps, others)], operations);
  return resources.filter(({ root, acquisitions, releases }) => {
    const step = acquisitions[0]?.step ?? releases[0];
    const variable = step && localAt(site.unit, step.node, root);
    return !variable || !(isScoped(variable) || hasDestructor(site, variable));
  });
}

/** `on_error(vector_destroy, &v)` is given a resource with the function that releases it. */
function withoutDelegated(resources: Resource[], operations: readonly Operation[]): Resource[] {
  const listsWith = new Map<string | undefined, string[][]>();
  for (const { given } of resources.length > 0 ? operations : []) {
    const keys = given.map(placeKey);
    for (const key of keys) addTo(listsWith, key, keys);
  }
  const isDelegated = (place: string, release: Step): boolean =>
    !!listsWith.get(operationAt(release)?.name)?.some((keys) => keys.includes(place));
  return resources.filter(({ place, releases }) => !releases.some((at) => isDelegated(place, at)));
}

/** A `cleanup` attribute releases it on every exit. */
function isScoped({ declaration, declarator, name }: Variable): boolean {
  const { tokens, from, to, initializer } = declarator;
  const head = [...declaration.specifiers, ...tokens.slice(from, initializer?.from ?? to)];
  return head.some(({ text }) => text !== name && suggests(text, 'scoped'));
}

function locksIn({ view }: Site, operations: readonly Operation[]): Resource[] {
  const bySubject = new Map<string, Operation[]>();
  for (const operation of operations) {
    const { step, name, given } = operation;
    addTo(bySubject, placeKey(given[0]), operation);
    // `state = irq_save()` is undone by `irq_restore(state)`.
    const result = step.node.kind === 'call' && suggests(name, 'lock') && resultOf(step.node);
    if (result) addTo(bySubject, result.replace(/[() ]/g, ''), operation);
  }
  return [...bySubject].flatMap(([place, group]) => {
    const calls = (group.length > 1 ? group : []).map((each) => ({
      ...each,
      role: isDiscarded(each.step.node) ? wrappedName(view, each.name) : each.name,
    }));
    const names = [...new Set(calls.map(({ role }) => role))];
    // `lock` and `trylock` take one lock, which `unlock` gives back.
    const openersByClosers = new Map<string, string[]>();
    for (const opener of names.filter(mayTakeLock)) {
      addTo(openersByClosers, names.filter((name) => areLockPair(opener, name)).join(), opener);
    }
    openersByClosers.delete('');
    return [...openersByClosers].map(([closers, openers]): Resource => {
      const releases = calls.filter(({ role }) => closers.split(',').includes(role));
      const acquisitions = calls
        .filter(({ role }) => openers.includes(role))
        .map(({ step, name }): Acquisition => {
          const basis = libraryFunction(name)?.action === 'lock' ? 'library' : 'names';
          return { step, source: step.node, basis };
        });
      const root = rootName(releases[0]?.given[0]);
      return {
        kind: 'lock',
        place,
        root,
        acquisitions,
        releases: releases.map(({ step }) => step),
      };
    });
  });
}

function mayTakeLock(name: string): boolean {
  const action = libraryFunction(name)?.action;
  return action
    ? action === 'lock'
    : suggests(name, 'lock') && !suggests(name, 'makes', 'initialises');
}

function areLockPair(opener: string, closer: string): boolean {
  const areListed = !!libraryFunction(opener) && libraryFunction(closer)?.action === 'unlock';
  return areListed || arePair(opener, closer);
}

/** A short function of the same file with one call about a lock stands for that call. */
const wrappedName = memoByKey((view: View, name: string): string => {
  if (suggests(name, 'lock') || libraryFunction(name)) return name;
  const bodies = topLevelDeclarations(view.file, name).flatMap(({ declaration: { parent } }) =>
    parent?.kind === 'function' && parent.to <= MOST_TOKENS_OF_A_WRAPPER ? parent.body : [],
  );
  const [only, another] = bodies
    .flatMap(callsIn)
    .map(calledName)
    .filter((each) => suggests(each, 'lock'));
  return only !== undefined && another === undefined ? only : name;
});

export function isCleanup(name: string): boolean {
  const library = libraryFunction(name);
  if (library) return library.action === 'release';
  return suggests(name, 'cleansUp') && !suggests(name, 'diagnostic', 'predicate');
}

/** A store to a place, or a call that is given its address. */
interface Setter {
  step: Step;
  source: Node;
  isStore: boolean;
}

function valuesIn(site: Site, steps: readonly Step[], operations: Operation[]): Resource[] {
  const setters = new Map<string, Setter[]>();
  for (const step of steps) {
    const { place = '', value } = storeAt(step) ?? {};
    if (!value || value.kind === 'list' || looksConstant(value)) continue;
    addTo(setters, place, { step, source: withoutCasts(value), isStore: true });
  }
  const releasers = new Map<string, Operation[]>();
  const bareReleasers = new Map<string, Operation[]>();
  for (const operation of operations) {
    const { step, name, given } = operation;
    const variables = given.filter((each) => !looksConstant(each));
    if (isCleanup(name) || (given.length === 1 && suggests(name, 'puts'))) {
      for (const each of variables) addTo(releasers, placeKey(each), operation);
      if (given.length === 0) addTo(bareReleasers, name, operation);
    } else if (!suggests(name, 'diagnostic', 'initialises')) {
      const filled = given.length === 0 ? [''] : variables.filter(isAddress).map(placeKey);
      for (const place of filled)
        addTo(setters, place, { step, source: step.node, isStore: false });
    }
  }
  const states = [...bareReleasers].map(([closer, releases]): Resource => {
    const acquisitions = (setters.get('') ?? [])
      .filter(({ source }) => mayBePair(makerOf(source), closer))
      .map((setter): Acquisition => ({ ...setter, basis: 'none' }));
    const steps = releases.map(({ step }) => step);
    return { kind: 'shared', place: '', root: '', acquisitions, releases: steps };
  });
  const places = [...new Set([...releasers.keys(), ...setters.keys()])].filter(Boolean);
  const values = places.map((place) => valueAt(site, place, releasers.get(place) ?? [], setters));
  return [...states, ...values.filter((each) => each !== undefined)];
}

function valueAt(
  { unit }: Site,
  place: string,
  releases: readonly Operation[],
  setters: ReadonlyMap<string, Setter[]>,
): Resource | undefined {
  const root = rootName(releases[0]?.given.find((each) => placeKey(each) === place)) || place;
  const sources = [...new Set([place, root])].flatMap((key) => setters.get(key) ?? []);
  const { node } = (releases[0] ?? (sources[0] as Setter)).step;
  const variable = localAt(unit, node, root);
  const isAutomatic = variable?.role === 'local' && !hasSpecifier(variable, 'static');
  const local = isAutomatic && root === place ? variable : undefined;
  // `pool_free(pool, p)` frees `p`. `pool_free(p, size)` does too, if `p` is known to be allocated.
  const isLast = ({ given }: Operation): boolean =>
    placeKey(given.findLast((each) => !looksConstant(each))) === place;
  const closers = [...new Set(releases.filter(isLast).map(({ name }) => name))];
  const acquisitions = sources
    .map((setter) => acquisitionOf(setter, local, closers))
    .sort((a, b) => a.step.index - b.step.index);
  const isOwned = ({ basis, isNew }: Acquisition): boolean =>
    releases.length > 0 ? basis !== 'none' : !!isNew;
  const isKnown =
    closers.length > 0 ? !isAutomatic || sources.length > 0 : acquisitions.some(isOwned);
  const kind = local ? 'local' : 'shared';
  const steps = releases.map(({ step }) => step);
  return isKnown ? { kind, place, root, acquisitions, releases: steps } : undefined;
}

function makerOf(source: Node): string {
  if (source.kind === 'call') return calledName(source);
  return source.kind === 'name' && isDiscarded(source) ? source.name : '';
}

/** Only what a local holds is evidently the function's own. */
function acquisitionOf(
  { step, source, isStore }: Setter,
  local: Variable | undefined,
  closers: readonly string[],
): Acquisition {
  const maker = makerOf(source);
  const library = libraryFunction(maker);
  // `n = asprintf(&p, …)` makes `p`, and `fd = accept(s, &address, &size)` makes `fd`.
  const isMade = library
    ? library.action === 'allocate' && isStore === (library.target === undefined)
    : suggests(maker, 'makes');
  const mayOnlyAdd = !isStore && !isMade;
  if (!local || maker === '' || suggests(maker, 'onStack'))
    return { step, source, basis: 'none', mayOnlyAdd };
  const isHeap = suggests(maker, 'heap') && !suggests(maker, 'pooled');
  const isNew = isStore && (isHeap || (!!library && isMade));
  if (library) return { step, source, basis: isMade ? 'library' : 'none', isNew, mayOnlyAdd };
  const undoes = (closer: string): boolean => {
    const words = wordTextsOf(closer);
    // `restore_state(&saved)` and `scope_leave(&s)` end something, and free nothing.
    if (!isStore && suggests(closer, 'ends')) return false;
    if (arePair(maker, closer)) return true;
    if (!isStore) return words.length > 1 && words[0] === wordTextsOf(maker)[0];
    // `cache_entries_free(c)` may free only a part, and what is looked up is seldom ours, but for text.
    const isWhole =
      words.length <= 2 && suggests(closer, 'releases') && local.declarator.pointers > 0;
    return isWhole && (!looksLikeInquiry(maker) || hasSpecifier(local, 'char'));
  };
  const basis = isMade || closers.some(undoes) ? 'names' : 'none';
  return { step, source, basis, isNew, mayOnlyAdd };
}
