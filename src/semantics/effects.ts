/** What evaluating code does: the short answer. `changes.ts` has the long one. */
import { evaluatedNodes, isMutation } from '../c/effects.js';
import { memo } from '../c/memo.js';
import type { Node } from '../c/syntax.js';
import type { View } from '../macros/view.js';
import type { Body } from './bodies.js';
import { changesOf, type Change, type Changes } from './changes.js';
import { isStreamOperation, mayBeOverloaded } from './cpp.js';
import { looksLikeQuestion } from './names.js';
import type { Site } from './site.js';
import { touchesVolatile } from './types.js';

export type Effect =
  | { purity: 'pure' }
  /** `looksPure`: all that is in doubt is a cache, a log line, or a name that asks a question. */
  | { purity: 'unknown'; looksPure: boolean }
  /** `change` is the reason and its place; absent if the code itself has `++` or an assignment. */
  | { purity: 'impure'; change?: Change };

const PURE: Effect = { purity: 'pure' };
const LOOKS_PURE: Effect = { purity: 'unknown', looksPure: true };
const MAY_ACT = /^(call|opaque|asm|macro-loop)$/;

const knownEffects = memo<View, Map<Node, Effect>>(() => new Map());

/** Of an expression or a statement, with all that it calls. It may search the repository. */
export function effectOf(site: Site, root: Node): Effect {
  const nodes = evaluatedNodes(root);
  if (nodes.some(isMutation)) return { purity: 'impure' };
  const mayAct = (node: Node): boolean =>
    node.kind === 'name'
      ? site.view.macros.mayDefine(node.name) || node.name.startsWith('__')
      : MAY_ACT.test(node.kind) || isStreamOperation(site, node);
  const atBest = nodes.some((node) => mayBeOverloaded(site, node)) ? LOOKS_PURE : PURE;
  if (!nodes.some(mayAct)) return atBest;
  const known = knownEffects(site.view);
  const effect = known.get(root) ?? summarise(changesOf(site, root, isImpure));
  known.set(root, effect);
  return effect === PURE ? atBest : effect;
}

function isImpure({ intent, storage }: Change): boolean {
  return intent !== 'incidental' && storage.kind !== 'unknown';
}

function summarise({ changes, unknownCalls, bodies }: Changes): Effect {
  const change = changes.find(isImpure);
  if (change) return { purity: 'impure', change };
  const isInDoubt =
    changes.some(({ intent }) => intent !== 'incidental') ||
    bodies.some(mayDoAnything) ||
    !unknownCalls.every(({ name, calls, isDiscarded }) =>
      [...(isDiscarded ? [] : [name]), ...calls].some(looksLikeQuestion),
    );
  if (isInDoubt) return { purity: 'unknown', looksPure: false };
  const isSure =
    changes.length + unknownCalls.length === 0 && !bodies.some((body) => body.hasVariants);
  return isSure ? PURE : LOOKS_PURE;
}

function mayDoAnything(body: Body): boolean {
  return body.isOpaque || touchesVolatile(body, body.unit.statements[0] as Node);
}

/** It is seen to set or release things and to do nothing else, so doing it again adds nothing. */
export function onlySettles(site: Site, root: Node): boolean {
  const doesMore = ({ intent, action }: Change): boolean =>
    intent !== 'incidental' && action !== 'store' && action !== 'release';
  const { changes, unknownCalls, bodies } = changesOf(site, root, doesMore);
  return (
    changes.some(({ intent }) => intent !== 'incidental') &&
    !changes.some(doesMore) &&
    unknownCalls.length === 0 &&
    !bodies.some(mayDoAnything)
  );
}

/** Enough for a warning, but not for an error or a safe rewrite. */
export function isLikelyPure(effect: Effect): boolean {
  return effect.purity === 'pure' || (effect.purity === 'unknown' && effect.looksPure);
}

/** Evaluating it twice in a row is likely to do nothing and give one answer. */
export function isRepeatable(site: Site, root: Node): boolean {
  return isLikelyPure(effectOf(site, root)) && !touchesVolatile(site, root);
}
