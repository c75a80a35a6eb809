import type { CFile } from '../../c/file.js';
import { LimitError } from '../../c/limits.js';
import { type Header, type Surroundings, View } from '../../macros/view.js';
import type { ListedCheck } from '../../rules/checks.js';
import type { RuleContext } from '../../rules/rule.js';
import type { Subject, Task } from '../task.js';
import type { OpenFiles } from './file-cache.js';
import {
  type Catalogue,
  IndexedRepository,
  IndexNeeded,
  type ViewMaker,
} from './indexed-repository.js';
import { checkOf, type Found, runCheck } from './run-checks.js';
import { gapsInSearchesFrom, type SearchGap, unreadParts } from './unread-parts.js';
import { type Scope, scopeOfEdits } from './scope.js';

const MAX_GAPS = 20;

export interface Inspection {
  /** In the order of the file. */
  found: Found[];
  /** Parts of the file that the rules could not see. */
  gaps: string[];
  /** What the search for the uses of changed macros could not see. */
  searchGaps: SearchGap[];
}

export interface InspectOptions {
  base?: CFile;
  only?: (check: ListedCheck) => boolean;
}

/** Runs a task's rules on any version of its file, among the same headers and peers. */
export class Inspector {
  private readonly headers: Header[];
  private readonly repository: IndexedRepository | undefined;
  private peers?: View[];

  constructor(
    private readonly task: Task,
    private readonly files: OpenFiles,
    catalogue?: Catalogue,
    searchUntil = Infinity,
  ) {
    this.headers = this.headersOf(task);
    const maker: ViewMaker = {
      reviewed: (path) => this.peerViews().find(({ file }) => file.path === path),
      untouched: (file, headers) => this.viewOf(file, { headers, touches: () => false }),
    };
    this.repository = task.index && new IndexedRepository(catalogue, files, maker, searchUntil);
  }

  get ranOutOfTime(): boolean {
    return this.repository?.ranOutOfTime ?? false;
  }

  viewFor(file: CFile, scope?: Scope): View {
    const peers = (): View[] => this.peerViews();
    return this.viewOf(file, { headers: this.headers, peers, touches: scope?.touches });
  }

  inspect(file: CFile, scope: Scope, { base, only }: InspectOptions = {}): Inspection {
    const view = this.viewFor(file, scope);
    const context: RuleContext = { view, ...scope, base };
    const found: Found[] = [];
    const gaps: string[] = [];
    for (const setting of this.task.settings) {
      if (only?.(checkOf(setting)) === false) continue;
      try {
        for (const one of runCheck(setting, context)) found.push(one);
      } catch (error) {
        if (error instanceof LimitError || error instanceof IndexNeeded) throw error;
        if (isStackOverflow(error)) throw new LimitError('it is nested too deeply');
        gaps.push(`the check \`${setting.id}\` failed on it (${(error as Error).message})`);
      }
    }
    found.sort((a, b) => a.report.span.start - b.report.span.start);
    const skips = [...unreadParts(view), ...view.skips].map(
      ({ span, reason }) => `line ${file.lineOf(span.start)}: ${reason}`,
    );
    return {
      found,
      gaps: [...new Set([...gaps, ...skips])].slice(0, MAX_GAPS),
      searchGaps: gapsInSearchesFrom(view),
    };
  }

  private viewOf(file: CFile, surroundings: Surroundings): View {
    const { repository, task } = this;
    return new View(file, { repository, isChange: task.isChange, ...surroundings });
  }

  private peerViews(): View[] {
    return (this.peers ??= this.task.peers.flatMap((peer) => {
      const file = this.files.get(peer.file)?.decoded.file;
      if (!file) return [];
      const { touches } = scopeOfEdits(file, peer.edits);
      return this.viewOf(file, { headers: this.headersOf(peer), touches });
    }));
  }

  private headersOf(subject: Subject): Header[] {
    const ambiguous = new Set(subject.ambiguous);
    const headers = [];
    for (const ref of subject.headers) {
      const file = this.files.get(ref)?.decoded.file;
      if (file) headers.push({ file, ambiguous: ambiguous.has(ref) });
    }
    return headers;
  }
}

function isStackOverflow(error: unknown): boolean {
  return (error as Error).name === 'RangeError' && (error as Error).message.includes('call stack');
}
