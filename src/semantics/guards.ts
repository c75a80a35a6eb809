/** Locks that a function takes without saying so: by a bare name, or through a wrapper. */
import { addTo, memoByKey } from '../c/memo.js';
import type { Node } from '../c/syntax.js';
import { tokenAt, tokenKey, type Token } from '../c/token.js';
import { firstToken, keyOf } from '../c/tree.js';
import type { View } from '../macros/view.js';
import { definitionsInView } from './definitions.js';
import { areGuardPair, areLockPair, handlesLock } from './pairs.js';
import type { Site } from './site.js';
import { stepsIn, type Step } from './ways-out.js';

export interface Guard {
  taken: Step;
  releases: Step[];
}

/** The one call in a wrapper that takes a lock or gives it back. */
interface LockCall {
  name: string;
  /** Its arguments, as the wrapper spells them. */
  lock: string;
}

/** A longer body does more than wrap a lock. */
const MOST_TOKENS_OF_A_WRAPPER = 60;

/** Each statement that later ones with the same arguments undo. */
export function guardsIn({ view, unit }: Site): Guard[] {
  const byArguments = new Map<string, Step[]>();
  for (const step of stepsIn(unit.statements)) {
    addTo(byArguments, argumentsOf(step), step);
  }
  return [...byArguments.values()].flatMap((steps) =>
    steps.flatMap((taken, index) => {
      const releases = steps.slice(index + 1).filter((each) => undoes(view, each, taken));
      return releases.length > 0 ? { taken, releases } : [];
    }),
  );
}

function undoes(view: View, release: Step, taken: Step): boolean {
  const [opener, closer] = [firstToken(taken).text, firstToken(release).text];
  if (opener === closer) return false;
  if (areLockPair(opener, closer) || areGuardPair(opener, closer)) return true;
  const locking = lockCallIn(view, opener);
  const unlocking = locking && lockCallIn(view, closer);
  return (
    !!unlocking && locking.lock === unlocking.lock && areLockPair(locking.name, unlocking.name)
  );
}

const lockCallIn = memoByKey(
  (view: View, wrapper: string): LockCall | undefined =>
    bodiesOf(view, wrapper).flatMap(soleLockCall)[0],
);

function bodiesOf(view: View, name: string): (readonly Token[])[] {
  const defines = view.macros.variants(name, Infinity);
  if (defines.length > 0) return defines.map(({ body }) => body);
  return definitionsInView(view, name).map(({ unit: { tokens } }) =>
    tokens.slice(tokens.findIndex(({ text }) => text === '{')),
  );
}

function soleLockCall(body: readonly Token[]): LockCall[] {
  if (body.length > MOST_TOKENS_OF_A_WRAPPER) return [];
  const [at, another] = body.flatMap(({ text }, index) =>
    tokenAt(body, index + 1).text === '(' && handlesLock(text) ? index : [],
  );
  if (at === undefined || another !== undefined) return [];
  const rest = body.slice(at + 1);
  const end = rest.findIndex(({ text }) => text === ';');
  return [{ name: tokenAt(body, at).text, lock: tokenKey(end < 0 ? rest : rest.slice(0, end)) }];
}

/** `unlock(m); wait(); lock(m);` in one block, all before the node. */
export function isTakenAgain(release: Step, node: Node): boolean {
  const block = release.parent?.parent;
  const closer = firstToken(release).text;
  const takes = (step: Step): boolean => {
    const opener = firstToken(step).text.replace(/re(?=enter|lock)/i, '');
    const isPair = areLockPair(opener, closer) || areGuardPair(opener, closer);
    return isPair || opener.toLowerCase().replace('enter', 'exit') === closer.toLowerCase();
  };
  return stepsIn(block?.kind === 'block' ? block.statements : []).some(
    (step) =>
      step.parent?.parent === block &&
      step.from >= release.to &&
      step.to <= node.from &&
      firstToken(step).text !== closer &&
      argumentsOf(step) === argumentsOf(release) &&
      takes(step),
  );
}

/** Equal for two steps that are given the same. */
export function argumentsOf(step: Step): string {
  return step.kind === 'call' ? step.arguments.map(keyOf).join() : '';
}
