/** Which findings are worth a maintainer's time: the config's `inline`, and `--show`. */
import type { Inline } from '../../config/index.js';
import type { Finding, Merit } from '../types.js';

const COMMENTED: Record<Inline, readonly Merit[]> = {
  bugs: ['bug'],
  useful: ['bug', 'useful'],
  all: ['bug', 'useful', 'minor'],
};

export function earnsComment({ merit }: Finding, inline: Inline): boolean {
  return COMMENTED[inline].includes(merit);
}
