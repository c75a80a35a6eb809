/** Searches are held to an amount of work, not of time, so that any machine finds the same. */
import type { CFile } from '../c/file.js';
import type { Gap } from '../macros/repository.js';
import type { View } from '../macros/view.js';

/** Work is counted in bytes of source read. The rest is what takes as much time and room. */
const COST = { file: 2000, header: 40, use: 1000, question: 20_000 };

/**
 * What a change breaks is searched for as far as a thread's memory goes, which is some 5,000 files of
 * Linux with their headers. Any other search only decides on a rewrite.
 */
const ALLOWED = { forChange: 330_000_000, forOne: 12_000_000, forOthers: 48_000_000 };

const SPENT: Gap = { kind: 'budget', reason: 'too many files use it' };
const OUT_OF_TIME: Gap = { kind: 'clock', reason: 'the time for one file ran out' };

/** Tells why a search must stop, once it must. */
export type Stop = () => Gap | undefined;

/** What the searches from one file under review may still do. */
export class Budget {
  private spent = 0;
  private spentForChange = 0;
  private isForChange = false;
  private readonly viewed = new Set<CFile>();
  private readonly paid = new Set<CFile>();

  constructor(private readonly home: View) {
    for (const { file } of home.headers) this.paid.add(file);
  }

  /** Starts a search. `decidesGate` if it is for what a change breaks. */
  open(decidesGate: boolean): Stop {
    this.isForChange = decidesGate && this.home.isChange;
    const limit = Math.min(this.spent + ALLOWED.forOne, ALLOWED.forOthers);
    const isSpent = this.isForChange
      ? (): boolean => this.spentForChange >= ALLOWED.forChange
      : (): boolean => this.spent >= limit;
    return () => {
      if (isSpent()) return SPENT;
      return this.home.repository.isOutOfTime ? OUT_OF_TIME : undefined;
    };
  }

  /** A file is paid for once, whatever this thread happens to have in its cache. */
  payForFile(file: CFile): void {
    if (!this.paid.has(file)) this.pay(file.text.length);
    this.paid.add(file);
  }

  payForUser({ file, files }: View, uses: number): void {
    if (!this.viewed.has(file)) {
      this.viewed.add(file);
      this.pay(files.length * COST.header);
      for (const each of files) this.payForFile(each);
    }
    this.pay(COST.file + uses * COST.use);
  }

  payForQuestion(): void {
    this.pay(COST.question);
  }

  private pay(work: number): void {
    if (this.isForChange) this.spentForChange += work;
    else this.spent += work;
  }
}
