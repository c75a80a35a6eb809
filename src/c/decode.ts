/** Bytes to text: UTF-8, or UTF-16 by its byte-order mark. Other bytes become U+FFFD. */
import { getBOMEncoding, legacyHookDecode } from '@exodus/bytes/encoding-lite.js';

export interface DecodedText {
  /** Without the byte-order mark. Line ends are as in the file, but see `crOnly`. */
  text: string;
  /** `utf-8`, `utf-16le` or `utf-16be`. */
  encoding: string;
  /** Every line ends in a lone carriage return, for which the text has a line feed. */
  crOnly: boolean;
}

/** The bytes are not text. The message names the cause. */
export class NotTextError extends Error {}

/** Git looks this far to tell a binary file. A later NUL is white space, as it is to a compiler. */
const PROBED = 8000;

export function decode(bytes: Uint8Array): DecodedText {
  const text = legacyHookDecode(bytes);
  if (text.slice(0, PROBED).includes('\0')) {
    throw new NotTextError('it holds NUL bytes, so it is not source text');
  }
  const crOnly = !text.includes('\n') && text.includes('\r');
  const encoding = getBOMEncoding(bytes) ?? 'utf-8';
  return { text: crOnly ? text.replaceAll('\r', '\n') : text, encoding, crOnly };
}

/** To write such text back would lose those bytes. */
export function hasUndecodedBytes(text: string): boolean {
  return text.includes('\ufffd');
}
