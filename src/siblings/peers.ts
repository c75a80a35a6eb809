/** The places that do the same job as a suspect: in rows of its shape, or in calls of its callee. */
import { groupBy, memo } from '../c/memo.js';
import { firstIndexWhere } from '../c/span.js';
import { Pairing } from './align.js';
import { NOWHERE, type Outline } from './outline.js';
import { renamed, renamesBetween } from './renames.js';
import { echoOf } from './series.js';
import { Shape } from './spellings.js';
import { alignSurroundings } from './surroundings.js';
import type { Suspect } from './suspects.js';

const PEERS_EACH_SIDE = 12;
const PEERS_LINED_UP = 8;
/** In tokens. */
const FARTHEST_CALLEE = 40;

const rowsByShape = memo(({ rows }: Outline) => groupBy(rows, ({ shape }) => shape));

/** Nearest first, and without the suspect's sibling. */
export const peersOf = memo(({ outline, at, witness: { sibling } }: Suspect): number[] => {
  const { from, shape } = outline.rowAt(at);
  const rows = rowsByShape(outline).get(shape) ?? [];
  const own = firstIndexWhere(rows, (row) => row.from >= from);
  const inLikeRows = rows
    .slice(Math.max(own - PEERS_EACH_SIDE, 0), own + PEERS_EACH_SIDE + 1)
    .map((row) => row.from + at - from);
  const callee = calleeAround(outline, at);
  const inCalls = outline.spellings
    .placesNear(outline.ids[callee], callee, PEERS_EACH_SIDE)
    .filter((call) => outline.runInStep(callee, call, 1, at - callee) === at - callee)
    .map((call) => call + at - callee);
  // In `f(a0, a1, a1, a3)` the peers stand in the same row.
  const inSeries = [sibling - at, at - sibling].flatMap((period) => {
    const next = echoOf(outline, period === sibling - at ? sibling : at, period);
    return next === NOWHERE ? [] : [next, echoOf(outline, next, period)];
  });
  return [...new Set([...inLikeRows, ...inCalls, ...inSeries])]
    .filter((place) => place !== at && place !== sibling && place !== NOWHERE)
    .sort((a, b) => Math.abs(a - at) - Math.abs(b - at))
    .slice(0, 2 * PEERS_EACH_SIDE);
});

/** The name before the brackets that a place stands in: `f` in `f(a, g(b), here)`. */
function calleeAround(outline: Outline, at: number): number {
  const { shapes } = outline;
  const first = Math.max(outline.rowAt(at).from, at - FARTHEST_CALLEE);
  for (let place = at - 1, depth = 0; place > first; place--) {
    if (shapes[place] === Shape.closer) depth++;
    if (shapes[place] !== Shape.opener) continue;
    if (depth > 0) depth--;
    else if (shapes[place - 1] === Shape.value) return place - 1;
  }
  return NOWHERE;
}

/** The near peers whose name changes along with the changed place, as the fixed row's would. */
export function followersOf(suspect: Suspect): number[] {
  const { outline, at, replacement, witness } = suspect;
  const changed = witness.change.copy;
  const near = peersOf(suspect).slice(0, PEERS_LINED_UP);
  return near.filter((peer) => {
    if (outline.idAt(peer) === outline.idAt(at)) return false;
    const other = counterpartOf(outline, changed, at, peer);
    if (other === undefined) return false;
    if (outline.text(changed) === replacement) return outline.idAt(other) === outline.idAt(peer);
    const renames = renamesBetween(outline.wordsAt(changed), outline.wordsAt(other));
    return renames.some((rename) => renamed(replacement, rename) === outline.text(peer));
  });
}

/** Where the surroundings of `peer` differ from what those of `at` have at `place`. */
function counterpartOf(
  outline: Outline,
  place: number,
  at: number,
  peer: number,
): number | undefined {
  const row = outline.rowAt(at);
  const { changed } =
    outline.rowAt(place) === row
      ? new Pairing(outline).addAround(at, peer)
      : alignSurroundings(outline, row, outline.rowAt(peer));
  return changed.find(({ copy }) => copy === place)?.original;
}
