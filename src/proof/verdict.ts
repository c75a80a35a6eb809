/** What a rewrite does to one use of the macro. */
export type Verdict =
  | { kind: 'same' }
  /** It cannot be told. `name` is the macro, the file or the gap that stands in the way. */
  | { kind: 'unread'; obstacle: Obstacle; name?: string }
  /** The use does something else, and that is evidently what was meant. */
  | { kind: 'repairs'; change: KindOfChange; before: string; after: string }
  /** The use does something else, and nothing says that this was meant. */
  | { kind: 'differs' }
  /** The use no longer compiles. */
  | { kind: 'breaks' };

export type Obstacle =
  | 'syntax'
  | 'size'
  | 'variants'
  | 'unknown-macro'
  | 'c++'
  | 'assembly'
  | 'lifetime'
  | 'message'
  | 'symbol'
  | 'twin'
  | 'budget'
  | 'gap'
  | 'no-use';

export type KindOfChange = 'grouping' | 'control' | 'syntax' | 'binding';

export const SAME: Verdict = { kind: 'same' };
export const DIFFERS: Verdict = { kind: 'differs' };
export const BREAKS: Verdict = { kind: 'breaks' };

export function unread(obstacle: Obstacle, name?: string): Verdict {
  return { kind: 'unread', obstacle, name };
}

const BY_GRAVITY = ['same', 'unread', 'repairs', 'differs', 'breaks'];

export function isWorse(a: Verdict, b: Verdict): boolean {
  return BY_GRAVITY.indexOf(a.kind) > BY_GRAVITY.indexOf(b.kind);
}

/** The first of the gravest. It reads no further than one that breaks. */
export function worstOf(verdicts: Iterable<Verdict>): Verdict {
  let worst = SAME;
  for (const verdict of verdicts) {
    if (isWorse(verdict, worst)) worst = verdict;
    if (worst.kind === 'breaks') break;
  }
  return worst;
}
