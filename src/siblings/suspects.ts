/**
 * Finds the tokens that a copy shares with a sibling although a rename between the two applies to
 * them. Nearly all of these are meant: it is for a score to say which are not.
 */
import { words } from '../c/token.js';
import { Pairing } from './align.js';
import type { Outline } from './outline.js';
import { INFERENCES, RenameTable, type Inferred } from './rename-table.js';
import type { Row } from './rows.js';
import { findSiblings } from './search.js';
import { seriesAt } from './series.js';
import { Shape } from './spellings.js';
import { alignSurroundings } from './surroundings.js';

/** A sibling that has the same token, and the change between them that speaks against it. */
export interface Witness extends Omit<Inferred, 'replacement'> {
  sibling: number;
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
const NONE: readonly Inferred[] = [];
const LONGEST_COUNT = 4;
/** Rows that differ in shape more often are hardly ever copies. */
const MOST_GAPS = 1;

export class SuspectFinder {
  private readonly renames: RenameTable;
  private readonly siblings: number[] = [];
  private readonly own: Pairing;
  /** The first `aroundCount` line up the surroundings of the row in hand with other rows'. */
  private readonly arounds: { siblingRow: number; pairing: Pairing }[] = [];
  private aroundCount = 0;
  /** For each row, the index there that it had last. */
  private readonly aroundIndexes: Int32Array;
  private suspects: Suspect[] = [];
  private voters = 0;

  constructor(private readonly outline: Outline) {
    this.renames = new RenameTable(outline);
    this.own = new Pairing(outline);
    this.aroundIndexes = new Int32Array(outline.rows.length);
  }

  suspectsIn(row: Row): Suspect[] {
    const { outline, siblings } = this;
    this.suspects = [];
    this.aroundCount = 0;
    for (let at = row.from; at < row.to; at++) {
      if (outline.shapes[at] !== Shape.value || !this.mayBeStale(at, row)) continue;
      this.voters = findSiblings(outline, at, siblings);
      for (let index = 0; index < this.voters; index++) {
        this.question(at, row, siblings[index] as number);
      }
    }
    return this.suspects;
  }

  /**
   * A number that is compared, stored or returned is an amount, and numbers nothing. A table of
   * plain numbers repeats them for reasons that the code does not show.
   */
  private mayBeStale(at: number, row: Row): boolean {
    const { kind, text } = this.outline.token(at);
    if (kind !== 'number') return kind !== 'char' && !NEVER_STALE.has(text);
    const mayCount = row.kind !== 'item' && BEFORE_COUNT.has(this.outline.text(at - 1));
    return mayCount && text.length <= LONGEST_COUNT;
  }

  private question(at: number, row: Row, sibling: number): void {
    const { outline, renames } = this;
    const own = this.own.clear().addAround(at, sibling);
    const siblingRow = outline.rowIndexes[sibling] as number;
    if (own.gaps > MOST_GAPS && siblingRow !== row.index) return;
    const around = this.surroundingsOf(row, siblingRow);
    const asked = renames.applyAll(around, at, renames.applyAll(own, at));
    for (const inferred of asked ?? NONE) {
      let support = 0;
      for (const { replacement } of asked ?? NONE)
        if (replacement === inferred.replacement) support++;
      this.vote(at, sibling, inferred, support, around);
    }
    const step = seriesAt(outline, at, sibling);
    if (step) this.vote(at, sibling, step, 1, around);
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
    const votes = [sibling];
    suspects.push({ outline, at, replacement, votes, voters, witness, fellows: suspects });
  }

  private surroundingsOf(row: Row, siblingRow: number): Pairing {
    const { outline, arounds, aroundIndexes } = this;
    const index = aroundIndexes[siblingRow] as number;
    const known = index < this.aroundCount ? arounds[index] : undefined;
    if (known?.siblingRow === siblingRow) return known.pairing;
    aroundIndexes[siblingRow] = this.aroundCount;
    const around = (arounds[this.aroundCount++] ??= {
      siblingRow,
      pairing: new Pairing(outline),
    });
    around.siblingRow = siblingRow;
    return alignSurroundings(outline, row, outline.rows[siblingRow] as Row, around.pairing.clear());
  }
}

/** The best witness is a near sibling that lines up well, with a sure change close to the token. */
function remoteness({ outline, at }: Suspect, witness: Witness): number {
  const { sibling, change, inference, support } = witness;
  const toChange = inference === 'series' ? 40 : Math.abs(change.copy - at);
  const toSibling = Math.abs(sibling - at) * (sibling > at ? 2 : 1);
  const distance = Math.log2(toChange + 4) * 2 + Math.log2(toSibling);
  const isLevel = outline.rowAt(at).shape === outline.rowAt(sibling).shape;
  const unlikeness = Number(!isLevel) + (witness.gapsInRow + witness.gapsAround) / 4;
  const otherChanges = Math.max(witness.changesInRow + witness.changesAround - support, 0);
  const dissent = Math.log2((otherChanges + 1) / (support + 1));
  return distance + unlikeness + dissent + INFERENCES.indexOf(inference) / 2;
}
