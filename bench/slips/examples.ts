/** What the miner keeps of a project: files as a commit left them, with what became of their lines. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { CFile } from '../../src/c/file.js';
import { outlineOf } from '../../src/siblings/outline.js';
import { SuspectFinder, type Suspect } from '../../src/siblings/suspects.js';
import type { Circumstances } from './fixes.js';
import type { Hunk } from './history.js';

export interface Fix extends Circumstances {
  /** The commit that made it. */
  commit: string;
  line: number;
  stale: string;
  meant: string;
}

export interface Example {
  commit: string;
  path: string;
  text: string;
  /** The lines that the commit added. */
  added: Set<number>;
  /** Those that remove lines. */
  hunks: Hunk[];
  fixes: Fix[];
  /** One over the chance of its being kept. Every file with a fix is. */
  weight: number;
}

/** Compressed files in the work folder, one of each kind for each project. */
export class Shelf {
  constructor(
    private readonly work: string,
    private readonly kind: string,
  ) {}

  has(repo: string): boolean {
    return existsSync(this.pathOf(repo));
  }

  readBytes(repo: string): Buffer {
    return execFileSync('zstd', ['-dc', this.pathOf(repo)], { maxBuffer: 2 ** 31 });
  }

  writeBytes(repo: string, input: Buffer): void {
    const path = this.pathOf(repo);
    mkdirSync(dirname(path), { recursive: true });
    execFileSync('zstd', ['-1qfo', `${path}.part`], { input });
    renameSync(`${path}.part`, path);
  }

  read<Value>(repo: string): Value {
    return deserialize(this.readBytes(repo)) as Value;
  }

  write(repo: string, value: unknown): void {
    this.writeBytes(repo, serialize(value));
  }

  private pathOf(repo: string): string {
    return join(this.work, this.kind, `${repo.replace('/', '+')}.zst`);
  }
}

export function* suspectsOn(file: CFile, lines?: ReadonlySet<number>): Generator<Suspect> {
  const outline = outlineOf(file);
  const finder = new SuspectFinder(outline);
  const isWanted = (line: number): boolean => lines?.has(line) ?? true;
  for (const row of outline.rows) {
    const { start, end } = outline.spanOf(row);
    const last = file.lineOf(end);
    let line = file.lineOf(start);
    while (line <= last && !isWanted(line)) line++;
    if (line > last) continue;
    yield* finder.suspectsIn(row).filter((suspect) => isWanted(lineOf(file, suspect)));
  }
}

export function lineOf(file: CFile, { outline, at }: Suspect): number {
  return file.lineOf(outline.token(at).start);
}

export function predicts(file: CFile, suspect: Suspect, { line, stale, meant }: Fix): boolean {
  const isSame = suspect.replacement === meant && suspect.outline.text(suspect.at) === stale;
  return isSame && lineOf(file, suspect) === line;
}
