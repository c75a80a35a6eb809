/** Numbers the different texts among some tokens, and keeps the places of the names and literals. */
import { countBelow } from '../c/span.js';
import type { Token } from '../c/token.js';
import type { Word } from '../semantics/words.js';
import { stemsIn, wordsIn } from './renames.js';

/** What a token is to the aligner. Any other keyword or punctuator has a shape of its own. */
export const Shape = { value: 0, opener: 1, closer: 2, separator: 3 } as const;

/** Tokens in one group stand in for one another. The first groups are those of `Shape`. */
const GROUPS = [
  '',
  '( [ {',
  ') ] }',
  ', ; && || ? : = += -= *= /= |= &= ^= <<= >>=',
  '. ->',
  '+ -',
  '++ --',
  '<< >>',
  '< > <= >= == !=',
];
const SHAPES = new Map(GROUPS.flatMap((group, shape) => group.split(' ').map((t) => [t, shape])));

/** A name or a literal: what a rename can change. */
export function isValue({ kind }: Token): boolean {
  return kind === 'identifier' || kind === 'number' || kind === 'string' || kind === 'char';
}

export class Spellings {
  /** For each token, a number that is equal for equal text. */
  readonly ids: Int32Array;
  readonly shapes: Int32Array;
  /** For each id, the first token that has it. */
  readonly tokens: Token[] = [];
  /** The places of all names and literals, by id and then in order. */
  readonly places: Int32Array;
  /** For each id, where its places start in that list; they end where those of the next start. */
  readonly starts: Int32Array;
  /** For each name or literal, where its place is in that list. */
  readonly slots: Int32Array;
  private readonly byText = new Map<string, number>();
  private readonly words: (readonly Word[] | undefined)[];
  private readonly stems: (readonly string[] | undefined)[];

  constructor(tokens: readonly Token[]) {
    this.ids = new Int32Array(tokens.length);
    this.shapes = new Int32Array(tokens.length);
    this.slots = new Int32Array(tokens.length);
    this.starts = runningTotals(this.number(tokens));
    this.places = new Int32Array(this.starts[this.tokens.length] as number);
    this.words = new Array<undefined>(this.tokens.length).fill(undefined);
    this.stems = new Array<undefined>(this.tokens.length).fill(undefined);
    this.listPlaces();
  }

  idOf(text: string): number | undefined {
    return this.byText.get(text);
  }

  wordsOf(id: number): readonly Word[] {
    return (this.words[id] ??= wordsIn((this.tokens[id] as Token).text));
  }

  stemsOf(id: number): readonly string[] {
    return (this.stems[id] ??= stemsIn((this.tokens[id] as Token).text));
  }

  usesOf(id: number | undefined): number {
    return id === undefined ? 0 : (this.starts[id + 1] as number) - (this.starts[id] as number);
  }

  usesBetween(id: number | undefined, from: number, to: number): number {
    return id === undefined ? 0 : this.slotFrom(id, to) - this.slotFrom(id, from);
  }

  /** All of them, or at most `reach` on each side of a place. */
  placesOf(id: number | undefined, near = 0, reach = Infinity): number[] {
    const found: number[] = [];
    if (id === undefined) return found;
    const middle = this.slotFrom(id, near);
    const end = Math.min(middle + reach, this.starts[id + 1] as number);
    for (let slot = Math.max(middle - reach, this.starts[id] as number); slot < end; slot++) {
      found.push(this.places[slot] as number);
    }
    return found;
  }

  firstPlaceOf(id: number): number {
    return this.places[this.starts[id] as number] as number;
  }

  /** The first of an id's slots whose place is not before `place`. */
  private slotFrom(id: number, place: number): number {
    return countBelow(this.places, place, this.starts[id], this.starts[id + 1]);
  }

  /** Gives how many places each id has. For now, a slot counts only those of its own id. */
  private number(tokens: readonly Token[]): number[] {
    const { ids, shapes, slots, byText } = this;
    const shapesById: number[] = [];
    const counts: number[] = [];
    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at] as Token;
      let id = byText.get(token.text);
      if (id === undefined) {
        id = this.tokens.push(token) - 1;
        byText.set(token.text, id);
        shapesById.push(shapeOf(token, id));
        counts.push(0);
      }
      ids[at] = id;
      shapes[at] = shapesById[id] as number;
      if (shapes[at] === Shape.value) slots[at] = (counts[id] as number)++;
    }
    return counts;
  }

  private listPlaces(): void {
    const { ids, shapes, slots, starts, places } = this;
    for (let at = 0; at < ids.length; at++) {
      if (shapes[at] !== Shape.value) continue;
      const slot = (starts[ids[at] as number] as number) + (slots[at] as number);
      slots[at] = slot;
      places[slot] = at;
    }
  }
}

function shapeOf(token: Token, id: number): number {
  return isValue(token) ? Shape.value : (SHAPES.get(token.text) ?? GROUPS.length + id);
}

/** Before each count, and after the last. */
export function runningTotals(counts: readonly number[]): Int32Array {
  const totals = new Int32Array(counts.length + 1);
  for (let index = 0; index < counts.length; index++) {
    totals[index + 1] = (totals[index] as number) + (counts[index] as number);
  }
  return totals;
}
