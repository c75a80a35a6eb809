/** What a finding rests on, and the level and merit that follow. Nothing else decides those. */

export type Level = 'error' | 'warning' | 'note';

/** How much a finding deserves a comment. The config's `inline` and `--show` choose by it. */
export type Merit = 'bug' | 'useful' | 'minor';

/** Strongest first. What rests on a name or a macro that could not be read is not reported. */
const GRADES = {
  /** It goes wrong as it stands, by code that was read, under conditions that one build can meet. */
  proven: { level: 'error', merit: 'bug' },
  /** It goes wrong as it stands, if a guess from names, intent or an `#if` variant is right. */
  likely: { level: 'warning', merit: 'bug' },
  /** Nothing trips it yet, but an ordinary caller would: `#define KIB(n) (n * 1024)`. */
  hazard: { level: 'warning', merit: 'useful' },
  /** It takes an odd caller, such as one that passes `a | b`, or it hardly matters. */
  unlikely: { level: 'warning', merit: 'minor' },
  /** No fault, but a clear improvement. */
  gain: { level: 'note', merit: 'useful' },
  /** A question, or a matter of taste. */
  possible: { level: 'note', merit: 'minor' },
} as const satisfies Record<string, { level: Level; merit: Merit }>;

export type Confidence = keyof typeof GRADES;

const STRONGEST_FIRST = Object.keys(GRADES) as Confidence[];

export function levelOf(confidence: Confidence): Level {
  return GRADES[confidence].level;
}

export function meritOf(confidence: Confidence): Merit {
  return GRADES[confidence].merit;
}

/** Sorts the strongest first. */
export function byConfidence(a: Confidence, b: Confidence): number {
  return STRONGEST_FIRST.indexOf(a) - STRONGEST_FIRST.indexOf(b);
}

/** A claim is as strong as the weakest thing that it rests on. */
export function weakest(first: Confidence, ...others: Confidence[]): Confidence {
  return others.reduce((a, b) => (byConfidence(a, b) < 0 ? b : a), first);
}

export const LEVELS: readonly Level[] = ['error', 'warning', 'note'];
