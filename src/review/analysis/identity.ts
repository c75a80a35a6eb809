/** What makes a finding the same one in another version of its file. */
import { createHash } from 'node:crypto';
import type { CFile } from '../../c/file.js';
import { groupBy } from '../../c/memo.js';
import { tokenKey } from '../../c/token.js';
import type { Found } from './run-checks.js';

/** Comments on GitHub carry fingerprints, so a change to their recipe repeats old comments. */
const FINGERPRINT_RECIPE = 1;
const FINGERPRINT_LENGTH = 20;

/** The rule and the construct, wherever it stands and however it is laid out. */
function signatureOf(file: CFile, { check, report }: Found): string {
  return `${check.rule.id}\0${report.identity ?? tokenKey(file.tokensIn(report.span))}`;
}

function ownerOf(file: CFile, { report }: Found): string {
  return file.unitAt(report.span.start)?.name ?? '';
}

function placedSignatureOf(file: CFile, found: Found): string {
  return `${ownerOf(file, found)}\0${signatureOf(file, found)}`;
}

/**
 * Each finding in the changed part of the base excuses one like it in the head: first one in the
 * same function or macro, then one that was moved or whose function was renamed.
 */
export function withoutOld(head: CFile, found: Found[], base: CFile, old: Found[]): Found[] {
  for (const keyOf of [placedSignatureOf, signatureOf]) {
    const unmatched = groupBy(old, (one) => keyOf(base, one));
    found = found.filter((one) => !unmatched.get(keyOf(head, one))?.pop());
    old = [...unmatched.values()].flat();
  }
  const habitOf = (file: CFile, one: Found): string =>
    `${ownerOf(file, one)}\0${one.check.rule.id}`;
  const habits = new Set(old.map((one) => habitOf(base, one)));
  // The project has lived with the like of this hazard in the same macro.
  const isLivedWith = (one: Found): boolean =>
    one.confidence === 'hazard' && habits.has(habitOf(head, one));
  return found.map((one) => (isLivedWith(one) ? { ...one, confidence: 'unlikely' } : one));
}

/** Gives the fingerprints of a file's findings, which must be asked for in order. */
export function fingerprinter(file: CFile, path: string): (found: Found) => string {
  const counts = new Map<string, number>();
  return (found) => {
    const signature = placedSignatureOf(file, found);
    const occurrence = counts.get(signature) ?? 0;
    counts.set(signature, occurrence + 1);
    return createHash('sha256')
      .update([FINGERPRINT_RECIPE, path, signature, occurrence].join('\0'))
      .digest('hex')
      .slice(0, FINGERPRINT_LENGTH);
  };
}
