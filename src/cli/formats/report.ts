import { hasUndecodedBytes } from '../../c/decode.js';
import type { Finding, Fix, Skipped } from '../../review/types.js';

/** What `check` has to say, with paths as the user should see them. */
export interface CheckReport {
  findings: Finding[];
  skipped: Skipped[];
  reviewed: string[];
  /** How many rewrites were applied. Absent unless that was asked for. */
  fixed?: number;
}

/** A fix that another program can apply: undecoded bytes have no form in JSON. */
export function portableFix({ fix }: Finding): Fix | undefined {
  return fix && !hasUndecodedBytes(fix.text) ? fix : undefined;
}
