import type { Gap } from '../macros/repository.js';

export type { Gap };

/**
 * What a search found, and what it could not see. It has no plain list of items: a claim about
 * every item, or about there being none, needs `all`, and one example needs only `atLeast`.
 */
export class Answer<Item> {
  constructor(
    /** What was found. A gap may hide more. */
    readonly atLeast: readonly Item[],
    readonly gaps: readonly Gap[] = [],
  ) {}

  static join<Item>(answers: readonly Answer<Item>[]): Answer<Item> {
    const gaps = new Set(answers.flatMap((answer) => answer.gaps));
    return new Answer(
      answers.flatMap((answer) => answer.atLeast),
      [...gaps],
    );
  }

  /** Undefined if a gap could hide one more. */
  get all(): readonly Item[] | undefined {
    return this.gaps.length === 0 ? this.atLeast : undefined;
  }

  /**
   * All that any review of this repository could find: only a lasting gap, such as a submodule, may
   * hide more. It will do to tell what a name means, but not to say that nothing uses it.
   */
  get allInReach(): readonly Item[] | undefined {
    return this.gaps.every(isLasting) ? this.atLeast : undefined;
  }

  filter(isKept: (item: Item) => boolean): Answer<Item> {
    return new Answer(this.atLeast.filter(isKept), this.gaps);
  }

  flatMap<Other>(convert: (item: Item) => Other | readonly Other[]): Answer<Other> {
    return new Answer(this.atLeast.flatMap(convert), this.gaps);
  }

  withGaps(gaps: readonly Gap[]): Answer<Item> {
    return Answer.join([this, new Answer<Item>([], gaps)]);
  }
}

const LASTING: ReadonlySet<Gap['kind']> = new Set([
  'submodule',
  'link',
  'not-source',
  'language',
  'include',
]);

/** No review of this repository can close it. */
export function isLasting({ kind }: Gap): boolean {
  return LASTING.has(kind);
}

export function describeGap({ path, reason }: Gap): string {
  return path === undefined ? reason : `\`${path}\`: ${reason}`;
}
