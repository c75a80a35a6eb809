/** Puts fixes into a file's own bytes, so that all else stays as it was, in any code page. */
import type { Fix } from '../review/types.js';

const BYTE_ORDER_MARK = /^\xef\xbb\xbf/;
const NOT_ASCII = /[\x80-\uffff]+/g;
const NOT_UTF8 = 'it is not in UTF-8, and the rewrite would change other bytes';

/** `fixes` share no line. Throws, with the cause, if they cannot be written without harm. */
export function applyFixes(bytes: Uint8Array, fixes: readonly Fix[]): Buffer {
  // As Latin-1, each byte is one character.
  const whole = Buffer.from(bytes).toString('latin1');
  const mark = BYTE_ORDER_MARK.exec(whole)?.[0] ?? '';
  const lines = whole.slice(mark.length).split(whole.includes('\n') ? /(?<=\n)/ : /(?<=\r)/);
  const usualEnd = endOf(lines[0]) || '\n';

  for (const fix of fixes.toSorted((a, b) => b.line - a.line)) {
    const old = lines.slice(fix.line - 1, fix.endLine);
    const stored = old.map((line) => line.slice(0, line.length - endOf(line).length)).join('\n');
    const text = bytesOf(fix, stored);
    const rows = text === '' ? [] : text.split('\n');
    const fresh = rows.map((row, index) => {
      const isLast = index === rows.length - 1;
      return row + (isLast ? endOf(old.at(-1)) : endOf(old[index] ?? old.at(-1)) || usualEnd);
    });
    lines.splice(fix.line - 1, old.length, ...fresh);
  }
  return Buffer.from(mark + lines.join(''), 'latin1');
}

function endOf(line = ''): string {
  return /\r?\n$|\r$/.exec(line)?.[0] ?? '';
}

/** The fix's text as it is to be stored. `stored` has the bytes of the lines that it replaces. */
function bytesOf({ original, text }: Fix, stored: string): string {
  const inUtf8 = (some: string): string => Buffer.from(some).toString('latin1');
  if (inUtf8(original) === stored) return inUtf8(text);

  // What could not be decoded, such as `/* caf\xe9 */`, goes back in if the fix left it in place.
  const runs = stored.match(NOT_ASCII) ?? [];
  const restored = (some: string): string => {
    let index = 0;
    return some.replace(NOT_ASCII, () => runs[index++] ?? '');
  };
  const isInPlace = original.match(NOT_ASCII)?.join() === text.match(NOT_ASCII)?.join();
  if (!isInPlace || restored(original) !== stored) throw new Error(NOT_UTF8);
  return restored(text);
}
