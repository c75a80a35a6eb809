/** What each step of a function does to its resources. A set of resources is the bits of a bigint. */
import { localAt } from '../c/scope.js';
import type { Expression, Node } from '../c/syntax.js';
import { childrenOf, descendants } from '../c/tree.js';
import type { Step } from '../flow/graph.js';
import { isLocal, rootOf, withoutCasts } from './access.js';
import { calledName } from './calls.js';
import { testOf } from './conditions.js';
import { hasDestructor } from './cpp.js';
import { libraryFunction } from './library.js';
import { looksReleasing, mayClose, suggests } from './names.js';
import { isAddress, operationAt, placeKey, rootName, storeAt } from './operations.js';
import { isCleanup, type Resource } from './resources.js';
import type { Site } from './site.js';

export interface Transfer {
  acquires: bigint;
  releases: bigint;
  /** Its place is given another value. */
  replaces: bigint;
  /** It is stored where something else may own it, or is seen to be null. */
  disowns: bigint;
  /** Code that is not read here is given it, and may release or keep it. */
  handsOn: bigint;
  /** The step is one outcome of a test of whether acquiring it went well. */
  tests: bigint;
}

export function bitOf(index: number): bigint {
  return 1n << BigInt(index);
}

/** By each step's index. */
export function transfersOf(
  site: Site,
  steps: readonly Step[],
  resources: readonly Resource[],
): Transfer[] {
  const transfers = steps.map((): Transfer => {
    return { acquires: 0n, releases: 0n, replaces: 0n, disowns: 0n, handsOn: 0n, tests: 0n };
  });
  const at = ({ index }: Step): Transfer => transfers[index] as Transfer;
  const places = new Places(resources);
  const results = new Results();
  resources.forEach(({ acquisitions, releases }, index) => {
    for (const step of releases) at(step).releases |= bitOf(index);
    for (const { step, source, mayOnlyAdd } of acquisitions) {
      at(step).acquires |= bitOf(index);
      if (!mayOnlyAdd) at(step).replaces |= bitOf(index);
      results.add(source, bitOf(index));
    }
  });
  for (const step of steps) {
    const { kind, node } = step;
    const transfer = at(step);
    const store = storeAt(step);
    if (kind === 'true' || kind === 'false') {
      const { subject, equals, denied } = testOf(node as Expression);
      const tested = withoutCasts(subject.kind === 'assignment' ? subject.left : subject);
      const pointers = equals ? 0n : places.at(placeKey(tested));
      if (denied === (kind === 'true')) transfer.disowns = pointers;
      transfer.tests = results.in(node) & ~pointers;
    } else if (store) {
      transfer.replaces |= places.at(store.place);
      results.store(store.place, store.value);
      const stored = places.reachedFrom(store.value);
      const target = node.kind === 'assignment' ? rootOf(node.left) : undefined;
      const isCopy = !target || (isLocal(site.unit, target) && !/->|\*|\[/.test(store.place));
      transfer.handsOn = stored & places.locals;
      // `std::unique_ptr<T> owner(p)`, or a guard whose lambda releases it.
      if (isOwner(site, node)) transfer.disowns = mentionedIn(node, places) & ~transfer.acquires;
      else if (!isCopy) transfer.disowns = transfer.handsOn;
    } else if (kind === 'run') {
      transfer.handsOn = handedOnAt(step, places, transfer) & ~transfer.acquires;
    }
  }
  return transfers;
}

function isOwner(site: Site, node: Node): boolean {
  const variable = node.kind === 'declarator' && localAt(site.unit, node, node.name?.text ?? '');
  return !!variable && hasDestructor(site, variable);
}

function mentionedIn(code: Node, places: Places): bigint {
  const names = descendants([code]).filter((node) => node.kind === 'name');
  return names.reduce((bits, name) => bits | places.reachedFrom(name), 0n);
}

function handedOnAt(step: Step, places: Places, { acquires, releases }: Transfer): bigint {
  const { node } = step;
  const all = (values: readonly Node[]): bigint =>
    values.reduce((bits, value) => bits | places.reachedFrom(value as Expression), 0n);
  if (node.kind === 'jump') return places.reachedFrom(node.value);
  if (node.kind === 'opaque' || node.kind === 'asm' || node.kind === 'lambda') {
    return mentionedIn(node, places);
  }
  const operation = operationAt(step);
  if (!operation) return 0n;
  const { name, given } = operation;
  // `log_error(p)` only looks at `p`, but `log_free(p)` may well do what it says.
  if (suggests(name, 'diagnostic', 'testsResult') && !looksReleasing(name)) return 0n;
  const library = libraryFunction(name);
  // An unlock that no lock here is paired with may undo one that a macro such as `LOCK(d)` took.
  const unlocks = library ? library.action === 'unlock' : suggests(name, 'lock') && mayClose(name);
  if (unlocks && !(acquires | releases)) return ~places.locals;
  // `fdopen` and `pthread_create` take over what they are given.
  if (library)
    return library.action === 'allocate' || library.action === 'output' ? all(given) : 0n;
  const mayReleaseAnything = given.length === 0 && isCleanup(name);
  return all(given) | (mayReleaseAnything ? ~places.locals : 0n);
}

class Places {
  readonly locals: bigint = 0n;
  private readonly locks: bigint = 0n;
  /** `s->buffer` stands under `s` and under `s->buffer`. */
  private readonly byOwner = new Map<string, bigint>();

  constructor(resources: readonly Resource[]) {
    for (const [index, { kind, place }] of resources.entries()) {
      if (kind === 'local') this.locals |= bitOf(index);
      if (kind === 'lock') this.locks |= bitOf(index);
      for (const { 0: word, index: start } of place.matchAll(/\w+\]?/g)) {
        const owner = place.slice(0, start + word.length);
        this.byOwner.set(owner, this.within(owner) | bitOf(index));
      }
    }
  }

  /** Those that are kept in the place, or in a part of it. A lock is not its place's value. */
  at(key: string): bigint {
    const set = this.within(key);
    return set && set & ~this.locks;
  }

  /** Those that whoever is given the value can get at. */
  reachedFrom(value: Expression | undefined): bigint {
    const inner = value && withoutCasts(value);
    if (!inner || inner.kind === 'call' || inner.kind === 'unevaluated') return 0n;
    if (rootName(inner) !== '') {
      // The address of a part, such as a list's link, leads back to the whole.
      const whole = isAddress(inner) ? this.within(rootName(inner)) & this.locals : 0n;
      return this.within(placeKey(inner)) | whole;
    }
    const isTruth =
      inner.kind === 'prefix' || (inner.kind === 'binary' && !/^[-+,]$/.test(inner.operator));
    const parts = isTruth ? [] : childrenOf(inner);
    return parts.reduce((bits, part) => bits | this.reachedFrom(part as Expression), 0n);
  }

  private within(key: string): bigint {
    return this.byOwner.get(key) ?? 0n;
  }
}

/** Follows what acquiring calls return into the variables that hold it, in the order of the steps. */
class Results {
  private readonly bits = new Map<Node | string, bigint>();

  add(source: Node, bit: bigint): void {
    this.bits.set(source, (this.bits.get(source) ?? 0n) | bit);
  }

  store(place: string, value: Expression | undefined): void {
    this.bits.set(place, value ? this.in(value) : 0n);
  }

  in(node: Node): bigint {
    const own = this.bits.get(node) ?? 0n;
    if (node.kind === 'name' || node.kind === 'member') {
      return own | (this.bits.get(placeKey(node)) ?? 0n);
    }
    const isLookedInto =
      node.kind === 'subscript' ||
      (node.kind === 'call' && !suggests(calledName(node), 'testsResult', 'branchHint'));
    return isLookedInto ? own : childrenOf(node).reduce((bits, part) => bits | this.in(part), own);
  }
}
