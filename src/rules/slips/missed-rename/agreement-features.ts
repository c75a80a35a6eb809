/**
 * Whether the suspect's slot agrees with other slots, as it does in like rows. In a run of
 * `set(RED, c.red)` the arguments share a word, so `set(BLUE, c.green)` stands out.
 */
import type { Outline } from '../../../siblings/outline.js';
import { followersOf, peersOf } from '../../../siblings/peers.js';
import { stemsIn } from '../../../siblings/renames.js';
import type { Row } from '../../../siblings/rows.js';
import { Shape } from '../../../siblings/spellings.js';
import type { Suspect } from '../../../siblings/suspects.js';
import type { Features } from './trees.js';

/** In tokens, on each side. */
const REACH = 24;
const NEAR_PEERS = 6;

/** A name or literal near the suspect, and what its peers have there. */
interface Slot {
  peers: number;
  /** Those that share a telling word between this slot and the suspect's. */
  agreeing: number;
  /** 1 if the fix makes the two slots share a word, and -1 if it stops them. */
  gain: number;
}

export function agreementFeatures(suspect: Suspect): Features {
  const { outline, at, replacement, witness } = suspect;
  const peers = peersOf(suspect);
  const byPlace = slotsOf(suspect, [witness.sibling, ...peers]);
  const slots = [...byPlace.values()];
  const rateOf = (slot?: Slot): number => (slot ? slot.agreeing / (slot.peers + 1) : -1);
  const weightOf = ({ gain, agreeing, peers: all }: Slot): number =>
    gain * Math.max(Math.log((agreeing + 0.5) / (all - agreeing + 0.5)), 0);
  const [gained = 0, lost = 0] = [1, -1].map((sign) =>
    Math.max(0, ...slots.filter(({ gain }) => gain === sign).map(rateOf)),
  );
  const texts = peers.map((peer) => outline.text(peer));
  const near = texts.slice(0, NEAR_PEERS);
  const countIn = (some: string[], text: string): number => some.filter((it) => it === text).length;
  const followers = followersOf(suspect).length;
  return {
    peerCount: peers.length,
    peersWithStale: [near, texts].map((some) => countIn(some, outline.text(at))),
    peersWithReplacement: [near, texts].map((some) => countIn(some, replacement)),
    shareOfPeersDistinct: new Set(texts).size / (texts.length + 1),
    repeatsInNearPeers: near.length - new Set(near).size,
    peersFollowing: [followers, followers / (near.length + 1)],
    agreement: [gained, lost, gained - lost],
    agreementWeight: slots.reduce((sum, slot) => sum + weightOf(slot), 0),
    agreementWithChange: rateOf(byPlace.get(witness.change.copy)),
  };
}

function slotsOf({ outline, at, replacement }: Suspect, peers: number[]): Map<number, Slot> {
  const [old, fresh] = [outline.stemsAt(at), stemsIn(replacement)];
  // A word that both names have says nothing of which is right.
  const telling = (stems: readonly string[]): string[] =>
    stems.filter((stem) => !old.includes(stem) || !fresh.includes(stem));
  const agree = (stems: readonly string[], place: number): number =>
    Number(stems.some((stem) => outline.stemsAt(place).includes(stem)));
  const slots = new Map<number, Slot>();
  for (const peer of peers) {
    const stems = telling(outline.stemsAt(peer));
    eachSlot(outline, at, peer, (mine, theirs) => {
      let slot = slots.get(mine);
      if (!slot) {
        const gain = agree(telling(fresh), mine) - agree(telling(old), mine);
        slots.set(mine, (slot = { peers: 0, agreeing: 0, gain }));
      }
      slot.peers++;
      slot.agreeing += agree(stems, theirs);
    });
  }
  return slots;
}

/** The names and literals near one place and in its heads, with their counterparts near another. */
function eachSlot(
  outline: Outline,
  at: number,
  peer: number,
  visit: (mine: number, theirs: number) => void,
): void {
  const visitRun = (from: number, to: number, shift: number): void => {
    for (let place = from; place <= to; place++) {
      if (place !== at && outline.shapes[place] === Shape.value) visit(place, place + shift);
    }
  };
  const reach = Math.min(REACH, Math.abs(peer - at) - 1);
  const first = at - outline.runInStep(at, peer, -1, reach);
  visitRun(first, at + outline.runInStep(at, peer, 1, reach), peer - at);
  const visitHeads = (mine?: Row, theirs?: Row): void => {
    if (!mine || !theirs || mine === theirs) return;
    const most = Math.min(REACH, mine.to - mine.from, first - mine.from);
    const length = outline.runInStep(mine.from - 1, theirs.from - 1, 1, most);
    visitRun(mine.from, mine.from + length - 1, theirs.from - mine.from);
  };
  const [row, peerRow] = [outline.rowAt(at), outline.rowAt(peer)];
  visitHeads(row.top, peerRow.top);
  if (row.head !== row.top) visitHeads(row.head, peerRow.head);
}
