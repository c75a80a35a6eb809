import type { Octokit } from './client.js';
import type { RepositoryName } from './pull-request.js';
import type { ScopedCache } from './source-cache.js';

/** The calls that one review may spend on trees, changed files and headers. */
const CALL_BUDGET = 300;

/** A repository's files, as one review may read them. */
export class ApiSource {
  /** Why some header may have gone unread, once that is so. */
  shortfall?: string;
  /** Cleared at the first failure, so that a review does not wait for each in turn. */
  hasGraphql = true;
  private spent = 0;

  constructor(
    readonly octokit: Octokit,
    readonly repository: RepositoryName,
    readonly cache: ScopedCache,
    private readonly budget = CALL_BUDGET,
  ) {}

  /** Takes one call from the budget, if there is one left. */
  spend(): boolean {
    if (this.spent++ < this.budget) return true;
    this.shortfall = this.overBudget;
    return false;
  }

  get overBudget(): string {
    return `the review used up its ${this.budget} calls for reading files`;
  }
}
