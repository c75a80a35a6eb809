/**
 * Finds the tokens that a copy shares with a sibling although a rename between the two applies to
 * them. Nearly all of these are meant: it is for a score to say which are not.
 */
import { words, type Token } from '../c/token.js';
import { Pairing, type Pair } from './align.js';
import { NOWHERE, type Outline } from './outline.js';
import { INFERENCES, RenameTable, type Inference, type Inferred } from './rename-table.js';
import { renameBetween, type Rename } from './renames.js';
import type { Row } from './rows.js';
import { SiblingFinder } from './search.js';
import { echoOf, successorOf } from './series.js';
import { alignSurroundings } from './surroundings.js';

/** A sibling that has the same token, and the change between them that speaks against it. */
export interface Witness {
  sibling: number;
  change: Pair;
  rename: Rename;
  inference: Inference;
  /** How many of the changes between the two ask for the same replacement. */
  support: number;
  /** What lining up the two rows has met with, and lining up the rows around them. */
  changesInRow: number;
  gapsInRow: number;
  changesAround: number;
  gapsAround: number;
}

export interface Suspect {
  outline: Outline;
  at: number;
  replacement: string;
  /** The siblings that ask for this replacement, and how many were asked. */
  votes: number[];
  voters: number;
  /** The best of them. */
  witness: Witness;
  /** All the suspects of its row. */
  fellows: readonly Suspect[];
}

const BEFORE_COUNT = words('[ ( , + * << >>');
const NEVER_STALE = words('NULL true false TRUE FALSE defined');
const LONGEST_COUNT = 4;

/** Where a spelling may be stale. */
const Stale = { nowhere: 0, asCount: 1, anywhere: 2 } as const;

export class SuspectFinder {
  private readonly renames: RenameTable;
  private readonly siblings: SiblingFinder;
  /** For each id, a `Stale`. */
  private readonly staleness: Uint8Array;
  private readonly own: Pairing;
  /** The first `aroundCount` line up the surroundings of the row in hand with other rows'. */
  private readonly arounds: { siblingRow: number; pairing: Pairing }[] = [];
  private aroundCount = 0;
  /** For each row, the index there that it had last. */
  private readonly aroundIndexes: Int32Array;
  private suspects: Suspect[] = [];
  private voters = 0;

  constructor(private readonly outline: Outline) {
    const { spellings } = outline;
    this.renames = new RenameTable(outline);
    this.siblings = new SiblingFinder(outline);
    this.own = Pairing.reusable(outline);
    this.aroundIndexes = new Int32Array(outline.rows.length);
    this.staleness = new Uint8Array(spellings.tokens.length);
    spellings.tokens.forEach((token, id) => {
      if (spellings.usesOf(id) > 1) this.staleness[id] = stalenessOf(token);
    });
  }

  suspectsIn(row: Row): Suspect[] {
    const { staleness, siblings } = this;
    const { ids } = this.outline;
    this.suspects = [];
    this.aroundCount = 0;
    for (let at = row.from; at < row.to; at++) {
      const stale = staleness[ids[at] as number];
      if (stale === Stale.nowhere || (stale === Stale.asCount && !this.mayCount(at, row))) continue;
      this.voters = siblings.search(at);
      for (let index = 0; index < this.voters; index++) {
        this.question(at, row, siblings.found[index] as number);
      }
    }
    return this.suspects;
  }

  /**
   * A number that is compared, stored or returned is an amount, and numbers nothing. A table of
   * plain numbers repeats them for reasons that the code does not show.
   */
  private mayCount(at: number, row: Row): boolean {
    return row.kind !== 'item' && BEFORE_COUNT.has(this.outline.text(at - 1));
  }

