import { printable } from '../c/decode.js';

/** A mistake of the user's. Its message is all they need to see; the exit status is 2. */
export class UsageError extends Error {}

/** Control characters, but for tab and line feed, and those that reorder text. */
const UNSAFE = /(?![\t\n])[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** Text from a repository must not be able to drive the terminal that shows it. */
export function harmless(text: string): string {
  return printable(text).replace(UNSAFE, '\ufffd');
}

/** Nor to pass for further lines of output. */
export function oneLine(text: string): string {
  return harmless(text.replace(/\r?\n\s*/g, ' '));
}

export function complain(message: string): void {
  process.stderr.write(`whilezero: ${oneLine(message)}\n`);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

const PROGRESS_DELAY_MS = 1000;
const PROGRESS_INTERVAL_MS = 100;

/** One self-erasing line, only on a terminal and only once a run has proved long. */
export class Progress {
  private nextAt = Date.now() + PROGRESS_DELAY_MS;
  private shown = false;

  constructor(private readonly stream: NodeJS.WriteStream = process.stderr) {}

  show(activity: string, done: number, total: number): void {
    if (!this.stream.isTTY || Date.now() < this.nextAt) return;
    this.nextAt = Date.now() + PROGRESS_INTERVAL_MS;
    this.shown = true;
    this.stream.write(`\r\x1b[K${activity} ${done} of ${counted(total, 'file')}`);
  }

  clear(): void {
    if (this.shown) this.stream.write('\r\x1b[K');
    this.shown = false;
  }
}
