/** Text for people to read, in a terminal or in a comment. */

/** Control characters, but for tab and line feed, and those that reorder text. */
const UNSAFE = /(?![\t\n])[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** Text from a repository must not be able to drive a terminal, or to hide its meaning. */
export function harmless(text: string): string {
  return text.replace(UNSAFE, '\ufffd');
}

/** Nor to pass for further lines of output. */
export function oneLine(text: string): string {
  return harmless(text.replace(/\r?\n\s*/g, ' '));
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