  private question(at: number, row: Row, sibling: number): void {
    const { outline, renames } = this;
    const own = this.own.clear().addAround(at, sibling);
    const around = this.surroundingsOf(row, outline.rowIndexes[sibling] as number);
    const asked = renames.applyAll(around, at, renames.applyAll(own, at));
    if (asked) {
      for (const inferred of asked) {
        let support = 0;
        for (const { replacement } of asked) if (replacement === inferred.replacement) support++;
        this.vote(at, sibling, inferred, support, around);
      }
    }
    // The last step of a series before it comes to the place, from either side.
    const period = sibling - at;
    const beyond = echoOf(outline, sibling, period);
    if (beyond !== NOWHERE) this.stepOn(at, sibling, beyond, sibling, around);
    const next = echoOf(outline, at, -period);
    const afterNext = next === NOWHERE ? NOWHERE : echoOf(outline, next, -period);
    if (afterNext !== NOWHERE) this.stepOn(at, sibling, afterNext, next, around);
  }

  private stepOn(
    at: number,
    sibling: number,
    original: number,
    copy: number,
    around: Pairing,
  ): void {
    const { outline } = this;
    const replacement = successorOf(outline, original, copy);
    if (!replacement || replacement === outline.text(at)) return;
    const rename = renameBetween(outline.text(at), replacement);
    const change = { copy, original };
    this.vote(at, sibling, { replacement, change, rename, inference: 'series' }, 1, around);
  }

  private vote(at: number, sibling: number, by: Inferred, support: number, around: Pairing): void {
    const { outline, suspects, voters, own } = this;
    const { replacement, change, rename, inference } = by;
    const witness = {
      sibling,
      change,
      rename,
      inference,
      support,
      changesInRow: own.changes,
      gapsInRow: own.gaps,
      changesAround: around.changes,
      gapsAround: around.gaps,
    };
    for (let index = suspects.length - 1; index >= 0; index--) {
      const known = suspects[index] as Suspect;
      if (known.at !== at) break;
      if (known.replacement !== replacement) continue;
      if (!known.votes.includes(sibling)) known.votes.push(sibling);
      if (remoteness(known, witness) < remoteness(known, known.witness)) known.witness = witness;
      return;
    }
    suspects.push({
      outline,
      at,
      replacement,
      votes: [sibling],
      voters,
      witness,
      fellows: suspects,
    });
  }

  private surroundingsOf(row: Row, siblingRow: number): Pairing {
    const { outline, arounds, aroundIndexes } = this;
    const index = aroundIndexes[siblingRow] as number;
    const known = index < this.aroundCount ? arounds[index] : undefined;
    if (known?.siblingRow === siblingRow) return known.pairing;
    aroundIndexes[siblingRow] = this.aroundCount;
    const around = (arounds[this.aroundCount++] ??= {
      siblingRow,
      pairing: Pairing.reusable(outline),
    });
    around.siblingRow = siblingRow;
    return alignSurroundings(outline, row, outline.rows[siblingRow] as Row, around.pairing.clear());
  }
}

function stalenessOf({ kind, text }: Token): number {
  if (kind === 'number') return text.length <= LONGEST_COUNT ? Stale.asCount : Stale.nowhere;
  return kind === 'char' || NEVER_STALE.has(text) ? Stale.nowhere : Stale.anywhere;
}

/** The best witness is a near sibling that lines up well, with a sure change close to the token. */
function remoteness({ outline, at }: Suspect, witness: Witness): number {
  const { sibling, change, inference, support } = witness;
  const toChange = inference === 'series' ? 40 : Math.abs(change.copy - at);
  const toSibling = Math.abs(sibling - at) * (sibling > at ? 2 : 1);
  const distance = Math.log2(toChange + 4) * 2 + Math.log2(toSibling);
  const isLevel = outline.haveOneShape(outline.rowAt(at), outline.rowAt(sibling));
  const unlikeness = Number(!isLevel) + (witness.gapsInRow + witness.gapsAround) / 4;
  const otherChanges = Math.max(witness.changesInRow + witness.changesAround - support, 0);
  const dissent = Math.log2((otherChanges + 1) / (support + 1));
  return distance + unlikeness + dissent + INFERENCES.indexOf(inference) / 2;
}
