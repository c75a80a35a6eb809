import { counted, oneLine } from '../c/display.js';

/** A mistake of the user's. Its message is all they need to see; the exit status is 2. */
export class UsageError extends Error {}

export function complain(message: string): void {
  process.stderr.write(printedLines([`whilezero: ${oneLine(message)}`]));
}

/**
 * A runner of GitHub Actions obeys a line that starts `::error::`, or that holds `##[error]`, and a
 * pull request chooses its files' names. After `./` a path still leads to its file.
 */
export function printedLines(lines: readonly string[]): string {
  const defused = lines.map((line) => line.replace(/^(?=\s*::)/, './').replaceAll('##[', '## ['));
  return `${defused.join('\n')}\n`;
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
