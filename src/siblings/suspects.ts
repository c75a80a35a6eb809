/**
 * Finds the tokens that a copy shares with a sibling although a rename between the two applies to
 * them. Nearly all of these are meant: it is for a score to say which are not.
 */
import { words } from '../c/token.js';
import { alignSurroundings, Pairing, type Pair } from './align.js';
import { NOWHERE, Shape, type Outline } from './outline.js';
import { INFERENCES, RenameTable, type Inference, type Inferred } from './rename-table.js';
import { renameBetween, type Rename } from './renames.js';
import type { Row } from './rows.js';
import { echoOf, successorOf } from './series.js';

/** A sibling that has the same token, and the change between them that speaks against it. */
export interface Witness {
  sibling: number;
  change: Pair;
  rename: Rename;
  inference: Inference;
  /** How many of the changes between the two ask for the same replacement. */
  support: number;
  /** The two rows, lined up. */
  own: Pairing;
  /** The rows around them. */
  around: Pairing;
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
}

interface Sibling {
  place: number;
  rank: number;
}

/** How far siblings are sought: among how many places with the token, and how many rows away. */
interface Search {
  before: number;
  after: number;
  kept: number;
  rows: number;
  rowsIfLevel: number;
  leastLikeness: number;
}

/** That two rows share a token says the less, the more often the file has it. */
const COMMON = 16;
const FOR_RARE_TOKENS = {
  before: 6,
  after: 3,
  kept: 3,
  rows: 40,
  rowsIfLevel: Infinity,
  leastLikeness: 3,
};
const FOR_COMMON_TOKENS = {
  before: 4,
  after: 2,
  kept: 2,
  rows: 8,
  rowsIfLevel: 40,
  leastLikeness: 5,
};
const LIKENESS_REACH = 5;
const LEVEL_LIKENESS = 3;

const BEFORE_COUNT = words('[ ( , + * << >>');
const NEVER_STALE = words('NULL true false TRUE FALSE defined');

export class SuspectFinder {
  private readonly renames: RenameTable;
  private readonly surroundings = new Map<Row, Pairing>();

  constructor(private readonly outline: Outline) {
    this.renames = new RenameTable(outline);
  }

  suspectsIn(row: Row): Suspect[] {
    const suspects: Suspect[] = [];
    if (this.surroundings.size > 0) this.surroundings.clear();
    const { shapes } = this.outline;
    for (let at = row.from; at < row.to; at++) {
      if (shapes[at] !== Shape.value || !this.mayBeStale(at, row)) continue;
      const siblings = this.siblingsOf(at);
      if (siblings.length > 0) suspects.push(...this.suspectsAt(at, siblings));
    }
    return suspects;
  }

  /** A table of plain numbers repeats them for reasons that the code does not show. */
  private mayBeStale(at: number, row: Row): boolean {
    const { outline } = this;
    if (outline.placesLike(at).length < 2) return false;
    const { kind, text } = outline.token(at);
    if (kind === 'number') {
      // One that is compared, stored or returned is an amount, and numbers nothing.
      const mayCount = BEFORE_COUNT.has(outline.text(at - 1));
      return mayCount && text.length <= 4 && row.kind !== 'item';
    }
    return kind !== 'char' && !NEVER_STALE.has(text);
  }

  private suspectsAt(at: number, siblings: readonly Sibling[]): Suspect[] {
    const { outline } = this;
    const found: Suspect[] = [];
    const add = (replacement: string, witness: Witness): void => {
      const known = found.find((each) => each.replacement === replacement);
      if (!known) {
        const votes = [witness.sibling];
        found.push({ outline, at, replacement, votes, voters: siblings.length, witness });
        return;
      }
      if (!known.votes.includes(witness.sibling)) known.votes.push(witness.sibling);
      if (remoteness(known, witness) < remoteness(known, known.witness)) known.witness = witness;
    };
    for (const { place } of siblings) this.question(at, place, add);
    return found;
  }

  private question(at: number, sibling: number, add: (text: string, by: Witness) => void): void {
    const { outline } = this;
    const own = new Pairing(outline).addAround(at, sibling);
    const around = this.surroundingsOf(at, sibling);
    const asked: (Inferred & { change: Pair })[] = [];
    for (const { changed } of [own, around]) {
      for (const change of changed) {
        const found = this.renames.apply(change, at);
        if (found) asked.push({ ...found, change });
      }
    }
    for (const { replacement, change, rename, inference } of asked) {
      const support = asked.filter((each) => each.replacement === replacement).length;
      add(replacement, { sibling, change, rename, inference, support, own, around });
    }
    for (const change of this.stepsTowards(at, sibling)) {
      const next = successorOf(outline, change.original, change.copy);
      if (!next || next === outline.text(at)) continue;
      const rename = renameBetween(outline.text(at), next);
      add(next, { sibling, change, rename, inference: 'series', support: 1, own, around });
    }
  }

