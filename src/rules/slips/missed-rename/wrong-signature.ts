/** A message starts with the name of the function that it was pasted from. */
import { memo } from '../../../c/memo.js';
import type { CFile } from '../../../c/file.js';
import type { Token } from '../../../c/token.js';
import type { Unit } from '../../../c/unit.js';
import type { View } from '../../../macros/view.js';
import { quote } from '../../wording.js';
import { lineAt, type Slip } from './slip.js';

/** `"queue_push: …"` or `"queue_push(): …"`. */
const SIGNATURE = /"([a-z]\w*(?:_\w+|[a-z][A-Z]\w*))(?:\(\))?: /;

export function wrongSignature({ file }: View, unit: Unit): Slip[] {
  if (unit.kind !== 'function') return [];
  const signed = unit.tokens.filter((token) => signatureOf(token));
  // Only where the function signs its other messages itself is a foreign name surely unmeant.
  const own = signed.find((token) => signatureOf(token) === unit.name);
  if (!own) return [];
  return signed.flatMap((token) => {
    const name = signatureOf(token) ?? '';
    const source = name === unit.name ? undefined : signersIn(file).get(name);
    if (!source || names(unit, name) || names(source, unit.name)) return [];
    const stale = { start: token.start + 1, end: token.start + 1 + name.length };
    const reason = `This message names ${quote(name)}, which is another function.`;
    return {
      stale,
      predicted: unit.name,
      sibling: lineAt(file, own.start),
      reason,
      compiles: true,
    };
  });
}

function signatureOf({ kind, text }: Token): string | undefined {
  const match = kind === 'string' ? SIGNATURE.exec(text) : null;
  return match?.index === 0 ? match[1] : undefined;
}

/** The functions of the file that start a message with their own name. */
const signersIn = memo((file: CFile): ReadonlyMap<string, Unit> => {
  const signers = new Map<string, Unit>();
  for (const { 1: name = '', index } of file.text.matchAll(new RegExp(SIGNATURE, 'g'))) {
    const unit = file.unitAt(index);
    if (unit?.kind === 'function' && unit.name === name) signers.set(name, unit);
  }
  return signers;
});

const identifiersIn = memo((unit: Unit) => new Set(unit.tokens.map(({ text }) => text)));

/** A function may speak of one that it calls, or in the name of one that calls it. */
function names(unit: Unit, name: string): boolean {
  return identifiersIn(unit).has(name);
}
