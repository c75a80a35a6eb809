/** The features of a suspect, worked out only as far as it may still be reported. */
import type { CFile } from '../../../c/file.js';
import type { Suspect } from '../../../siblings/suspects.js';
import { alignmentFeatures, type Features } from './alignment-features.js';
import { forestOf, type Tree } from './forest.js';
import { habitFeatures } from './habit-features.js';
import { meaningFeatures } from './meaning-features.js';
import { cloneFeatures, columnFeatures, renameFeatures } from './pattern-features.js';
import { echoFeatures, wordFeatures } from './word-features.js';

export const SENSITIVITIES = ['low', 'normal', 'high'] as const;
export type Sensitivity = (typeof SENSITIVITIES)[number];

/** A few trees on the cheap features, which turn away most suspects before anything is parsed. */
export interface Screen {
  least: number;
  trees: readonly Tree[];
}

export interface Model {
  screen: Screen;
  /** The score from which a suspect is reported. */
  least: Readonly<Record<Sensitivity, number>>;
  trees: readonly Tree[];
}

/** In groups. Nothing if the screen turns the suspect away, or if it is sure to miss the `goal`. */
export function featuresOf(
  file: CFile,
  suspect: Suspect,
  screen: Screen,
  goal?: Screen,
): Features[] | undefined {
  const cheap = alignmentFeatures(suspect);
  if (forestOf(screen.trees).scoreOf([cheap]) < screen.least) return undefined;
  const first = [cheap, columnFeatures(suspect), renameFeatures(suspect)];
  const last = [habitFeatures, cloneFeatures, echoFeatures].map((features) => features(suspect));
  // The features that are left cost most, so they are worked out only if they could be enough.
  const isHopeless = (): boolean =>
    !!goal && forestOf(goal.trees).mostFor([...first, ...last]) < goal.least;
  if (isHopeless()) return undefined;
  last.push(meaningFeatures(file, suspect));
  return isHopeless() ? undefined : [...first, wordFeatures(suspect), ...last];
}