  /** The last step of a series before it comes to the place, from either side. */
  private stepsTowards(at: number, sibling: number): Pair[] {
    const { outline } = this;
    const period = sibling - at;
    const steps: Pair[] = [];
    const beyond = echoOf(outline, sibling, period);
    if (beyond !== NOWHERE) steps.push({ original: beyond, copy: sibling });
    const next = echoOf(outline, at, -period);
    const afterNext = next === NOWHERE ? NOWHERE : echoOf(outline, next, -period);
    if (afterNext !== NOWHERE) steps.push({ original: afterNext, copy: next });
    return steps;
  }

  private surroundingsOf(at: number, sibling: number): Pairing {
    const { outline, surroundings } = this;
    const row = outline.rowAt(sibling);
    let pairing = surroundings.get(row);
    if (!pairing)
      surroundings.set(row, (pairing = alignSurroundings(outline, outline.rowAt(at), row)));
    return pairing;
  }

  /** Of the nearest places with the same token, those whose surroundings are most alike. */
  private siblingsOf(at: number): Sibling[] {
    const { outline } = this;
    const places = outline.placesLike(at);
    const search = places.length > COMMON ? FOR_COMMON_TOKENS : FOR_RARE_TOKENS;
    const index = outline.ranks[at] as number;
    const last = Math.min(index + search.after, places.length - 1);
    const row = outline.rowAt(at);
    const found: Sibling[] = [];
    for (let other = Math.max(index - search.before, 0); other <= last; other++) {
      const place = places[other] as number;
      const likeness = other === index ? 0 : this.likeness(at, row, place, search);
      if (likeness < search.leastLikeness) continue;
      found.push({ place, rank: likeness + this.namesShared(at, place) - Math.abs(other - index) });
    }
    return found.length > search.kept ? best(found, search.kept) : found;
  }

  /** How many of the names and literals just beside two places are the same. */
  private namesShared(a: number, b: number): number {
    const { ids, shapes } = this.outline;
    const isShared = (by: number): boolean =>
      shapes[a + by] === Shape.value && ids[a + by] === ids[b + by];
    return Number(isShared(-2)) + Number(isShared(2));
  }

  /** How many tokens around two places have one shape, and more if their whole rows have. */
  private likeness(a: number, row: Row, b: number, search: Search): number {
    const { outline } = this;
    const { shapes } = outline;
    const rowsApart = Math.abs(row.index - (outline.rowIndexes[b] as number));
    if (rowsApart > search.rowsIfLevel) return 0;
    const other = outline.rowAt(b);
    const isLevel = a - row.from === b - other.from && outline.haveOneShape(row, other);
    if (!isLevel && rowsApart > search.rows) return 0;
    let before = 0;
    let after = 0;
    while (before < LIKENESS_REACH && shapes[a - before - 1] === shapes[b - before - 1]) before++;
    while (after < LIKENESS_REACH && shapes[a + after + 1] === shapes[b + after + 1]) after++;
    const isNextInList =
      row === other && Math.abs(a - b) === 2 && outline.text((a + b) / 2) === ',';
    return before + after + (isLevel || isNextInList ? LEVEL_LIKENESS : 0);
  }
}

/** Highest rank first. For so few, `sort` takes longer to set up than this does to run. */
function best(siblings: Sibling[], count: number): Sibling[] {
  for (let next = 1; next < siblings.length; next++) {
    const sibling = siblings[next] as Sibling;
    let at = next;
    for (; at > 0 && (siblings[at - 1] as Sibling).rank < sibling.rank; at--) {
      siblings[at] = siblings[at - 1] as Sibling;
    }
    siblings[at] = sibling;
  }
  return siblings.slice(0, count);
}

/** The best witness is a near sibling that lines up well, with a sure change close to the token. */
function remoteness({ outline, at }: Suspect, witness: Witness): number {
  const { sibling, change, inference, support, own, around } = witness;
  const toChange = inference === 'series' ? 40 : Math.abs(change.copy - at);
  const toSibling = Math.abs(sibling - at) * (sibling > at ? 2 : 1);
  const distance = Math.log2(toChange + 4) * 2 + Math.log2(toSibling);
  const isLevel = outline.haveOneShape(outline.rowAt(at), outline.rowAt(sibling));
  const unlikeness = Number(!isLevel) + (own.gaps + around.gaps) / 4;
  const otherChanges = Math.max(own.changed.length + around.changed.length - support, 0);
  const dissent = Math.log2((otherChanges + 1) / (support + 1));
  return distance + unlikeness + dissent + INFERENCES.indexOf(inference) / 2;
}
