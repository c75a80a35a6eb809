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
class SlotTally {
  peers = 0;
  /** Those that share a telling word between this slot and the suspect's. */
  agreeing = 0;
  /** Those with another text here, and of them those that keep the stale name even so. */
  differing = 0;
  keeping = 0;

  constructor(
    readonly row: Row,
    /** 1 if the fix makes the two slots share a word, and -1 if it stops them. */
    readonly gain: number,
  ) {}

  get rate(): number {
    return this.agreeing / (this.peers + 1);
  }

  get weight(): number {
    return (
      this.gain * Math.max(Math.log((this.agreeing + 0.5) / (this.peers - this.agreeing + 0.5)), 0)
    );
  }
}

export function agreementFeatures(suspect: Suspect): Features {
  const { outline, at, replacement, witness } = suspect;
  const peers = peersOf(suspect);
  const byPlace = slotsOf(suspect, [witness.sibling, ...peers]);
  const slots = [...byPlace.values()];
  const row = outline.rowAt(at);
  const bestRate = (gain: number, within?: Row): number => {
    const counted = slots.filter((slot) => slot.gain === gain && slot.row === (within ?? slot.row));
    return Math.max(0, ...counted.map(({ rate }) => rate));
  };
  const changed = byPlace.get(witness.change.copy);
  const texts = peers.map((peer) => outline.text(peer));
  const others = texts.filter((text) => text !== outline.text(at));
  const near = texts.slice(0, NEAR_PEERS);
  const followers = followersOf(suspect).length;
  return {
    peerCount: peers.length,
    peersWithStale: texts.length - others.length,
    peersWithReplacement: texts.filter((text) => text === replacement).length,
    nearPeersWithStale: near.filter((text) => text === outline.text(at)).length,
    nearPeersWithReplacement: near.filter((text) => text === replacement).length,
    shareOfPeersDistinct: new Set(texts).size / (texts.length + 1),
    repeatsInNearPeers: near.length - new Set(near).size,
    peersFollowing: followers,
    shareFollowing: followers / (near.length + 1),
    slotsGained: slots.filter(({ gain }) => gain > 0).length,
    slotsLost: slots.filter(({ gain }) => gain < 0).length,
    agreementGained: bestRate(1),
    agreementLost: bestRate(-1),
    agreementNet: bestRate(1) - bestRate(-1),
    agreementGainedInRow: bestRate(1, row),
    agreementLostInRow: bestRate(-1, row),
    agreementGainedWithName: bestRate(1, row.top ?? row),
    agreementWeight: slots.reduce((sum, { weight }) => sum + weight, 0),
    agreementWithChange: changed?.rate ?? -1,
    peersDiffering: changed?.differing ?? 0,
    shareKeepingStale: changed ? changed.keeping / (changed.differing + 1) : -1,
  };
}

function slotsOf({ outline, at, replacement }: Suspect, peers: number[]): Map<number, SlotTally> {
  const [old, fresh] = [outline.stemsAt(at), stemsIn(replacement)];
  // A word that both names have says nothing of which is right.
  const telling = (stems: readonly string[]): string[] =>
    stems.filter((stem) => !old.includes(stem) || !fresh.includes(stem));
  const agree = (stems: readonly string[], place: number): number =>
    Number(stems.some((stem) => outline.stemsAt(place).includes(stem)));
  const slots = new Map<number, SlotTally>();
  for (const peer of peers) {
    const stems = telling(outline.stemsAt(peer));
    eachSlot(outline, at, peer, (mine, theirs) => {
      let slot = slots.get(mine);
      if (!slot) {
        const gain = agree(telling(fresh), mine) - agree(telling(old), mine);
        slots.set(mine, (slot = new SlotTally(outline.rowAt(mine), gain)));
      }
      slot.peers++;
      slot.agreeing += agree(stems, theirs);
      if (outline.idAt(mine) === outline.idAt(theirs)) return;
      slot.differing++;
      slot.keeping += Number(outline.idAt(peer) === outline.idAt(at));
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
