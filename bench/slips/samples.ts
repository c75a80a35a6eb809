/** Suspects with their features: those that a fix mended, and those in mature code. */
import { CFile } from '../../src/c/file.js';
import { View } from '../../src/macros/view.js';
import type { Features } from '../../src/rules/slips/missed-rename/alignment-features.js';
import { fitOfSuspect } from '../../src/rules/slips/missed-rename/fit.js';
import { outlineOf } from '../../src/siblings/outline.js';
import { SuspectFinder, type Suspect } from '../../src/siblings/suspects.js';
import { MARK, SLIPS, SOUND, TYPES } from '../../test/rules/slips/rename-samples.js';
import { seeded } from './boost.js';
import { knownFixes, minedFixes, type Fix } from './fixes.js';
import { eachSlipIn, withSlips, type Injected } from './inject.js';
import { MatureCode } from './mature.js';

export interface Sample {
  source: 'known' | 'mined' | 'injected' | 'written' | 'mature';
  repo: string;
  /** The fix, or else the line. Samples that share it count once. */
  group: string;
  isSlip: boolean;
  path: string;
  line: number;
  stale: string;
  replacement: string;
  /** In the order of the collection's `names`. */
  values: Float64Array;
}

type Origin = Pick<Sample, 'source' | 'repo' | 'isSlip'> & { group?: string };

/** Gives nothing for a suspect that is to be left out. */
export type Describe = (file: CFile, suspect: Suspect) => Features | undefined;

export class Collector {
  readonly names: string[] = [];
  readonly samples: Sample[] = [];
  /** How much mature code was read. */
  lines = 0;
  private readonly indexes = new Map<string, number>();

  constructor(
    private readonly clones: string,
    private readonly describe: Describe,
  ) {}

  async addFixes(): Promise<void> {
    for (const fixes of [knownFixes(this.clones), minedFixes(this.clones)]) {
      for await (const fix of fixes) this.addFix(fix);
    }
  }

  /** From every `stride`-th file. With `mustFit`, only the suspects whose mend could stand. */
  async addMature(repo: string, { stride = 1, mustFit = false }): Promise<void> {
    const code = new MatureCode(this.clones, repo);
    const random = seeded(1);
    let index = 0;
    for await (const file of code.files()) {
      if (index++ % stride !== 0) continue;
      this.lines += file.lineCount;
      let view;
      for (const suspect of suspectsIn(file)) {
        const features = this.describe(file, suspect);
        if (!features) continue;
        if (mustFit) {
          view ??= await code.viewOf(file);
          if (fitOfSuspect(view, suspect) === 'misfits') continue;
        }
        this.add(file, suspect, { source: 'mature', repo, isSlip: false }, features);
      }
      if (stride > 1 || index % 2 === 0)
        this.addInjected(withSlips(file, random), { source: 'injected', repo, isSlip: true });
    }
  }

  /** The small examples of the rule's tests, and other slips made in them: real files are never so short. */
  addWritten(): void {
    for (const [name, marked] of Object.entries({ ...SOUND, ...SLIPS })) {
      for (const prefix of [TYPES, '']) this.addExample(name, prefix, marked);
    }
  }

  private addExample(name: string, prefix: string, marked: string): void {
    const text = prefix + marked;
    const sound = new CFile(name, text.replace(MARK, '$3'));
    const origin = { source: 'written', repo: '', group: name } as const;
    const view = new View(sound, {
      headers: [{ file: new CFile('types.h', TYPES), ambiguous: false }],
    });
    for (const suspect of suspectsIn(sound)) {
      if (fitOfSuspect(view, suspect) !== 'misfits')
        this.add(sound, suspect, { ...origin, isSlip: false });
    }
    if (name in SOUND) return;
    const [, stale = '', , meant = ''] = new RegExp(MARK).exec(text)!;
    const file = new CFile(name, text.replace(MARK, '$1'));
    const offset = text.search(MARK);
    for (const suspect of suspectsIn(file)) {
      const token = suspect.outline.token(suspect.at);
      const isMarked = token.start <= offset && offset < token.end;
      if (isMarked && token.text.replace(stale, meant) === suspect.replacement) {
        this.add(file, suspect, { ...origin, isSlip: true });
      }
    }
    for (const injected of eachSlipIn(sound, prefix.length)) {
      this.addInjected(injected, { ...origin, group: `${name}, injected`, isSlip: true });
    }
  }

  private addFix({ repo, fix, path, kind, text, mends }: Fix): void {
    const file = new CFile(path, text);
    const lines = mends.map(({ line }) => line);
    const source = kind === 'missed-rename' ? 'known' : 'mined';
    for (const suspect of suspectsIn(file, Math.min(...lines), Math.max(...lines))) {
      const token = suspect.outline.token(suspect.at);
      const isMended = mends.some(
        ({ line, stale = token.text, meant }) =>
          line === file.lineOf(token.start) &&
          stale === token.text &&
          meant.includes(suspect.replacement),
      );
      if (isMended) this.add(file, suspect, { source, repo, group: fix, isSlip: true });
    }
  }

  private addInjected({ file, meant }: Injected, origin: Origin): void {
    for (const [offset, replacement] of meant) {
      const line = file.lineOf(offset);
      const suspect = suspectsIn(file, line, line).find(
        (each) => each.outline.token(each.at).start === offset && each.replacement === replacement,
      );
      if (suspect) this.add(file, suspect, origin);
    }
  }

  private add(
    file: CFile,
    suspect: Suspect,
    origin: Origin,
    features = this.describe(file, suspect),
  ): void {
    if (!features) return;
    for (const name in features) {
      if (!this.indexes.has(name)) this.indexes.set(name, this.names.push(name) - 1);
    }
    const values = new Float64Array(this.names.length);
    for (const name in features) values[this.indexes.get(name)!] = Number(features[name]);
    const { text, start } = suspect.outline.token(suspect.at);
    const { path } = file;
    const line = file.lineOf(start);
    // A substring keeps the whole of its text alive; a clone does not.
    const [stale = '', replacement = ''] = structuredClone([text, suspect.replacement]);
    const group = origin.group ?? `${origin.repo} ${path} ${line}`;
    this.samples.push({ ...origin, group, path, line, stale, replacement, values });
  }
}

function suspectsIn(file: CFile, first = 1, last = Infinity): Suspect[] {
  const outline = outlineOf(file);
  const finder = new SuspectFinder(outline);
  return outline.rows.flatMap((row) => {
    const { start, end } = outline.spanOf(row);
    return file.lineOf(end) >= first && file.lineOf(start) <= last ? finder.suspectsIn(row) : [];
  });
}
