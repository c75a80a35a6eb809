/**
 * Bytes to text and back, without loss. A legacy code page cannot be told from its bytes, so it is
 * never guessed: each such byte is held in a private-use character and written back unchanged.
 */
import { isUtf8 } from 'node:buffer';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'legacy';

export interface DecodedText {
  /** Without the byte-order mark. Line ends are as in the file, but see `crOnly`. */
  text: string;
  encoding: Encoding;
  bom: boolean;
  /** Every line ends in a lone carriage return, for which the text has a line feed. */
  crOnly: boolean;
}

/** The bytes are not text. The message names the cause. */
export class NotTextError extends Error {}

const BOM = '\ufeff';
const HELD_BYTE_BASE = 0xf700;
const HELD_BYTES = /[\uf700-\uf7ff]/g;

/**
 * A run of two-byte characters (GBK, Shift-JIS, Big5) may hold 0x5C as a second byte. Read as a
 * backslash, it would continue a comment or escape a quote.
 */
const DOUBLE_BYTE = /[\x81-\xfe][\x40-\x7e\x80-\xfe]/g;
const HALF_WIDTH_KANA = /[\xa1-\xdf]/g;
const HIGH_BYTE = /[\x80-\xff]/;

export function decode(bytes: Uint8Array): DecodedText {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const encoding = utf16Order(buffer) ?? (isUtf8(buffer) ? 'utf-8' : 'legacy');
  const text = toText(buffer, encoding);
  if (text.includes('\0')) throw new NotTextError('it holds NUL bytes, so it is not C source text');
  const bom = text.startsWith(BOM);
  const crOnly = !text.includes('\n') && text.includes('\r');
  const lines = crOnly ? text.replaceAll('\r', '\n') : text;
  return { text: bom ? lines.slice(1) : lines, encoding, bom, crOnly };
}

export function encode({ text: lines, encoding, bom, crOnly }: DecodedText): Buffer {
  const text = crOnly ? lines.replaceAll('\n', '\r') : lines;
  if (encoding === 'legacy') {
    const released = text.replace(HELD_BYTES, (held) =>
      String.fromCharCode(held.charCodeAt(0) - HELD_BYTE_BASE),
    );
    return Buffer.concat([Buffer.from(bom ? BOM : ''), Buffer.from(released, 'latin1')]);
  }
  const whole = bom ? BOM + text : text;
  if (encoding === 'utf-8') return Buffer.from(whole);
  const littleEndian = Buffer.from(whole, 'utf16le');
  return encoding === 'utf-16le' ? littleEndian : littleEndian.swap16();
}

/** Whether the text stands for bytes that only `encode` can restore. */
export function hasUndecodedBytes(text: string): boolean {
  return text.search(HELD_BYTES) >= 0;
}

/** For display: undecoded bytes become replacement characters. */
export function printable(text: string): string {
  return text.replace(HELD_BYTES, '\ufffd');
}

function toText(buffer: Buffer, encoding: Encoding): string {
  switch (encoding) {
    case 'utf-8':
      return buffer.toString('utf8');
    case 'utf-16le':
      return buffer.toString('utf16le');
    case 'utf-16be':
      return Buffer.from(buffer).swap16().toString('utf16le');
    case 'legacy':
      return holdLegacyBytes(buffer.toString('latin1').replace(/^\xef\xbb\xbf/, BOM));
  }
}

function holdLegacyBytes(latin1: string): string {
  const unpaired = latin1.replace(DOUBLE_BYTE, '').replace(HALF_WIDTH_KANA, '');
  const isDoubleByte = !HIGH_BYTE.test(unpaired) && /[\x80-\xff]{2}|[\x81-\x9f]/.test(latin1);
  const paired = isDoubleByte ? latin1.replace(DOUBLE_BYTE, hold) : latin1;
  return paired.replace(/[\x80-\xff]/g, hold);
}

function hold(bytes: string): string {
  return String.fromCharCode(...[...bytes].map((byte) => HELD_BYTE_BASE + byte.charCodeAt(0)));
}

/** By the byte-order mark, or else by the zero bytes of the ASCII that C starts with. */
function utf16Order(buffer: Buffer): Encoding | undefined {
  if (buffer.length % 2 !== 0 || buffer.length < 2) return undefined;
  const [a, b, c, d] = buffer;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
  return undefined;
}
