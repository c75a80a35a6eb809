import type { CFile } from '../../c/file.js';
import { LimitError } from '../../c/limits.js';
import type { RuleSetting } from '../../config/settings.js';
import type { Repository } from '../../macros/repository.js';
import { type Header, type Surroundings, View } from '../../macros/view.js';
import { rules } from '../../rules/index.js';
import type { Level, Report, Rule, RuleContext } from '../../rules/rule.js';
import type { Subject, Task } from '../task.js';
import type { OpenFiles } from './file-cache.js';
import {
  type Catalogue,
  IndexedRepository,
  IndexNeeded,
  type ViewMaker,
} from './indexed-repository.js';
import { unreadParts } from './unread-parts.js';
import { type Scope, scopeOfEdits } from './scope.js';

const MAX_GAPS = 20;
const RULES_BY_ID = new Map(rules.map((rule) => [rule.id, rule]));

/** A report with the rule that made it. */
export interface Found {
  rule: Rule;
  report: Report;
  level: Level;
  levelIsFixed: boolean;
  /** The same function or macro broke this rule before the change, though not in just this way. */
  persists?: boolean;
}

export interface Inspection {
  /** In the order of the file. */
  found: Found[];
  /** Parts of the file that the rules could not see. */
  gaps: string[];
}

export interface InspectOptions {
  base?: CFile;
  only?: (rule: Rule) => boolean;
}

/** Runs a task's rules on any version of its file, among the same headers and peers. */
export class Inspector {
  private readonly headers: Header[];
  private readonly repository: Repository | undefined;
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
      const rule = RULES_BY_ID.get(setting.id);
      if (!rule || only?.(rule) === false) continue;
      try {
        for (const report of rule.check(context, setting.options)) {
          if (scope.touches(report.span)) found.push(withLevel(rule, report, setting));
        }
      } catch (error) {
        if (error instanceof LimitError || error instanceof IndexNeeded) throw error;
        if (isStackOverflow(error)) throw new LimitError('it is nested too deeply');
        gaps.push(`the rule \`${rule.id}\` failed on it (${(error as Error).message})`);
      }
    }
    found.sort((a, b) => a.report.span.start - b.report.span.start);
    const skips = [...unreadParts(view), ...view.skips].map(
      ({ span, reason }) => `line ${file.lineOf(span.start)}: ${reason}`,
    );
    return { found, gaps: [...new Set([...gaps, ...skips])].slice(0, MAX_GAPS) };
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

function withLevel(rule: Rule, report: Report, { level }: RuleSetting): Found {
  return { rule, report, level: level ?? report.level ?? rule.level, levelIsFixed: !!level };
}

function isStackOverflow(error: unknown): boolean {
  return (error as Error).name === 'RangeError' && (error as Error).message.includes('call stack');
}
