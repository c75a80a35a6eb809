/** Numbers the different texts among some tokens, and keeps the places of the names and literals. */
import { countBelow } from '../c/span.js';
import type { Token } from '../c/token.js';

/** What a token is to the aligner. Any other keyword or punctuator has a shape of its own. */
export const Shape = { value: 0, opener: 1, closer: 2, separator: 3, member: 4, other: 9 } as const;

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

const NO_PLACES: readonly number[] = [];

export class Spellings {
  /** For each token, a number that is equal for equal text, and its `Shape`. */
  readonly ids: Int32Array;
  readonly shapes: Int32Array;
  /** For each id, the first token that has it, and its places if it is a name or a literal. */
  readonly tokens: Token[] = [];
  readonly places: number[][] = [];
  /** For each name or literal, its index among those places. */
  readonly slots: Int32Array;
  private readonly byText = new Map<string, number>();

  constructor(tokens: readonly Token[]) {
    const ids = (this.ids = new Int32Array(tokens.length));
    const shapes = (this.shapes = new Int32Array(tokens.length));
    this.slots = new Int32Array(tokens.length);
    const shapesById: number[] = [];
    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at] as Token;
      let id = this.byText.get(token.text);
      if (id === undefined) {
        id = this.tokens.push(token) - 1;
        this.byText.set(token.text, id);
        shapesById.push(shapeOf(token, id));
        this.places.push([]);
      }
      ids[at] = id;
      shapes[at] = shapesById[id] as number;
      if (shapes[at] === Shape.value) this.slots[at] = (this.places[id] as number[]).push(at) - 1;
    }
  }

  idOf(text: string): number | undefined {
    return this.byText.get(text);
  }

  placesOf(id: number | undefined): readonly number[] {
    return id === undefined ? NO_PLACES : (this.places[id] as number[]);
  }

  usesBetween(id: number | undefined, from: number, to: number): number {
    return countBelow(this.placesOf(id), to) - countBelow(this.placesOf(id), from);
  }

  /** At most `reach` on each side of a place, and not that place. */
  placesNear(id: number | undefined, near: number, reach: number): number[] {
    const places = this.placesOf(id);
    const [before, after] = [countBelow(places, near), countBelow(places, near + 1)];
    return [
      ...places.slice(Math.max(before - reach, 0), before),
      ...places.slice(after, after + reach),
    ];
  }
}

function shapeOf(token: Token, id: number): number {
  return isValue(token) ? Shape.value : (SHAPES.get(token.text) ?? Shape.other + id);
}
