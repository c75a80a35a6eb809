/** What the stand-in remembers, and what people can do to it. Fields that GitHub serves keep its names. */
import type { Annotation } from './checks.js';
import type { Files, GitRepository } from './git.js';

export interface Comment {
  id: number;
  path: string;
  line: number;
  start_line?: number;
  body: string;
  commit_id: string;
  user: { login: string };
  in_reply_to_id?: number;
  resolved?: boolean;
  reactions?: { '+1': number; '-1': number };
}

export interface Review {
  id: number;
  body: string;
  commit_id: string;
  user: { login: string };
}

export interface CheckRun {
  id: number;
  name: string;
  head_sha: string;
  external_id: string;
  status: string;
  conclusion: string | null;
  output?: { title: string; summary: string; annotations_count: number };
  annotations: Annotation[];
  actions?: { identifier: string }[];
  app: { id: number; slug: string };
}

/** Past 2^32, as GitHub's are. */
let lastId = 5_000_000_000;
export const nextId = () => ++lastId;

export class Repository {
  readonly id = nextId();
  cloneUrl = '';
  private = true;
  readonly branches: Record<string, string>;
  readonly pulls: Pull[] = [];
  readonly checkRuns: CheckRun[] = [];
  /** As GitHub reports them: maintain is `write`, and triage is `read`. */
  readonly permissions: Record<string, string> = { maintainer: 'write', contributor: 'read' };

  constructor(
    readonly owner: string,
    readonly name: string,
    readonly installation: number,
    readonly git: GitRepository,
    files: Files,
  ) {
    this.branches = { main: this.git.commit(undefined, files) };
  }

  /** A new branch starts from main. */
  commit(branch: string, files: Files): void {
    this.branches[branch] = this.git.commit(this.branches[branch] ?? this.branches.main, files);
  }

  openPull(
    files: Files,
    options: Partial<Pick<Pull, 'draft' | 'fork' | 'base' | 'title' | 'author' | 'labels'>> = {},
  ): Pull {
    const pull = Object.assign(new Pull(this, this.pulls.length + 1), options);
    this.pulls.push(pull);
    pull.forcePush(files);
    return pull;
  }

  toJSON() {
    return {
      id: this.id,
      name: this.name,
      full_name: `${this.owner}/${this.name}`,
      owner: { login: this.owner },
      html_url: `https://github.example/${this.owner}/${this.name}`,
      private: this.private,
      clone_url: this.cloneUrl,
      default_branch: 'main',
      archived: false,
      open_issues_count: this.pulls.filter(({ state }) => state === 'open').length,
    };
  }
}

export class Pull {
  state: 'open' | 'closed' = 'open';
  draft = false;
  locked = false;
  title = 'Change the firmware';
  author = 'contributor';
  labels: string[] = [];
  fork = false;
  base = 'main';
  updatedAt = new Date();
  /** Every commit that has been the head, oldest first. */
  readonly heads: string[] = [];
  readonly reviews: Review[] = [];
  readonly comments: Comment[] = [];

  constructor(
    readonly repository: Repository,
    readonly number: number,
  ) {}

  get head(): string {
    return this.heads.at(-1)!;
  }

  get checkRuns(): CheckRun[] {
    return this.repository.checkRuns.filter((run) => this.heads.includes(run.head_sha));
  }

  /** The newest check run on the head. */
  get check(): CheckRun | undefined {
    return this.checkRuns.findLast((run) => run.head_sha === this.head);
  }

  diff(head = this.head) {
    return this.repository.git.diff(this.repository.branches[this.base], head);
  }

  read(path: string): Buffer {
    return this.repository.git.file(this.head, path)!.bytes;
  }

  push(files: Files): void {
    this.heads.push(this.repository.git.commit(this.head, files));
  }

  forcePush(files: Files): void {
    this.heads.push(this.repository.git.commit(this.repository.branches[this.base], files));
  }

  /** A person's comment, in a thread of its own or in reply. */
  comment(body: string, parent?: Comment, login = 'contributor'): Comment {
    const { path, line } = parent ?? { path: this.diff()[0].filename, line: 1 };
    const author = { user: { login }, in_reply_to_id: parent?.id };
    this.comments.push({ id: nextId(), path, line, body, commit_id: this.head, ...author });
    return this.comments.at(-1)!;
  }

  /** "Commit suggestions": one commit with every suggestion that was made on the head. */
  applySuggestions(): number {
    const files: Record<string, Buffer> = {};
    const suggested = this.comments
      .filter((comment) => comment.commit_id === this.head && suggestionIn(comment.body))
      .sort((a, b) => b.line - a.line);
    for (const { path, line, start_line: start = line, body } of suggested) {
      const text = (files[path] ?? this.read(path)).toString('latin1');
      const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
      const lines = text.split(lineEnd);
      const added = suggestionIn(body)!.map((one) => Buffer.from(one).toString('latin1'));
      lines.splice(start - 1, line - start + 1, ...added);
      files[path] = Buffer.from(lines.join(lineEnd), 'latin1');
    }
    this.push(files);
    return suggested.length;
  }

  toJSON() {
    const { number, state, draft, repository } = this;
    return {
      number,
      state,
      draft,
      locked: this.locked,
      title: this.title,
      user: { login: this.author },
      labels: this.labels.map((name) => ({ name })),
      updated_at: this.updatedAt.toISOString(),
      changed_files: this.diff().length,
      // The fork itself is out of the App's reach.
      head: { sha: this.head, ref: `change-${number}`, repo: this.fork ? null : repository },
      base: { sha: repository.branches[this.base], ref: this.base, repo: repository },
    };
  }
}

export function suggestionIn(body: string): string[] | undefined {
  const block = /^(`{3,})suggestion\n([^]*?)^\1$/m.exec(body);
  return block?.[2].split('\n').slice(0, -1);
}
