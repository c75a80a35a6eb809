/** A project's lines as they stood at each commit, by replaying its patches from the oldest on. */
import { addTo } from '../../src/c/memo.js';
import { MOST_FILES } from '../../src/rules/slips/missed-rename/repository-features.js';
import { eachName, hashOfName, SLOTS } from './known-names.js';

interface Source {
  /** Empty once it is deleted. */
  path: string;
}

const HEAD = '\ndiff --git ';
const [PLUS, MINUS, LINE_FEED] = Buffer.from('+-\n');
/** A name that so many files have had is common for good, and is no longer followed. */
const MOST_SOURCES = 4 * MOST_FILES;

export class PastRepository {
  private readonly sources = new Map<string, Source>();
  private readonly isFollowed = new Uint8Array(SLOTS);
  /** By the hash of a name. */
  private readonly lines = new Map<number, Map<Source, string[]>>();
  /** The patches from here on have been applied. */
  private applied: number;
  private commit = '';

  constructor(private readonly patches: Buffer) {
    this.applied = patches.length;
  }

  /** Only these names can be asked for. Give them all before the first step. */
  follow(name: string): void {
    this.isFollowed[hashOfName(name)] = 1;
    this.lines.set(hashOfName(name), new Map());
  }

  /** It cannot go back. */
  advanceTo(commit: string): void {
    if (commit === this.commit) return;
    this.commit = commit;
    const age = this.patches.lastIndexOf(`${commit}\ndiff`, this.applied);
    if (age < 0) throw new Error(`${commit} is not among the later commits`);
    for (let start; (start = this.patches.lastIndexOf(HEAD, this.applied - 1)) > age;) {
      this.apply(start, this.applied);
      this.applied = start;
    }
  }

  /** As the rule's `linesElsewhere` gives them. */
  linesWith(name: string, own: string): string[][] | undefined {
    const bySource = this.lines.get(hashOfName(name));
    const files = [...(bySource ?? [])].filter(([{ path }, lines]) => path && lines.length > 0);
    if (!bySource || files.length > MOST_FILES) return undefined;
    return files.filter(([{ path }]) => path !== own).map(([, lines]) => lines);
  }

  private apply(start: number, end: number): void {
    const { patches } = this;
    const [head = ''] = patches
      .toString('latin1', start, Math.min(end, start + 2000))
      .split('\n@@');
    const [, from = '', to = ''] = /^\ndiff --git a\/(.*) b\/(.*)/.exec(head) ?? [];
    const source = this.sources.get(from) ?? { path: to };
    this.sources.delete(from);
    source.path = head.includes('\ndeleted file') ? '' : to;
    if (source.path) this.sources.set(to, source);
    for (let at = start + head.length + 1, next; at < end; at = next + 1) {
      next = patches.indexOf(LINE_FEED!, at);
      if (patches[at] === PLUS || patches[at] === MINUS) this.applyLine(source, at, next);
    }
  }

  private applyLine(source: Source, start: number, end: number): void {
    let text: string | undefined;
    eachName(this.patches, start, end, (hash) => {
      if (!this.isFollowed[hash]) return;
      const bySource = this.lines.get(hash)!;
      text ??= this.patches.toString('latin1', start + 1, end);
      if (this.patches[start] === PLUS) addTo(bySource, source, text);
      else removeFrom(bySource.get(source) ?? [], text);
      if (bySource.size <= MOST_SOURCES) return;
      this.isFollowed[hash] = 0;
      this.lines.delete(hash);
    });
  }
}

function removeFrom(lines: string[], line: string): void {
  const index = lines.lastIndexOf(line);
  if (index >= 0) lines.splice(index, 1);
}
