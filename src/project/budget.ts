/** Searches are held to an amount of work, not of time, so that any machine finds the same. */
import type { CFile } from '../c/file.js';
import type { Gap } from '../macros/repository.js';
import type { View } from '../macros/view.js';

/** Work is counted in bytes of source read. The rest is what takes as much time and room. */
const COST = { file: 2000, header: 40, use: 1000 };

/** A change must be searched to the end. Whole files have their calls checked where they stand. */
const ALLOWED = {
  change: { search: 400_000_000, all: 400_000_000 },
  files: { search: 12_000_000, all: 48_000_000 },
};

const SPENT: Gap = { kind: 'budget', reason: 'too many files use it' };
const OUT_OF_TIME: Gap = { kind: 'clock', reason: 'the time for one file ran out' };

/** What the searches from one file under review may still do. */
export class Budget {
  private spent = 0;
  private readonly paid = new Set<CFile>();

  constructor(private readonly home: View) {}

  /** Starts a search. The test that it gives tells why the search must stop, once it must. */
  open(): () => Gap | undefined {
    const { search, all } = ALLOWED[this.home.isChange ? 'change' : 'files'];
    const limit = Math.min(this.spent + search, all);
    return () => {
      if (this.spent >= limit) return SPENT;
      return this.home.repository.isOutOfTime ? OUT_OF_TIME : undefined;
    };
  }

  /** A file is paid for once, whatever this thread happens to have in its cache. */
  payFor(file: CFile, headers = 0): void {
    this.spent += COST.file;
    if (this.paid.has(file)) return;
    this.paid.add(file);
    this.spent += file.text.length + headers * COST.header;
  }

  payForUses(count: number): void {
    this.spent += count * COST.use;
  }
}
